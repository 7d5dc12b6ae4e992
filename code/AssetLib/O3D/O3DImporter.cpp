// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include <assimp_legacy/O3DImporter.h>

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/O3D/Convert/O3DConverter.h"
#include "AssetLib/O3D/Parse/O3DParser.h"
#include "AssetLib/O3D/Parse/O3DRecognition.h"
#include "AssetLib/O3D/Parse/O3DRecords.h"

#include <assimp/importerdesc.h>

namespace Assimp {

namespace Legacy::O3D {
namespace {

constexpr aiImporterDesc kDescription = { "Google O3D Importer", "", "",
    "Archives, scene.json folders and lone BUFF, CURV and SKIN records",
    aiImporterFlags_SupportTextFlavour | aiImporterFlags_SupportBinaryFlavour |
            aiImporterFlags_SupportCompressedFlavour,
    0, 0, 0, 0, "o3d o3dtgz" };

Document readSceneFile(const std::string &path, Package &package, ImportContext &context) {
    return parseScene(readFile(context.io, path, context.budget).view(), package, context);
}

Document readDocument(Package &package, ImportContext &context) {
    const Buffer head = readHead(context.io, context.path, kHeadSize);
    const FileKind kind = identify(head.view());
    context.startsLikeOwnFormat = kind != FileKind::Unknown || startsWithMagic(head.view());
    if (kind == FileKind::Archive || kind == FileKind::OtherArchive) {
        return parseScene(package.openArchive(), package, context);
    }
    if (kind == FileKind::Scene) {
        return readSceneFile(context.path, package, context);
    }
    if (kind == FileKind::Unknown) {
        fail(describeForeignFile(head.view()));
    }
    if (const std::optional<std::string> scene = findSceneBeside(context)) {
        if (kind == FileKind::Records) {
            context.warnings.note("the file is one part of a scene, so the scene.json beside it was loaded");
        }
        return readSceneFile(*scene, package, context);
    }
    if (kind == FileKind::Marker) {
        fail("this file only marks an unpacked archive; the O3D scene.json that belongs beside it is missing");
    }
    return parseLoneRecords(context);
}

} // namespace
} // namespace Legacy::O3D

O3DImporter::O3DImporter() : ImporterBase("O3D") {}

bool O3DImporter::CanRead(const std::string &file, IOSystem *io, bool /*checkSignature*/) const {
    using namespace Legacy::O3D;
    if (io == nullptr) {
        return false;
    }
    const FileKind kind = identify(Legacy::readHead(*io, file, kHeadSize).view());
    return kind != FileKind::Unknown && kind != FileKind::OtherArchive;
}

const aiImporterDesc *O3DImporter::GetInfo() const {
    return &Legacy::O3D::kDescription;
}

void O3DImporter::Import(Legacy::ImportContext &context, Legacy::SceneBuilder &scene) const {
    using namespace Legacy::O3D;
    Package package(context);
    Document document = readDocument(package, context);
    document.isArchive = package.isArchive();
    document.findImage = [&](std::string_view uri) { return package.findImage(uri); };
    convert(document, scene);
}

} // namespace Assimp

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
