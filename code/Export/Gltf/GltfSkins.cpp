// SPDX-License-Identifier: BSD-3-Clause
#include "Export/Prepare/BindPose.h"
#include "Export/Prepare/SceneEdit.h"
#include "GltfDocument.h"
#include "GltfSkeletons.h"

namespace Assimp::Legacy::Export::Gltf {

namespace {

struct Skeleton {
    /** Parents first. */
    std::vector<unsigned> joints;
    /** One, unless meshes were bound to it in different poses. */
    std::vector<unsigned> skins;
};

struct Skin {
    const Skeleton *skeleton;
    BindPose pose;
};

class SkinWriter {
public:
    explicit SkinWriter(Document &document) :
            mDocument(document), mTree(document.tree), mSkeletonOfNode(skeletonsOf(document.scene, mTree)),
            mPlaceOfNode(mTree.size()) {
        for (unsigned node = 0; node < mTree.size(); ++node) {
            if (const std::optional<unsigned> skeleton = mSkeletonOfNode[node]) {
                std::vector<unsigned> &joints = mSkeletons[*skeleton].joints;
                if (joints.size() > UINT16_MAX) {
                    fail("a skeleton has more than the 65536 joints that glTF allows");
                }
                mPlaceOfNode[node] = static_cast<uint16_t>(joints.size());
                joints.push_back(node);
            }
        }
    }

    Binding bind(const aiMesh &mesh) {
        Binding binding = skinFor(mesh, mSkeletons[mSkeletonOfNode[mTree.indexOf(mesh.mBones[0]->mName)].value_or(0)]);
        mSkins[binding.skin].pose.add(mesh, binding.shape);
        for (const aiBone *bone : bonesOf(mesh)) {
            binding.joints.push_back(mPlaceOfNode[mTree.indexOf(bone->mName)]);
        }
        return binding;
    }

    void finish() {
        JsonList skins;
        for (const Skin &skin : mSkins) {
            skins.append([&] {
                skins.set("joints", skin.skeleton->joints);
                skins.set("inverseBindMatrices", addMatrices(offsetsOf(skin)));
            });
        }
        skins.moveTo(mDocument.root, "skins");
    }

private:
    Binding skinFor(const aiMesh &mesh, Skeleton &skeleton) {
        constexpr size_t kMaxTried = 8; // Keeps the time linear where no two meshes agree.
        for (size_t i = 0; i < std::min(skeleton.skins.size(), kMaxTried); ++i) {
            if (const std::optional<Matrix> shape = mSkins[skeleton.skins[i]].pose.shapeOf(mesh)) {
                return { skeleton.skins[i], {}, *shape };
            }
        }
        skeleton.skins.push_back(static_cast<unsigned>(mSkins.size()));
        mSkins.push_back({ &skeleton, {} });
        return { skeleton.skins.back(), {}, Matrix() };
    }

    // A joint without weights moves no vertex, but an editor draws it where its offset says: at rest among the others.
    std::vector<std::optional<Matrix>> offsetsOf(const Skin &skin) const {
        const std::vector<unsigned> &joints = skin.skeleton->joints;
        std::vector<std::optional<Matrix>> offsets(joints.size());
        const auto parentsOffset = [&](unsigned joint) -> std::optional<Matrix> * {
            const std::optional<unsigned> parent = mTree[joint].parent;
            return parent && mSkeletonOfNode[*parent] ? &offsets[mPlaceOfNode[*parent]] : nullptr;
        };
        for (size_t i = joints.size(); i-- > 0;) {
            if (const Matrix *given = skin.pose.offsetOf(mTree[joints[i]].name)) {
                offsets[i] = *given;
            }
            if (std::optional<Matrix> *above = parentsOffset(joints[i]); above != nullptr && offsets[i] && !*above) {
                *above = mTree[joints[i]].local * *offsets[i];
            }
        }
        for (size_t i = 0; i < joints.size(); ++i) {
            if (const std::optional<Matrix> *above = parentsOffset(joints[i]); !offsets[i]) {
                offsets[i] = inverseOf(mTree[joints[i]].local).value_or(Matrix()) *
                        (above != nullptr ? above->value_or(Matrix()) : Matrix());
            }
        }
        return offsets;
    }

    unsigned addMatrices(const std::vector<std::optional<Matrix>> &matrices) {
        constexpr unsigned kNumbers = 16;
        std::vector<float> columns;
        for (const std::optional<Matrix> &each : matrices) {
            const Matrix matrix = each.value_or(Matrix());
            for (unsigned column = 0; column < 4; ++column) {
                columns.insert(columns.end(),
                        { float(matrix[0][column]), float(matrix[1][column]), float(matrix[2][column]),
                                column == 3 ? 1.0F : 0.0F });
            }
        }
        return mDocument.binary.addAccessor(columns, { Use::Matrices, kNumbers });
    }

    Document &mDocument;
    const Tree &mTree;
    const std::vector<std::optional<unsigned>> mSkeletonOfNode;
    std::vector<uint16_t> mPlaceOfNode;
    std::map<unsigned, Skeleton> mSkeletons;
    std::vector<Skin> mSkins;
};

} // namespace

std::vector<std::optional<Binding>> writeSkins(Document &document) {
    SkinWriter writer(document);
    std::vector<std::optional<Binding>> bindings;
    for (const aiMesh *mesh : meshesOf(document.scene)) {
        bindings.push_back(mesh->HasBones() && mesh->HasFaces() ? std::optional(writer.bind(*mesh)) : std::nullopt);
    }
    writer.finish();
    return bindings;
}

} // namespace Assimp::Legacy::Export::Gltf
