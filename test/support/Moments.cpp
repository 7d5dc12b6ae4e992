// SPDX-License-Identifier: BSD-3-Clause
#include "Moments.h"

#include <cmath>

namespace Assimp::Legacy::Testing {

namespace {

struct Triangle {
    Vector a, b, c;
    Vector meanUv;

    Vector vectorArea() const { return ((b - a) ^ (c - a)) * 0.5; }
};

std::vector<Triangle> trianglesOf(const Pose &pose) {
    std::vector<Triangle> triangles;
    for (const aiNode *node : pose.nodes()) {
        for (unsigned i = 0; i < node->mNumMeshes; ++i) {
            const aiMesh &mesh = *pose.scene().mMeshes[node->mMeshes[i]];
            const std::vector<Vector> points = pose.vertices(*node, i);
            const aiVector3D *uvs = mesh.mTextureCoords[0];
            for (unsigned face = 0; face < mesh.mNumFaces; ++face) {
                if (mesh.mFaces[face].mNumIndices == 3) {
                    const unsigned *at = mesh.mFaces[face].mIndices;
                    const Vector uvSum = uvs != nullptr ? uvs[at[0]] + uvs[at[1]] + uvs[at[2]] : aiVector3D();
                    triangles.push_back({ points[at[0]], points[at[1]], points[at[2]], uvSum / 3.0 });
                }
            }
        }
    }
    return triangles;
}

Vector squared(const Vector &v) {
    return Vector(v.x * v.x, v.y * v.y, v.z * v.z);
}

} // namespace

Moments momentsOf(const Pose &pose) {
    const std::vector<Triangle> triangles = trianglesOf(pose);
    Moments moments;
    moments.triangles = triangles.size();
    for (const Triangle &triangle : triangles) {
        const double area = triangle.vectorArea().Length();
        moments.area += area;
        moments.centroid += (triangle.a + triangle.b + triangle.c) * (area / 3);
        moments.facing += triangle.vectorArea();
        moments.uv += Vector(triangle.meanUv.x, triangle.meanUv.y, 0) * area;
    }
    if (moments.area == 0) {
        return moments;
    }
    moments.centroid *= 1 / moments.area;
    moments.facing *= 1 / moments.area;
    moments.uv *= 1 / moments.area;

    Vector variance;
    for (const Triangle &triangle : triangles) {
        const Vector a = triangle.a - moments.centroid;
        const Vector b = triangle.b - moments.centroid;
        const Vector c = triangle.c - moments.centroid;
        const double share = triangle.vectorArea().Length() / moments.area;
        variance += (squared(a) + squared(b) + squared(c) + squared(a + b + c)) * (share / 12);
        moments.volume += triangle.vectorArea() * (a + b + c) / 9;
    }
    moments.spread = Vector(std::sqrt(variance.x), std::sqrt(variance.y), std::sqrt(variance.z));
    return moments;
}

} // namespace Assimp::Legacy::Testing
