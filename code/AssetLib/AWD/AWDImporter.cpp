// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include <assimp_legacy/AWDImporter.h>

#include "AssetLib/AWD/Convert/AWDConverter.h"
#include "AssetLib/AWD/Parse/AWDParser.h"

#include <assimp/importerdesc.h>

namespace Assimp {

namespace Legacy::AWD {
namespace {

Document readDocument(ImportContext &context) {
    Buffer file = context.readModel();
    if (identify(file.view()) == FileKind::Gzipped) {
        const size_t packedSize = file.size();
        file = inPlace([] { return "gzip"; }, [&] { return inflateAll(file.view(), Wrapper::Gzip, context.budget); });
        context.budget.release(packedSize);
    }
    switch (identify(file.view())) {
    case FileKind::Binary: return parseBinary(std::move(file), context);
    case FileKind::Text: return parseText(file.view(), context);
    default: fail(describeForeignFile(file.view()));
    }
}

} // namespace
} // namespace Legacy::AWD

AWDImporter::AWDImporter() : ImporterBase("AWD") {}

bool AWDImporter::CanRead(const std::string &file, IOSystem *io, bool /*checkSig*/) const {
    using namespace Legacy::AWD;
    return io != nullptr && identify(Legacy::readHead(*io, file, kHeadSize).view()) != FileKind::Unknown;
}

const aiImporterDesc *AWDImporter::GetInfo() const {
    static constexpr aiImporterDesc kDescription = { "Away3D AWD Importer", "", "",
        "AWD1 text, 2.0 and its big-endian draft, 2.1, 99.1, 100.1, and the 3D blocks of 3.0",
        aiImporterFlags_SupportTextFlavour | aiImporterFlags_SupportBinaryFlavour |
                aiImporterFlags_SupportCompressedFlavour,
        1, 0, 3, 0, "awd" };
    return &kDescription;
}

void AWDImporter::Import(Legacy::ImportContext &context, Legacy::SceneBuilder &scene) const {
    using namespace Legacy::AWD;
    Document document = readDocument(context);
    link(document, context);
    convert(document, scene);
}

} // namespace Assimp

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
