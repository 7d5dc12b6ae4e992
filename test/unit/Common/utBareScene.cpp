// SPDX-License-Identifier: BSD-3-Clause
// What the scene builder does so that Assimp's exporters and other programs need no help.
#include "AssetLib/LegacyCommon/Scene/KeyTimes.h"
#include "AssetLib/LegacyCommon/Scene/SceneBuilder.h"
#include "AssetLib/LegacyCommon/Scene/SceneParts.h"
#include "CommonTesting.h"
#include "support/Promises.h"

#include <assimp/Exporter.hpp>

#include <random>

namespace Assimp::Legacy::Testing {
namespace {

using ::testing::ElementsAre;

class LegacyBareScene : public LegacyImport {
protected:
    /** A triangle at the origin, whose corners follow one of @p joints each. */
    static unsigned addTriangle(SceneBuilder &to, const std::vector<NodeId> &joints) {
        std::unique_ptr<aiMesh> mesh = newMesh("triangle", 3, to.context().budget);
        setFaces<3>(*mesh, 1, to.context().budget, [](size_t /*face*/, unsigned corner) { return corner; });
        mesh->mMaterialIndex = to.defaultMaterial();
        SkinBuilder skin(to);
        for (const NodeId joint : joints) {
            skin.add(static_cast<uint32_t>(joint), 1);
            skin.endVertex();
        }
        skin.applyTo(
                *mesh,
                [](uint32_t joint) {
                    return SkinJoint{ joint, {} };
                },
                nullptr);
        return to.addMesh(std::move(mesh));
    }

    static aiMatrix4x4 movedBy(const aiVector3D &offset) { return { aiVector3D(1), aiQuaternion(), offset }; }

    void animate(NodeId node) {
        AnimationBuilder animation(builder, "clip", 1);
        animation.addNodeChannel(node, {});
        animation.finish();
    }

