// SPDX-License-Identifier: BSD-3-Clause
#include "Pose.h"

#include <algorithm>

namespace Assimp::Legacy::Testing {

namespace {

template <typename Key>
struct Span {
    const Key &from;
    const Key &to;
    double fraction;
};

template <typename Key>
Span<Key> spanAt(const Key *keys, unsigned count, double ticks) {
    const Key *after =
            std::upper_bound(keys, keys + count, ticks, [](double time, const Key &key) { return time < key.mTime; });
    const Key &from = after == keys ? *after : after[-1];
    const Key &to = after == keys + count ? from : *after;
    return { from, to, &from == &to ? 0 : (ticks - from.mTime) / (to.mTime - from.mTime) };
}

Vector vectorAt(const aiVectorKey *keys, unsigned count, double ticks) {
    const auto span = spanAt(keys, count, ticks);
    const Vector from = span.from.mValue;
    const Vector to = span.to.mValue;
    return from + (to - from) * span.fraction;
}

Matrix localAt(const aiNodeAnim &channel, double ticks) {
    using Quaternion = aiQuaterniont<double>;
    const auto widen = [](const aiQuaternion &q) { return Quaternion(q.w, q.x, q.y, q.z).Normalize(); };
    const auto span = spanAt(channel.mRotationKeys, channel.mNumRotationKeys, ticks);
    Quaternion rotation;
    Quaternion::Interpolate(rotation, widen(span.from.mValue), widen(span.to.mValue), span.fraction);
    Matrix translation;
    Matrix scaling;
    return Matrix::Translation(vectorAt(channel.mPositionKeys, channel.mNumPositionKeys, ticks), translation) *
            Matrix(rotation.Normalize().GetMatrix()) *
            Matrix::Scaling(vectorAt(channel.mScalingKeys, channel.mNumScalingKeys, ticks), scaling);
}

} // namespace

Pose::Pose(const aiScene &scene, const aiAnimation *animation, double seconds) :
        mScene(scene), mAnimation(animation),
        mTicks(animation != nullptr ? seconds * animation->mTicksPerSecond : 0), mNodes{ scene.mRootNode } {
    std::map<std::string, const aiNodeAnim *> channels;
    for (unsigned i = 0; animation != nullptr && i < animation->mNumChannels; ++i) {
        channels[animation->mChannels[i]->mNodeName.C_Str()] = animation->mChannels[i];
    }
    for (size_t i = 0; i < mNodes.size(); ++i) {
        const aiNode &node = *mNodes[i];
        const auto channel = channels.find(node.mName.C_Str());
        const Matrix local =
                channel != channels.end() ? localAt(*channel->second, mTicks) : Matrix(node.mTransformation);
        mWorldOfNode[&node] = i == 0 ? local : mWorldOfNode.at(node.mParent) * local;
        mWorld.emplace(node.mName.C_Str(), mWorldOfNode[&node]);
        mNodes.insert(mNodes.end(), node.mChildren, node.mChildren + node.mNumChildren);
    }
}

std::vector<Vector> Pose::morphed(const aiNode &node, const aiMesh &mesh) const {
    std::vector<Vector> points(mesh.mVertices, mesh.mVertices + mesh.mNumVertices);
    const auto apply = [&](const aiMeshMorphKey &key, double share) {
        for (unsigned i = 0; i < key.mNumValuesAndWeights; ++i) {
            const aiAnimMesh &target = *mesh.mAnimMeshes[key.mValues[i]];
            for (unsigned v = 0; v < mesh.mNumVertices; ++v) {
                const Vector offset = target.mVertices[v] - mesh.mVertices[v];
                points[v] += offset * (key.mWeights[i] * share);
            }
        }
    };
    for (unsigned i = 0; mAnimation != nullptr && i < mAnimation->mNumMorphMeshChannels; ++i) {
        const aiMeshMorphAnim &channel = *mAnimation->mMorphMeshChannels[i];
        if (channel.mName == node.mName) {
            const auto span = spanAt(channel.mKeys, channel.mNumKeys, mTicks);
            apply(span.from, 1 - span.fraction);
            apply(span.to, span.fraction);
        }
    }
    return points;
}

std::vector<Vector> Pose::vertices(const aiNode &node, unsigned meshAtNode) const {
    const aiMesh &mesh = *mScene.mMeshes[node.mMeshes[meshAtNode]];
    std::vector<Vector> points = morphed(node, mesh);
    if (!mesh.HasBones()) {
        const Matrix &toWorld = mWorldOfNode.at(&node);
        for (Vector &point : points) {
            point = toWorld * point;
        }
        return points;
    }
    std::vector<Vector> skinned(points.size());
    for (unsigned i = 0; i < mesh.mNumBones; ++i) {
        const aiBone &bone = *mesh.mBones[i];
        const Matrix toWorld = world(bone.mName.C_Str()) * Matrix(bone.mOffsetMatrix);
        for (unsigned j = 0; j < bone.mNumWeights; ++j) {
            const aiVertexWeight &weight = bone.mWeights[j];
            skinned[weight.mVertexId] += (toWorld * points[weight.mVertexId]) * double(weight.mWeight);
        }
    }
    return skinned;
}

} // namespace Assimp::Legacy::Testing
