// SPDX-License-Identifier: BSD-3-Clause
#include "ImportContext.h"
#include "ImportError.h"

#include <assimp/DefaultLogger.hpp>

#include <algorithm>

namespace Assimp::Legacy {

namespace {
constexpr size_t kMaxListedWarnings = 200;
constexpr size_t kMaxNamedObjects = 3;
// Assimp's logger discards a line of over 1024 bytes.
constexpr size_t kMaxWarningBytes = 700;
constexpr size_t kMaxObjectBytes = 64;
} // namespace

Warnings::Entry *Warnings::List::add(const std::string &text, size_t count) {
    if (count == 0) {
        return nullptr;
    }
    if (const auto known = mIndexOfText.find(text); known != mIndexOfText.end()) {
        mEntries[known->second].count += count;
        return &mEntries[known->second];
    }
    if (mEntries.size() == kMaxListedWarnings) {
        mUnlisted += count;
        return nullptr;
    }
    mIndexOfText.emplace(text, mEntries.size());
    return &mEntries.emplace_back(Entry{ text, count, {}, false });
}

void Warnings::List::addFor(std::string_view object, const std::string &text, size_t count) {
    Entry *entry = add(text, count);
    if (entry == nullptr || entry->hasMoreObjects) {
        return;
    }
    std::string name = inQuotes(toUtf8(object, kMaxObjectBytes));
    if (std::find(entry->objects.begin(), entry->objects.end(), name) != entry->objects.end()) {
        return;
    }
    entry->hasMoreObjects = entry->objects.size() == kMaxNamedObjects;
    if (!entry->hasMoreObjects) {
        entry->objects.push_back(std::move(name));
    }
}

std::vector<std::string> Warnings::List::lines(const char *format, const char *plural) const {
    std::vector<std::string> lines;
    for (const Entry &entry : mEntries) {
        std::string line = message(format, ": ", toUtf8(entry.text, kMaxWarningBytes));
        line += entry.count > 1 ? message(" (", entry.count, " times)") : "";
        for (size_t i = 0; i < entry.objects.size(); ++i) {
            line += (i == 0 ? ": " : ", ") + entry.objects[i];
        }
        line += entry.hasMoreObjects ? " and others" : "";
        lines.push_back(std::move(line));
    }
    if (mUnlisted != 0) {
        lines.push_back(message(format, ": ", mUnlisted, " more ", plural, " are not listed"));
    }
    return lines;
}

void Warnings::add(const std::string &text, size_t count) {
    mWarnings.add(text, count);
}

void Warnings::addFor(std::string_view object, const std::string &text, size_t count) {
    mWarnings.addFor(object, text, count);
}

void Warnings::note(const std::string &text, size_t count) {
    mNotes.add(text, count);
}

void Warnings::noteFor(std::string_view object, const std::string &text, size_t count) {
    mNotes.addFor(object, text, count);
}

std::vector<std::string> Warnings::log(const char *format) const {
    for (const std::string &line : mNotes.lines(format, "notes")) {
        DefaultLogger::get()->info(line.c_str());
    }
    std::vector<std::string> warnings = mWarnings.lines(format, "warnings");
    for (const std::string &line : warnings) {
        DefaultLogger::get()->warn(line.c_str());
    }
    return warnings;
}

} // namespace Assimp::Legacy
