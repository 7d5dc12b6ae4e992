// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <cstddef>
#include <cstdint>

namespace Assimp::Legacy {

/** The limits of one import or export. Whatever a small file can multiply is charged here before it is allocated. */
class Budget {
public:
    /** @param work What the messages call it. */
    Budget(uint64_t memoryLimitMiB, size_t maxDepth, const char *work = "import");

    /** Claims memory for @p count items of @p itemSize bytes, or fails, naming @p what and the limit. */
    void charge(uint64_t count, uint64_t itemSize, const char *what);

    /** Fails as charge() would, but claims nothing: refuses a blow-up before the work on its first part. */
    void expect(uint64_t count, uint64_t itemSize, const char *what) const;

    /** Gives back a claim whose memory has been freed. */
    void release(uint64_t bytes);

    uint64_t used() const { return mUsed; }
    uint64_t remaining() const { return mLimit - mUsed; }

    /**
     * Decompressed data may take a quarter of the limit. The scene made from it is several times its size, and a
     * bomb is found out in a quarter of the time.
     */
    uint64_t inflationAllowance() const;
    void chargeInflated(uint64_t bytes);
    [[noreturn]] void failInflation() const;

    /** Claims time for work that takes little memory. A step is about as long as adding to a std::set. */
    void takeSteps(uint64_t count, const char *what);

    size_t maxDepth() const { return mMaxDepth; }
    void checkDepth(size_t depth, const char *what) const;

private:
    uint64_t mLimit;
    uint64_t mUsed = 0;
    uint64_t mInflated = 0;
    uint64_t mSteps = 0;
    size_t mMaxDepth;
    const char *mWork;
};

} // namespace Assimp::Legacy
