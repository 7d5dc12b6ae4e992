// SPDX-License-Identifier: BSD-3-Clause
#include "FbxSkins.h"

#include "Export/Prepare/BindPose.h"
#include "Export/Prepare/MeshEdit.h"

#include "AssetLib/LegacyCommon/ImportError.h"

namespace Assimp::Legacy::Export::Fbx {

namespace {

class Binder {
public:
    Binder(Skeleton &skeleton, NodeIndex &nodes, const WorldMatrices &worlds) :
            mSkeleton(skeleton), mNodes(nodes), mWorlds(worlds), mArmature(worlds.at(skeleton.armature)),
            mIntoArmature(inverseOf(mArmature).value_or(Matrix())) {}

    void addTo(Bindings &bindings) {
        for (aiMesh *mesh : mSkeleton.meshes) {
            bind(*mesh);
        }
        mBound.emplace(mSkeleton.armature, mArmature);
        for (const aiNode *joint : mSkeleton.joints) {
            const Matrix &parent = mBound.at(joint->mParent);
            Matrix &bound = mBound.emplace(joint, unscaled(parent * Matrix(joint->mTransformation))).first->second;
            bound = offTheTip(bound, parent);
            bindings.emplace(joint->mName.C_Str(), Binding{ bound, mArmature });
        }
    }

private:
    Matrix unscaled(const Matrix &world) const {
        Trs parts = decompose(mIntoArmature * world);
        parts.scale = Vector(1);
        return mArmature * parts.matrix();
    }

    // Blender ties a bone that lies exactly on its parent's y axis to that bone's tip, and then ignores its position.
    static Matrix offTheTip(const Matrix &joint, const Matrix &parent) {
        constexpr double kAside = 1e-4;
        Matrix local = inverseOf(parent).value_or(Matrix()) * joint;
        if (std::hypot(local.a4, local.c4) >= local.b4 * kAside / 2) {
            return joint;
        }
        local.a4 = local.b4 * kAside;
        return parent * local;
    }

    // The mesh goes where one of its bones has it: one that is bound already, or else the topmost, at rest.
    Matrix placeOf(const aiMesh &mesh) const {
        std::unordered_map<const aiNode *, Matrix> offsets;
        for (const aiBone *bone : bonesOf(mesh)) {
            const aiNode *joint = &mNodes.at(bone->mName);
            if (const auto bound = mBound.find(joint); bound != mBound.end()) {
                return bound->second * Matrix(bone->mOffsetMatrix);
            }
            offsets.emplace(joint, bone->mOffsetMatrix);
        }
        const aiNode *topmost = *std::find_if(mSkeleton.joints.begin(), mSkeleton.joints.end(),
                [&](const aiNode *joint) { return offsets.count(joint) != 0; });
        return unscaled(mWorlds.at(topmost)) * offsets.at(topmost);
    }

    void bind(aiMesh &mesh) {
        constexpr double kUnnoticeable = 3e-4;
        const Matrix wanted = placeOf(mesh);
        const Matrix place = inverseOf(wanted) ? wanted : Matrix();
        const Matrix back = Matrix(place).Inverse();
        const MeshBox box(mesh);
        for (aiBone *bone : bonesOf(mesh)) {
            aiNode &joint = mNodes.at(bone->mName);
            const Matrix offset = bone->mOffsetMatrix;
            Matrix fitting = unscaled(place * inverseOf(offset).value_or(Matrix()));
            if (!box.movesAlike(place, mBound.emplace(&joint, fitting).first->second * offset, kUnnoticeable)) {
                fitting *= shearRemover(offset * back * fitting).value_or(Matrix());
                aiNode &child = mNodes.addChild(joint, message(joint.mName.C_Str(), "_bind"));
                child.mTransformation = offset * back * fitting;
                bone->mName = child.mName;
                mBound.emplace(&child, fitting);
                mSkeleton.joints.push_back(&child);
            }
        }
        deform(mesh, [&](unsigned) { return place; });
    }

    Skeleton &mSkeleton;
    NodeIndex &mNodes;
    const WorldMatrices &mWorlds;
    Matrix mArmature;
    Matrix mIntoArmature;
    WorldMatrices mBound;
};

void setMatrix(Record &cluster, std::string_view name, const Matrix &matrix) {
    std::vector<double> columns;
    for (unsigned i = 0; i < 16; ++i) {
        columns.push_back(matrix[i % 4][i / 4]);
    }
    cluster.child(name).values = { encoded(columns) };
}

} // namespace

Bindings bindWithoutScale(aiScene &scene, std::vector<Skeleton> &skeletons) {
    NodeIndex nodes(scene);
    const WorldMatrices worlds = worldMatricesOf(scene);
    Bindings bindings;
    for (Skeleton &skeleton : skeletons) {
        Binder(skeleton, nodes, worlds).addTo(bindings);
    }
    return bindings;
}

void writeBindings(File &file, const Bindings &bindings) {
    std::unordered_map<int64_t, const Record *> joints;
    for (const Record *joint : file.objects("Model", "LimbNode")) {
        joints.emplace(joint->id(), joint);
    }
    std::unordered_map<int64_t, Record *> clusters;
    for (Record *cluster : file.objects("Deformer", "Cluster")) {
        clusters.emplace(cluster->id(), cluster);
    }
    for (const Record &connection : file.connections().children) {
        if (const auto cluster = clusters.find(connection.id(2)); cluster != clusters.end()) {
            const Binding &binding = bindings.at(joints.at(connection.id(1))->objectName());
            setMatrix(*cluster->second, "Transform", inverseOf(binding.joint).value_or(Matrix()));
            setMatrix(*cluster->second, "TransformLink", binding.joint);
            // Without it, Blender applies twice whatever lies above the armature.
            setMatrix(*cluster->second, "TransformAssociateModel", binding.armature);
        }
    }
}

} // namespace Assimp::Legacy::Export::Fbx