    std::vector<std::string> imageNames() const {
        std::vector<std::string> names;
        std::for_each_n(scene.mTextures, scene.mNumTextures,
                [&](const aiTexture *image) { names.emplace_back(image->mFilename.C_Str()); });
        return names;
    }
};

// The transforms only move, so a node's place is the sum of its ancestors' offsets, however the tree is rearranged.
TEST_F(LegacyBareScene, SkinsAnywhereInAnyTreeKeepEveryNodeAndVertexInItsPlace) {
    constexpr size_t kNodes = 9;
    std::mt19937 random(1);
    const auto anyOffset = [&] { return aiVector3D{ float(random() % 64), float(random() % 64), 1 }; };
    for (int round = 0; round < 200; ++round) {
        SceneBuilder tree(context, "0");
        std::vector<NodeId> parents = { SceneBuilder::kRoot };
        std::vector<aiVector3D> atRest(1);
        for (NodeId node = 1; node < kNodes; ++node) {
            const aiVector3D offset = anyOffset();
            tree.addNode(parents.emplace_back(random() % node), std::to_string(node), movedBy(offset));
            atRest.push_back(atRest[parents[node]] + offset);
        }
        std::map<NodeId, std::vector<std::vector<NodeId>>> skinsOfNode;
        for (int mesh = 0; mesh < 4; ++mesh) {
            const NodeId node = random() % kNodes;
            const std::vector<NodeId> joints = { random() % kNodes, random() % kNodes, random() % kNodes };
            tree.attachMesh(node, addTriangle(tree, skinsOfNode[node].emplace_back(joints)));
        }
        AnimationBuilder animation(tree, "clip", 1);
        std::vector<aiVector3D> posed(1);
        for (NodeId node = 1; node < kNodes; ++node) {
            aiVector3D offset = atRest[node] - atRest[parents[node]];
            if (random() % 2 == 0) {
                offset = anyOffset();
                animation.addNodeChannel(node, { { { 0, offset } }, {}, {} });
            }
            posed.push_back(posed[parents[node]] + offset);
        }
        animation.finish();
        aiScene built;
        tree.finish(built);

        ASSERT_EQ(brokenPromises(built), "") << round;
        const Pose rest(built);
        const Pose pose(built, built.HasAnimations() ? built.mAnimations[0] : nullptr);
        for (NodeId node = 0; node < kNodes; ++node) {
            ASSERT_EQ(rest.origin(std::to_string(node)), Vector(atRest[node])) << round;
            ASSERT_EQ(pose.origin(std::to_string(node)), Vector(posed[node])) << round;
        }
        for (const auto &[node, skins] : skinsOfNode) {
            const bool isOwnJoint = std::any_of(skins.begin(), skins.end(), [node = node](const auto &joints) {
                return node == SceneBuilder::kRoot || std::count(joints.begin(), joints.end(), node) != 0;
            });
            const aiNode &carrier = *built.mRootNode->FindNode(message(node, isOwnJoint ? "_mesh" : "").c_str());
            ASSERT_EQ(carrier.mNumMeshes, skins.size()) << round;
            for (unsigned mesh = 0; mesh < skins.size(); ++mesh) {
                for (size_t corner = 0; corner < 3; ++corner) {
                    ASSERT_EQ(pose.vertices(carrier, mesh)[corner], Vector(posed[skins[mesh][corner]])) << round;
                }
            }
        }
    }
}

TEST_F(LegacyBareScene, ASkeletonNodeGoesBeforeItsMeshAndTakesNoNameFromTheFile) {
    const NodeId body = builder.addNode(SceneBuilder::kRoot, "body");
    const NodeId hip = builder.addNode(body, "hip");
    builder.attachMesh(body, addTriangle(builder, { hip, hip, hip }));
    builder.addNode(SceneBuilder::kRoot, "body_skeleton");
    builder.finish(scene);
    EXPECT_STREQ(scene.mRootNode->mChildren[0]->mName.C_Str(), "body_skeleton_2");
    EXPECT_EQ(scene.mRootNode->FindNode("hip")->mParent, scene.mRootNode->mChildren[0]);
    EXPECT_EQ(scene.mRootNode->mChildren[1]->mNumMeshes, 1U);
}

TEST_F(LegacyBareScene, EveryJointBetweenABoneAndItsSkeletonNodeIsABone) {
    const NodeId body = builder.addNode(SceneBuilder::kRoot, "body");
    const NodeId hip = builder.addNode(body, "hip");
    const NodeId foot =
            builder.addNode(builder.addNode(hip, "knee", movedBy({ 1, 0, 0 })), "foot", movedBy({ 0, 2, 0 }));
    builder.attachMesh(body, addTriangle(builder, { foot, foot, foot }));
    builder.finish(scene);
    ASSERT_EQ(scene.mMeshes[0]->mNumBones, 3U);
    EXPECT_STREQ(scene.mMeshes[0]->mBones[0]->mName.C_Str(), "hip");
    EXPECT_EQ(scene.mMeshes[0]->mBones[0]->mOffsetMatrix, movedBy({ 1, 2, 0 }));
}

TEST_F(LegacyBareScene, WeightsOfZeroLeaveAVertexWithFourAtMost) {
    const NodeId body = builder.addNode(SceneBuilder::kRoot, "body");
    const auto joint = [&] { return builder.addNode(SceneBuilder::kRoot, "joint"); };
    for (int mesh = 0; mesh < 4; ++mesh) {
        builder.attachMesh(body, addTriangle(builder, { joint(), joint(), joint() }));
    }
    builder.finish(scene);
    const aiMesh &mesh = *scene.mMeshes[2];
    std::vector<int> weights(3);
    std::for_each_n(mesh.mBones, mesh.mNumBones, [&](const aiBone *bone) { ++weights[bone->mWeights[0].mVertexId]; });
    EXPECT_THAT(weights, ElementsAre(4, 4, 4));
}

TEST_F(LegacyBareScene, BoneListsThatWouldTakeMuchOfTheLimitStayApart) {
    const NodeId body = builder.addNode(SceneBuilder::kRoot, "body");
    for (int mesh = 0; mesh < 600; ++mesh) {
        const NodeId joint = builder.addNode(body, "joint");
        builder.attachMesh(body, addTriangle(builder, { joint, joint, joint }));
    }
    builder.finish(scene);
    EXPECT_EQ(scene.mMeshes[0]->mNumBones, 1U);
    EXPECT_THAT(context.warnings.log("test"), ElementsAre(HasSubstr(kMemoryLimitOption.key)));
}

TEST_F(LegacyBareScene, AMeshThatLeavesItsOwnJointTakesTheMetadataAlong) {
    const NodeId body = builder.addNode(SceneBuilder::kRoot, "body");
    builder.metadata(body).set("hidden", true);
    builder.attachMesh(body, addTriangle(builder, { body, body, body }));
    builder.finish(scene);
    EXPECT_TRUE(metadataValue<bool>(scene.mRootNode->FindNode("body_mesh")->mMetaData, "hidden"));
}

TEST_F(LegacyBareScene, NoNameCrashesTheGltfExporter) {
    MaterialBuilder material("arm", context.budget);
    material.addTexture(aiTextureType_DIFFUSE, "a.png", aiTextureMapMode_Wrap, aiTextureMapMode_Wrap);
    builder.addMaterial(std::move(material));
    builder.addMaterial(MaterialBuilder("body", context.budget));
    const auto add = [&](const char *name) { return builder.addNode(SceneBuilder::kRoot, name); };
    builder.attachMesh(add("body"), addTriangle(builder, { add("texture"), add("material_1"), add("material_3") }));
    animate(add("arm"));
    animate(add("sampler"));
    add("image");
    builder.finish(scene);
    EXPECT_STREQ(scene.mMaterials[0]->GetName().C_Str(), "arm_2");
    EXPECT_STREQ(scene.mMaterials[1]->GetName().C_Str(), "body");
    for (const char *name : { "texture_node", "material_1_node", "material_3", "arm", "sampler_node", "image" }) {
        EXPECT_NE(scene.mRootNode->FindNode(name), nullptr) << name;
    }
    Exporter exporter;
    EXPECT_NE(exporter.ExportToBlob(&scene, "glb2"), nullptr) << exporter.GetErrorString();
}

TEST_F(LegacyBareScene, ImagesOfOneNameAreNumberedBeforeTheExtension) {
    uint8_t red = 0;
    for (const char *name : { "a/fur.png", "b/Fur.PNG", "fur", "fur_2.png", "", "", "fur.jpg" }) {
        const Bytes png = pngOf({ 1, 1, { Rgba{ ++red, 0, 0, 255 } } });
        builder.images().embed(ByteView(png.data(), png.size()), name);
    }
    builder.finish(scene);
    EXPECT_THAT(
            imageNames(), ElementsAre("a/fur.png", "b/Fur_3.PNG", "fur_4", "fur_2.png", "image", "image_2", "fur.jpg"));
}

TEST_F(LegacyBareScene, ATangentOrBitangentWithoutALengthGetsOne) {
    std::unique_ptr<aiMesh> mesh = newMesh("points", 3, context.budget);
    const aiVector3D up(0, 0, 1);
    mesh->mNormals = new aiVector3D[3]{ up, up, up };
    mesh->mTangents = new aiVector3D[3]{ {}, { 0, 2, 0 }, { NAN, 0, 0 } };
    mesh->mBitangents = new aiVector3D[3]{ { 0, -1, 0 }, {}, {} };
    builder.addMesh(std::move(mesh));
    builder.finish(scene);
    EXPECT_EQ(brokenPromises(scene), "");
    EXPECT_THAT(scene.mMeshes[0]->mTangents[0], IsNear(1, 0, 0));
    EXPECT_THAT(scene.mMeshes[0]->mBitangents[1], IsNear(1, 0, 0));
}

TEST_F(LegacyBareScene, KeysShareTheirTimesOnlyWhereThatAddsLessThanHalf) {
    NodeKeys keys = { { { 0, {} }, { 400, { 8, 0, 0 } } }, {}, {} };
    for (int time = 0; time < 400; ++time) {
        keys.rotations.emplace_back(time, aiQuaternion(aiVector3D(0, 0, 1), float(time) / 100));
    }
    AnimationBuilder animation(builder, "clip", 1);
    const aiNodeAnim &channel = animation.addNodeChannel(SceneBuilder::kRoot, keys);
    animation.finish();
    shareKeyTimesIfCheap(builder);
    EXPECT_EQ(channel.mNumPositionKeys, 2U);

    context.budget.charge(4 * keys.rotations.size(), sizeof(aiVectorKey), "the rest of the model");
    shareKeyTimesIfCheap(builder);
    EXPECT_THAT((std::array{ channel.mNumPositionKeys, channel.mNumRotationKeys, channel.mNumScalingKeys }),
            ElementsAre(401, 401, 401));
    EXPECT_THAT(channel.mPositionKeys[100].mValue, IsNear(2, 0, 0));
    EXPECT_EQ(channel.mRotationKeys[400].mValue, channel.mRotationKeys[399].mValue);
}

} // namespace
} // namespace Assimp::Legacy::Testing
