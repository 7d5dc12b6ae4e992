// SPDX-License-Identifier: BSD-3-Clause
#include <assimp_legacy/Importers.h>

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

// An Importer can only append, so the earlier loaders go round to the back, keeping their order.
void moveToBack(Importer &importer, size_t count) {
    for (size_t i = 0; i < count; ++i) {
        BaseImporter *loader = importer.GetImporter(size_t(0));
        importer.UnregisterLoader(loader);
        importer.RegisterLoader(loader);
    }
}

} // namespace

void RegisterImporters(Importer &importer) {
    const size_t earlier = importer.GetImporterCount();
    registerOnce<AWDImporter>(importer);
    registerOnce<O3DImporter>(importer);
    registerOnce<ARPImporter>(importer);
    registerOnce<AVAImporter>(importer);
    if (importer.GetImporterCount() != earlier) {
        moveToBack(importer, earlier);
    }
}

void RegisterImporter(Importer &importer, std::unique_ptr<BaseImporter> loader) {
    if (loader) {
        importer.RegisterLoader(loader.release());
        moveToBack(importer, importer.GetImporterCount() - 1);
    }
}

} // namespace Assimp::Legacy
