// SPDX-License-Identifier: BSD-3-Clause
#include "Export/Formats.h"

#include "EulerAngles.h"
#include "Export/Losses.h"
#include "Export/Prepare/MaterialEdit.h"
#include "Export/Prepare/MeshEdit.h"
#include "Export/Prepare/Names.h"
#include "Export/Prepare/SkinEdit.h"
#include "FbxClips.h"
#include "FbxLights.h"
#include "FbxMaterials.h"
#include "FbxSkins.h"
#include "FbxTriangles.h"

#include <cmath>
#include <utility>

namespace Assimp::Legacy::Export::Fbx {

namespace {

// The exporter takes a node with this in its name for a part of its child's transform.
std::string withoutPivotTag(std::string name) {
    for (size_t at = 0; (at = name.find("$AssimpFbx$")) != std::string::npos;) {
        name[at] = '_';
    }
    return name;
}

// The exporter takes the file's settings from the scene's metadata, and from 5.4 on a node's properties from its own.
void replaceMetadata(aiScene &scene) {
    constexpr double kCentimetresPerUnit = 100;
    delete std::exchange(scene.mMetaData, new aiMetadata);
    scene.mMetaData->Add("UnitScaleFactor", kCentimetresPerUnit);
    scene.mMetaData->Add("OriginalUnitScaleFactor", kCentimetresPerUnit);
    for (aiNode *node : nodesOf(scene)) {
        delete std::exchange(node->mMetaData, nullptr);
    }
}

std::vector<aiString> ownersOfMeshes(const aiScene &scene) {
    std::vector<aiString> owners(scene.mNumMeshes);
    for (const aiNode *node : nodesOf(scene)) {
        for (const unsigned mesh : meshIndicesOf(*node)) {
            owners[mesh] = node->mName;
        }
    }
    return owners;
}

template <typename T>
void copyIfMissing(T *&array, const T *from, unsigned count) {
    if (array == nullptr && from != nullptr) {
        array = new T[count];
        std::copy_n(from, count, array);
    }
}

void completeMorphTargets(aiMesh &mesh) {
    constexpr auto kLeastMove = ai_real(1e-7); // The exporter leaves out those of less than a tenth of this.
    for (aiAnimMesh *target : Items(mesh.mAnimMeshes, mesh.mNumAnimMeshes)) {
        copyIfMissing(target->mVertices, mesh.mVertices, mesh.mNumVertices);
        copyIfMissing(target->mNormals, mesh.mNormals, mesh.mNumVertices); // Assimp reads no shape without them.
        // Before 6.0 a shape lists only the vertices that move, and Blender 3.4 stops at one that lists none.
        const auto stays = [&](const aiVector3D &a, const aiVector3D &b) { return (a - b).Length() < kLeastMove; };
        if (isAssimpBefore(6, 0) &&
                std::equal(mesh.mVertices, mesh.mVertices + mesh.mNumVertices, target->mVertices, stays)) {
            target->mVertices[0].x += std::max(std::abs(mesh.mVertices[0].x), ai_real(1)) * 2 * kLeastMove;
        }
    }
}

// From 6.0 on, the exporter looks up the UVs of all sets in one table. It compares a third component that it does not
// write, so that can keep them apart.
void keepUvSetsApart(aiMesh &mesh) {
    for (unsigned set = 0; !isAssimpBefore(6, 0) && set < mesh.GetNumUVChannels(); ++set) {
        for (aiVector3D &uv : Items(mesh.mTextureCoords[set], mesh.mNumVertices)) {
            uv.z = static_cast<ai_real>(set);
        }
    }
}

File writeWithoutClips(const Job &job) {
    Request binary = job;
    binary.format = "fbx";
    // Joining vertices by position alone mixes up their weights and morph targets.
    binary.properties.SetPropertyBool("bJoinIdenticalVertices", false);
    aiScene clips;
    const auto swapClips = [&] {
        std::swap(clips.mAnimations, job.scene.mAnimations);
        std::swap(clips.mNumAnimations, job.scene.mNumAnimations);
    };
    swapClips();
    File file(runExporter(job.scene, binary).front().bytes);
    swapClips();
    if (isAssimpBefore(5, 4)) { // These give shapes a class that Blender refuses.
        for (Record *shape : file.objects("Geometry", "Shape")) {
            shape->values[1] = encoded(nameAndClass(shape->objectName(), "Geometry"));
        }
    }
    return file;
}

} // namespace

} // namespace Assimp::Legacy::Export::Fbx

namespace Assimp::Legacy::Export {

std::vector<OutputFile> exportFbx(Job &job) {
    using namespace Fbx;
    aiScene &scene = job.scene;
    simplifyMaterials(scene);
    warnOfLosses(job,
            kCameras | kFurtherColourSets | kAlphaCutoff | kAdditiveBlending | kTint | kMirroredWrap | kNearestFilter |
                    kChoiceOfUvSet | kAmbientTerms);
    eraseAll(scene.mCameras, scene.mNumCameras);
    const auto isAmbient = [](const aiLight &light) { return light.mType == aiLightSource_AMBIENT; };
    warnOfLoss(job, eraseFrom(scene.mLights, scene.mNumLights, isAmbient), "ambient light");
    const Lights lights(scene);
    prepareMaterials(job);
    renameAll(scene, withoutPivotTag);
    replaceMetadata(scene);

    unshareDeformedMeshes(scene);
    const std::vector<aiString> meshOwners = ownersOfMeshes(scene);
    clearRoot(scene);
    alignCamerasAndLights(scene, aiVector3D(0, -1, 0));
    removeShear(scene);
    std::vector<Skeleton> skeletons = gatherSkeletons(scene);
    const Bindings bindings = bindWithoutScale(scene, skeletons);
    addWeightlessBones(scene, skeletons);
    // Before 6.0 the exporter would give the parts names that may be taken, and from then on mix up their morph
    // targets.
    moveMeshesToChildren(scene, [](const aiNode &node) { return node.mNumMeshes > 1; });
    for (aiNode *node : nodesOf(scene)) {
        makeSafeForEulerAngles(node->mTransformation);
    }
    makeUvsTwoDimensional(scene);
    for (aiMesh *mesh : meshesOf(scene)) {
        separateRepeatedTriangles(*mesh, job.budget); // Blender would keep only the first.
        completeMorphTargets(*mesh);
        keepUvSetsApart(*mesh);
    }

    File file = writeWithoutClips(job);
    completeMaterials(file, scene);
    lights.complete(file);
    writeBindings(file, bindings);
    addClips(file, scene, meshOwners, job.budget);
    std::vector<OutputFile> files;
    files.push_back({ job.path, job.format == "fbxa" ? file.asText() : file.asBinary() });
    return files;
}

} // namespace Assimp::Legacy::Export
