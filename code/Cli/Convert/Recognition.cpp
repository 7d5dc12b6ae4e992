// SPDX-License-Identifier: BSD-3-Clause
#include "Recognition.h"

#include "AssetLib/ARP/Parse/ARPRecognition.h"
#include "AssetLib/ARP/Parse/ARPZip.h"
#include "AssetLib/LegacyCommon/Disk/DiskPath.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Json.h"
#include "AssetLib/O3D/Parse/O3DRecognition.h"
#include "AssetLib/O3D/Parse/O3DRecords.h"

#include <assimp_legacy/Importers.h>

#include <assimp/DefaultIOSystem.h>
#include <assimp/importerdesc.h>

#include <cerrno>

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

// Java's libraries share the extension. A damaged archive may have been an avatar, and is left to fail.
bool isJarWithoutAvatar(IOSystem &io, const std::string &path) {
    try {
        return extensionOf(path) == "jar" && !ARP::ZipArchive(io, path).findBest(ARP::rateAsDefinition);
    } catch (const ImportError &) {
        return false;
    }
}

std::string problemOfOpening(IOSystem &io, const std::string &path) {
    errno = 0;
    if (openStream(io, path)) {
        return "";
    }
    const int cause = errno;
    return message("it cannot be read (", std::generic_category().message(cause),
            "); if it is a model, allow that and run again");
}

// For a scene.json that was not recognised. Other programs have files of that name too, but theirs are sound.
std::string problemOfScene(IOSystem &io, const std::string &path, bool liesAmongParts) {
    constexpr uint64_t kMemoryMiB = 64;
    constexpr size_t kDepth = 1024;
    constexpr const char *kAdvice = "; if it is an O3D scene, unpack it from its archive again";
    try {
        Budget budget(kMemoryMiB, kDepth);
        rapidjson::Document document;
        parseJson(readFile(io, path, budget).view(), budget, document);
    } catch (const LimitError &) {
        // It is sound as far as it was read.
    } catch (const ImportError &error) {
        return message(error.what(), kAdvice);
    }
    return liesAmongParts ? message("it has no O3D objects", kAdvice) : "";
}

template <typename Test>
std::string firstFormatWhere(const Test &test) {
    const AWDImporter awd;
    const O3DImporter o3d;
    const ARPImporter arp;
    const AVAImporter ava;
    const std::array<std::pair<const char *, const BaseImporter *>, 4> importers = { { { "AWD", &awd }, { "O3D", &o3d },
            { "ARP", &arp }, { "AVA", &ava } } };
    for (const auto &[format, importer] : importers) {
        if (test(*importer)) {
            return format;
        }
    }
    return "";
}

FileRole roleOfFile(IOSystem &io, const std::string &path) {
    if (!isRegularFile(path)) {
        return { formatPromisedBy(path) };
    }
    const std::string format =
            firstFormatWhere([&](const BaseImporter &importer) { return importer.CanRead(path, &io, true); });
    const bool isSigns = format == "ARP" && holdsSigns(io, path);
    if (!format.empty() && !isSigns) {
        return { format };
    }
    FileRole role = { formatPromisedBy(path), "", isSigns };
    if (role.format.empty()) {
        role.problem = problemOfOpening(io, path);
    }
    return isJarWithoutAvatar(io, path) ? FileRole() : role;
}

} // namespace

std::string formatPromisedBy(const std::string &path) {
    const std::string extension = message(' ', extensionOf(path), ' ');
    return firstFormatWhere([&](const BaseImporter &importer) {
        return message(' ', importer.GetInfo()->mFileExtensions, ' ').find(extension) != std::string::npos;
    });
}

void recogniseFiles(const std::string &folder, FileRoles &files) {
    DefaultIOSystem io;
    std::string scene;
    std::string vertices;
    std::vector<std::string> parts;
    for (auto &[name, role] : files) {
        role = roleOfFile(io, folder + name);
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
    for (auto &[name, role] : files) {
        if (role.format.empty() && role.problem.empty() && lowerCase(name) == O3D::kSceneFile &&
                isRegularFile(folder + name)) {
            role.problem = problemOfScene(io, folder + name, !parts.empty());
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
