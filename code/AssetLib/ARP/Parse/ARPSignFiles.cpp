// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include "ARPSignFiles.h"

#include "ARPCasParser.h"
#include "AssetLib/ARP/ARPOptions.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <filesystem>

namespace Assimp::Legacy::ARP {

namespace {

// Only the disk has folders, but a file that the IOSystem has under the same name comes first.
bool isFolder(IOSystem &io, const std::string &path) {
    std::error_code ignored;
    return std::filesystem::is_directory(std::filesystem::u8path(path), ignored) && readHead(io, path, 1).size() == 0;
}

void addSignsOfFolder(const std::string &folder, ImportContext &context, std::vector<std::string> &paths) {
    const size_t countBefore = paths.size();
    const std::string prefix = fileNameOf(folder).empty() ? folder : folder + '/';
    for (const std::string &name : listFolder(folder)) {
        std::string path = prefix + name;
        if (!isFolder(context.io, path) && looksLikeCas(readHead(context.io, path, kHeadSize).view())) {
            paths.push_back(std::move(path));
        } else {
            context.warnings.add("an entry of the folder " + inQuotes(folder) + " is not a CAS file and was skipped");
        }
    }
    if (paths.size() == countBefore) {
        fail(kAnimationsOption.key, ": the folder ", inQuotes(folder), " has no CAS files in it");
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
