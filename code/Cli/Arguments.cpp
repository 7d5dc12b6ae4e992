// SPDX-License-Identifier: BSD-3-Clause
#include "Arguments.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "Plugin/OptionList.h"

#include <algorithm>
#include <numeric>

namespace Assimp::Legacy::Launcher {

namespace {

size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        size_t diagonal = row[0]++;
        for (size_t i = 1; i < row.size(); ++i) {
            const size_t replaced = diagonal + (letter == b[i - 1] ? 0 : 1);
            diagonal = row[i];
            row[i] = std::min({ replaced, row[i] + 1, row[i - 1] + 1 });
        }
    }
    return row.back();
}

// People also type a key without its first words ("lod"), or the name of its macro.
size_t distanceToKey(const std::string &typed, const Option &option) {
    const std::string macro = lowerCase(message("AI_CONFIG_", option.key));
    size_t distance = editDistance(typed, macro);
    for (size_t at = macro.find('_'); at != std::string::npos; at = macro.find('_', at + 1)) {
        distance = std::min(distance, editDistance(typed, macro.substr(at + 1)));
    }
    return distance;
}

Option optionNamed(const std::string &key) {
    const std::vector<Option> options = allOptions();
    const auto exact =
            std::find_if(options.begin(), options.end(), [&](const Option &option) { return key == option.key; });
    if (exact != options.end()) {
        return *exact;
    }
    const std::string typed = lowerCase(key);
    const auto nearest = std::min_element(options.begin(), options.end(),
            [&](const Option &a, const Option &b) { return distanceToKey(typed, a) < distanceToKey(typed, b); });
    fail("there is no option ", inQuotes(key), "; did you mean ", nearest->key, "? --help lists them all");
}

std::pair<Option, std::string> parseSetting(const std::string &setting) {
    const size_t equals = setting.find('=');
    const Option option = optionNamed(setting.substr(0, equals));
    if (equals == std::string::npos) {
        fail("write --set ", option.key, "=VALUE, where VALUE is ", describeValues(option));
    }
    const std::string value = setting.substr(equals + 1);
    checkValue(option, value);
    return { option, value };
}

} // namespace

Arguments parseArguments(const std::vector<std::string> &words) {
    constexpr std::string_view kJoinedSet = "--set=";
    Arguments arguments;
    std::vector<std::string> &command = arguments.command;
    for (auto word = words.begin(); word != words.end(); ++word) {
        // Also after assimp's own arguments, where assimp would ignore it in silence.
        if (*word == "--set") {
            if (++word == words.end()) {
                fail("--set needs KEY=VALUE; --help lists the keys");
            }
            arguments.settings.push_back(parseSetting(*word));
        } else if (word->rfind(kJoinedSet, 0) == 0) {
            arguments.settings.push_back(parseSetting(word->substr(kJoinedSet.size())));
        } else if (command.empty() && *word == "--run") {
            command.assign(word + 1, words.end());
            if (command.empty()) {
                fail("--run needs a program");
            }
            arguments.runsAssimp = false;
            return arguments;
        } else {
            command.push_back(*word);
        }
    }
    arguments.wantsHelp = command.empty() || command.front() == "--help" || command.front() == "-h";
    command.insert(command.begin(), ASSIMP_LEGACY_TOOL);
    return arguments;
}

} // namespace Assimp::Legacy::Launcher
