// SPDX-License-Identifier: BSD-3-Clause
#include "AVAWriter.h"

namespace Assimp::Legacy::Testing {

namespace {

constexpr std::array<size_t, 4> kAvaCornerPlaces = { 0, 3, 15, 12 };

void putAvaPoint(ByteWriter &out, const AvaPoint &point) {
    out.put<float>(point.x).put<float>(point.y).put<float>(point.z);
}

void putAvaMaterial(ByteWriter &out, const AvaMaterial &m) {
    out.putAll<float>(std::array{ m.colour.b, m.colour.g, m.colour.r, m.ambiance, m.roughness, m.roughnessScale,
            m.reflectivity, m.transparency.b, m.transparency.g, m.transparency.r, m.refraction, m.specularColour.b,
            m.specularColour.g, m.specularColour.r, m.specularSize, m.specularIntensity });
}

void putAvaPatch(ByteWriter &out, const AvaPatch &patch, bool alwaysSized) {
    out.putAll<int32_t>(patch.corners);
    for (size_t place = 0; place < patch.net.size(); ++place) {
        if (std::count(kAvaCornerPlaces.begin(), kAvaCornerPlaces.end(), place) == 0) {
            putAvaPoint(out, patch.net[place]);
        }
    }
    putAvaMaterial(out, patch.material);
    out.put<int32_t>(patch.image.width).put<int32_t>(patch.image.height);
    if (patch.image.packed) {
        out.sized<int32_t>(*patch.image.packed);
    } else if (alwaysSized) {
        out.put<int32_t>(0);
    }
}

void putAvaBones(ByteWriter &out, const std::vector<AvaBone> &bones) {
    // Found from the end: whether a bone of each depth follows before any that is less deep.
    std::vector<bool> hasSibling(bones.size());
    std::vector<bool> followsAtDepth;
    for (size_t i = bones.size(); i-- > 0;) {
        followsAtDepth.resize(bones[i].depth + 1);
        hasSibling[i] = followsAtDepth.back();
        followsAtDepth.back() = true;
    }
    for (size_t i = 0; i < bones.size(); ++i) {
        const AvaBone &bone = bones[i];
        out.put<int32_t>(i + 1 < bones.size() && bones[i + 1].depth > bone.depth).put<int32_t>(bool(hasSibling[i]));
        out.raw(bone.name).put<uint8_t>(0);
        putAvaPoint(out, bone.translate);
        putAvaPoint(out, bone.rotate);
        putAvaPoint(out, bone.rollHandle);
        out.put<int32_t>(bone.vertices.size()).putAll<int32_t>(bone.vertices);
    }
}

} // namespace

Bytes packBits(const Bytes &line) {
    constexpr size_t kLongest = 128;
    const auto runAt = [&](size_t start) {
        size_t length = 1;
        while (length < kLongest && start + length < line.size() && line[start + length] == line[start]) {
            ++length;
        }
        return length;
    };
    Bytes packed;
    for (size_t at = 0, length = 0; at < line.size(); at += length) {
        length = runAt(at);
        if (length > 1) {
            packed.insert(packed.end(), { static_cast<uint8_t>(257 - length), line[at] });
            continue;
        }
        while (length < kLongest && at + length < line.size() && runAt(at + length) < 3) {
            ++length;
        }
        packed.push_back(static_cast<uint8_t>(length - 1));
        packed.insert(packed.end(), line.data() + at, line.data() + at + length);
    }
    return packed;
}

AvaImage AvaImage::of(const Pixels &pixels) {
    ByteWriter out;
    Bytes line(static_cast<size_t>(pixels.width));
    for (int y = 0; y < pixels.height; ++y) {
        for (size_t channel = 0; channel < 4; ++channel) {
            for (int x = 0; x < pixels.width; ++x) {
                line[static_cast<size_t>(x)] = pixels.at(x, y)[channel];
            }
            out.raw(packBits(line));
        }
    }
    return { pixels.width, pixels.height, out.bytes() };
}

AvaPatch &AvaFile::add(AvaNet net, const AvaMaterial &material) {
    for (AvaPoint &point : net) {
        point = AvaPoint(float(point.x), float(point.y), float(point.z));
    }
    AvaPatch patch = { {}, net, material, {} };
    for (size_t corner = 0; corner < patch.corners.size(); ++corner) {
        const AvaPoint &point = net[kAvaCornerPlaces[corner]];
        const auto [entry, isNew] = mVertexAt.try_emplace(point, static_cast<int32_t>(vertices.size()));
        if (isNew) {
            vertices.push_back(point);
        }
        patch.corners[corner] = entry->second;
    }
    return patches.emplace_back(patch);
}

AvaFile &AvaFile::addAll(const std::vector<AvaNet> &nets, const AvaMaterial &material) {
    for (const AvaNet &net : nets) {
        add(net, material);
    }
    return *this;
}

std::vector<int32_t> AvaFile::verticesWhere(const std::function<bool(const AvaPoint &)> &chosen) const {
    std::vector<int32_t> indices;
    for (size_t i = 0; i < vertices.size(); ++i) {
        if (chosen(vertices[i])) {
            indices.push_back(static_cast<int32_t>(i));
        }
    }
    return indices;
}

Bytes AvaFile::bytes() const {
    ByteWriter out;
    out.raw("B").put<int32_t>(id).put<int32_t>(version).put<int32_t>(vertices.size());
    for (const AvaPoint &vertex : vertices) {
        putAvaPoint(out, vertex);
    }
    out.put<int32_t>(patches.size());
    for (const AvaPatch &patch : patches) {
        putAvaPatch(out, patch, alwaysSized);
    }
    out.put<int32_t>(marker);
    putAvaBones(out, bones);
    return out.put<int32_t>(endId).bytes();
}

} // namespace Assimp::Legacy::Testing
