// SPDX-License-Identifier: BSD-3-Clause
#include "AVATesting.h"

namespace Assimp::Legacy::Testing {

namespace {

constexpr float kNotANumber = std::numeric_limits<float>::quiet_NaN();

/** Three squares, the middle one textured, and a bone with a child. */
AvaFile mixedFile() {
    AvaFile file = fileOf({ avaSquare(0), avaSquare(1), avaSquare(2) });
    file.patches[1].image = AvaImage::of(testPattern());
    file.bones = { { "upper", 0, { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 }, { 0, 3 } },
        { "lower", 1, { 1, 0, 0 }, { 3, 0, 0 }, { 1, 1, 0 }, { 4, 5 } } };
    return file;
}

std::string errorOf(const Bytes &bytes) {
    return Imported::fromBytes(bytes, "model.ava").error();
}

std::string sizeFieldOf(const Imported &imported) {
    return metadataText(imported->mMetaData, AI_METADATA_AVA_SIZE_FIELD);
}

// Laid out by hand from the specification, so that a mistake shared with the writer would show.
TEST(AVAParser, ReadsTheFieldsInTheSpecifiedOrder) {
    ByteWriter out;
    out.raw("B").putAll<int32_t>(std::array{ 208, 1, 4 });
    out.putAll<float>(std::array{ 0, 0, 1, 3, 0, 4, 0, 3, 13, 3, 3, 16 });
    out.putAll<int32_t>(std::array{ 1, 0, 1, 3, 2 });
    for (const int point : { 2, 3, 5, 6, 7, 8, 9, 10, 11, 12, 14, 15 }) {
        out.putAll<float>(std::array{ (point - 1) % 4, (point - 1) / 4, point });
    }
    out.putAll<float>(std::array{ 0.25, 0.5, 1.0, 4., 5., 6., 7., 8., 9., 10., 11., 12., 13., 14., 15., 16. });
    out.putAll<int32_t>(std::array{ 2, 1, 10 }).raw(Bytes{ 1, 10, 11, 255, 20, 1, 30, 31, 255, 40 });
    out.putAll<int32_t>(std::array{ 77, 0, 0 }).raw("hip").put<uint8_t>(0);
    out.putAll<float>(std::array{ 1, 2, 3, 4, 5, 6, 7, 8, 9 }).putAll<int32_t>(std::array{ 1, 2, 209 });

    const Imported imported =
            Imported::fromBytes(out.bytes(), "model.ava", { { AI_CONFIG_IMPORT_AVA_CONTROL_GRIDS, "true" } });
    const aiMesh &mesh = imported.meshAt("AVA_patches");
    for (unsigned i = 0; i < 16; ++i) {
        const unsigned row = i / 4;
        EXPECT_THAT(mesh.mVertices[i], IsNear(i % 4, row, i + 1));
    }
    const aiMaterial &material = imported.material("material0");
    EXPECT_EQ(materialValue<aiColor3D>(material, AI_MATKEY_AVA_COLOUR), aiColor3D(1, 0.5F, 0.25F));
    EXPECT_EQ(materialValue<float>(material, AI_MATKEY_AVA_AMBIANCE), 4);
    EXPECT_EQ(materialValue<float>(material, AI_MATKEY_AVA_ROUGHNESS), 5);
    EXPECT_EQ(materialValue<float>(material, AI_MATKEY_AVA_ROUGHNESS_SCALE), 6);
    EXPECT_EQ(materialValue<float>(material, AI_MATKEY_REFLECTIVITY), 7);
    EXPECT_EQ(materialValue<aiColor3D>(material, AI_MATKEY_AVA_TRANSPARENCY), aiColor3D(10, 9, 8));
    EXPECT_EQ(materialValue<float>(material, AI_MATKEY_AVA_REFRACTION), 11);
    EXPECT_EQ(materialValue<aiColor3D>(material, AI_MATKEY_AVA_SPECULAR_COLOUR), aiColor3D(14, 13, 12));
    EXPECT_EQ(materialValue<float>(material, AI_MATKEY_AVA_SPECULAR_SIZE), 15);
    EXPECT_EQ(materialValue<float>(material, AI_MATKEY_AVA_SPECULAR_INTENSITY), 16);
    EXPECT_EQ(pixelsOf(*imported->mTextures[0]), (Pixels{ 2, 1, { { 10, 20, 30, 40 }, { 11, 20, 31, 40 } } }));
    const aiMetadata *hip = imported.node("hip").mMetaData;
    EXPECT_THAT(metadataValue<aiVector3D>(hip, AI_METADATA_AVA_TRANSLATE), IsNear(1, 2, 3));
    EXPECT_THAT(metadataValue<aiVector3D>(hip, AI_METADATA_AVA_ROTATE), IsNear(4, 5, 6));
    EXPECT_THAT(metadataValue<aiVector3D>(hip, AI_METADATA_AVA_ROLL_HANDLE), IsNear(7, 8, 9));
    EXPECT_EQ(weightAt(mesh, "hip", 12), 1);
    EXPECT_EQ(metadataValue<int32_t>(imported->mMetaData, AI_METADATA_AVA_MARKER), 77);
}

TEST(AVAParser, AcceptsAnyIdVersionMarkerAndEndId) {
    for (const int32_t value : { 0, 1, 2, 209, 400, -1, INT32_MAX }) {
        for (const unsigned variant : { 0U, 1U, 2U, 3U }) {
            AvaFile file = mixedFile();
            file.id = file.version = file.marker = file.endId = value;
            file.alwaysSized = variant % 2 == 1;
            file.bones.resize(variant < 2 ? 0 : 2);
            const Imported imported = importAva(file);
            EXPECT_NEAR(momentsOf(Pose(imported.scene())).area, 3, 1e-6);
            EXPECT_EQ(imported.meshAt("AVA_patches").HasBones(), !file.bones.empty());
            for (const char *key :
                    { AI_METADATA_AVA_ID, AI_METADATA_AVA_VERSION, AI_METADATA_AVA_MARKER, AI_METADATA_AVA_END_ID }) {
                EXPECT_EQ(metadataValue<int32_t>(imported->mMetaData, key), value);
            }
            EXPECT_THAT(imported.warnings(), HasSubstr("the ID is " + std::to_string(value) + " where 208"));
        }
    }
}

TEST(AVAParser, TheFileDecidesWhichPatchesHaveASizeField) {
    AvaFile file = mixedFile();
    EXPECT_EQ(sizeFieldOf(importAva(file)), "textured");
    file.alwaysSized = true;
    EXPECT_EQ(sizeFieldOf(importAva(file)), "always");

    file.alwaysSized = false;
    file.patches[0].image = { 8, 0, Bytes() };
    EXPECT_EQ(sizeFieldOf(importAva(file)), "nonzero");
    file.patches[0].image.packed.reset();
    EXPECT_EQ(sizeFieldOf(importAva(file)), "textured");
    EXPECT_THAT(importAva(file).warnings(), HasSubstr("only a height was left untextured: \"patch 0\""));
}

TEST(AVAParser, TheSizeFieldCanBeForced) {
    const Settings always = { { AI_CONFIG_IMPORT_AVA_SIZE_FIELD, "always" } };
    EXPECT_THAT(importAva(mixedFile(), always).error(), HasSubstr("it has no image, but an image size of 1 bytes"));
    AvaFile allTextured;
    allTextured.add(avaSquare()).image = AvaImage::of(testPattern());
    EXPECT_EQ(sizeFieldOf(importAva(allTextured, always)), "always");
}

TEST(AVAParser, IgnoresPaddingAfterTheEnd) {
    for (const unsigned variant : { 0U, 1U, 2U, 3U }) {
        AvaFile file = mixedFile();
        file.alwaysSized = variant % 2 == 1;
        file.bones.resize(variant < 2 ? 0 : 2);
        const Imported imported =
                Imported::fromBytes(ByteWriter().raw(file.bytes()).raw(Bytes(100)).bytes(), "model.ava");
        EXPECT_EQ(sizeFieldOf(imported), file.alwaysSized ? "always" : "textured");
        EXPECT_THAT(imported.warnings(), HasSubstr("100 bytes after the end ID were ignored"));
    }
}

TEST(AVAParser, RefusesAnIndexOutOfRangeUnderEitherReading) {
    for (const bool alwaysSized : { false, true }) {
        AvaFile file = mixedFile();
        file.alwaysSized = alwaysSized;
        file.bones[1].vertices.push_back(-1);
        EXPECT_THAT(importAva(file).error(), AllOf(HasSubstr("bone 1 at byte"), HasSubstr("index -1 is out of range")));
        file.patches[2].corners[3] = 8;
        EXPECT_THAT(importAva(file).error(),
                AllOf(StartsWith("AVA: patch 2 at byte"), HasSubstr("index 8 is out of range: the file has 8")));
    }
}

TEST(AVAParser, RefusesABadBoneList) {
    const Bytes whole = mixedFile().bytes();
    const size_t lastBone = whole.size() - 4 - (49 + 5 + 8);
    for (const size_t flag : { lastBone, lastBone + 4 }) {
        Bytes promising = whole;
        promising[flag] = 1;
        EXPECT_THAT(errorOf(promising), AllOf(HasSubstr("bone 2"), HasSubstr("the bone list is unfinished")));
    }
    EXPECT_THAT(errorOf(Bytes(whole.data(), whole.data() + lastBone + 10)), HasSubstr("ends inside a name"));
    Bytes badFlag = whole;
    badFlag[lastBone + 4] = 2;
    EXPECT_THAT(errorOf(badFlag), HasSubstr("its sibling flag is 2 instead of 0 or 1"));
}

TEST(AVAParser, SaysWhereAFileWasCut) {
    const Bytes whole = fileOf({ avaSquare() }).bytes();
    const std::map<size_t, const char *> places = { { 3, "the header" }, { 20, "the vertex list" },
        { 100, "the patch list" }, { whole.size() - 6, "the marker" }, { whole.size() - 1, "the end ID" } };
    for (const auto &[size, place] : places) {
        EXPECT_THAT(errorOf(Bytes(whole.data(), whole.data() + size)), StartsWith(std::string("AVA: ") + place));
    }
}

TEST(AVAParser, RefusesImageSizesThatTheDataCannotHold) {
    AvaFile file = fileOf({ avaSquare() });
    file.patches[0].image = { 129, 2, Bytes(31) };
    EXPECT_THAT(importAva(file).error(), HasSubstr("an image of 129 x 2 takes at least 32 bytes, but has only 31"));
    file.patches[0].image = { -4, 2, Bytes(31) };
    EXPECT_THAT(importAva(file).error(), HasSubstr("negative size, -4 x 2"));
}

TEST(AVAParser, RefusesAControlPointThatIsNotFiniteButRepairsOtherValues) {
    AvaFile file = mixedFile();
    file.vertices.emplace_back(kNotANumber);
    file.bones[0].vertices.push_back(8);
    file.bones[0].rollHandle.x = kNotANumber;
    file.patches[0].material.specularColour.g = kNotANumber;
    const Imported repaired = importAva(file);
    EXPECT_EQ(brokenPromises(repaired.scene()), "");
    EXPECT_THAT(repaired.warnings(), HasSubstr("not a finite number was set to 0 (2 times): \"patch 0\", \"upper\""));
    file.patches[1].net[6].y = kNotANumber;
    EXPECT_THAT(importAva(file).error(), HasSubstr("control point p7 has a coordinate that is not a finite number"));
}

TEST(AVAParser, AFileWithoutPatchesKeepsItsBones) {
    AvaFile file;
    file.bones = { { "only" } };
    const Imported imported = importAva(file);
    EXPECT_NE(imported->mFlags & AI_SCENE_FLAGS_INCOMPLETE, 0U);
    EXPECT_TRUE(imported.node("only").mTransformation.IsIdentity());
    EXPECT_THAT(imported.warnings(), HasSubstr("no patches"));
}

} // namespace

} // namespace Assimp::Legacy::Testing
