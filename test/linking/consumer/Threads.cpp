// SPDX-License-Identifier: BSD-3-Clause
// Reads the files on the command line on several threads at once, whole and cut short. Meant for ThreadSanitizer.
#include <assimp_legacy/Importers.h>
#include <assimp_legacy/cimport.h>

#include <assimp/scene.h>

#include <fstream>
#include <future>
#include <iostream>
#include <iterator>
#include <vector>

namespace {

using Texts = std::vector<std::string>;

constexpr int kThreadCount = 4;

std::string verticesOf(const aiScene &scene) {
    std::string bytes;
    for (unsigned i = 0; i < scene.mNumMeshes; ++i) {
        const aiMesh &mesh = *scene.mMeshes[i];
        bytes.append(reinterpret_cast<const char *>(mesh.mVertices), mesh.mNumVertices * sizeof(aiVector3D));
    }
    return bytes;
}

std::string errorWhenCutShort(Assimp::Importer &importer, const std::string &path) {
    std::ifstream file(path, std::ios::binary);
    const std::string bytes(std::istreambuf_iterator<char>(file), {});
    importer.ReadFileFromMemory(bytes.data(), bytes.size() / 2, 0, path.substr(path.rfind('.') + 1).c_str());
    return importer.GetErrorString();
}

Texts readAll(const Texts &paths) {
    Assimp::Importer importer;
    Assimp::Legacy::RegisterImporters(importer);
    Texts results;
    for (const std::string &path : paths) {
        const aiScene *scene = importer.ReadFile(path, 0);
        if (scene == nullptr) {
            throw std::runtime_error(path + ": " + importer.GetErrorString());
        }
        results.push_back(verticesOf(*scene));
        results.push_back(errorWhenCutShort(importer, path));
        aiReleaseImport(aiLegacyImportFile(path.c_str(), 0, nullptr));
        aiReleaseImport(aiLegacyImportFile((path + ".missing").c_str(), 0, nullptr));
        results.emplace_back(aiLegacyGetErrorString());
    }
    return results;
}

} // namespace

int main(int argc, char **argv) try {
    const Texts paths(argv + 1, argv + argc);
    // The threads go first, so that whatever is set up on first use is set up while they race.
    std::vector<std::shared_future<Texts>> threads(kThreadCount);
    for (auto &thread : threads) {
        thread = std::async(std::launch::async, readAll, paths);
    }
    for (const auto &thread : threads) {
        thread.wait();
    }
    const Texts alone = readAll(paths);
    for (const auto &thread : threads) {
        if (thread.get() != alone) {
            std::cerr << "a thread got another result than a reader on its own\n";
            return 1;
        }
    }
    return 0;
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
