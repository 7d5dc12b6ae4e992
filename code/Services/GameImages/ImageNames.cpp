// SPDX-License-Identifier: BSD-3-Clause
#include "ImageNames.h"

#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <algorithm>
#include <charconv>

namespace Assimp::Legacy {

namespace {

struct RoleWord {
    std::string_view word;
    ImageRole role;
};

// The first five are the commonest.
constexpr RoleWord kRoleWords[] = { { "diffuse", ImageRole::Diffuse }, { "normal", ImageRole::Normal },
    { "specular", ImageRole::Specular }, { "glow", ImageRole::Glow }, { "alpha", ImageRole::Alpha },
    { "diff", ImageRole::Diffuse }, { "dif", ImageRole::Diffuse }, { "albedo", ImageRole::Diffuse },
    { "color", ImageRole::Diffuse }, { "colour", ImageRole::Diffuse }, { "basecolor", ImageRole::Diffuse },
    { "normals", ImageRole::Normal }, { "normalmap", ImageRole::Normal }, { "norm", ImageRole::Normal },
    { "nrm", ImageRole::Normal }, { "ddn", ImageRole::Normal }, { "spec", ImageRole::Specular },
    { "emissive", ImageRole::Glow }, { "emission", ImageRole::Glow }, { "opacity", ImageRole::Alpha },
    { "mask", ImageRole::Alpha } };

std::string_view beforeLastDot(std::string_view name) {
    return name.substr(0, name.rfind('.'));
}

// Takes what follows the last underscore off the name.
std::string_view takeLastWord(std::string_view &name) {
    const size_t at = name.rfind('_');
    if (at == std::string_view::npos || at == 0) {
        return {};
    }
    const std::string_view word = name.substr(at + 1);
    name = name.substr(0, at);
    return word;
}

// A small number counts variants: "a_diffuse_2" is not two pixels wide, nor "the" diffuse image.
uint32_t sizeInName(std::string_view word) {
    constexpr uint32_t kSmallestSize = 4;
    uint32_t size = 0;
    const char *end = word.data() + word.size();
    return std::from_chars(word.data(), end, size).ptr == end && size >= kSmallestSize ? size : 0;
}

} // namespace

std::vector<ImageName> readImageName(std::string_view path) {
    if (std::count(kGameImageExtensions.begin(), kGameImageExtensions.end(), extensionOf(path)) == 0) {
        return {};
    }
    const std::string whole = lowerCase(beforeLastDot(fileNameOf(path)));
    std::string_view stem = whole;
    std::string_view word = takeLastWord(stem);
    const uint32_t size = sizeInName(word);
    if (size != 0) {
        word = takeLastWord(stem);
    }
    std::vector<ImageName> readings;
    for (const RoleWord &known : kRoleWords) {
        if (known.word == word) {
            readings.push_back({ std::string(stem), known.role, size });
        }
    }
    readings.push_back({ whole });
    return readings;
}

std::string imageStemOf(std::string_view modelPath) {
    const std::string_view name = fileNameOf(modelPath);
    return std::string(beforeLastDot(extensionOf(name) == "gz" ? beforeLastDot(name) : name));
}

std::vector<std::string> likelyImageNames(const std::string &stem) {
    constexpr size_t kCommonWords = 5;
    std::vector<std::string> bases = { stem };
    for (size_t i = 0; i < std::size(kRoleWords); ++i) {
        const std::string base = (stem + '_').append(kRoleWords[i].word);
        bases.push_back(base);
        for (unsigned size = 64; i < kCommonWords && size <= 4096; size *= 2) {
            bases.push_back(base + '_' + std::to_string(size));
        }
    }
    std::vector<std::string> names;
    for (const std::string &base : bases) {
        for (const std::string_view extension : kGameImageExtensions) {
            names.push_back((base + '.').append(extension));
        }
    }
    return names;
}

} // namespace Assimp::Legacy
