// SPDX-License-Identifier: BSD-3-Clause
#include "ARPWriter.h"

#include <zlib.h>

namespace Assimp::Legacy::Testing::Arp {

namespace {

class DefinitionWriter {
public:
    explicit DefinitionWriter(Layout layout) :
            mLayout(layout), mIsPublished(layout >= Layout::Published),
            mIsEarly(layout == Layout::V21 || layout == Layout::V20), mIsVersion2(mIsEarly || layout == Layout::V22) {}

    Bytes write(const Avatar &avatar) {
        putHeader(avatar);
        putList(avatar.meshes, &DefinitionWriter::putMesh);
        putList(avatar.defaultPose, &DefinitionWriter::putBonePose);
        putList(avatar.bones, &DefinitionWriter::putBone);
        if (mLayout == Layout::V31) {
            putAmbient(avatar);
        }
        if (mIsEarly) {
            putEarlyTexture(avatar);
        } else {
            putTexture(avatar);
        }
        if ((mLayout == Layout::V30 || mLayout == Layout::V22) && !avatar.ambient.empty()) {
            putList(avatar.ambient, &DefinitionWriter::putTimedFrame);
        }
        return mOut.bytes();
    }

private:
    template <typename Item>
    void putList(const std::vector<Item> &items, void (DefinitionWriter::*put)(const Item &)) {
        mOut.put<int32_t>(items.size());
        for (const Item &item : items) {
            (this->*put)(item);
        }
    }

    void putVector(const Vector &v) { mOut.put<float>(v.x).put<float>(v.y).put<float>(v.z); }
    void putQuaternion(const Quaternion &q) { mOut.put<float>(q.x).put<float>(q.y).put<float>(q.z).put<float>(q.w); }

    void putName(std::string name, bool asTag) {
        if (asTag) {
            name.resize(4);
            mOut.raw(name);
        } else {
            mOut.sized<int32_t>(name);
        }
    }

    void putDiffuse(const Vector &rgb) {
        if (mIsPublished) {
            mOut.put<float>(rgb.x);
        } else {
            putVector(rgb);
        }
    }

    void putHeader(const Avatar &avatar) {
        constexpr const char *kVersions[] = { "3.1", "3.0", "2.2", "2.1", "2.0", "3.0", "3.0", "3.0" };
        putName(avatar.version.empty() ? kVersions[static_cast<int>(mLayout)] : avatar.version, false);
        mOut.put<float>(avatar.scale);
        putVector(avatar.volumeMin);
        putVector(avatar.volumeMax);
        if (mLayout != Layout::V20) {
            putDiffuse(avatar.diffuse);
        }
        if (mLayout != Layout::V20 && mLayout != Layout::PublishedWithoutRootOffset) {
            mOut.put<float>(avatar.rootOffset);
        }
    }

    void putPoint(const Point &point) {
        const auto forEachLink = [&](const auto &put) { std::for_each(point.begin(), point.end(), put); };
        mOut.put<int32_t>(point.size());
        forEachLink([&](const Link &link) { putVector(link.position); });
        forEachLink([&](const Link &link) { putVector(link.normal); });
        forEachLink([&](const Link &link) { putName(link.bone, mIsPublished); });
        forEachLink([&](const Link &link) { mOut.put<float>(link.weight); });
        forEachLink([&](const Link &link) { mOut.put<float>(link.distance); });
        if (mIsVersion2) {
            mOut.putAll<int32_t>(std::array{ 2, 0, 1 }); // Two neighbours.
        }
    }

    void putMorphEntry(const MorphEntry &entry) {
        mOut.put<uint32_t>(entry.point).put<float>(entry.weight);
        putVector(entry.displacement);
        if (!mIsVersion2) {
            putVector(entry.normal);
        }
    }

    void putMorph(const Morph &morph) {
        putName(morph.name, false);
        putList(morph.entries, &DefinitionWriter::putMorphEntry);
    }

    void putUv(const std::array<double, 2> &uv) { mOut.putAll<float>(uv); }

    void putMesh(const Mesh &mesh) {
        mOut.put<float>(mesh.switchDistance);
        putList(mesh.points, &DefinitionWriter::putPoint);
        const std::vector<uint16_t> indices = mIsPublished ? triangleListOf(mesh.strip) : mesh.strip;
        mOut.put<int32_t>(indices.size()).putAll<uint16_t>(indices);
        if (!mIsPublished || mLayout == Layout::PublishedWithCount) {
            mOut.put<int32_t>(mesh.duplicates.size());
        }
        if (mIsEarly) {
            mOut.putAll<uint16_t>(mesh.duplicates);
        } else {
            mOut.putAll<uint32_t>(mesh.duplicates);
        }
        putList(mesh.uvs, &DefinitionWriter::putUv);
        putList(mesh.morphs, &DefinitionWriter::putMorph);
    }

