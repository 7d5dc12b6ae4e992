// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include <assimp_legacy/AWDImporter.h>

#include "AWDOptions.h"
#include "AssetLib/AWD/Convert/AWDConverter.h"
#include "AssetLib/AWD/Parse/AWDLinker.h"
#include "AssetLib/AWD/Parse/AWDParser.h"
#include "AssetLib/AWD/Parse/AWDTextParser.h"

#include <assimp/importerdesc.h>

namespace Assimp {

AWDImporter::AWDImporter() : ImporterBase("AWD") {}

bool AWDImporter::CanRead(const std::string &file, IOSystem *io, bool /*checkSig*/) const {
    constexpr size_t kHeadSize = 1024;
    const Legacy::Buffer head = io != nullptr ? Legacy::readHead(*io, file, kHeadSize) : Legacy::Buffer();
    return Legacy::AWD::isBinaryFile(head.view()) || Legacy::AWD::isTextFile(head.view());
}

const aiImporterDesc *AWDImporter::GetInfo() const {
    static constexpr aiImporterDesc kDescription = { "Away3D AWD Importer", "", "",
        "AWD1 text, 2.0 and its big-endian draft, 2.1, and the 3D blocks of 3.0",
        aiImporterFlags_SupportTextFlavour | aiImporterFlags_SupportBinaryFlavour |
                aiImporterFlags_SupportCompressedFlavour,
        1, 0, 3, 0, "awd" };
    return &kDescription;
}

void AWDImporter::Import(Legacy::ImportContext &context, Legacy::SceneBuilder &scene) const {
    using namespace Legacy::AWD;
    Legacy::Buffer file = context.readModel();
    Document document =
            isTextFile(file.view()) ? parseText(file.view(), context) : parseBinary(std::move(file), context);
    link(document, context.options.flag(kUnusedGeometryOption), context);
    convert(document, scene);
}

} // namespace Assimp

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
