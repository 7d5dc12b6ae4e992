// SPDX-License-Identifier: BSD-3-Clause
#include "Readers.h"

#include "Process.h"
#include "support/Sanitizers.h"

#include <assimp/config.h>
#include <assimp/postprocess.h>

#include <filesystem>
#include <stdexcept>

namespace Assimp::Legacy::Testing {

namespace {

// 5.4 and 6.0 import glTF's specular colour map as the second of its type, and then refuse it for want of a first.
void renumberLoneSpecularMap(aiMaterial &material) {
    if (aiString path; material.Get(AI_MATKEY_TEXTURE_SPECULAR(0), path) != aiReturn_SUCCESS) {
        for (unsigned i = 0; i < material.mNumProperties; ++i) {
            if (material.mProperties[i]->mSemantic == aiTextureType_SPECULAR) {
                material.mProperties[i]->mIndex = 0;
            }
        }
    }
}

} // namespace

ReadBack::ReadBack(const std::string &path) {
    [[maybe_unused]] const LeaksOfAssimp notOurs; // Its FBX importer never frees the keys of morph tracks.
    // For a file without meshes, some importers would make one up to show the nodes.
    mImporter.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    const aiScene *scene = mImporter.ReadFile(path, 0);
    for (unsigned i = 0; scene != nullptr && i < scene->mNumMaterials; ++i) {
        renumberLoneSpecularMap(*scene->mMaterials[i]);
    }
    // Assimp's validator refuses every OBJ file that has no faces.
    if (scene == nullptr ||
            (scene->HasMeshes() && mImporter.ApplyPostProcessing(aiProcess_ValidateDataStructure) == nullptr)) {
        throw std::runtime_error("Assimp cannot read " + path + ": " + mImporter.GetErrorString());
    }
}

bool hasNodeModules() {
    static const bool installed = std::filesystem::exists(ASSIMP_TEST_SOURCE_DIR "/test/node_modules/three") &&
            runProgram({ "node", "--version" }).status == 0;
    return installed;
}

std::string validatorErrors(const std::string &path) {
    if (!hasNodeModules()) {
        return "";
    }
    const Outcome outcome = runProgram({ "node", ASSIMP_TEST_SOURCE_DIR "/test/validator/validate.js", path });
    return outcome.status == 0 ? "" : "the validator says:\n" + outcome.out + outcome.err;
}

std::string schemaErrors(const Words &paths) {
    // Debian's own, since another on the PATH would not see Debian's packages.
    constexpr const char *kPython = "/usr/bin/python3";
    static const bool installed = runProgram({ kPython, "-c", "import collada.schema" }).status == 0;
    if (!installed) {
        return "";
    }
    Words command = { kPython, ASSIMP_TEST_SOURCE_DIR "/test/collada/validate.py" };
    command.insert(command.end(), paths.begin(), paths.end());
    const Outcome outcome = runProgram(command);
    return outcome.status == 0 ? "" : "the schema says:\n" + outcome.err;
}

} // namespace Assimp::Legacy::Testing
