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
        const std::vector<EarlierOutput> &earlier, const std::function<bool(const std::string &)> &isReserved) {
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
    const auto retake = [&](const std::string &stem) {
        const std::string plain = Export::plainName(stem);
        if (hasSideFiles && (isReserved(plain + ".bin") || isReserved(plain + ".mtl"))) {
            return std::string();
        }
        const std::string name = message(stem, '.', extension);
        return !isReserved(name) && taken.insert(keyOf(stem)).second ? name : std::string();
    };
    const auto take = [&](const std::string &stem) { return hasSideFiles && imagesMayClash(stem) ? "" : retake(stem); };

    std::vector<std::string> names(models.size());
    for (const auto &[name, model] : earlier) {
        const std::string stem = withoutExtension(name);
        if (model && names[*model].empty() && extensionOf(name) == lowerCase(extension) &&
                (stem == withoutExtension(models[*model]) || stem.rfind(models[*model], 0) == 0)) {
            names[*model] = retake(stem);
        }
    }
    // In different formats, two outputs can still have images of one name.
    for (const auto &[name, model] : earlier) {
        if (!model &&
                (extensionOf(name) == lowerCase(extension) || (hasSideFiles && mayHaveSideFiles(extensionOf(name))))) {
            taken.insert(keyOf(withoutExtension(name)));
        }
    }
    // Nobody gets a contested name, so that an unrecorded output is never taken for that of a newcomer.
    for (size_t i = 0; i < models.size(); ++i) {
        if (const std::string stem = withoutExtension(models[i]);
                names[i].empty() && shortKeys.count(keyOf(stem)) == 1) {
            names[i] = take(stem);
        }
    }
    for (size_t i = 0; i < models.size(); ++i) {
        for (size_t attempt = 1; names[i].empty(); ++attempt) {
            names[i] = take(attempt == 1 ? models[i] : message(models[i], '-', attempt));
        }
    }
    return names;
}

} // namespace Assimp::Legacy::Launcher
