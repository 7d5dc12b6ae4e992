// SPDX-License-Identifier: BSD-3-Clause
#include "Promises.h"

#include <assimp/commonMetaData.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <vector>

namespace Assimp::Legacy::Testing {

namespace {

// Written apart from the importers' own check: lead bytes and their lengths only.
bool hasWholeCharacters(const aiString &text) {
    int expected = 0;
    for (unsigned i = 0; i < text.length; ++i) {
        const auto byte = static_cast<uint8_t>(text.data[i]);
        if ((byte >> 6 == 2) != (expected > 0) || byte > 0xF4) {
            return false;
        }
        expected = expected > 0 ? expected - 1 : int(byte >= 0xC0) + int(byte >= 0xE0) + int(byte >= 0xF0);
    }
    return expected == 0;
}

class PromiseChecker {
public:
    explicit PromiseChecker(const aiScene &scene) : mScene(scene) {
        for (std::vector<const aiNode *> pending = { scene.mRootNode }; !pending.empty();) {
            const aiNode &node = *pending.back();
            pending.pop_back();
            checkNode(node);
            pending.insert(pending.end(), node.mChildren, node.mChildren + node.mNumChildren);
        }
        for (const auto &[name, node] : mNodes) {
            checkSkins(*node);
        }
        forEach(scene.mMeshes, scene.mNumMeshes, &PromiseChecker::checkMesh);
        forEach(scene.mAnimations, scene.mNumAnimations, &PromiseChecker::checkAnimation);
        forEach(scene.mMaterials, scene.mNumMaterials, &PromiseChecker::checkMaterial);
        forEach(scene.mTextures, scene.mNumTextures, &PromiseChecker::checkTexture);
    }

    std::set<std::string> broken;

private:
    template <typename T>
    void forEach(T *const *items, unsigned count, void (PromiseChecker::*check)(const T &)) {
        for (unsigned i = 0; i < count; ++i) {
            (this->*check)(*items[i]);
        }
    }

    void require(bool holds, const char *promise) {
        if (!holds) {
            broken.insert(promise);
        }
    }

    template <typename T>
    void requireFinite(const T *items, size_t count, const char *promise) {
        const auto *values = reinterpret_cast<const ai_real *>(items);
        for (size_t i = 0; items != nullptr && i < count * sizeof(T) / sizeof(ai_real); ++i) {
            require(std::isfinite(values[i]), promise);
        }
    }

    void checkNode(const aiNode &node) {
        require(node.mName.length > 0 && hasWholeCharacters(node.mName), "nodes have names in UTF-8");
        require(mNodes.emplace(node.mName.C_Str(), &node).second, "node names are unique");
        requireFinite(&node.mTransformation, 1, "transforms are finite");
    }

    void checkSkins(const aiNode &node) {
        const auto sameName = [](const aiBone *a, const aiBone *b) { return a->mName == b->mName; };
        std::set<const aiNode *> joints;
        for (unsigned i = 0; i < node.mNumMeshes; ++i) {
            const aiMesh &mesh = *mScene.mMeshes[node.mMeshes[i]];
            for (unsigned bone = 0; bone < mesh.mNumBones; ++bone) {
                const auto joint = mNodes.find(*mDriven.insert(mesh.mBones[bone]->mName.C_Str()).first);
                for (auto *at = joint != mNodes.end() ? joint->second : nullptr; at && joints.insert(at).second;) {
                    at = at->mParent;
                }
            }
        }
        require(joints.count(&node) == 0, "no skinned mesh is on or above its joints");
        // More bones than this are promised only where the memory limit has room.
        const bool mayDiffer = joints.size() * node.mNumMeshes > 10000;
        for (unsigned i = 0; i < node.mNumMeshes; ++i) {
            const aiMesh &mesh = *mScene.mMeshes[node.mMeshes[i]];
            const aiMesh &first = *mScene.mMeshes[node.mMeshes[0]];
            require(mayDiffer ||
                            std::equal(mesh.mBones, mesh.mBones + mesh.mNumBones, first.mBones,
                                    first.mBones + first.mNumBones, sameName),
                    "the meshes of a node have the same bones");
        }
    }

