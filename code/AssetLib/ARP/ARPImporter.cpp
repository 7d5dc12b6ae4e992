// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include <assimp_legacy/ARPImporter.h>

#include "AssetLib/ARP/Convert/ARPConverter.h"
#include "AssetLib/ARP/Parse/ARPPackage.h"
#include "AssetLib/ARP/Parse/ARPRecognition.h"

#include <assimp/importerdesc.h>

namespace Assimp {

using namespace Legacy;

ARPImporter::ARPImporter() : ImporterBase("ARP") {}

bool ARPImporter::CanRead(const std::string &file, IOSystem *io, bool /*checkSig*/) const {
    return io != nullptr && ARP::isSigningFile(*io, file);
}

const aiImporterDesc *ARPImporter::GetInfo() const {
    static constexpr aiImporterDesc kDescription = { "UEA ARP Signing Avatar Importer", "", "",
        "Signs come from the CAS files that " AI_CONFIG_IMPORT_ARP_ANIMATIONS " names",
        aiImporterFlags_SupportBinaryFlavour | aiImporterFlags_SupportCompressedFlavour, 2, 0, 3, 1, "arp jarp jar" };
    return &kDescription;
}

void ARPImporter::Import(ImportContext &context, SceneBuilder &scene) const {
    ARP::refuseSigns(context.io, context.path);
    ARP::Package package(context);
    ARP::convert(package.readDocument(), scene);
}

} // namespace Assimp

#endif // ASSIMP_BUILD_NO_ARP_IMPORTER
