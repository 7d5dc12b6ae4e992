// SPDX-License-Identifier: BSD-3-Clause
#include "AVATesting.h"

namespace Assimp::Legacy::Testing {

namespace {

/** An upright strip of three squares, with a chain of bones up its left side, stored as points. */
AvaFile limb() {
    AvaFile file = fileOf({ avaSquare(1, 1), avaSquare(1, 2), avaSquare(1, 3) });
    for (const char *name : { "hip", "knee", "foot" }) {
        const size_t depth = file.bones.size();
        const AvaPoint pivot(1, 1 + double(depth), 0);
        file.bones.push_back({ name, depth, pivot, pivot + AvaPoint(0, 1, 0), pivot + AvaPoint(2, 0.5, 0),
                file.verticesWhere([&](const AvaPoint &at) { return at.y == pivot.y + 1; }) });
    }
    return file;
}

AvaFile limbWith(const std::function<void(AvaBone &)> &change) {
    AvaFile file = limb();
    std::for_each(file.bones.begin(), file.bones.end(), change);
    return file;
}

void storeAsOffsets(AvaBone &bone) {
    bone.rotate -= bone.translate;
    bone.rollHandle -= bone.translate;
}

void expectLimbFrames(const AvaFile &file, const std::string &reading) {
    SCOPED_TRACE(reading);
    const Imported imported = importAva(file, gridOf(2));
    EXPECT_EQ(metadataText(imported->mMetaData, AI_METADATA_AVA_BONE_VECTORS), reading);
    EXPECT_EQ(imported.warnings(), "");
    const Pose pose(imported.scene());
    EXPECT_THAT(pose.origin("foot"), IsNear(1, 3, 0));
    EXPECT_THAT(pose.world("foot") * Vector(0, 0, 1), IsNear(1, 4, 0));
    EXPECT_THAT(pose.world("foot") * Vector(0, 1, 0), IsNear(2, 3, 0));
    EXPECT_NEAR(pose.world("foot").Determinant(), 1, 1e-6);
    EXPECT_THAT(momentsOf(pose).centroid, IsNear(1.5, 2.5, 0));
}

TEST(AVABones, TheFileDecidesWhatTheVectorsMean) {
    expectLimbFrames(limb(), "points");
    expectLimbFrames(limbWith(storeAsOffsets), "offsets");

    AvaFile unchained = limbWith(storeAsOffsets);
    unchained.bones[1].translate.y = 2.5;
    expectLimbFrames(unchained, "directions");

    AvaFile relative = limbWith(storeAsOffsets);
    relative.bones[1].translate = relative.bones[2].translate = AvaPoint(0, 1, 0);
    expectLimbFrames(relative, "relative");
}

TEST(AVABones, VectorsFarLargerThanTheModelAreAngles) {
    const Imported imported = importAva(limbWith([](AvaBone &bone) { bone.rotate = AvaPoint(90, 0, 90); }));
    EXPECT_THAT(imported.warnings(), HasSubstr("assumed IMPORT_AVA_BONE_VECTORS=angles"));
    EXPECT_THAT(Pose(imported.scene()).world("knee") * Vector(0, 1, 0), IsNear(1, 2, 1));
    EXPECT_THAT(Pose(imported.scene()).world("knee") * Vector(1, 0, 0), IsNear(1, 3, 0));
}

TEST(AVABones, NoReadingDistortsTheRestPose) {
    for (const char *reading : { "points", "offsets", "directions", "relative", "angles" }) {
        const Imported imported = importAva(limb(), { { AI_CONFIG_IMPORT_AVA_BONE_VECTORS, reading } });
        EXPECT_EQ(metadataText(imported->mMetaData, AI_METADATA_AVA_BONE_VECTORS), reading);
        const Moments rest = momentsOf(Pose(imported.scene()));
        EXPECT_NEAR(rest.area, 3, 1e-5);
        EXPECT_THAT(rest.centroid, IsNear(1.5, 2.5, 0));
    }
}

TEST(AVABones, ARollHandleOnTheAxisStillGivesAFrame) {
    const Imported imported = importAva(limbWith([](AvaBone &bone) { bone.rollHandle = bone.rotate; }));
    const Pose pose(imported.scene());
    EXPECT_THAT(pose.world("knee") * Vector(0, 0, 1), IsNear(1, 3, 0));
    EXPECT_NEAR(pose.world("knee").Determinant(), 1, 1e-6);
}

TEST(AVABones, ChildrenComeBeforeSiblingsAndNamesAreMadeUniqueUtf8) {
    AvaFile file = fileOf({ avaSquare() });
    file.bones = { { "a", 0 }, { "b", 1 }, { "\xE9paule", 2 }, { "b", 1 }, { "", 0 }, { "e", 1 } };
    const Imported imported = importAva(file);
    const std::map<std::string, std::string> parents = { { "a", "AVA_skeleton" }, { "b", "a" },
        { "\xC3\xA9paule", "b" }, { "b_2", "a" }, { "node", "AVA_skeleton" }, { "e", "node" } };
    for (const auto &[bone, parent] : parents) {
        EXPECT_EQ(imported.node(bone).mParent->mName.C_Str(), parent);
    }
    EXPECT_FALSE(imported->mMeshes[0]->HasBones());
}

TEST(AVABones, WeightsMoveTheSurfaceAsItsControlPointsWouldMove) {
    const Imported imported = importAva(limb(), gridOf(4));
    const aiMesh &mesh = *imported->mMeshes[0];
    const unsigned quarter = vertexAt(mesh, { 1.5, 2.25, 0 });
    EXPECT_NEAR(weightAt(mesh, "hip", quarter), (27 + 27) / 64.0, 1e-6);
    EXPECT_NEAR(weightAt(mesh, "knee", quarter), (9 + 1) / 64.0, 1e-6);

    const Imported grids = importAva(limb(), { { AI_CONFIG_IMPORT_AVA_CONTROL_GRIDS, "true" } });
    EXPECT_EQ(weightAt(*grids->mMeshes[0], "hip", 16 + 5), 1);
    EXPECT_EQ(weightAt(*grids->mMeshes[0], "knee", 16 + 9), 1);
}

TEST(AVABones, AFlatPatchBetweenTwoBonesIsCutFinelyEnoughToBend) {
    AvaFile file = fileOf({ avaSquare(0) });
    file.add(avaSquare(1), { aiColor3D(1, 0, 0) });
    file.bones = { { "b", 0, { 1.5, 0.5, 0 }, { 2, 0.5, 0 }, { 1.5, 1, 0 },
            file.verticesWhere([](const AvaPoint &at) { return at.x == 2; }) } };
    const Imported imported = importAva(file, toleranceOf("0.002"));
    EXPECT_LT(imported->mMeshes[0]->mNumFaces, 30U);
    const aiMesh &mesh = *imported->mMeshes[1];
    const auto turned = [](const Vector &at, double angle) {
        return Vector(1.5 + (at.x - 1.5) * std::cos(angle), at.y, (1.5 - at.x) * std::sin(angle));
    };
    turnNode(imported, "b", 1);
    const std::vector<Vector> posed = Pose(imported.scene()).vertices(imported.node("AVA_patches"), 1);
    for (unsigned face = 0; face < mesh.mNumFaces; ++face) {
        const unsigned *at = mesh.mFaces[face].mIndices;
        const Vector rest = Vector(mesh.mVertices[at[0]] + mesh.mVertices[at[1]] + mesh.mVertices[at[2]]) / 3.0;
        const double weight = (rest.x - 1) * (rest.x - 1) * (5 - 2 * rest.x);
        EXPECT_THAT((posed[at[0]] + posed[at[1]] + posed[at[2]]) / 3.0,
                IsWithin(0.002 * std::sqrt(5), rest * (1 - weight) + turned(rest, 1) * weight));
    }
}

TEST(AVABones, UnclaimedVerticesStayPut) {
    const Imported imported = importAva(limb(), gridOf(2));
    turnNode(imported, "hip", 3.14159265F);
    const aiMesh &mesh = *imported->mMeshes[0];
    const std::vector<Vector> posed = Pose(imported.scene()).vertices(imported.node("AVA_patches"));
    EXPECT_THAT(posed[vertexAt(mesh, { 2, 1, 0 })], IsNear(2, 1, 0));
    EXPECT_THAT(posed[vertexAt(mesh, { 2, 4, 0 })], IsNear(2, -2, 0));
}

TEST(AVABones, BonesThatClaimOneVertexShareItEqually) {
    AvaFile file = limb();
    file.bones[0].vertices = { 0, 0, 0 };
    file.bones[2].vertices = { 0 };
    const Imported imported = importAva(file);
    const aiMesh &mesh = *imported->mMeshes[0];
    EXPECT_EQ(weightAt(mesh, "hip", vertexAt(mesh, { 1, 1, 0 })), 0.5);
    EXPECT_EQ(weightAt(mesh, "foot", vertexAt(mesh, { 1, 1, 0 })), 0.5);
    EXPECT_THAT(imported.warnings(), HasSubstr("several bones claim follows them equally: \"vertex 0\""));
}

TEST(AVABones, AClosedModelStaysClosedWhenPosed) {
    std::mt19937 random(1);
    for (const AvaNets &nets : { avaPlaced(avaSphere(), { 1, 3, 2 }), avaTorus(0.4, 5) }) {
        AvaFile file = fileOf(randomlyTurned(nets, random));
        for (AvaPatch &patch : file.patches) {
            patch.material.ambiance = static_cast<float>(random() % 3);
        }
        for (const char *name : { "a", "b", "c" }) {
            file.bones.push_back({ name, file.bones.size(), { 0, 1, 0 }, { 1, 2, 3 }, { 1, 0, 0 },
                    file.verticesWhere([&](const AvaPoint &) { return random() % 3 == 0; }) });
        }
        const Imported imported = importAva(file, toleranceOf("0.003"));
        const Moments rest = momentsOf(Pose(imported.scene()));
        EXPECT_EQ(openEdges(imported.scene()), 0U);
        turnNode(imported, "a", 0.5F);
        turnNode(imported, "c", -1.3F);
        EXPECT_GT((momentsOf(Pose(imported.scene())).spread - rest.spread).Length(), 0.01);
        EXPECT_EQ(openEdges(imported.scene()), 0U);
    }
}

} // namespace

} // namespace Assimp::Legacy::Testing
