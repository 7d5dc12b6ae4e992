// SPDX-License-Identifier: BSD-3-Clause
#include "Formats.h"

#include "ClipEdit.h"
#include "FbxRepair.h"
#include "Images.h"
#include "Losses.h"
#include "MeshEdit.h"
#include "SkinEdit.h"

#include "AssetLib/LegacyCommon/Maths.h"

#include <cmath>
#include <unordered_set>

namespace Assimp::Legacy::Export {

namespace {

// The exporter turns rotations into Euler angles in single precision. At a pitch of 90 degrees it reads the other two
// angles from entries that hold nothing but rounding, so rotations are kept this far from there, in radians.
constexpr double kNodePitchMargin = 1e-6;
constexpr double kKeyPitchMargin = 4e-4; // A quaternion cannot hold small entries as exactly as a matrix.

aiMatrix3x3t<double> awayFromGimbalLock(const aiMatrix3x3t<double> &rotation, double margin) {
    if (std::hypot(rotation.a1, rotation.b1) >= margin) {
        return rotation;
    }
    Matrix yaw;
    Matrix pitch;
    Matrix::RotationZ(std::atan2(-rotation.a2, rotation.b2), yaw);
    Matrix::RotationY(std::copysign(kPi / 2 - margin, -rotation.c1), pitch);
    return aiMatrix3x3t<double>(yaw * pitch);
}

void makeSafeForEulerAngles(aiNode &node) {
    if (node.mTransformation == aiMatrix4x4()) {
        return;
    }
    Trs parts = decompose(node.mTransformation);
    // An axis of no length has no direction to take the angles from.
    const double least = 1e-6 * (parts.scale.Length() > 0 ? parts.scale.Length() : 1);
    for (unsigned axis = 0; axis < 3; ++axis) {
        parts.scale[axis] = std::copysign(std::max(std::abs(parts.scale[axis]), least), parts.scale[axis]);
    }
    parts.rotation = awayFromGimbalLock(parts.rotation, kNodePitchMargin);
    node.mTransformation = parts.matrix();
}

void prepareFbxClip(aiAnimation &clip) {
    constexpr double kOneFrame = 1.0 / 30;
    const double end = std::max(clip.mDuration, kOneFrame);
    clip.mDuration = std::ceil(end); // The exporter rounds it down to whole seconds.
    for (aiNodeAnim *channel : channelsOf(clip)) {
        if (channel->mNumRotationKeys == 1) { // Assimp would not read it back.
            const aiQuaternion held = channel->mRotationKeys->mValue;
            replaceArray({ { 0, held }, { end, held } }, channel->mRotationKeys, channel->mNumRotationKeys);
        }
        for (aiQuatKey &key : Items(channel->mRotationKeys, channel->mNumRotationKeys)) {
            const aiMatrix3x3t<double> rotation = key.mValue.GetMatrix();
            if (const auto safe = awayFromGimbalLock(rotation, kKeyPitchMargin); safe != rotation) {
                key.mValue = aiQuaternion(aiMatrix3x3(safe));
            }
        }
    }
}

// The exporter would not mark a node with a mesh as a joint, and would give the parts of a node with several meshes
// names that may be taken.
void giveMeshesOwnNodes(aiScene &scene) {
    std::unordered_set<std::string> joints;
    for (const aiMesh *mesh : meshesOf(scene)) {
        for (const aiBone *bone : bonesOf(*mesh)) {
            joints.insert(bone->mName.C_Str());
        }
    }
    moveMeshesToChildren(
            scene, [&](const aiNode &node) { return node.mNumMeshes > 1 || joints.count(node.mName.C_Str()) != 0; });
}

// Assimp cannot read back a shape without normals, and the exporter writes them only for vertices that move.
void completeMorphTargets(aiMesh &mesh) {
    for (aiAnimMesh *target : Items(mesh.mAnimMeshes, mesh.mNumAnimMeshes)) {
        if (target->mNormals == nullptr && mesh.mNormals != nullptr) {
            target->mNormals = new aiVector3D[mesh.mNumVertices];
            std::copy_n(mesh.mNormals, mesh.mNumVertices, target->mNormals);
        }
    }
}

} // namespace

std::vector<OutputFile> exportFbx(Job &job) {
    aiScene &scene = job.scene;
    warnOfLosses(job, kMorphTracks | kCameras | kFurtherColourSets);
    eraseAll(scene.mCameras, scene.mNumCameras);
    const auto isAmbient = [](const aiLight &light) { return light.mType == aiLightSource_AMBIENT; };
    warnOfLoss(job, eraseFrom(scene.mLights, scene.mNumLights, isAmbient), "ambient light");
    keepTextureTypes(job,
            { aiTextureType_DIFFUSE, aiTextureType_SPECULAR, aiTextureType_AMBIENT, aiTextureType_EMISSIVE,
                    aiTextureType_HEIGHT, aiTextureType_NORMALS, aiTextureType_OPACITY, aiTextureType_REFLECTION });
    embedImages(job, OddImages::Keep);
    referToImagesByName(scene, ""); // Only Assimp knows what "*0" means.
    makeUvsTwoDimensional(scene);

    clearRoot(scene);
    alignCamerasAndLights(scene, aiVector3D(0, -1, 0));
    removeShear(scene);
    for (aiNode *node : nodesOf(scene)) {
        makeSafeForEulerAngles(*node);
    }
    unshareSkinnedMeshes(scene);
    bindAtRest(job);
    giveMeshesOwnNodes(scene);
    for (aiMesh *mesh : meshesOf(scene)) {
        completeMorphTargets(*mesh);
    }
    convertClipsToSeconds(scene);
    for (aiAnimation *clip : clipsOf(scene)) {
        prepareFbxClip(*clip);
    }

    std::vector<OutputFile> files = runExporter(job);
    files.front().bytes = repairFbx(files.front().bytes);
    return files;
}

} // namespace Assimp::Legacy::Export