    template <typename Mesh>
    void checkVertices(const Mesh &mesh) {
        require(hasWholeCharacters(mesh.mName), "mesh names are UTF-8");
        requireFinite(mesh.mVertices, mesh.mNumVertices, "positions are finite");
        requireFinite(mesh.mTangents, mesh.mNumVertices, "tangents are finite");
        requireFinite(mesh.mBitangents, mesh.mNumVertices, "bitangents are finite");
        for (const aiVector3D *set : mesh.mTextureCoords) {
            requireFinite(set, mesh.mNumVertices, "UVs are finite");
        }
        for (const aiColor4D *set : mesh.mColors) {
            requireFinite(set, mesh.mNumVertices, "vertex colours are finite");
        }
        for (unsigned i = 0; mesh.mNormals != nullptr && i < mesh.mNumVertices; ++i) {
            require(std::abs(mesh.mNormals[i].Length() - 1) < 1e-4, "normals have unit length");
        }
        for (const aiVector3D *vectors : { mesh.mTangents, mesh.mBitangents }) {
            for (unsigned i = 0; vectors != nullptr && i < mesh.mNumVertices; ++i) {
                require(std::abs(vectors[i].Length() - 1) < 1e-4, "tangents and bitangents have unit length");
            }
        }
    }

    void checkMesh(const aiMesh &mesh) {
        checkVertices(mesh);
        for (unsigned i = 0; i < mesh.mNumAnimMeshes; ++i) {
            require(mesh.mAnimMeshes[i]->mNumVertices == mesh.mNumVertices, "morph targets cover every vertex");
            checkVertices(*mesh.mAnimMeshes[i]);
        }
        std::vector<double> sums(mesh.HasBones() ? mesh.mNumVertices : 0);
        for (unsigned i = 0; i < mesh.mNumBones; ++i) {
            const aiBone &bone = *mesh.mBones[i];
            require(mNodes.count(bone.mName.C_Str()) != 0, "every bone has a node");
            requireFinite(&bone.mOffsetMatrix, 1, "offset matrices are finite");
            for (unsigned j = 0; j < bone.mNumWeights; ++j) {
                require(bone.mWeights[j].mWeight >= 0 && bone.mWeights[j].mWeight <= 1, "weights are from 0 to 1");
                sums[bone.mWeights[j].mVertexId] += bone.mWeights[j].mWeight;
            }
        }
        for (const double sum : sums) {
            require(std::abs(sum - 1) < 1e-4, "weights sum to 1");
        }
    }

    void checkMaterial(const aiMaterial &material) {
        require(hasWholeCharacters(material.GetName()), "material names are UTF-8");
        require(mDriven.count(material.GetName().C_Str()) == 0, "no material is named as a joint or animated node");
        for (unsigned i = 0; i < material.mNumProperties; ++i) {
            const aiMaterialProperty &property = *material.mProperties[i];
            if (property.mType == aiPTI_Float) {
                requireFinite(reinterpret_cast<const float *>(property.mData), property.mDataLength / sizeof(float),
                        "material values are finite");
            }
            aiString path;
            if (property.mKey == aiString(_AI_MATKEY_TEXTURE_BASE) &&
                    material.Get(_AI_MATKEY_TEXTURE_BASE, property.mSemantic, property.mIndex, path) == AI_SUCCESS) {
                require(std::strchr(path.C_Str(), '\\') == nullptr, "image paths have forward slashes");
                require(path.data[0] != '*' || mScene.GetEmbeddedTexture(path.C_Str()) != nullptr,
                        "embedded images exist");
            }
        }
    }

