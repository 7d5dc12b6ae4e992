// SPDX-License-Identifier: BSD-3-Clause
#include "Warnings.h"

#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "ImportError.h"

#include <assimp/DefaultLogger.hpp>

namespace Assimp::Legacy {

namespace {
constexpr size_t kMaxListedWarnings = 200;
// Assimp's logger discards a line of over 1024 bytes.
constexpr size_t kMaxWarningBytes = 900;
} // namespace

void Warnings::add(const std::string &text, size_t count) {
    if (count == 0) {
        return;
    }
    if (const auto known = mIndexOfText.find(text); known != mIndexOfText.end()) {
        mEntries[known->second].count += count;
    } else if (mEntries.size() < kMaxListedWarnings) {
        mIndexOfText.emplace(text, mEntries.size());
        mEntries.push_back({ text, count });
    } else {
        mUnlisted += count;
    }
}

void Warnings::log(const char *format) const {
    for (const Entry &entry : mEntries) {
        const std::string count = entry.count > 1 ? message(" (", entry.count, " times)") : "";
        DefaultLogger::get()->warn(message(format, ": ", toUtf8(entry.text, kMaxWarningBytes), count).c_str());
    }
    if (mUnlisted != 0) {
        DefaultLogger::get()->warn(message(format, ": ", mUnlisted, " more warnings are not listed").c_str());
    }
}

} // namespace Assimp::Legacy
