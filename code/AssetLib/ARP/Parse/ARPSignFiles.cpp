// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include "ARPSignFiles.h"

#include "ARPCasParser.h"
#include "ARPRecognition.h"
#include "AssetLib/ARP/ARPOptions.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

namespace Assimp::Legacy::ARP {

namespace {

/** Why an entry of a folder is no sign. */
struct Rejection {
    std::string reason;
    bool isSigml;
};

// A sign is read again when its turn comes, so that only one is in memory at a time.
std::optional<Rejection> rejectionOf(const std::string &path, ImportContext &context) {
    if (isFolder(context.io, path)) {
        return Rejection{ "it is a folder", false };
    }
    const Buffer head = readHead(context.io, path, kHeadSize);
    std::string storage;
    const std::string_view start = decodeText(head.view(), storage);
    try {
        casFormOf(start); // Spares reading a large file of another kind.
        readSignFile(context.io, path, context.budget);
        return std::nullopt;
    } catch (const ImportError &error) {
        return Rejection{ error.what(), looksLikeSigml(start) };
    }
}

void addSignsOfFolder(const std::string &folder, ImportContext &context, std::vector<std::string> &paths) {
    const size_t countBefore = paths.size();
    const std::string prefix = fileNameOf(folder).empty() ? folder : folder + '/';
    std::string example;
    for (const std::string &name : listFolder(folder)) {
        const std::optional<Rejection> rejection = rejectionOf(prefix + name, context);
        if (!rejection) {
            paths.push_back(prefix + name);
            continue;
        }
        context.warnings.addFor(name, "an entry of a folder of signs was skipped (" + rejection->reason + ")");
        if (example.empty() || rejection->isSigml) {
            example = message("; for example ", inQuotes(name), ": ", rejection->reason);
        }
    }
    if (paths.size() == countBefore) {
        fail(kAnimationsOption.key, ": the folder ", inQuotes(folder), " has no CAS files in it", example);
    }
}

} // namespace

std::vector<std::string> listSignFiles(ImportContext &context) {
    std::vector<std::string> paths;
    std::istringstream list(context.options.text(kAnimationsOption));
    for (std::string item; std::getline(list, item, ';');) {
        const std::string path(trim(item));
        if (path.empty()) {
            continue;
        }
        if (isFolder(context.io, path)) {
            addSignsOfFolder(path, context, paths);
        } else if (context.io.Exists(path.c_str())) {
            paths.push_back(path);
        } else {
            fail(kAnimationsOption.key, ": there is no file or folder ", inQuotes(path));
        }
    }
    return paths;
}

Motion readSignFile(IOSystem &io, const std::string &path, Budget budget) {
    const Buffer file = readFile(io, path, budget);
    return parseCas(file.view(), budget);
}

} // namespace Assimp::Legacy::ARP

#endif // ASSIMP_BUILD_NO_ARP_IMPORTER
