// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include "ARPParser.h"
#include "AssetLib/LegacyCommon/Maths.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

namespace Assimp::Legacy::ARP {

namespace {

constexpr size_t kMinLinkBytes = 36;
constexpr size_t kMinMorphBytes = 8;
constexpr size_t kMinMeshBytes = 24;
// As a vertex with its weights. A point without links takes only four bytes of the file.
constexpr size_t kLeastCostOfPoint = 128;

// A point stores each field for all of its links before the next field.
void readPoint(ByteReader &in, Layout layout, NameList &linkedBones, Budget &budget, std::vector<Link> &links) {
    const size_t count = in.readCount<int32_t>(kMinLinkBytes, "links");
    ByteReader positions = in.readSection(count * 3 * sizeof(float));
    ByteReader normals = in.readSection(count * 3 * sizeof(float));
    const size_t first = links.size();
    for (size_t i = 0; i < count; ++i) {
        const uint32_t bone = linkedBones.idOf(layout == Layout::Published ? readTag(in) : readString(in), budget);
        links.push_back({ readVector(positions), readVector(normals), bone, 0, 0 });
    }
    const auto weights = in.readArray<float>(count);
    const auto distances = in.readArray<float>(count);
    for (size_t i = 0; i < count; ++i) {
        links[first + i].weight = weights[i];
        links[first + i].distance = distances[i];
    }
    if (isBefore30(layout)) {
        in.skip<int32_t>(in.readCount<int32_t>(sizeof(int32_t), "neighbours"));
    }
}

void readPoints(ByteReader &in, Layout layout, NameList &linkedBones, Budget &budget, Mesh &mesh) {
    const size_t count = in.readCount<int32_t>(sizeof(int32_t), "points");
    budget.expect(count, kLeastCostOfPoint, "the points");
    budget.charge(count, sizeof(size_t), "the points");
    mesh.linkStarts.reserve(count + 1);
    // Real points have about one and a half links.
    const size_t expectedLinks = std::min(2 * count, in.remaining() / kMinLinkBytes);
    budget.expect(expectedLinks, sizeof(Link), "the links");
    mesh.links.reserve(expectedLinks);
    mesh.linkStarts.push_back(0);
    readEach("point", count, [&](size_t) {
        readPoint(in, layout, linkedBones, budget, mesh.links);
        mesh.linkStarts.push_back(mesh.links.size());
    });
    budget.charge(mesh.links.capacity(), sizeof(Link), "the links");
}

// Each duplicate is below the number of points. The number of texture coordinates after them is not, if there is a
// pair for every vertex. Where there is not, the faces show how many there must be.
size_t inferDuplicateCount(ByteView rest, const Mesh &mesh) {
    const size_t points = mesh.pointCount();
    size_t usedByFaces = 0;
    for (size_t i = 0; i < mesh.indices.size(); ++i) {
        usedByFaces = std::max(usedByFaces, std::max(mesh.indices[i] + size_t(1), points) - points);
    }
    const PackedArray<uint32_t> words(rest);
    size_t count = 0;
    while (count < words.size() && words[count] < points) {
        ++count;
    }
    return count >= usedByFaces && count < words.size() && words[count] == points + count ? count : usedByFaces;
}

template <typename Index>
std::vector<uint32_t> readDuplicates(ByteReader &in, size_t count, Budget &budget) {
    const auto stored = in.readArray<Index>(in.checkCount(count, sizeof(Index), "duplicates"));
    budget.charge(stored.size(), sizeof(uint32_t), "the duplicate vertices");
    std::vector<uint32_t> duplicates(stored.size());
    stored.copyTo(duplicates.data());
    return duplicates;
}

std::vector<Morph> readMorphs(ByteReader &in, Layout layout, Budget &budget) {
    const bool withNormals = !isBefore30(layout);
    const size_t entryBytes = MorphEntries::wordsPerEntry(withNormals) * sizeof(uint32_t);
    const size_t count = in.readCount<int32_t>(kMinMorphBytes, "morph targets");
    budget.charge(count, sizeof(Morph), "the morph targets");
    std::vector<Morph> morphs;
    morphs.reserve(count);
    readEach("morph target", count, [&](size_t) {
        const std::string_view name = unpadded(readString(in));
        const ByteView entries = in.readBytes(in.readCount<int32_t>(entryBytes, "entries") * entryBytes);
        morphs.push_back({ name, MorphEntries(entries, withNormals) });
    });
    return morphs;
}

Mesh readMesh(ByteReader &in, const Form &form, NameList &linkedBones, Budget &budget) {
    const Layout layout = form.layout;
    Mesh mesh;
    mesh.switchDistance = in.read<float>();
    readPoints(in, layout, linkedBones, budget, mesh);
    mesh.indices = in.readArray<uint16_t>(in.readCount<int32_t>(sizeof(uint16_t), "face indices"));
    mesh.isStrip = layout != Layout::Published;
    const size_t duplicates = form.countsDuplicates ? in.read<uint32_t>() : inferDuplicateCount(in.rest(), mesh);
    mesh.duplicates =
            (isBefore22(layout) ? readDuplicates<uint16_t> : readDuplicates<uint32_t>)(in, duplicates, budget);
    mesh.uvs = in.readArray<float>(2 * in.readCount<int32_t>(2 * sizeof(float), "texture coordinates"));
    mesh.morphs = readMorphs(in, layout, budget);
    return mesh;
}

void resolveLinks(Mesh &mesh, const std::vector<std::optional<uint32_t>> &bones, const NameList &linkedBones) {
    readEach("point", mesh.pointCount(), [&](size_t point) {
        for (size_t i = mesh.linkStarts[point]; i < mesh.linkStarts[point + 1]; ++i) {
            Link &link = mesh.links[i];
            const std::optional<uint32_t> &bone = bones[link.bone];
            if (!bone) {
                fail("it is linked to the unknown bone ", inQuotes(linkedBones.names()[link.bone]));
            }
            if (!std::isfinite(link.weight) || (link.weight > 0 && !isFinite(link.position))) {
                fail("a link has a position or weight that is not a finite number");
            }
            link.bone = *bone;
        }
    });
}

void checkIndex(size_t index, size_t count, const char *items) {
    if (index >= count) {
        fail("index ", index, " is out of range: the mesh has ", count, " ", items);
    }
}

void checkIndices(const Mesh &mesh) {
    if (!mesh.isStrip && mesh.indices.size() % 3 != 0) {
        fail("its ", mesh.indices.size(), " face indices do not make whole triangles");
    }
    const size_t points = mesh.pointCount();
    const size_t vertices = mesh.vertexCount();
    readEach("face corner", mesh.indices.size(), [&](size_t i) { checkIndex(mesh.indices[i], vertices, "vertices"); });
    readEach("duplicate", mesh.duplicates.size(), [&](size_t i) { checkIndex(mesh.duplicates[i], points, "points"); });
    for (const Morph &morph : mesh.morphs) {
        inPlace([&] { return "morph target " + inQuotes(morph.name); },
                [&] {
                    readEach("entry", morph.entries.size(),
                            [&](size_t i) { checkIndex(morph.entries.point(i), points, "points"); });
                });
    }
}

} // namespace

std::vector<Mesh> readMeshes(ByteReader &in, const Form &form, NameList &linkedBones, Budget &budget) {
    const size_t count = in.readCount<int32_t>(kMinMeshBytes, "meshes");
    if (count == 0) {
        fail("the avatar has no meshes");
    }
    budget.charge(count, sizeof(Mesh), "the meshes");
    std::vector<Mesh> meshes;
    meshes.reserve(count);
    readEach("mesh", count, [&](size_t level) {
        meshes.push_back(readMesh(in, form, linkedBones, budget));
        meshes.back().level = level;
    });
    return meshes;
}

void resolveMeshes(Avatar &avatar, const NameList &linkedBones) {
    std::vector<std::optional<uint32_t>> bones;
    for (const std::string &name : linkedBones.names()) {
        bones.push_back(avatar.boneIndex.find(name));
    }
    readEach("mesh", avatar.meshes.size(), [&](size_t level) {
        resolveLinks(avatar.meshes[level], bones, linkedBones);
        checkIndices(avatar.meshes[level]);
    });
}

} // namespace Assimp::Legacy::ARP

#endif // ASSIMP_BUILD_NO_ARP_IMPORTER
