// SPDX-License-Identifier: BSD-3-Clause
#include "Export/Formats.h"

#include "EulerAngles.h"
#include "Export/Losses.h"
#include "Export/Prepare/ClipEdit.h"
#include "Export/Prepare/Images.h"
#include "Export/Prepare/MeshEdit.h"
#include "Export/Prepare/SkinEdit.h"
#include "FbxRepair.h"

#include <cmath>
#include <unordered_set>

namespace Assimp::Legacy::Export {

namespace {

void prepareFbxClip(aiAnimation &clip) {
    clip.mDuration = std::ceil(clip.mDuration); // The exporter rounds it down to whole seconds.
    for (aiNodeAnim *channel : channelsOf(clip)) {
        makeSafeForEulerAngles(*channel);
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
    embedImages(job);
    referToImagesByName(scene, ""); // Only Assimp knows what "*0" means.
    makeUvsTwoDimensional(scene);

    clearRoot(scene);
    alignCamerasAndLights(scene, aiVector3D(0, -1, 0));
    removeShear(scene);
    for (aiNode *node : nodesOf(scene)) {
        makeSafeForEulerAngles(node->mTransformation);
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
