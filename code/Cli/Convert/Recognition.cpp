// SPDX-License-Identifier: BSD-3-Clause
#include "Recognition.h"

#include "AssetLib/ARP/Parse/ARPRecognition.h"
#include "AssetLib/LegacyCommon/Disk/DiskPath.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/O3D/Parse/O3DRecognition.h"
#include "AssetLib/O3D/Parse/O3DRecords.h"

#include <assimp_legacy/Importers.h>

#include <assimp/DefaultIOSystem.h>
#include <assimp/importerdesc.h>

namespace Assimp::Legacy::Launcher {

namespace {

// Opening a pipe could wait for ever.
bool isRegularFile(const std::string &path) {
    std::error_code ignored;
    return std::filesystem::is_regular_file(diskPath(path), ignored);
}

// The ARP importer claims signs only to say that they need an avatar.
bool holdsSigns(IOSystem &io, const std::string &path) {
    try {
        ARP::refuseSigns(io, path);
        return false;
    } catch (const ImportError &) {
        return true;
    }
}

std::string formatOfFile(IOSystem &io, const std::string &path) {
    const AWDImporter awd;
    const O3DImporter o3d;
    const ARPImporter arp;
    const AVAImporter ava;
    const std::array<std::pair<const char *, const BaseImporter *>, 4> importers = { { { "AWD", &awd }, { "O3D", &o3d },
            { "ARP", &arp }, { "AVA", &ava } } };
    const bool hasContent = isRegularFile(path);
    const std::string extension = message(' ', extensionOf(path), ' ');
    std::string byExtension;
    for (const auto &[format, importer] : importers) {
        if (hasContent && importer->CanRead(path, &io, true) && !(importer == &arp && holdsSigns(io, path))) {
            return format;
        }
        if (message(' ', importer->GetInfo()->mFileExtensions, ' ').find(extension) != std::string::npos) {
            byExtension = format;
        }
    }
    return byExtension;
}

} // namespace

void recogniseFiles(const std::string &folder, std::map<std::string, FileRole> &files) {
    DefaultIOSystem io;
    std::string scene;
    std::string vertices;
    std::vector<std::string> parts;
    for (auto &[name, role] : files) {
        role.format = formatOfFile(io, folder + name);
        if (role.format != "O3D" || !isRegularFile(folder + name)) {
            continue;
        }
        const O3D::FileKind kind = O3D::identify(readHead(io, folder + name, O3D::kHeadSize).view());
        if (kind == O3D::FileKind::Scene && lowerCase(name) == O3D::kSceneFile) {
            scene = name;
        } else if (kind == O3D::FileKind::Records || kind == O3D::FileKind::Marker) {
            parts.push_back(name);
            vertices = lowerCase(name) == O3D::kVertexFile ? name : vertices;
        }
    }
    // Given any of these, the importer would load the whole again.
    for (const std::string &name : parts) {
        if (!scene.empty()) {
            files[name] = { "", scene };
        } else if (!vertices.empty() && (lowerCase(name) == O3D::kIndexFile || lowerCase(name) == O3D::kSkinFile)) {
            files[name] = { "", vertices };
        }
    }
}

} // namespace Assimp::Legacy::Launcher
