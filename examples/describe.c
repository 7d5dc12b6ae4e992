/* SPDX-License-Identifier: BSD-3-Clause */
/* Says how many meshes each model has, through the C interface. Usage: describe MODEL... */
#include <assimp_legacy/cimport.h>

#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    const char *const options[] = { "IMPORT_O3D_UP_AXIS=auto", NULL };
    for (int i = 1; i < argc; ++i) {
        const struct aiScene *scene = aiLegacyImportFile(argv[i], aiProcess_ValidateDataStructure, options);
        fputs(aiLegacyGetWarnings(), stderr);
        if (scene == NULL) {
            puts(aiLegacyGetErrorString());
            return EXIT_FAILURE;
        }
        printf("%s: %u meshes\n", argv[i], scene->mNumMeshes);
        aiReleaseImport(scene);
    }
    return EXIT_SUCCESS;
}
