// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include <assimp_legacy/ARPImporter.h>

#include "AssetLib/ARP/Convert/ARPConverter.h"
#include "AssetLib/ARP/Parse/ARPCasParser.h"
#include "AssetLib/ARP/Parse/ARPPackage.h"
#include "AssetLib/ARP/Parse/ARPParser.h"
#include "AssetLib/LegacyCommon/ImportError.h"

#include <assimp/importerdesc.h>

namespace Assimp {

using namespace Legacy;

ARPImporter::ARPImporter() : ImporterBase("ARP") {}

// A CAS file is claimed only so that Import() can say what to do with it.
bool ARPImporter::CanRead(const std::string &file, IOSystem *io, bool /*checkSig*/) const {
    if (io == nullptr) {
        return false;
    }
    const Buffer head = readHead(*io, file, ARP::kHeadSize);
    if (ARP::looksLikeZip(head.view())) {
        return ARP::isBundle(*io, file);
    }
    return ARP::looksLikeAvatar(head.view()) || ARP::looksLikeCas(head.view());
}

const aiImporterDesc *ARPImporter::GetInfo() const {
    static constexpr aiImporterDesc kDescription = { "UEA ARP Signing Avatar Importer", "", "",
        "Signs come from the CAS files that " AI_CONFIG_IMPORT_ARP_ANIMATIONS " names",
        aiImporterFlags_SupportBinaryFlavour | aiImporterFlags_SupportCompressedFlavour, 2, 0, 3, 1, "arp jarp jar" };
    return &kDescription;
}

void ARPImporter::Import(ImportContext &context, SceneBuilder &scene) const {
    const Buffer head = readHead(context.io, context.path, ARP::kHeadSize);
    if (ARP::looksLikeCas(head.view())) {
        fail("this is a CAS file: it holds signs, but no avatar to perform them. Import an avatar, such as marc.jar, "
             "with " AI_CONFIG_IMPORT_ARP_ANIMATIONS " set to the path of this file");
    }
    ARP::Package package(context, ARP::looksLikeZip(head.view()));
    ARP::convert(package.readDocument(), scene);
}

} // namespace Assimp

#endif // ASSIMP_BUILD_NO_ARP_IMPORTER
