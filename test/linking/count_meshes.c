// SPDX-License-Identifier: BSD-3-Clause
/* A program for Assimp's C interface that knows nothing of our importers. */
#include <assimp/cimport.h>
#include <assimp/scene.h>

#include <stdio.h>

int main(int argc, char **argv) {
    for (int i = 1; i < argc; ++i) {
        const struct aiScene *scene = aiImportFile(argv[i], 0);
        if (scene == NULL) {
            fprintf(stderr, "%s: %s\n", argv[i], aiGetErrorString());
            return 1;
        }
        printf("%s: %u meshes\n", argv[i], scene->mNumMeshes);
        aiReleaseImport(scene);
    }
    return 0;
}
