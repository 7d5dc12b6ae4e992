// SPDX-License-Identifier: BSD-3-Clause
#include <assimp_legacy/Importers.h>

#include <memory>

namespace Assimp::Legacy {

namespace {

template <typename Format>
void registerOnce(Importer &importer) {
    for (size_t i = 0; i < importer.GetImporterCount(); ++i) {
        if (dynamic_cast<Format *>(importer.GetImporter(i)) != nullptr) {
            return;
        }
    }
    importer.RegisterLoader(std::make_unique<Format>().release());
}

} // namespace

void RegisterImporters(Importer &importer) {
    registerOnce<AWDImporter>(importer);
    registerOnce<O3DImporter>(importer);
    registerOnce<ARPImporter>(importer);
    registerOnce<AVAImporter>(importer);
}

} // namespace Assimp::Legacy
