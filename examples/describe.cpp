// SPDX-License-Identifier: BSD-3-Clause
// Prints what is in each model that is named on the command line.
#include <assimp_legacy/Importers.h>

#include <assimp/commonMetaData.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include <iostream>

int main(int argc, char **argv) {
    Assimp::Importer importer;
    Assimp::Legacy::RegisterImporters(importer);
    importer.SetPropertyInteger(AI_CONFIG_IMPORT_LEGACY_MEMORY_LIMIT_MB, 512);

    for (int i = 1; i < argc; ++i) {
        const aiScene *scene = importer.ReadFile(argv[i], aiProcess_ValidateDataStructure);
        if (scene == nullptr) {
            std::cerr << argv[i] << ": " << importer.GetErrorString() << '\n';
            return 1;
        }
        aiString format;
        scene->mMetaData->Get(AI_METADATA_SOURCE_FORMAT, format);
        std::cout << argv[i] << ": " << scene->mNumMeshes << " meshes, " << scene->mNumAnimations
                  << " animations, read by " << format.C_Str() << '\n';
    }
    return 0;
}
