// SPDX-License-Identifier: BSD-3-Clause
#include "UnitTestPCH.h"

#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

TEST(utAVAImporter, importsTheSample) {
    Assimp::Importer importer;
    const aiScene *scene =
            importer.ReadFile(ASSIMP_TEST_MODELS_DIR "/AVA/clownfish.ava", aiProcess_ValidateDataStructure);
    ASSERT_NE(nullptr, scene) << importer.GetErrorString();

    EXPECT_EQ(3U, scene->mNumMeshes);
    EXPECT_EQ(1U, scene->mNumTextures);
    const aiNode *tail = scene->mRootNode->FindNode("Tail");
    ASSERT_NE(nullptr, tail);
    EXPECT_STREQ("Spine", tail->mParent->mName.C_Str());
}
