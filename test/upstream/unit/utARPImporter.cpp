// SPDX-License-Identifier: BSD-3-Clause
#include "UnitTestPCH.h"

#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <assimp_legacy/ARPKeys.h>

TEST(utARPImporter, importsTheSample) {
    Assimp::Importer importer;
    importer.SetPropertyString(AI_CONFIG_IMPORT_ARP_ANIMATIONS, ASSIMP_TEST_MODELS_DIR "/ARP/wave.cas.json");
    const aiScene *scene = importer.ReadFile(ASSIMP_TEST_MODELS_DIR "/ARP/signer.jar", aiProcess_ValidateDataStructure);
    ASSERT_NE(nullptr, scene) << importer.GetErrorString();

    const aiNode *node = scene->mRootNode->FindNode("signer_LOD1");
    ASSERT_NE(nullptr, node);
    ASSERT_NE(0U, node->mNumMeshes);
    EXPECT_EQ(6U, scene->mMeshes[node->mMeshes[0]]->mNumAnimMeshes);
    EXPECT_EQ(1U, scene->mNumTextures);
    ASSERT_EQ(3U, scene->mNumAnimations);
    EXPECT_STREQ("wave", scene->mAnimations[0]->mName.C_Str());
}
