// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "AssetLib/LegacyCommon/Scene/SceneBuilder.h"
#include "AssetLib/LegacyCommon/Scene/SceneParts.h"
#include "O3DConverter.h"

#include <utility>

namespace Assimp::Legacy::O3D {

namespace {

unsigned cornersPerFace(PrimitiveType type) {
    return type == PrimitiveType::Points ? 1 : (type < PrimitiveType::Triangles ? 2 : 3);
}

// The vertices of each face in turn, with strips and fans taken apart.
void listCorners(const Primitive &primitive, std::vector<uint32_t> &corners) {
    const auto vertex = [&](size_t i) {
        return primitive.indexed ? primitive.indices[primitive.firstIndex + i] : uint32_t(primitive.firstIndex + i);
    };
    const PrimitiveType type = primitive.type;
    corners.resize(primitive.faceCount * cornersPerFace(type));
    if (type != PrimitiveType::TriangleStrip && type != PrimitiveType::TriangleFan) {
        const bool isStrip = type == PrimitiveType::LineStrip;
        for (size_t i = 0; i < corners.size(); ++i) {
            corners[i] = vertex(isStrip ? (i + 1) / 2 : i);
        }
        return;
    }
    corners.clear();
    for (size_t face = 0; face < primitive.faceCount; ++face) {
        const bool isFan = type == PrimitiveType::TriangleFan;
        const uint32_t a = vertex(isFan ? 0 : face + face % 2);
        const uint32_t b = vertex(isFan ? face + 1 : face + 1 - face % 2);
        const uint32_t c = vertex(face + 2);
        // A repeated vertex only joins one strip to the next.
        if (a != b && b != c && c != a) {
            corners.insert(corners.end(), { a, b, c });
        }
    }
}

class MeshConverter {
public:
    MeshConverter(const Document &document, const std::vector<NodeId> &nodes,
            const std::vector<aiMatrix4x4> &restingWorlds, const std::vector<SceneMaterial> &materials,
            SceneBuilder &scene) :
            mDocument(document),
            mNodes(nodes), mWorlds(restingWorlds), mMaterials(materials), mScene(scene), mContext(scene.context()),
            mUses(document.primitives.size()) {}

    void convert() {
        expectMeshes();
        for (size_t transform = 0; transform < mDocument.transforms.size(); ++transform) {
            showShapesOf(transform);
            mContext.reportProgress(0.6 + 0.2 * double(transform) / double(mDocument.transforms.size()));
        }
        for (size_t i = 0; i < mUses.size(); ++i) {
            if (mUses[i].transform == kNone) {
                mContext.warnings.addFor(
                        mDocument.primitives[i].name, "a primitive that no transform shows was left out");
            }
        }
    }

private:
    struct Use {
        /** The latest to show the primitive. */
        size_t transform = kNone;
        /** Shared by the instances that have no bones. */
        std::optional<unsigned> stillMesh;
        bool lacksFaces = false;
    };

    bool isSkinned(const Primitive &primitive) const {
        return primitive.bank != kNone && mDocument.banks[primitive.bank].skinEval != kNone;
    }

    // At most what one mesh of a primitive takes.
    double meshCost(const Primitive &primitive) const {
        if (primitive.faceCount == 0) {
            return 0;
        }
        const StreamBank &bank = mDocument.banks[primitive.bank];
        const double vertices = std::min(double(primitive.indexCount()), double(bank.vertexCount));
        double cost = sizeof(aiMesh) + double(primitive.faceCount) * kFaceCost +
                (vertices * sizeof(aiColor4D) + sizeof(aiString)) * double(bank.streams.size());
        if (isSkinned(primitive)) {
            const SkinWeights &weights = mDocument.skins[mDocument.skinEvals[bank.skinEval].skin].weights;
            const double influences =
                    std::min(vertices * double(weights.mostOnOneVertex()), double(weights.influenceCount()));
            cost += influences * 4 * sizeof(aiVertexWeight) + double(weights.jointCount() + 1) * sizeof(aiBone);
        }
        return cost;
    }

    // Transforms share shapes, shapes share primitives, and primitives share buffers, so a small file can ask for much.
    void expectMeshes() const {
        constexpr double kInstanceCost = 32;
        std::vector<double> shapeInstances(mDocument.shapes.size());
        std::vector<double> instances(mDocument.primitives.size());
        for (const Transform &transform : mDocument.transforms) {
            for (const size_t shape : transform.shapes) {
                ++shapeInstances[shape];
            }
        }
        for (size_t shape = 0; shape < mDocument.shapes.size(); ++shape) {
            for (const size_t primitive : mDocument.shapes[shape].primitives) {
                instances[primitive] += shapeInstances[shape];
            }
        }
        double bytes = 0;
        for (size_t i = 0; i < instances.size(); ++i) {
            const Primitive &primitive = mDocument.primitives[i];
            const double meshes = isSkinned(primitive) ? instances[i] : std::min(instances[i], 1.0);
            bytes += instances[i] * kInstanceCost + meshes * meshCost(primitive);
        }
        mContext.budget.expect(static_cast<uint64_t>(std::min(bytes, 1e18)), 1, "the meshes and their instances");
    }

    void showShapesOf(size_t transform) {
        std::vector<size_t> shown;
        bool withBones = false;
        for (const size_t shape : mDocument.transforms[transform].shapes) {
            for (const size_t primitive : mDocument.shapes[shape].primitives) {
                if (std::exchange(mUses[primitive].transform, transform) != transform) {
                    withBones |= isSkinned(mDocument.primitives[shown.emplace_back(primitive)]);
                }
            }
        }
        mRestJoint.reset();
        for (const size_t primitive : shown) {
            Use &use = mUses[primitive];
            std::optional<unsigned> mesh = withBones ? std::nullopt : use.stillMesh;
            if (!mesh && !use.lacksFaces) {
                mesh = addMesh(mDocument.primitives[primitive], transform, withBones);
                use.lacksFaces = !mesh;
                use.stillMesh = withBones ? use.stillMesh : mesh;
            }
            if (mesh) {
                mScene.attachMesh(mNodes[transform], *mesh);
            }
        }
    }

