// SPDX-License-Identifier: BSD-3-Clause
#include "OutputNames.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "Export/Job.h"

#include <set>

namespace Assimp::Legacy::Launcher {

namespace {

bool mayHaveSideFiles(const std::string &extension) {
    static const std::set<std::string> kSingleFiles = { "glb", "fbx", "stl", "ply", "3mf" };
    return kSingleFiles.count(lowerCase(extension)) == 0;
}

std::string withoutExtension(const std::string &name) {
    const size_t dot = name.rfind('.');
    return dot == 0 ? name : name.substr(0, dot);
}

} // namespace

std::vector<std::string> nameOutputs(const std::vector<std::string> &models, const std::string &extension,
        const std::function<bool(const std::string &)> &isReserved) {
    const bool hasSideFiles = mayHaveSideFiles(extension);
    const auto keyOf = [&](const std::string &stem) {
        return lowerCase(hasSideFiles ? Export::plainName(stem) : stem);
    };
    std::set<std::string> modelKeys;
    std::multiset<std::string> shortKeys;
    for (const std::string &model : models) {
        modelKeys.insert(keyOf(model));
        shortKeys.insert(keyOf(withoutExtension(model)));
    }
    // The images of "tree" are tree_1_*, tree_2_* and so on, and those of "tree_1" are among these.
    const auto imagesMayClash = [&](const std::string &stem) {
        return modelKeys.lower_bound(keyOf(stem) + "_0") != modelKeys.upper_bound(keyOf(stem) + "_9\xFF");
    };
    std::set<std::string> taken;
    const auto take = [&](const std::string &stem) {
        const std::string plain = Export::plainName(stem);
        if (hasSideFiles && (imagesMayClash(stem) || isReserved(plain + ".bin") || isReserved(plain + ".mtl"))) {
            return std::string();
        }
        const std::string name = message(stem, '.', extension);
        return !isReserved(name) && taken.insert(keyOf(stem)).second ? name : std::string();
    };

    // Nobody gets a contested name, so that an earlier output is never taken for that of a newcomer.
    std::vector<std::string> names(models.size());
    for (size_t i = 0; i < models.size(); ++i) {
        const std::string stem = withoutExtension(models[i]);
        names[i] = shortKeys.count(keyOf(stem)) == 1 ? take(stem) : "";
    }
    for (size_t i = 0; i < models.size(); ++i) {
        for (size_t attempt = 1; names[i].empty(); ++attempt) {
            names[i] = take(attempt == 1 ? models[i] : message(models[i], '-', attempt));
        }
    }
    return names;
}

} // namespace Assimp::Legacy::Launcher
