// SPDX-License-Identifier: BSD-3-Clause
#include "UnitTestPCH.h"

#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

TEST(utO3DImporter, importsTheSample) {
    Assimp::Importer importer;
    const aiScene *scene =
            importer.ReadFile(ASSIMP_TEST_MODELS_DIR "/O3D/tang.o3dtgz", aiProcess_ValidateDataStructure);
    ASSERT_NE(nullptr, scene) << importer.GetErrorString();

    const aiNode *node = scene->mRootNode->FindNode("tang");
    ASSERT_NE(nullptr, node);
    ASSERT_NE(0U, node->mNumMeshes);
    EXPECT_EQ(5U, scene->mMeshes[node->mMeshes[0]]->mNumBones);
    EXPECT_EQ(3U, scene->mNumMeshes);
    EXPECT_EQ(3U, scene->mNumTextures);
    ASSERT_EQ(1U, scene->mNumAnimations);
    EXPECT_DOUBLE_EQ(2, scene->mAnimations[0]->mDuration / scene->mAnimations[0]->mTicksPerSecond);
}
