// SPDX-License-Identifier: BSD-3-Clause
#include "AVATesting.h"

namespace Assimp::Legacy::Testing {

namespace {

template <typename Visit>
void forEachTriangle(const aiScene &scene, const Visit &visit) {
    const Pose pose(scene);
    for (const aiNode *node : pose.nodes()) {
        for (unsigned i = 0; i < node->mNumMeshes; ++i) {
            const aiMesh &mesh = *scene.mMeshes[node->mMeshes[i]];
            const std::vector<Vector> points = pose.vertices(*node, i);
            for (unsigned face = 0; face < mesh.mNumFaces; ++face) {
                const unsigned *at = mesh.mFaces[face].mIndices;
                visit(std::array{ points[at[0]], points[at[1]], points[at[2]] });
            }
        }
    }
}

} // namespace

AvaNets randomlyTurned(AvaNets nets, std::mt19937 &random) {
    for (AvaNet &net : nets) {
        for (auto turns = random() % 4; turns > 0; --turns) {
            net = avaTurned(net);
        }
    }
    return nets;
}

size_t openEdges(const aiScene &scene) {
    std::map<std::pair<Vector, Vector>, int> balance;
    forEachTriangle(scene, [&](const std::array<Vector, 3> &corners) {
        for (size_t i = 0; i < 3; ++i) {
            const Vector &from = corners[i];
            const Vector &to = corners[(i + 1) % 3];
            balance[std::minmax(from, to)] += from < to ? 1 : -1;
        }
    });
    return static_cast<size_t>(
            std::count_if(balance.begin(), balance.end(), [](const auto &edge) { return edge.second != 0; }));
}

size_t trianglesWithoutArea(const aiScene &scene) {
    size_t count = 0;
    forEachTriangle(scene, [&](const std::array<Vector, 3> &corners) {
        count += ((corners[1] - corners[0]) ^ (corners[2] - corners[0])).SquareLength() == 0 ? 1U : 0U;
    });
    return count;
}

double weightAt(const aiMesh &mesh, const std::string &bone, unsigned vertex) {
    for (unsigned i = 0; i < mesh.mNumBones; ++i) {
        const aiBone &each = *mesh.mBones[i];
        for (unsigned j = 0; each.mName.C_Str() == bone && j < each.mNumWeights; ++j) {
            if (each.mWeights[j].mVertexId == vertex) {
                return each.mWeights[j].mWeight;
            }
        }
    }
    return 0;
}

unsigned vertexAt(const aiMesh &mesh, const Vector &position) {
    for (unsigned i = 0; i < mesh.mNumVertices; ++i) {
        if ((Vector(mesh.mVertices[i]) - position).Length() < 1e-5) {
            return i;
        }
    }
    throw std::runtime_error("no vertex is there");
}

Rgba texelAt(const Pixels &pixels, const aiVector3D &uv) {
    const auto index = [](double place, int count) { return std::clamp(int(std::floor(place * count)), 0, count - 1); };
    return pixels.at(index(uv.x, pixels.width), index(1.0 - uv.y, pixels.height));
}

void turnNode(const Imported &imported, const std::string &name, float radians) {
    aiMatrix4x4 turn;
    const_cast<aiNode &>(imported.node(name)).mTransformation *= aiMatrix4x4::RotationY(radians, turn);
}

} // namespace Assimp::Legacy::Testing
