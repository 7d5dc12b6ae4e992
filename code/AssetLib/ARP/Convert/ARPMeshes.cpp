// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include "ARPMeshes.h"

#include "AssetLib/ARP/Maths/ARPBindPose.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Maths.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "AssetLib/LegacyCommon/Scene/SceneParts.h"

#include <assimp_legacy/ARPKeys.h>

namespace Assimp::Legacy::ARP {

namespace {

using Triangle = std::array<uint16_t, 3>;

// A strip is stitched together with triangles that repeat an index. They go, but still count for the winding.
template <typename Visit>
void forEachTriangle(const Mesh &mesh, const Visit &visit) {
    for (size_t i = 0; i + 2 < mesh.indices.size(); i += mesh.isStrip ? 1 : 3) {
        const size_t swap = mesh.isStrip ? i % 2 : 0;
        const Triangle corners = { mesh.indices[i + swap], mesh.indices[i + 1 - swap], mesh.indices[i + 2] };
        if (corners[0] != corners[1] && corners[1] != corners[2] && corners[0] != corners[2]) {
            visit(corners);
        }
    }
}

std::vector<Triangle> trianglesOf(const Mesh &mesh, const Budget &budget) {
    size_t count = 0;
    forEachTriangle(mesh, [&](const Triangle &) { ++count; });
    budget.expect(count, sizeof(Triangle) + kFaceCost, "the faces");
    std::vector<Triangle> triangles;
    triangles.reserve(count);
    forEachTriangle(mesh, [&](const Triangle &corners) { triangles.push_back(corners); });
    return triangles;
}

void copyToDuplicates(const Mesh &mesh, aiVector3D *values) {
    std::transform(mesh.duplicates.begin(), mesh.duplicates.end(), values + mesh.pointCount(),
            [values](uint32_t point) { return values[point]; });
}

// A four-byte duplicate repeats all the links of its point, and an empty morph target all the vertices of its mesh.
void expectMeshes(const Avatar &avatar, const Budget &budget) {
    constexpr uint64_t kWeightCost = 64;
    // SkinBuilder goes through a table of every bone for each mesh.
    constexpr uint64_t kBonePerMeshCost = 16;
    Budget trial = budget;
    trial.charge(avatar.meshes.size(),
            kNodeCost + sizeof(aiMesh) + 2 * sizeof(aiString) + avatar.skeleton.size() * kBonePerMeshCost,
            "the levels of detail");
    for (const Mesh &mesh : avatar.meshes) {
        trial.charge(mesh.morphs.size(), sizeof(aiAnimMesh) + mesh.vertexCount() * 2 * sizeof(aiVector3D),
                "the morph targets");
        uint64_t links = mesh.links.size();
        for (const uint32_t point : mesh.duplicates) {
            links += mesh.linksOf(point).size();
        }
        trial.charge(links, kWeightCost, "the skin weights");
    }
}

// Morphs are stored in the head's frame, turned so that it matches the avatar's own when the head is upright.
aiMatrix3x3 morphRotationOf(const Avatar &avatar, const Rig &rig) {
    const Matrix3 quarterTurnClockwise(0, 1, 0, -1, 0, 0, 0, 0, 1);
    const std::optional<uint32_t> head = avatar.boneIndex.find("HEAD");
    return head ? rig.bindPose()[*head].rotation * quarterTurnClockwise : Matrix3();
}

} // namespace

MeshConverter::MeshConverter(SceneBuilder &scene, const Avatar &avatar, const Rig &rig) :
        mScene(scene), mBudget(scene.context().budget), mWarnings(scene.context().warnings), mAvatar(avatar), mRig(rig),
        mMorphRotation(morphRotationOf(avatar, rig)) {
    expectMeshes(avatar, mBudget);
}

void MeshConverter::add(const Mesh &source, const std::string &name, unsigned material) {
    const NodeId node = mScene.addNode(SceneBuilder::kRoot, name);
    mScene.metadata(node).set(AI_METADATA_ARP_LOD, static_cast<int32_t>(source.level));
    mScene.metadata(node).set(AI_METADATA_ARP_SWITCH_DISTANCE, source.switchDistance);
    const std::vector<Triangle> triangles = trianglesOf(source, mBudget);
    if (triangles.empty()) {
        mWarnings.addFor(name, "a level of detail has no triangles, so its node has no mesh");
        return;
    }

    std::unique_ptr<aiMesh> owned = newMesh(name, source.vertexCount(), mBudget);
    aiMesh &mesh = *owned;
    mesh.mMaterialIndex = material;
    setVertices(source, mesh);
    setUvs(source, mesh);
    setFaces<3>(mesh, triangles.size(), mBudget, [&](size_t face, unsigned corner) { return triangles[face][corner]; });
    setSkin(source, mesh);
    mScene.attachMesh(node, mScene.addMesh(std::move(owned)));

    // They start as copies of the mesh as addMesh() repaired it, so only the few vertices they move need checking.
    if (!source.morphs.empty()) {
        setMorphTargets(source, mesh);
        mMorphedNodes.push_back({ node, NameIndex(source.morphs) });
    }
}

void MeshConverter::setVertices(const Mesh &source, aiMesh &mesh) {
    mesh.mNormals = newVertexArray<aiVector3D>(mesh.mNumVertices, mBudget);
    size_t unlinked = 0;
    for (size_t i = 0; i < source.pointCount(); ++i) {
        const LinkRange links = source.linksOf(i);
        const std::optional<BoundPoint> bound = bindPoint(links, mRig.bindPose());
        const BoundPoint point = bound.value_or(BoundPoint());
        mesh.mVertices[i] = mRig.toScene(point.position);
        mesh.mNormals[i] = point.normal;
        if (point.error > mBindError.distance) {
            const auto isLighter = [](const Link &a, const Link &b) { return a.weight < b.weight; };
            mBindError = { point.error,
                mAvatar.skeleton[std::max_element(links.begin(), links.end(), isLighter)->bone].name };
        }
        unlinked += bound ? 0U : 1U;
    }
    mWarnings.addFor(mesh.mName.C_Str(),
            "a point has no link with weight; it lies at the origin and follows the root bone", unlinked);
    copyToDuplicates(source, mesh.mVertices);
    copyToDuplicates(source, mesh.mNormals);
}

void MeshConverter::setUvs(const Mesh &source, aiMesh &mesh) {
    const size_t stored = source.uvs.size() / 2;
    if (stored == 0) {
        return;
    }
    if (stored != mesh.mNumVertices) {
        mWarnings.addFor(mesh.mName.C_Str(),
                message("a mesh has ", stored, " texture coordinates for its ", mesh.mNumVertices, " vertices"));
    }
    aiVector3D *uvs = mesh.mTextureCoords[0] = newVertexArray<aiVector3D>(mesh.mNumVertices, mBudget);
    mesh.mNumUVComponents[0] = 2;
    for (size_t i = 0; i < mesh.mNumVertices; ++i) {
        if (i < stored) {
            const float v = source.uvs[2 * i + 1];
            uvs[i].Set(source.uvs[2 * i], mAvatar.texture.isUpsideDown ? 1 - v : v, 0);
        } else {
            uvs[i] = uvs[source.pointOf(i)];
        }
    }
}

void MeshConverter::setSkin(const Mesh &source, aiMesh &mesh) {
    SkinBuilder skin(mScene);
    for (size_t vertex = 0; vertex < mesh.mNumVertices; ++vertex) {
        const LinkRange links = source.linksOf(source.pointOf(vertex));
        mRig.addInfluences(links, skin);
        if (std::none_of(links.begin(), links.end(), [](const Link &link) { return link.weight > 0; })) {
            skin.add(0, 1);
        }
        skin.endVertex();
    }
    skin.applyTo(mesh, [&](uint32_t joint) { return mRig.joint(joint); }, {});
}

void MeshConverter::setMorphTargets(const Mesh &source, aiMesh &mesh) {
    if (!mAvatar.boneIndex.find("HEAD")) {
        mWarnings.addFor(
                mesh.mName.C_Str(), "the avatar has no bone HEAD, so its morphs were taken to be in its own frame");
    }
    std::vector<std::unique_ptr<aiAnimMesh>> targets;
    for (const Morph &morph : source.morphs) {
        targets.push_back(newMorphTarget(mesh, morph.name, true, mBudget));
        applyMorph(morph, source, *targets.back());
    }
    moveToArray(std::move(targets), mesh.mAnimMeshes, mesh.mNumAnimMeshes);
    mesh.mMethod = aiMorphingMethod_MORPH_NORMALIZED;
}

void MeshConverter::applyMorph(const Morph &morph, const Mesh &source, aiAnimMesh &target) const {
    const auto scale = static_cast<ai_real>(mAvatar.morphScale * mRig.units().scale);
    const MorphEntries &entries = morph.entries;
    for (size_t i = 0, count = entries.size(); i < count; ++i) {
        const uint32_t point = entries.point(i);
        target.mVertices[point] += (mMorphRotation * entries.displacement(i)) * scale;
        if (!isFinite(target.mVertices[point])) {
            fail("mesh ", source.level, ": morph target ", inQuotes(morph.name), " moves point ", point,
                    " by something that is not a finite number");
        }
        if (aiVector3D normal = mMorphRotation * entries.normal(i); normalise(normal)) {
            target.mNormals[point] = normal;
        }
    }
    copyToDuplicates(source, target.mVertices);
    copyToDuplicates(source, target.mNormals);
}

} // namespace Assimp::Legacy::ARP

#endif // ASSIMP_BUILD_NO_ARP_IMPORTER
