// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Pixels.h"

#include <assimp/types.h>

namespace Assimp::Legacy::Testing::Arp {

using Vector = aiVector3t<double>;
using Quaternion = aiQuaterniont<double>;

struct Link {
    std::string bone;
    Vector position;
    Vector normal = { 0, 0, 1 };
    double weight = 1;
    double distance = 0;
};
using Point = std::vector<Link>;

struct MorphEntry {
    uint32_t point;
    Vector displacement;
    Vector normal = { 0, 0, 1 };
    double weight = 1;
};

struct Morph {
    std::string name;
    std::vector<MorphEntry> entries;
};

struct Mesh {
    double switchDistance = 0;
    std::vector<Point> points;
    /** The published layouts get the list of its triangles. */
    std::vector<uint16_t> strip;
    std::vector<uint32_t> duplicates;
    std::vector<std::array<double, 2>> uvs;
    std::vector<Morph> morphs;
};

struct Bone {
    std::string name;
    std::string parent;
    Vector translation = {};
    Quaternion rotation = {};
    double length = 1;
    Quaternion inverseRoll = {};
};

struct BonePose {
    std::string bone;
    Quaternion rotation;
    Vector translation = {};
};

struct Frame {
    /** In milliseconds. */
    double time = 0;
    std::vector<BonePose> bones = {};
    std::vector<std::pair<std::string, double>> morphs = {};
};

struct Sign {
    std::string gloss;
    std::vector<Frame> frames;
};

enum TextureFlag { kEmbedded, kGzip, kPng, kTga, kRaw, kUpsideDown };

struct Avatar {
    /** Empty for that of the layout. */
    std::string version;
    double scale = 1;
    /** One unit is a tenth of a metre. */
    Vector volumeMin = { -9, -9, -9 };
    Vector volumeMax = { 9, 9, 9 };
    Vector diffuse = { 0.75, 0.75, 0.75 };
    double rootOffset = 0;
    std::vector<Mesh> meshes;
    std::vector<BonePose> defaultPose;
    std::vector<Bone> bones;
    double ambientRate = 25;
    std::vector<Frame> ambient;
    std::string textureName;
    std::array<uint8_t, 12> textureFlags = { 0, 0, 1 };
    /** What follows the image's size. Versions 2.1 and 2.0 take only a rawImage(). */
    Bytes image;
};

/** The first two published ones follow UEA's table to the letter. The last adds the count of duplicates that it lacks.
 */
enum class Layout { V31, V30, V22, V21, V20, Published, PublishedWithoutRootOffset, PublishedWithCount };
inline constexpr std::array kAllLayouts = { Layout::V31, Layout::V30, Layout::V22, Layout::V21, Layout::V20,
    Layout::Published, Layout::PublishedWithoutRootOffset, Layout::PublishedWithCount };

Bytes definitionOf(const Avatar &avatar, Layout layout = Layout::V31);

/** Three indices for each triangle of the strip that has three different ones. */
std::vector<uint16_t> triangleListOf(const std::vector<uint16_t> &strip);

Bytes rawImage(const Pixels &pixels);
Bytes gzippedImage(const Bytes &raw);

/** A ZIP archive with the entries in this order. */
Bytes zipOf(const std::vector<std::pair<std::string, Bytes>> &entries, bool deflated = true);

Bytes casJsonOf(const std::vector<Sign> &signs);

/** Like UEA's own writer, it leaves out a position or rotation that has not changed. */
Bytes casXmlOf(const std::vector<Sign> &signs);

} // namespace Assimp::Legacy::Testing::Arp
