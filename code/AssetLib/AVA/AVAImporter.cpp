// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AVA_IMPORTER

#include <assimp_legacy/AVAImporter.h>

#include "AVAOptions.h"
#include "AssetLib/AVA/Convert/AVAConverter.h"
#include "AssetLib/AVA/Convert/AVAReadings.h"
#include "AssetLib/AVA/Parse/AVAParser.h"

#include <assimp/importerdesc.h>

namespace Assimp {

AVAImporter::AVAImporter() : ImporterBase("AVA") {}

bool AVAImporter::CanRead(const std::string &file, IOSystem *io, bool /*checkSignature*/) const {
    const Legacy::Stream stream = io != nullptr ? Legacy::openStream(*io, file) : nullptr;
    return stream && Legacy::AVA::isHashModel(*stream);
}

const aiImporterDesc *AVAImporter::GetInfo() const {
    static constexpr aiImporterDesc kDescription = { "Hash AVA Importer", "", "",
        "Written from the specification; not yet tested on a file from Hash's own software.",
        aiImporterFlags_SupportBinaryFlavour | aiImporterFlags_Experimental, 1, 0, 1, 0, "ava" };
    return &kDescription;
}

void AVAImporter::Import(Legacy::ImportContext &context, Legacy::SceneBuilder &scene) const {
    using namespace Legacy::AVA;
    const Legacy::Buffer file = context.readModel();
    refuseLookAlikes(file.view());
    std::optional<SizeField> sizeField;
    if (const std::optional<size_t> forced = forcedReading(context.options, kSizeFieldOption)) {
        sizeField = static_cast<SizeField>(*forced);
    }
    convert(parse(file.view(), sizeField, context.budget, context.warnings), scene);
}

} // namespace Assimp

#endif // ASSIMP_BUILD_NO_AVA_IMPORTER