    std::optional<unsigned> addMesh(const Primitive &primitive, size_t transform, bool withBones) {
        listCorners(primitive, mCorners);
        if (mCorners.empty()) {
            mContext.warnings.addFor(primitive.name, "a primitive without faces was left out");
            return std::nullopt;
        }
        const StreamBank &bank = mDocument.banks[primitive.bank];
        const SceneMaterial material = primitive.material == kNone ? SceneMaterial{ mScene.defaultMaterial() } :
                                                                     mMaterials[primitive.material];
        const VertexSelection vertices = compact(bank.vertexCount);
        std::unique_ptr<aiMesh> mesh =
                convertVertices(primitive.name, bank, vertices, material.hasStockShader, mContext);
        mesh->mMaterialIndex = material.index;
        switch (cornersPerFace(primitive.type)) {
        case 1: addFaces<1>(*mesh, false); break;
        case 2: addFaces<2>(*mesh, false); break;
        default: addFaces<3>(*mesh, material.showsBackFaces); break;
        }
        if (isSkinned(primitive)) {
            addBones(*mesh, mDocument.skinEvals[bank.skinEval], vertices, transform);
        } else if (withBones) {
            SkinBuilder bones(mScene);
            for (size_t vertex = 0; vertex < vertices.count; ++vertex) {
                bones.endVertex();
            }
            bones.applyTo(*mesh, nullptr, [&] { return restJointOf(transform); });
        }
        return mScene.addMesh(std::move(mesh));
    }

    // Renumbers the corners to the vertices in use. Only those are touched, however large the bank is.
    VertexSelection compact(size_t bankSize) {
        constexpr uint32_t kUnused = UINT32_MAX;
        mNewIndices.resize(std::max(mNewIndices.size(), bankSize), kUnused);
        mSources.clear();
        mSources.reserve(std::min(bankSize, mCorners.size()));
        for (const uint32_t vertex : mCorners) {
            if (mNewIndices[vertex] == kUnused) {
                mNewIndices[vertex] = static_cast<uint32_t>(mSources.size());
                mSources.push_back(vertex);
            }
        }
        const bool whole = mSources.size() == bankSize;
        if (!whole) {
            for (uint32_t &corner : mCorners) {
                corner = mNewIndices[corner];
            }
        }
        for (const uint32_t vertex : mSources) {
            mNewIndices[vertex] = kUnused;
        }
        return { mSources.size(), whole ? nullptr : mSources.data() };
    }

    template <unsigned Corners>
    void addFaces(aiMesh &mesh, bool reversed) {
        setFaces<Corners>(mesh, mCorners.size() / Corners, mContext.budget, [&](size_t face, unsigned corner) {
            return mCorners[face * Corners + (reversed ? Corners - 1 - corner : corner)];
        });
    }

    SkinJoint restJointOf(size_t carrier) {
        if (!mRestJoint) {
            mRestJoint = mScene.addNode(mNodes[carrier], "unweighted");
        }
        return { *mRestJoint, aiMatrix4x4() };
    }

    void addBones(aiMesh &mesh, const SkinEval &eval, VertexSelection vertices, size_t carrier) {
        const Skin &skin = mDocument.skins[eval.skin];
        const std::vector<size_t> &joints = mDocument.skeletons[eval.skeleton];
        SkinBuilder bones(mScene);
        for (size_t vertex = 0; vertex < vertices.count; ++vertex) {
            std::for_each(skin.weights.begin(vertices[vertex]), skin.weights.end(vertices[vertex]),
                    [&](const SkinWeights::Influence &influence) { bones.add(influence.joint, influence.weight); });
            bones.endVertex();
        }
        bones.applyTo(
                mesh,
                [&](uint32_t joint) {
                    return SkinJoint{ mNodes[joints[joint]], skin.inverseBinds[joint] };
                },
                [&] { return restJointOf(carrier); });
        // O3D undoes the base and then applies the carrier. Bones can do that only where the two cancel.
        const aiMatrix4x4 base = eval.base == kNone ? aiMatrix4x4() : mWorlds[eval.base];
        if (eval.base != carrier && !base.Equal(mWorlds[carrier], ai_real(1e-4))) {
            mContext.warnings.addFor(mDocument.transforms[carrier].name,
                    "a skinned mesh is shown by a transform that is not its skin's base; it stays where its joints "
                    "are");
        }
    }

    const Document &mDocument;
    const std::vector<NodeId> &mNodes;
    const std::vector<aiMatrix4x4> &mWorlds;
    const std::vector<SceneMaterial> &mMaterials;
    SceneBuilder &mScene;
    ImportContext &mContext;
    std::vector<Use> mUses;
    /** Holds the vertices without a weight, for the transform whose shapes are being made. */
    std::optional<NodeId> mRestJoint;
    // Of the mesh that is being made.
    std::vector<uint32_t> mCorners;
    std::vector<uint32_t> mSources;
    std::vector<uint32_t> mNewIndices;
};

} // namespace

void convertMeshes(const Document &document, const std::vector<NodeId> &nodes,
        const std::vector<aiMatrix4x4> &restingWorlds, const std::vector<SceneMaterial> &materials,
        SceneBuilder &scene) {
    MeshConverter(document, nodes, restingWorlds, materials, scene).convert();
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
