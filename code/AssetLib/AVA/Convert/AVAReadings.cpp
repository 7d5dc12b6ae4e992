// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AVA_IMPORTER

#include "AVAReadings.h"

#include "AssetLib/LegacyCommon/ImportError.h"

#include <assimp/DefaultLogger.hpp>

#include <algorithm>

namespace Assimp::Legacy::AVA {

namespace {

std::vector<std::string> wordsAfterAuto(const Option &option) {
    std::istringstream choices(option.choices);
    std::vector<std::string> words;
    for (std::string word; std::getline(choices, word, '|');) {
        if (word != "auto") {
            words.push_back(word);
        }
    }
    return words;
}

} // namespace

std::optional<size_t> forcedReading(const OptionReader &options, const Option &option) {
    const std::vector<std::string> words = wordsAfterAuto(option);
    const auto found = std::find(words.begin(), words.end(), options.text(option));
    return found == words.end() ? std::nullopt : std::optional(static_cast<size_t>(found - words.begin()));
}

void recordReading(SceneBuilder &scene, const Option &option, const char *key, Reading<size_t> reading) {
    const std::string word = wordsAfterAuto(option)[reading.kind];
    scene.metadata().set(key, word);
    const std::string setting = message(option.key, '=', word);
    if (!reading.evident) {
        scene.context().warnings.add("assumed " + setting + ", as the file does not tell; set it if that looks wrong");
    } else {
        const bool forced = forcedReading(scene.context().options, option).has_value();
        ASSIMP_LOG_INFO(message("AVA: using ", setting, forced ? ", as set" : ", which fits the file").c_str());
    }
}

} // namespace Assimp::Legacy::AVA

#endif // ASSIMP_BUILD_NO_AVA_IMPORTER