    void putBonePose(const BonePose &pose) {
        putName(pose.bone, true);
        putVector(pose.translation);
        putQuaternion(pose.rotation);
    }

    void putBone(const Bone &bone) {
        putName(bone.name, mLayout == Layout::V31);
        putName(bone.parent, mLayout == Layout::V31);
        putVector(bone.translation);
        putQuaternion(bone.rotation);
        putQuaternion(mIsPublished ? Quaternion(bone.inverseRoll).Conjugate() : bone.inverseRoll);
        mOut.put<float>(bone.length);
    }

    void putFrame(const Frame &frame) {
        mOut.put<int32_t>(frame.morphs.size());
        for (const auto &[name, amount] : frame.morphs) {
            putName(name, true);
            mOut.put<float>(amount);
        }
        putList(frame.bones, &DefinitionWriter::putBonePose);
    }

    void putTimedFrame(const Frame &frame) {
        mOut.put<float>(frame.time);
        putFrame(frame);
    }

    void putAmbient(const Avatar &avatar) {
        mOut.put<int32_t>(avatar.ambient.size());
        if (!avatar.ambient.empty()) {
            mOut.put<float>(avatar.ambientRate);
        }
        for (const Frame &frame : avatar.ambient) {
            putFrame(frame);
        }
    }

    void putTexture(const Avatar &avatar) {
        mOut.sized<int32_t>(avatar.textureName).putAll<uint8_t>(avatar.textureFlags);
        if (avatar.textureFlags[kEmbedded] != 0 || mIsPublished) {
            mOut.sized<int32_t>(avatar.image);
        }
    }

    void putEarlyTexture(const Avatar &avatar) {
        if (mLayout == Layout::V20) {
            putDiffuse(avatar.diffuse);
            mOut.sized<int32_t>(avatar.textureName).put<float>(avatar.rootOffset);
        }
        mOut.put<int32_t>(!avatar.image.empty());
        if (!avatar.image.empty()) {
            mOut.put<int32_t>(0).sized<int32_t>(avatar.image);
        }
    }

    ByteWriter mOut;
    Layout mLayout;
    bool mIsPublished;
    bool mIsEarly;
    bool mIsVersion2;
};

} // namespace

Bytes definitionOf(const Avatar &avatar, Layout layout) {
    return DefinitionWriter(layout).write(avatar);
}

std::vector<uint16_t> triangleListOf(const std::vector<uint16_t> &strip) {
    std::vector<uint16_t> list;
    for (size_t i = 2; i < strip.size(); ++i) {
        const uint16_t a = strip[i % 2 == 0 ? i - 2 : i - 1];
        const uint16_t b = strip[i % 2 == 0 ? i - 1 : i - 2];
        if (a != b && a != strip[i] && b != strip[i]) {
            list.insert(list.end(), { a, b, strip[i] });
        }
    }
    return list;
}

Bytes rawImage(const Pixels &pixels) {
    ByteWriter out;
    out.put<int32_t>(pixels.width).put<int32_t>(pixels.height);
    for (int y = pixels.height - 1; y >= 0; --y) {
        for (int x = 0; x < pixels.width; ++x) {
            out.putAll<uint8_t>(pixels.at(x, y));
        }
    }
    return out.bytes();
}

Bytes gzippedImage(const Bytes &raw) {
    return gzipCompressed(ByteWriter().sized<int32_t>(raw).bytes());
}

Bytes zipOf(const std::vector<std::pair<std::string, Bytes>> &entries, bool deflated) {
    constexpr int kZipVersion = 20;
    constexpr int kFirstDayOf1980 = 0x21;
    ByteWriter archive;
    ByteWriter directory;
    for (const auto &[name, content] : entries) {
        const Bytes stored = deflated ? rawDeflated(content) : content;
        ByteWriter fields;
        fields.putAll<uint16_t>(std::array{ kZipVersion, 0, deflated ? Z_DEFLATED : 0, 0, kFirstDayOf1980 });
        fields.put<uint32_t>(crc32_z(0, content.data(), content.size()));
        fields.put<uint32_t>(stored.size()).put<uint32_t>(content.size()).put<uint16_t>(name.size()).put<uint16_t>(0);
        directory.raw("PK\1\2").put<uint16_t>(kZipVersion).raw(fields.bytes()).raw(Bytes(10));
        directory.put<uint32_t>(archive.size()).raw(name);
        archive.raw("PK\3\4").raw(fields.bytes()).raw(name).raw(stored);
    }
    const size_t start = archive.size();
    archive.raw(directory.bytes()).raw("PK\5\6").put<uint32_t>(0);
    archive.put<uint16_t>(entries.size()).put<uint16_t>(entries.size());
    return archive.put<uint32_t>(directory.size()).put<uint32_t>(start).put<uint16_t>(0).bytes();
}

} // namespace Assimp::Legacy::Testing::Arp
