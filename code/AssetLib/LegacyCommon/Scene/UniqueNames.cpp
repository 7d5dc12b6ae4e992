// SPDX-License-Identifier: BSD-3-Clause
#include "SceneParts.h"

#include <assimp/texture.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <unordered_map>

namespace Assimp::Legacy {

void makeUnique(std::vector<std::string> &names, const std::string &fallback,
        const std::function<void(const std::string &)> &onClash) {
    constexpr size_t kMaxNameBytes = sizeof(aiString::data) - 1;
    constexpr size_t kMaxSuffixBytes = 12;

    // Every name in use, with the last suffix given to its namesakes. The keys are views of the names that stay.
    std::unordered_map<std::string_view, size_t> lastSuffix;
    lastSuffix.reserve(names.size());
    std::vector<size_t> toRename;
    for (size_t i = 0; i < names.size(); ++i) {
        names[i] = toUtf8(names[i], kMaxNameBytes);
        if (names[i].empty() || !lastSuffix.try_emplace(names[i], 1).second) {
            toRename.push_back(i);
        }
    }
    for (const size_t i : toRename) {
        if (names[i].empty()) {
            names[i] = fallback;
            if (lastSuffix.try_emplace(names[i], 1).second) {
                continue;
            }
        } else if (onClash) {
            onClash(names[i]);
        }
        size_t &suffix = lastSuffix.at(names[i]);
        const std::string stem = toUtf8(names[i], kMaxNameBytes - kMaxSuffixBytes) + '_';
        do {
            names[i] = stem + std::to_string(++suffix);
        } while (!lastSuffix.try_emplace(names[i], 1).second);
    }
}

void makeFileNamesUnique(aiTexture *const *images, unsigned count) {
    constexpr size_t kRoomForSuffix = 32;
    std::unordered_map<std::string, size_t> lastSuffix;
    // Some file systems ignore letter case, and the exporter adds an extension where there is none.
    const auto keyOf = [](const aiTexture &image) {
        const std::string name = lowerCase(fileNameOf(image.mFilename.C_Str()));
        return contains(name, ".") ? name : name + '.' + image.achFormatHint;
    };
    std::vector<aiTexture *> toRename;
    std::copy_if(images, images + count, std::back_inserter(toRename), [&](const aiTexture *image) {
        return image->mFilename.length == 0 || !lastSuffix.try_emplace(keyOf(*image), 1).second;
    });
    for (aiTexture *image : toRename) {
        const std::string name = image->mFilename.length == 0 ?
                "image" :
                toUtf8(image->mFilename.C_Str(), sizeof(aiString::data) - kRoomForSuffix);
        const size_t dot = contains(fileNameOf(name), ".") ? name.rfind('.') : name.size();
        image->mFilename.Set(name);
        for (const std::string key = keyOf(*image); !lastSuffix.try_emplace(keyOf(*image), 1).second;) {
            image->mFilename.Set(name.substr(0, dot) + '_' + std::to_string(++lastSuffix[key]) + name.substr(dot));
        }
    }
}

bool isTakenByGltfExporter(std::string_view name, size_t materialCount, bool hasImages) {
    const std::string_view stem = name.substr(0, name.find('_'));
    const std::string_view digits = name.substr(std::min(stem.size() + 1, name.size()));
    if (digits.find_first_not_of("0123456789") != std::string_view::npos) {
        return false;
    }
    if (stem == "material") {
        return parseNumber(digits).value_or(HUGE_VAL) < double(materialCount);
    }
    return hasImages && (stem == "texture" || stem == "image" || stem == "sampler");
}

} // namespace Assimp::Legacy
