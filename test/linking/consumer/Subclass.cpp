// SPDX-License-Identifier: BSD-3-Clause
// Uses each kind of symbol that the public headers declare: functions, members, virtual tables and type information.
#include <assimp_legacy/Export.h>
#include <assimp_legacy/Importers.h>

#include <assimp/commonMetaData.h>
#include <assimp/scene.h>

#include <iostream>

static_assert(__cplusplus >= 201703L, "the target must bring C++17 along");

namespace {

template <typename Format>
class Subclass : public Format {};

template <typename Format>
bool goesFirst(Assimp::Importer &importer) {
    Assimp::Legacy::RegisterImporter(importer, std::make_unique<Subclass<Format>>());
    return dynamic_cast<Format *>(importer.GetImporter(size_t(0))) != nullptr;
}

// Only our own exporter names itself, so this also shows that the library knows a subclass's scene for ours.
bool exports(const Assimp::Importer &importer) {
    const Assimp::Legacy::ExportResult result = Assimp::Legacy::ExportScene(importer, "subclass.glb");
    std::cerr << result.error;
    Assimp::Importer stock;
    const aiScene *scene = stock.ReadFile("subclass.glb", 0);
    aiString generator;
    return result && scene != nullptr && scene->HasMeshes() &&
            scene->mMetaData->Get(AI_METADATA_SOURCE_GENERATOR, generator) &&
            std::string(generator.C_Str()).find("assimp-legacy") != std::string::npos &&
            Assimp::Legacy::ExportScene(*importer.GetScene(), "subclass.obj");
}

} // namespace

int main(int argc, char **argv) {
    Assimp::Importer importer;
    if (!goesFirst<Assimp::AWDImporter>(importer) || !goesFirst<Assimp::O3DImporter>(importer) ||
            !goesFirst<Assimp::ARPImporter>(importer) || !goesFirst<Assimp::AVAImporter>(importer)) {
        std::cerr << "an importer was not registered\n";
        return 1;
    }
    for (int i = 1; i < argc; ++i) {
        if (importer.ReadFile(argv[i], 0) == nullptr) {
            std::cerr << argv[i] << ": " << importer.GetErrorString() << '\n';
            return 1;
        }
        if (!exports(importer)) {
            std::cerr << argv[i] << ": the export failed\n";
            return 1;
        }
    }
    return 0;
}
