// SPDX-License-Identifier: BSD-3-Clause
#include "ImportContext.h"
#include "ImportError.h"

#include <assimp_legacy/CommonKeys.h>

#include <algorithm>

namespace Assimp::Legacy {

namespace {
constexpr uint64_t kMiB = uint64_t(1) << 20;
constexpr const char *kRaiseMemoryLimit = " MiB; raise " AI_CONFIG_IMPORT_LEGACY_MEMORY_LIMIT_MB " to allow more";
} // namespace

Budget::Budget(uint64_t memoryLimitMiB, size_t maxDepth, const char *work) :
        mLimit(std::min<uint64_t>(memoryLimitMiB * kMiB, SIZE_MAX / 2)), mMaxDepth(maxDepth), mWork(work) {}

void Budget::charge(uint64_t count, uint64_t itemSize, const char *what) {
    expect(count, itemSize, what);
    mUsed += count * itemSize;
}

void Budget::expect(uint64_t count, uint64_t itemSize, const char *what) const {
    if (itemSize != 0 && count > remaining() / itemSize) {
        throw LimitError(message(
                what, " would take the ", mWork, " over its memory limit of ", mLimit / kMiB, kRaiseMemoryLimit));
    }
}

void Budget::release(uint64_t bytes) {
    mUsed -= std::min(bytes, mUsed);
}

uint64_t Budget::inflationAllowance() const {
    return std::min(remaining(), mLimit / 4 - mInflated);
}

void Budget::chargeInflated(uint64_t bytes) {
    if (bytes > inflationAllowance()) {
        failInflation();
    }
    mInflated += bytes;
    mUsed += bytes;
}

void Budget::failInflation() const {
    throw LimitError(message("the decompressed data would exceed its quarter of the memory limit of ", mLimit / kMiB,
            kRaiseMemoryLimit));
}

void Budget::takeSteps(uint64_t count, const char *what) {
    constexpr uint64_t kStepsPerMiB = 4096;
    const uint64_t limit = mLimit / kMiB * kStepsPerMiB;
    if (count > limit - mSteps) {
        throw LimitError(message(what, " would take too long: it is over the work limit of ", limit,
                " steps, which rises with " AI_CONFIG_IMPORT_LEGACY_MEMORY_LIMIT_MB));
    }
    mSteps += count;
}

void Budget::checkDepth(size_t depth, const char *what) const {
    if (depth > mMaxDepth) {
        throw LimitError(message(what, " is nested deeper than the depth limit of ", mMaxDepth,
                "; raise " AI_CONFIG_IMPORT_LEGACY_MAX_DEPTH " to allow more"));
    }
}

} // namespace Assimp::Legacy
