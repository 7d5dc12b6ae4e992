// SPDX-License-Identifier: BSD-3-Clause
#include "UnitTestPCH.h"

#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

TEST(utAWDImporter, importsTheSample) {
    Assimp::Importer importer;
    const aiScene *scene =
            importer.ReadFile(ASSIMP_TEST_MODELS_DIR "/AWD/sunflower.awd", aiProcess_ValidateDataStructure);
    ASSERT_NE(nullptr, scene) << importer.GetErrorString();

    const aiNode *node = scene->mRootNode->FindNode("flower");
    ASSERT_NE(nullptr, node);
    ASSERT_NE(0U, node->mNumMeshes);
    EXPECT_EQ(4U, scene->mMeshes[node->mMeshes[0]]->mNumBones);
    EXPECT_EQ(1U, scene->mNumCameras);
    EXPECT_EQ(1U, scene->mNumLights);
    EXPECT_TRUE(scene->HasTextures());
    EXPECT_TRUE(scene->HasAnimations());
}
