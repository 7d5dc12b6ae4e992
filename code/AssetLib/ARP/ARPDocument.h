// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/ARP/Document/ARPMotion.h"
#include "AssetLib/LegacyCommon/Maths.h"
#include "AssetLib/LegacyCommon/Reading/Readers.h"

namespace Assimp::Legacy::ARP {

/** The arrangements of an avatar definition. The published table's differs from that of every real version. */
enum class Layout { V31, V30, V22, V21, V20, Published };

/** The version that a layout belongs to, or "published". */
inline const char *nameOf(Layout layout) {
    switch (layout) {
    case Layout::V31: return "3.1";
    case Layout::V30: return "3.0";
    case Layout::V22: return "2.2";
    case Layout::V21: return "2.1";
    case Layout::V20: return "2.0";
    default: return "published";
    }
}

/** Where one bone would put a point. A point is the weighted sum over its links. */
struct Link {
    /** Both in the bone's frame. */
    aiVector3D position;
    aiVector3D normal;
    uint32_t bone;
    float weight;
    /** From the bone's joint, for skin sliding. */
    float distance;
};

struct LinkRange {
    const Link *first;
    const Link *last;

    const Link *begin() const { return first; }
    const Link *end() const { return last; }
    size_t size() const { return static_cast<size_t>(last - first); }
};

/** The points that one morph target moves, as they lie in the file. */
class MorphEntries {
public:
    /** An entry is a point, a weight that no player uses, a displacement and, from version 3.0, a normal. */
    static constexpr size_t wordsPerEntry(bool withNormals) { return withNormals ? 8 : 5; }

    MorphEntries(ByteView bytes, bool withNormals) : mWords(bytes), mNumbers(bytes), mHasNormals(withNormals) {}

    size_t size() const { return mWords.size() / stride(); }
    uint32_t point(size_t entry) const { return mWords[entry * stride()]; }
    aiVector3D displacement(size_t entry) const { return vectorAt(entry * stride() + 2); }
    /** The normal at full displacement; zero if the file has none. */
    aiVector3D normal(size_t entry) const { return mHasNormals ? vectorAt(entry * stride() + 5) : aiVector3D(); }

private:
    size_t stride() const { return wordsPerEntry(mHasNormals); }
    aiVector3D vectorAt(size_t word) const { return { mNumbers[word], mNumbers[word + 1], mNumbers[word + 2] }; }

    PackedArray<uint32_t> mWords;
    PackedArray<float> mNumbers;
    bool mHasNormals;
};

struct Morph {
    std::string_view name;
    MorphEntries entries;
};

/** One level of detail. Its vertices are its points, then copies of those points that lie on a texture seam. */
struct Mesh {
    size_t pointCount() const { return linkStarts.size() - 1; }
    size_t vertexCount() const { return pointCount() + duplicates.size(); }
    size_t pointOf(size_t vertex) const { return vertex < pointCount() ? vertex : duplicates[vertex - pointCount()]; }
    LinkRange linksOf(size_t point) const {
        return { links.data() + linkStarts[point], links.data() + linkStarts[point + 1] };
    }

    size_t level = 0;
    float switchDistance = 0;
    std::vector<Link> links;
    /** For each point, and once more for the end. */
    std::vector<size_t> linkStarts;
    /** One triangle strip, or a list of triangles. */
    PackedArray<uint16_t> indices;
    bool isStrip = true;
    std::vector<uint32_t> duplicates;
    /** Two numbers a vertex, though the file may hold more or fewer. */
    PackedArray<float> uvs;
    std::vector<Morph> morphs;
};

struct Bone {
    std::string_view name;
    size_t parent = kNoParent;
    aiVector3D translation;
    /** Both of unit length. The second undoes the roll about X that the first has. */
    aiQuaternion rotation;
    aiQuaternion inverseRoll;
    float length = 0;
};

/** Bones with every parent before its children. There is at least one. */
using Skeleton = std::vector<Bone>;

inline std::optional<size_t> firstChildOf(const Skeleton &skeleton, size_t bone) {
    const auto child =
            std::find_if(skeleton.begin(), skeleton.end(), [&](const Bone &each) { return each.parent == bone; });
    return child != skeleton.end() ? std::optional(static_cast<size_t>(child - skeleton.begin())) : std::nullopt;
}

struct Texture {
    enum class Storage { External, ImageFile, Raw, GzippedRaw };

    std::string_view name;
    /** Twelve bytes; none before version 2.2. */
    ByteView flags;
    Storage storage = Storage::External;
    /** An image file; a width, a height and pixels; or a gzip stream of a size and then those. */
    ByteView data;
    bool isUpsideDown = false;
};

/** An avatar definition, with its indices and references checked. It holds views into the file's bytes. */
struct Avatar {
    std::string_view version;
    Layout layout = Layout::V31;
    float morphScale = 1;
    aiVector3D volumeMin;
    aiVector3D volumeMax;
    aiColor3D diffuse;
    float rootOffset = 0;
    std::vector<Mesh> meshes;
    Skeleton skeleton;
    NameIndex boneIndex;
    /** One frame. */
    Motion defaultPose;
    /** Its rotations are relative to the pose that it plays on. */
    Motion ambient;
    Texture texture;
};

struct BundledImage {
    std::string name;
    /** Charged to the budget. */
    Buffer file;
};

struct SignFile {
    std::string path;
    /** The user named only its folder, so a fault in it is no error. */
    bool isOptional;
};

/** An avatar with what lies outside its definition. Images and signs are read when wanted, one at a time. */
struct Document {
    /** The definition stores none, so it is that of the file, folder or bundle. */
    std::string name;
    Avatar avatar;
    /** Nothing if the avatar has no bundle, or if the image is not in it. */
    std::function<std::optional<BundledImage>(std::string_view storedName)> readImage;
    std::vector<SignFile> signFiles;
    /** Nothing, with a warning, for an optional one that cannot be read. */
    std::function<std::optional<Motion>(const SignFile &file)> readSign;
};

} // namespace Assimp::Legacy::ARP
