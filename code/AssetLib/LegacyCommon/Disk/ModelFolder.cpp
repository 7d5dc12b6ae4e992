// SPDX-License-Identifier: BSD-3-Clause
#include "ModelFolder.h"

#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "DiskPath.h"

#include <algorithm>
#include <charconv>

namespace Assimp::Legacy {

namespace {

// The parts of a path that stays below its starting folder; none for any other.
std::vector<std::string> confinedParts(std::string_view path) {
    if (path.empty() || path.front() == '/' || path.find_first_of(std::string_view(":\0", 2)) != std::string::npos) {
        return {};
    }
    std::vector<std::string> parts;
    while (!path.empty()) {
        const std::string_view part = path.substr(0, path.find('/'));
        path.remove_prefix(std::min(part.size() + 1, path.size()));
        if (part == "..") {
            if (parts.empty()) {
                return {};
            }
            parts.pop_back();
        } else if (!part.empty() && part != ".") {
            parts.emplace_back(part);
        }
    }
    return parts;
}

} // namespace

std::string percentDecoded(std::string_view path) {
    std::string result;
    for (size_t i = 0; i < path.size(); ++i) {
        uint8_t byte = 0;
        if (path[i] == '%' && i + 2 < path.size() &&
                std::from_chars(&path[i + 1], &path[i + 2] + 1, byte, 16).ptr == &path[i + 2] + 1) {
            result += static_cast<char>(byte);
            i += 2;
        } else {
            result += path[i];
        }
    }
    return result;
}

std::vector<std::string> listFolder(const std::string &folder) {
    namespace fs = std::filesystem;
    std::vector<std::string> names;
    std::error_code error;
    fs::directory_iterator entry(diskPath(folder.empty() ? "." : folder), error);
    for (; !error && entry != fs::directory_iterator(); entry.increment(error)) {
        if (std::error_code ignored; !entry->is_other(ignored)) {
            names.push_back(textOfPath(entry->path().filename()));
        }
    }
    std::sort(names.begin(), names.end());
    return names;
}

std::optional<std::string> ModelFolder::find(std::string_view path) {
    const std::vector<std::string> parts = confinedParts(path);
    std::string exact;
    for (const std::string &part : parts) {
        exact += (exact.empty() ? "" : "/") + part;
    }
    // An IOSystem that takes URLs decodes %2E and %2F by itself.
    if (confinedParts(withForwardSlashes(percentDecoded(exact))).empty()) {
        return std::nullopt;
    }
    if (hasFile(exact)) {
        return exact;
    }
    // An IOSystem that is not the disk cannot be listed, and lower case is the best guess.
    std::string otherCase = matchCase(parts).value_or(lowerCase(exact));
    if (otherCase != exact && hasFile(otherCase)) {
        return otherCase;
    }
    return std::nullopt;
}

// Assimp's own IOSystem says that a folder exists, and waits for ever at a named pipe.
bool ModelFolder::hasFile(const std::string &path) const {
    namespace fs = std::filesystem;
    std::error_code error;
    const fs::file_status onDisk = fs::status(diskPath(pathOf(path)), error);
    return (!fs::exists(onDisk) || fs::is_regular_file(onDisk)) && mIo.Exists(pathOf(path).c_str());
}

std::optional<std::string> ModelFolder::matchCase(const std::vector<std::string> &parts) {
    std::string path;
    for (const std::string &part : parts) {
        const auto [listing, isNew] = mListings.try_emplace(path);
        auto &names = listing->second;
        if (isNew) {
            for (const std::string &name : listFolder(pathOf(path))) {
                names[name] = name;
                names.emplace(lowerCase(name), name);
            }
        }
        auto match = names.find(part);
        if (match == names.end() && (match = names.find(lowerCase(part))) == names.end()) {
            return std::nullopt;
        }
        path += (path.empty() ? "" : "/") + match->second;
    }
    return path;
}

} // namespace Assimp::Legacy
