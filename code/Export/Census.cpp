// SPDX-License-Identifier: BSD-3-Clause
#include "Census.h"

#include "AssetLib/LegacyCommon/ImportContext.h"
#include "Export/Prepare/SceneEdit.h"

#include <unordered_set>

namespace Assimp::Legacy::Export {

namespace {

template <typename MeshOrTarget>
double streamCountOf(const MeshOrTarget &mesh) {
    const auto isThere = [](const auto *stream) { return stream != nullptr; };
    const auto basic = { mesh.mVertices, mesh.mNormals, mesh.mTangents, mesh.mBitangents };
    return double(std::count_if(basic.begin(), basic.end(), isThere) +
            std::count_if(std::begin(mesh.mTextureCoords), std::end(mesh.mTextureCoords), isThere) +
            std::count_if(std::begin(mesh.mColors), std::end(mesh.mColors), isThere));
}

void countMetadata(Census &census, const aiMetadata *metadata) {
    for (unsigned i = 0; metadata != nullptr && i < metadata->mNumProperties; ++i) {
        const aiMetadataEntry &entry = metadata->mValues[i];
        const auto *text = entry.mType == AI_AISTRING ? static_cast<const aiString *>(entry.mData) : nullptr;
        census.bytes += double(sizeof(aiString) + (text != nullptr ? sizeof(aiString) : sizeof(aiVector3D)));
        census.nameBytes += metadata->mKeys[i].length + (text != nullptr ? text->length : 0);
    }
}

void countMaterialsAndImages(Census &census, const aiScene &scene) {
    census.materials = scene.mNumMaterials;
    for (const aiMaterial *material : materialsOf(scene)) {
        for (const aiMaterialProperty *property : Items(material->mProperties, material->mNumProperties)) {
            census.bytes += double(sizeof(aiMaterialProperty)) + property->mDataLength;
            census.nameBytes += double(property->mKey.length) + property->mDataLength;
        }
    }
    for (const aiTexture *image : Items(scene.mTextures, scene.mNumTextures)) {
        const double size = image->mWidth * (image->mHeight != 0 ? double(image->mHeight) * sizeof(aiTexel) : 1);
        census.imageBytes += size;
        census.bytes += sizeof(aiTexture) + size;
    }
}

void countMesh(Census &census, const aiMesh &mesh, double copies) {
    constexpr double kLeastStreams = 3; // Exporters make up what a face lacks.
    const double streams = streamCountOf(mesh);
    double corners = 0;
    for (const aiFace &face : Items(mesh.mFaces, mesh.mNumFaces)) {
        corners += face.mNumIndices;
    }
    double vectors = streams * mesh.mNumVertices;
    for (const aiBone *bone : bonesOf(mesh)) {
        vectors += bone->mNumWeights;
        census.nameBytes += copies * bone->mName.length;
    }
    census.meshes += copies;
    census.bones += copies * mesh.mNumBones;
    census.vectors += copies * vectors;
    census.cornerVectors += copies * corners * std::max(streams, kLeastStreams);
    census.bytes += copies *
            (sizeof(aiMesh) + double(mesh.mNumBones) * sizeof(aiBone) + double(mesh.mNumFaces) * kFaceCost +
                    vectors * sizeof(aiVector3D));
}

void countTargets(Census &census, const aiMesh &mesh, double copies) {
    for (const aiAnimMesh *target : Items(mesh.mAnimMeshes, mesh.mNumAnimMeshes)) {
        const double vectors = streamCountOf(*target) * target->mNumVertices;
        census.targets += copies;
        census.targetVectors += copies * vectors;
        census.bytes += copies * (sizeof(aiAnimMesh) + vectors * sizeof(aiVector3D));
    }
}

void countMeshes(Census &census, const aiScene &scene, Sharing sharing) {
    const std::vector<unsigned> instances = instanceCounts(scene);
    for (unsigned i = 0; i < scene.mNumMeshes; ++i) {
        const aiMesh &mesh = *scene.mMeshes[i];
        const double shown = std::max(instances[i], 1U);
        const bool isCopied = sharing == Sharing::None ||
                (sharing == Sharing::Undeformed && (mesh.HasBones() || mesh.mNumAnimMeshes != 0));
        countMesh(census, mesh, isCopied ? shown : 1);
        // A format without instances has no morph targets either, and they go before the meshes are copied.
        countTargets(census, mesh, sharing == Sharing::Undeformed ? shown : 1);
        census.targetsAtNodes += shown * mesh.mNumAnimMeshes;

        // Each instance may name its mesh, its material and its morph targets again.
        double nameBytes = mesh.mName.length;
        if (mesh.mMaterialIndex < scene.mNumMaterials) {
            nameBytes += scene.mMaterials[mesh.mMaterialIndex]->GetName().length;
        }
        for (const aiAnimMesh *target : Items(mesh.mAnimMeshes, mesh.mNumAnimMeshes)) {
            nameBytes += sharing != Sharing::None ? target->mName.length : 0;
        }
        census.nameBytes += shown * nameBytes;
    }
}

// At most, they are the nodes without a mesh in those branches of the root that have a bone.
double countJoints(const aiScene &scene, const std::vector<aiNode *> &nodes) {
    std::unordered_set<std::string_view> bones;
    for (const aiMesh *mesh : meshesOf(scene)) {
        for (const aiBone *bone : bonesOf(*mesh)) {
            bones.emplace(bone->mName.C_Str());
        }
    }
    double joints = 0;
    double inBranch = 0;
    bool hasBone = false;
    for (auto node = nodes.rbegin(); !bones.empty() && node != nodes.rend(); ++node) {
        inBranch += (*node)->mNumMeshes == 0 ? 1 : 0;
        hasBone = hasBone || bones.count((*node)->mName.C_Str()) != 0;
        if ((*node)->mParent == scene.mRootNode) {
            joints += hasBone ? inBranch : 0;
            inBranch = 0;
            hasBone = false;
        }
    }
    return joints;
}

void countNodeChannels(Census &census, const aiAnimation &clip) {
    for (const aiNodeAnim *channel : channelsOf(clip)) {
        const double vectorKeys = double(channel->mNumPositionKeys) + channel->mNumScalingKeys;
        census.channels += 1;
        census.keys += std::max({ channel->mNumPositionKeys, channel->mNumRotationKeys, channel->mNumScalingKeys });
        census.nameBytes += channel->mNodeName.length;
        census.bytes += sizeof(aiNodeAnim) + vectorKeys * sizeof(aiVectorKey) +
                double(channel->mNumRotationKeys) * sizeof(aiQuatKey);
    }
}

/** A channel is written once for each of its node's meshes. */
void countMorphChannels(Census &census, const aiAnimation &clip,
        const std::unordered_map<std::string_view, unsigned> &meshCountOfNode) {
    constexpr double kMorphKeyBytes = sizeof(aiMeshMorphKey) + 64;
    for (const aiMeshMorphAnim *channel : Items(clip.mMorphMeshChannels, clip.mNumMorphMeshChannels)) {
        std::unordered_set<unsigned> used;
        double weights = 0;
        for (const aiMeshMorphKey &key : Items(channel->mKeys, channel->mNumKeys)) {
            used.insert(key.mValues, key.mValues + key.mNumValuesAndWeights);
            weights += std::max(key.mNumValuesAndWeights, 1U);
        }
        const auto node = meshCountOfNode.find(channel->mName.C_Str());
        const double meshes = node != meshCountOfNode.end() ? node->second : 1;
        census.keys += meshes * weights;
        census.morphCurves += meshes * std::max(double(used.size()), 1.0);
        census.bytes += sizeof(aiMeshMorphAnim) + channel->mNumKeys * kMorphKeyBytes +
                weights * (sizeof(unsigned) + sizeof(double));
    }
}

} // namespace

Census::Census(const aiScene &scene, Sharing sharing) : clips(scene.mNumAnimations) {
    const std::vector<aiNode *> allNodes = nodesOf(scene);
    std::unordered_map<std::string_view, unsigned> meshCountOfNode;
    for (const aiNode *node : allNodes) {
        nodes += std::max(node->mNumMeshes, 1U); // Several meshes may get a node each.
        nameBytes += double(node->mName.length) * std::max(node->mNumMeshes, 1U);
        countMetadata(*this, node->mMetaData);
        if (node->mNumMeshes > 1) {
            meshCountOfNode.emplace(node->mName.C_Str(), node->mNumMeshes);
        }
    }
    nodes += double(scene.mNumCameras) + scene.mNumLights;
    bytes += nodes * kNodeCost + clips * sizeof(aiAnimation);
    joints = countJoints(scene, allNodes);
    countMetadata(*this, scene.mMetaData);
    countMaterialsAndImages(*this, scene);
    countMeshes(*this, scene, sharing);
    for (const aiAnimation *clip : clipsOf(scene)) {
        nameBytes += clip->mName.length;
        countNodeChannels(*this, *clip);
        countMorphChannels(*this, *clip, meshCountOfNode);
    }
}

} // namespace Assimp::Legacy::Export
