// SPDX-License-Identifier: BSD-3-Clause
#include "ARPTesting.h"
#include "support/Promises.h"

#include <assimp/Exporter.hpp>
#include <assimp/postprocess.h>

namespace Assimp::Legacy::Testing::Arp {
namespace {

Avatar avatarWithTwoLevels() {
    Avatar avatar = smallAvatar();
    avatar.meshes.push_back(avatar.meshes[0]);
    avatar.meshes[1].switchDistance = 50;
    avatar.meshes[1].strip.resize(8);
    avatar.meshes[1].morphs.erase(avatar.meshes[1].morphs.begin());
    return avatar;
}

bool isClaimed(const Bytes &bytes) {
    MemoryFiles files({ { "file", bytes } });
    return ARPImporter().CanRead("file", &files, true);
}

TEST(ARPImportExport, ImportsTheSample) {
    const Imported sample = Imported::fromDisk(kSampleBundle, { { AI_CONFIG_IMPORT_ARP_ANIMATIONS, kSampleSign } });
    EXPECT_EQ(brokenPromises(sample.scene()), "");
    EXPECT_EQ(sample.warnings(), "");
    EXPECT_GT(sample.meshAt("signer_LOD0").mNumFaces, 2 * sample.meshAt("signer_LOD1").mNumFaces);
    EXPECT_EQ(sample.meshAt("signer_LOD1").mNumAnimMeshes, 6U);
    EXPECT_EQ(sample->mNumTextures, 1U);
    EXPECT_THAT(animationNames(sample), ::testing::ElementsAre("wave", "default_pose", "ambient"));

    EXPECT_THAT(Pose(sample.scene()).origin("RWRI"), IsNear(-0.66, 1.15, 0, 1e-3));
    EXPECT_LT(Pose(sample.scene(), &sample.animation("wave"), 0).origin("RWRI").y, 0.7);
    EXPECT_GT(Pose(sample.scene(), &sample.animation("wave"), 1).origin("RWRI").y, 1.2);
    EXPECT_GT(momentsOf(Pose(sample.scene())).volume, 0);
    EXPECT_NE(sample.importer().ApplyPostProcessing(
                      aiProcessPreset_TargetRealtime_MaxQuality | aiProcess_ConvertToLeftHanded),
            nullptr);
}

TEST(ARPImportExport, StillSignsAfterAnExportToGlb) {
    const Imported sample = Imported::fromDisk(
            kSampleBundle, { { AI_CONFIG_IMPORT_ARP_ANIMATIONS, kSampleSign }, { AI_CONFIG_IMPORT_ARP_LOD, "0" } });
    Exporter exporter;
    const aiExportDataBlob *glb = exporter.ExportToBlob(&sample.scene(), "glb2");
    ASSERT_NE(glb, nullptr);
    const auto *data = static_cast<const uint8_t *>(glb->data);
    const Imported back = Imported::fromBytes(Bytes(data, data + glb->size), "signer.glb");
    const Moments before = momentsOf(Pose(sample.scene(), &sample.animation("wave"), 0.8));
    const Moments after = momentsOf(Pose(back.scene(), &back.animation("wave"), 0.8));
    EXPECT_THAT(after.centroid, IsWithin(1e-3, before.centroid));
    EXPECT_THAT(after.spread, IsWithin(1e-3, before.spread));
}

TEST(ARPImportExport, RecognisesAvatarsByContentUnderAnyName) {
    const Bytes definition = definitionOf(smallAvatar());
    for (const Bytes &file : { definition, zipOf({ { "ada/avatardef.jarp", definition } }) }) {
        for (const char *path : { "ada", "ADA.JARP", "ada.jar", "ada.zip", "ada.bin", "my signers/Zoë.Arp" }) {
            EXPECT_EQ(Imported::fromBytes(file, path).error(), "") << path;
        }
        EXPECT_NE(newImporter()->ReadFileFromMemory(file.data(), file.size(), 0), nullptr);
    }
    for (const Layout layout : kAllLayouts) {
        EXPECT_TRUE(isClaimed(definitionOf(smallAvatar(), layout)));
    }
}

TEST(ARPImportExport, DoesNotClaimLookAlikes) {
    const auto startingWith = [](const std::string &version, float next) {
        return ByteWriter().sized<int32_t>(version).put<float>(next).bytes();
    };
    EXPECT_TRUE(isClaimed(startingWith("3.1", 1)));
    for (const Bytes &other : { Bytes(), startingWith("3.1", 0), startingWith("abc", 1), startingWith(".1", 1),
                 startingWith("3.", 1), startingWith("3.1\n", 1), bytesOf("PK\3\4 cut short"),
                 zipOf({ { "Main.class", {} } }), bytesOf(R"({"frames": [{"filename": "sprite.png"}]})"),
                 bytesOf(R"(<CAS version="2"><uima.cas.Sofa/></CAS>)") }) {
        EXPECT_FALSE(isClaimed(other)) << std::string(other.begin(), other.end());
    }
    MemoryFiles none({});
    EXPECT_FALSE(ARPImporter().CanRead("missing.jarp", &none, true));
    EXPECT_FALSE(ARPImporter().CanRead("missing.jarp", nullptr, true));
    EXPECT_THAT(Imported::fromBytes(bytesOf("[Profile]\nTitle=Arlequin\n"), "genes.arp").error(),
            StartsWith("ARP: the file is not a signing avatar"));
}

TEST(ARPImportExport, ReadsLittleOfAForeignFile) {
    const Bytes large(4 << 20, 'x');
    MemoryFiles files({ { "plain", large }, { "zip", zipOf({ { "large", large } }, false) } });
    EXPECT_FALSE(ARPImporter().CanRead("plain", &files, true));
    EXPECT_LE(files.bytesRead, 4096U);
    EXPECT_FALSE(ARPImporter().CanRead("zip", &files, true));
    EXPECT_LE(files.bytesRead, 80000U); // The search for a directory covers the longest comment that a ZIP can have.
}

TEST(ARPImportExport, NamesTheAvatarAfterItsFileOrFolder) {
    const Bytes definition = definitionOf(smallAvatar());
    const auto nameOf = [](const Bytes &file, const char *path) {
        return std::string(levelOf(Imported::fromBytes(file, path)).mName.C_Str());
    };
    EXPECT_EQ(nameOf(definition, "people/Zoë.v2.arp"), "Zoë_LOD0");
    EXPECT_EQ(nameOf(definition, "people/ada/avatardef.jarp"), "ada_LOD0");
    EXPECT_EQ(nameOf(definition, "avatardef.jarp"), "avatar_LOD0");
    EXPECT_EQ(nameOf(zipOf({ { "ada/avatardef.jarp", definition } }), "basic.jar"), "ada_LOD0");
    EXPECT_EQ(nameOf(zipOf({ { "avatardef.jarp", definition } }), "basic.jar"), "basic_LOD0");
    const auto importer = newImporter();
    const aiScene *scene = importer->ReadFileFromMemory(definition.data(), definition.size(), 0);
    ASSERT_NE(scene, nullptr);
    EXPECT_STREQ(scene->mMeshes[0]->mName.C_Str(), "avatar_LOD0");
}

TEST(ARPLevels, AreSiblingsOnOneSkeleton) {
    const Imported imported = importAvatar(avatarWithTwoLevels());
    const aiNode &coarse = imported.node("ada_LOD1");
    EXPECT_EQ(coarse.mParent, imported.node("ada_LOD0").mParent);
    EXPECT_EQ(metadataValue<float>(coarse.mMetaData, AI_METADATA_ARP_SWITCH_DISTANCE), 50);
    EXPECT_EQ(imported.meshAt("ada_LOD1").mNumFaces, 6U);
    for (unsigned i = 0; i < 5; ++i) {
        EXPECT_EQ(imported.meshAt("ada_LOD1").mBones[i]->mOffsetMatrix,
                imported.meshAt("ada_LOD0").mBones[i]->mOffsetMatrix);
    }
    // The blink is morph 1 of one level and morph 0 of the other.
    EXPECT_LT(
            millimetresApart(skinnedAt(imported, "ambient", 40, 1), skinnedAt(imported, "ambient", 40, 0)), kRounding);
}

TEST(ARPLevels, OneCanBePicked) {
    const Imported imported = importAvatar(avatarWithTwoLevels(), { { AI_CONFIG_IMPORT_ARP_LOD, "1" } });
    EXPECT_EQ(imported->mNumMeshes, 1U);
    EXPECT_EQ(imported.meshAt("ada_LOD1").mNumFaces, 6U);
    EXPECT_EQ(importAvatar(avatarWithTwoLevels(), { { AI_CONFIG_IMPORT_ARP_LOD, "2" } }).error(),
            "ARP: IMPORT_ARP_LOD is 2, but the avatar's levels of detail are 0 to 1");
}

TEST(ARPLevels, OneWithoutTrianglesIsAnEmptyNode) {
    Avatar avatar = avatarWithTwoLevels();
    avatar.meshes[1].strip = { 1, 1, 2, 2 };
    const Imported imported = importAvatar(avatar);
    EXPECT_EQ(imported.node("ada_LOD1").mNumMeshes, 0U);
    EXPECT_THAT(imported.warnings(), HasSubstr("a level of detail has no triangles"));
}

TEST(ARPUnits, AreMetresWithTheRootOffsetApplied) {
    Avatar avatar = smallAvatar();
    avatar.volumeMax.y = 27;
    avatar.rootOffset = 10;
    const Imported metres = importAvatar(avatar);
    EXPECT_THAT(metres->mMeshes[0]->mVertices[15], IsNear(0.4, 0.675, 0));
    EXPECT_THAT(Pose(metres.scene(), &metres.animation("default_pose")).origin("HEAD"), IsNear(0, 0.7, 0));
    EXPECT_TRUE(metres->mRootNode->mTransformation.IsIdentity());

    const Imported units = importAvatar(avatar, { { AI_CONFIG_IMPORT_ARP_FILE_UNITS, "true" } });
    EXPECT_THAT(units->mMeshes[0]->mVertices[15], IsNear(8, 13.5, 0));
    EXPECT_THAT(Pose(units.scene(), &units.animation("default_pose")).origin("HEAD"), IsNear(0, 14, 0));
    EXPECT_FLOAT_EQ(metadataValue<float>(units->mMetaData, AI_METADATA_ARP_METRES_PER_UNIT), 0.05F);
}

TEST(ARPUnits, AreKeptIfTheVolumeHasNoHeight) {
    Avatar avatar = smallAvatar();
    avatar.volumeMax = avatar.volumeMin;
    const Imported imported = importAvatar(avatar);
    EXPECT_THAT(imported->mMeshes[0]->mVertices[15], IsNear(8, 3.5, 0));
    EXPECT_THAT(imported.warnings(), HasSubstr("volume has no height"));
}

TEST(ARPMetadata, KeepsWhatTheSceneHasNoFieldFor) {
    Avatar avatar = smallAvatar();
    avatar.scale = 1.5;
    avatar.rootOffset = 2;
    const Imported imported = importAvatar(avatar);
    const aiMetadata *metadata = imported->mMetaData;
    EXPECT_EQ(metadataText(metadata, AI_METADATA_ARP_VERSION), "3.1");
    EXPECT_EQ(metadataValue<float>(metadata, AI_METADATA_ARP_SCALE), 1.5F);
    EXPECT_EQ(metadataValue<float>(metadata, AI_METADATA_ARP_ROOT_OFFSET), 2);
    EXPECT_THAT(metadataValue<aiVector3D>(metadata, AI_METADATA_ARP_VOLUME_MIN), IsNear(-9, -9, -9));
    EXPECT_THAT(metadataValue<aiVector3D>(metadata, AI_METADATA_ARP_VOLUME_MAX), IsNear(9, 9, 9));
    EXPECT_EQ(metadataText(metadata, AI_METADATA_ARP_TEXTURE_FLAGS), "0 0 1 0 0 0 0 0 0 0 0 0");
    EXPECT_EQ(metadataValue<float>(imported.node("LLRA").mMetaData, AI_METADATA_ARP_BONE_LENGTH), 3);
}

} // namespace
} // namespace Assimp::Legacy::Testing::Arp
