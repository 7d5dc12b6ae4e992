// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp/scene.h>

#include <map>
#include <string>
#include <vector>

namespace Assimp::Legacy::Testing {

using Vector = aiVector3t<double>;
using Matrix = aiMatrix4x4t<double>;

/** A scene at one moment, evaluated as any player would: keys interpolated, then morphing, then skinning. */
class Pose {
public:
    /** Without an animation, the scene at rest. */
    explicit Pose(const aiScene &scene, const aiAnimation *animation = nullptr, double seconds = 0);

    const Matrix &world(const std::string &nodeName) const { return mWorld.at(nodeName); }
    Vector origin(const std::string &nodeName) const { return world(nodeName) * Vector(); }

    /** The world positions of the vertices of one of the meshes at @p node. */
    std::vector<Vector> vertices(const aiNode &node, unsigned meshAtNode = 0) const;

    const aiScene &scene() const { return mScene; }
    const std::vector<const aiNode *> &nodes() const { return mNodes; }

private:
    std::vector<Vector> morphed(const aiNode &node, const aiMesh &mesh) const;

    const aiScene &mScene;
    const aiAnimation *mAnimation;
    double mTicks;
    std::vector<const aiNode *> mNodes;
    std::map<std::string, Matrix> mWorld;
    std::map<const aiNode *, Matrix> mWorldOfNode;
};

} // namespace Assimp::Legacy::Testing
