// SPDX-License-Identifier: BSD-3-Clause
#include "Recipe.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "Cli/Usage.h"

#include <iomanip>

namespace Assimp::Legacy::Launcher {

std::string Recipe::valueOf(const std::string &key) const {
    const auto found = properties.find(key);
    return found != properties.end() ? found->second : "";
}

std::vector<std::string> Recipe::options() const {
    std::vector<std::string> words;
    for (const auto &[key, value] : properties) {
        words.push_back(message(key, '=', value));
    }
    if (const double factor = parseNumber(scale).value_or(1); factor != 1) {
        words.push_back(message(kScaleFlag.name, '=', std::setprecision(15), factor));
    }
    return words;
}

Recipe recipeOf(const ConvertArguments &arguments, const Settings &settings) {
    Recipe recipe;
    for (const ConvertDefault &each : kConvertDefaults) {
        if (!each.needsWorkers || !arguments.inProcess) {
            recipe.properties[each.key] = each.value;
        }
    }
    const std::vector<std::string> defaults = recipe.options();
    for (const auto &[option, value] : settings) {
        recipe.properties[option.key] = option.type == Option::Type::Text ? value : lowerCase(trim(value));
    }
    recipe.scale = arguments.scale;
    recipe.isCustom = recipe.options() != defaults;
    return recipe;
}

} // namespace Assimp::Legacy::Launcher
