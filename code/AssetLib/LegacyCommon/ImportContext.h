// SPDX-License-Identifier: BSD-3-Clause
#pragma once

// What a parser and a converter share during one import.
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "ImportError.h"
#include "Options.h"
#include "Services.h"

#include <assimp/scene.h>

#include <cstdint>
#include <string>
#include <unordered_map>
#include <variant>
#include <vector>

namespace Assimp {
class ProgressHandler;
} // namespace Assimp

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

    void checkDepth(size_t depth, const char *what) const;

private:
    uint64_t mLimit;
    uint64_t mUsed = 0;
    uint64_t mInflated = 0;
    uint64_t mSteps = 0;
    size_t mMaxDepth;
    const char *mWork;
};

// What the parts of a scene take from the Budget, so that a parser can refuse a count before it works on it.
/** The aiFace, and the smallest block that its index array takes from the heap. */
inline constexpr uint64_t kFaceCost = sizeof(aiFace) + 32;

inline constexpr uint64_t kNodeCost = sizeof(aiNode) + 256;

/** An importer property that may point to a vector of strings, which then gets the warnings that are logged. */
inline constexpr const char *kWarningListProperty = "legacy.warningList";

/**
 * Collects what was repaired, skipped or assumed, so that each thing is logged once, with a count. A warning means that
 * the user may have to act, and names the option that would help. All else is a note, which is logged as information.
 */
class Warnings {
public:
    /** Equal texts add up; a count of 0 adds nothing. */
    void add(const std::string &text, size_t count = 1);

    /** As add(), and the line names the first few objects that it is about. */
    void addFor(std::string_view object, const std::string &text, size_t count = 1);

    /** As add() and addFor(), for notes. */
    void note(const std::string &text, size_t count = 1);
    void noteFor(std::string_view object, const std::string &text, size_t count = 1);

    /** Writes to Assimp's logger, each line starting with @p format. Returns the warnings. */
    std::vector<std::string> log(const char *format) const;

private:
    struct Entry {
        std::string text;
        size_t count;
        std::vector<std::string> objects;
        bool hasMoreObjects;
    };

    class List {
    public:
        Entry *add(const std::string &text, size_t count);
        void addFor(std::string_view object, const std::string &text, size_t count);
        std::vector<std::string> lines(const char *format, const char *plural) const;

    private:
        std::vector<Entry> mEntries;
        std::unordered_map<std::string, size_t> mIndexOfText;
        size_t mUnlisted = 0;
    };

    List mWarnings;
    List mNotes;
};

/** What a file may attach to an object, in the types that an aiMetadata holds. */
using MetadataValue = std::variant<bool, int32_t, uint64_t, float, double, std::string, aiVector3D>;

/** Everything that belongs to one import, so that nothing is global. */
class ImportContext {
public:
    ImportContext(const Importer &importer, const std::string &file, IOSystem &system);

    Buffer readModel() { return readFile(io, path, budget); }

    /** Tells the ProgressHandler how much is done, from 0 to 1. Cheap enough to call for every object. */
    void reportProgress(double fraction);

    const std::string path;
    IOSystem &io;
    const OptionReader options;
    Budget budget;
    Warnings warnings;
    const std::unique_ptr<Services> services;
    /** Keeps a file that CanRead() leaves to others, but which starts like ours, from being handed over. */
    bool startsLikeOwnFormat = false;

private:
    ProgressHandler *mProgress;
    int mPercentReported = 0;
};

} // namespace Assimp::Legacy
