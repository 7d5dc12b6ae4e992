// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

/** @file How games name the images that their code gives to a model: <stem>.<ext> or <stem>_<role>[_<size>].<ext>. */

namespace Assimp::Legacy {

enum class ImageRole { Diffuse, Normal, Specular, Glow, Alpha };

inline constexpr std::array<std::string_view, 4> kGameImageExtensions = { "png", "jpg", "jpeg", "atf" };

struct ImageName {
    /** In lower case. */
    std::string stem;
    ImageRole role = ImageRole::Diffuse;
    /** 0 if the name states none. */
    uint32_t size = 0;
};

/**
 * What a file may be by its name: "a_glow.png" is the glow of "a", and, less likely, the colour of "a_glow". The
 * likelier comes first. Empty if it is no image.
 */
std::vector<ImageName> readImageName(std::string_view path);

/** The stem of a model's own images: its file name without ".gz" and its extension. */
std::string imageStemOf(std::string_view modelPath);

/** The usual names of the images of @p stem, to ask for where no folder can be listed. */
std::vector<std::string> likelyImageNames(const std::string &stem);

} // namespace Assimp::Legacy
