// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace Assimp::Legacy {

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

} // namespace Assimp::Legacy
