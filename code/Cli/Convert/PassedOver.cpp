// SPDX-License-Identifier: BSD-3-Clause
#include "PassedOver.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "Plugin/Packages.h"

#include <assimp_legacy/ARPKeys.h>

namespace Assimp::Legacy::Launcher {

namespace {

// One line for a folder, which may hold a dictionary of them.
void describeSigns(const Search &search, const InputFolder &folder, bool signsAreSet, std::vector<Warning> &warnings) {
    const bool lacksSigns = !signsAreSet &&
            std::any_of(folder.files.begin(), folder.files.end(),
                    [&](const auto &file) { return file.second.format == "ARP" && folder.isWanted(file.first); });
    std::vector<std::string> paths;
    for (const auto &[name, role] : folder.files) {
        const bool isAskedFor = folder.named.count(name) != 0 || (folder.isNamed && !signsAreSet);
        if (role.holdsSigns && !search.isModel(folder, name) && (isAskedFor || lacksSigns)) {
            paths.push_back(folder.path + name);
        }
    }
    if (!paths.empty()) {
        const bool isOne = paths.size() == 1;
        warnings.push_back({ paths.front(),
                message("passed over", isOne ? "" : message(", with ", paths.size() - 1, " more"),
                        ", since signs are no model; to have the avatars perform them, add "
                        "--set " AI_CONFIG_IMPORT_ARP_ANIMATIONS "=",
                        isOne ? paths.front() : (folder.path.empty() ? "." : folder.path)) });
    }
}

} // namespace

std::vector<Warning> describePassedOver(const Search &search, const Recipe &recipe) {
    std::vector<Warning> warnings;
    for (const auto &[place, folder] : search.folders()) {
        for (const std::string &name : folder.linkedFolders) {
            if (folder.isWalked && !search.isWalked(folder.path + name)) {
                warnings.push_back({ folder.path + name,
                        "passed over, since it is a link to a folder; to convert what is in it, name it on the command "
                        "line" });
            }
        }
        for (const auto &[name, role] : folder.files) {
            if (!folder.isWanted(name) || search.isModel(folder, name)) {
                continue;
            }
            const std::string path = folder.path + name;
            const std::string reason =
                    role.problem.empty() && folder.named.count(name) != 0 ? adviceOnPackage(path) : role.problem;
            if (!reason.empty()) {
                warnings.push_back({ path, "passed over: " + reason });
            }
        }
        describeSigns(search, folder, !recipe.valueOf(AI_CONFIG_IMPORT_ARP_ANIMATIONS).empty(), warnings);
    }
    return warnings;
}

} // namespace Assimp::Legacy::Launcher
