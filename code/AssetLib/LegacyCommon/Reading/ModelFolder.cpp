// SPDX-License-Identifier: BSD-3-Clause
#include "ModelFolder.h"

#include "Text.h"

#include <charconv>

namespace Assimp::Legacy {

namespace {

constexpr size_t kMaxPathBytes = 1023;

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

std::optional<std::string> ModelFolder::find(std::string_view storedName) {
    const std::string path = withForwardSlashes(toUtf8(trim(storedName), kMaxPathBytes));
    const std::string decoded = withForwardSlashes(percentDecoded(path));
    for (const std::string &candidate :
            { path, decoded, std::string(fileNameOf(path)), std::string(fileNameOf(decoded)) }) {
        if (auto found = findRelative(candidate)) {
            return found;
        }
    }
    return std::nullopt;
}

std::optional<std::string> ModelFolder::findRelative(const std::string &path) {
    const std::vector<std::string> parts = confinedParts(path);
    std::string exact;
    for (const std::string &part : parts) {
        exact += (exact.empty() ? "" : "/") + part;
    }
    // An IOSystem that takes URLs decodes %2E and %2F by itself.
    if (confinedParts(withForwardSlashes(percentDecoded(exact))).empty()) {
        return std::nullopt;
    }
    const auto exists = [&](const std::string &candidate) { return mIo.Exists(pathOf(candidate).c_str()); };
    if (exists(exact)) {
        return exact;
    }
    // An IOSystem that is not the disk cannot be listed, and lower case is the best guess.
    std::string otherCase = matchCase(parts).value_or(lowerCase(exact));
    if (otherCase != exact && exists(otherCase)) {
        return otherCase;
    }
    return std::nullopt;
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