    void checkTexture(const aiTexture &texture) {
        require(texture.mHeight == 0, "embedded images are whole files");
        require(texture.mFilename.length > 0 &&
                        mImageNames.insert(aiScene::GetShortFilename(texture.mFilename.C_Str())).second,
                "embedded images have distinct names");
    }

    bool isAwd() const {
        aiString format;
        return mScene.mMetaData != nullptr && mScene.mMetaData->Get(AI_METADATA_SOURCE_FORMAT, format) &&
                std::strstr(format.C_Str(), "AWD") != nullptr;
    }

    template <typename Key>
    void checkKeys(const Key *keys, unsigned count, double duration) {
        for (unsigned i = 0; i < count; ++i) {
            require(keys[i].mTime <= duration && (i == 0 || keys[i].mTime > keys[i - 1].mTime), "key times rise");
            if constexpr (!std::is_same_v<Key, aiMeshMorphKey>) {
                requireFinite(&keys[i].mValue, 1, "keys are finite");
            }
        }
    }

    void checkAnimation(const aiAnimation &animation) {
        require(animation.mTicksPerSecond > 0 && std::isfinite(animation.mDuration), "animations have a time scale");
        require(hasWholeCharacters(animation.mName), "animation names are UTF-8");
        std::set<std::string> driven;
        for (unsigned i = 0; i < animation.mNumChannels; ++i) {
            const aiNodeAnim &channel = *animation.mChannels[i];
            require(mNodes.count(channel.mNodeName.C_Str()) != 0, "every channel has a node");
            require(driven.insert(channel.mNodeName.C_Str()).second, "a node has one channel in an animation");
            mDriven.insert(channel.mNodeName.C_Str());
            require((channel.mNumPositionKeys == channel.mNumRotationKeys &&
                            channel.mNumPositionKeys == channel.mNumScalingKeys) ||
                            !isAwd(),
                    "an AWD channel has as many keys of each kind");
            checkKeys(channel.mPositionKeys, channel.mNumPositionKeys, animation.mDuration);
            checkKeys(channel.mRotationKeys, channel.mNumRotationKeys, animation.mDuration);
            checkKeys(channel.mScalingKeys, channel.mNumScalingKeys, animation.mDuration);
        }
        for (unsigned i = 0; i < animation.mNumMorphMeshChannels; ++i) {
            const aiMeshMorphAnim &channel = *animation.mMorphMeshChannels[i];
            checkKeys(channel.mKeys, channel.mNumKeys, animation.mDuration);
            checkMorphTargetsExist(channel);
        }
    }

    void checkMorphTargetsExist(const aiMeshMorphAnim &channel) {
        const auto found = mNodes.find(channel.mName.C_Str());
        const aiNode *node = found == mNodes.end() ? nullptr : found->second;
        require(node != nullptr && node->mNumMeshes > 0, "a morph channel is named after a node with a mesh");
        unsigned needed = 0;
        for (unsigned key = 0; key < channel.mNumKeys; ++key) {
            for (unsigned i = 0; i < channel.mKeys[key].mNumValuesAndWeights; ++i) {
                needed = std::max(needed, channel.mKeys[key].mValues[i] + 1);
            }
        }
        for (unsigned i = 0; node != nullptr && i < node->mNumMeshes; ++i) {
            require(mScene.mMeshes[node->mMeshes[i]]->mNumAnimMeshes >= needed, "morph keys name existing targets");
        }
    }

    const aiScene &mScene;
    std::map<std::string, const aiNode *> mNodes;
    /** The joints and the nodes with a channel. */
    std::set<std::string> mDriven;
    std::set<std::string> mImageNames;
};

} // namespace

std::string brokenPromises(const aiScene &scene) {
    const PromiseChecker checker(scene);
    std::string lines;
    for (const std::string &promise : checker.broken) {
        lines += promise + '\n';
    }
    return lines;
}

} // namespace Assimp::Legacy::Testing
