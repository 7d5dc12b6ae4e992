// SPDX-License-Identifier: BSD-3-Clause
/* A program that knows only Assimp's C API. It prints a model as glTF, or why it could not be read.
   Usage: c_api_client MODEL [integer|string KEY VALUE]
          c_api_client --describe EXTENSION... */
#include <assimp/cexport.h>
#include <assimp/cimport.h>
#include <assimp/importerdesc.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct aiScene *importWith(const char *path, const char *type, const char *key, const char *value) {
    struct aiPropertyStore *store = aiCreatePropertyStore();
    if (strcmp(type, "integer") == 0) {
        aiSetImportPropertyInteger(store, key, atoi(value));
    } else {
        struct aiString text;
        text.length = (ai_uint32)snprintf(text.data, sizeof(text.data), "%s", value);
        aiSetImportPropertyString(store, key, &text);
    }
    const struct aiScene *scene = aiImportFileExWithProperties(path, 0, NULL, store);
    aiReleasePropertyStore(store);
    return scene;
}

int main(int argc, char **argv) {
    if (strcmp(argv[1], "--describe") == 0) {
        for (int i = 2; i < argc; ++i) {
            const struct aiImporterDesc *found = aiGetImporterDesc(argv[i]);
            puts(found != NULL ? found->mName : "none");
        }
        return EXIT_SUCCESS;
    }
    const struct aiScene *scene = argc == 5 ? importWith(argv[1], argv[2], argv[3], argv[4]) : aiImportFile(argv[1], 0);
    if (scene == NULL) {
        puts(aiGetErrorString());
        return EXIT_FAILURE;
    }
    const struct aiExportDataBlob *blob = aiExportSceneToBlob(scene, "gltf2", 0);
    aiReleaseImport(scene);
    if (blob == NULL) {
        return EXIT_FAILURE;
    }
    fwrite(blob->data, 1, blob->size, stdout);
    aiReleaseExportBlob(blob);
    return EXIT_SUCCESS;
}
