// SPDX-License-Identifier: BSD-3-Clause
#include "Arguments.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Bytes.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "AssimpCommand.h"
#include "Export/Formats.h"
#include "Plugin/OptionList.h"
#include "Process.h"
#include "Usage.h"

#include <algorithm>
#include <charconv>
#include <map>
#include <numeric>
#include <thread>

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

// The flag, and the value that is joined to it, as in -j2 and --jobs=2.
std::pair<Flag, std::optional<std::string>> parseFlag(const std::string &word) {
    const bool isLong = word[1] == '-';
    const std::string name = word.substr(0, isLong ? word.find('=') : 2);
    for (const Flag &flag : kFlags) {
        if (name == flag.name || name == flag.shortName) {
            return { flag, name == word ? std::nullopt : std::optional(word.substr(name.size() + (isLong ? 1 : 0))) };
        }
    }
    fail("convert has no option ", inQuotes(word), "; --help lists them all");
}

size_t parseJobs(const std::string &text) {
    constexpr size_t kMostJobs = 1024;
    if (text.empty()) {
        return std::max(std::thread::hardware_concurrency(), 1U);
    }
    size_t jobs = 0;
    const char *end = text.data() + text.size();
    if (std::from_chars(text.data(), end, jobs).ptr != end || jobs < 1 || jobs > kMostJobs) {
        fail(kJobsFlag.shortName, " takes a whole number from 1 to ", kMostJobs, ", not ", inQuotes(text));
    }
    return jobs;
}

ConvertArguments parseConvert(const std::vector<std::string> &command) {
    constexpr double kLeastScale = 1e-6;
    ConvertArguments convert;
    std::map<std::string, std::string> values;
    for (auto word = command.begin() + 1; word != command.end(); ++word) {
        if (*word == "--") {
            convert.paths.insert(convert.paths.end(), word + 1, command.end());
            break;
        }
        if (word->size() < 2 || word->front() != '-') {
            convert.paths.push_back(*word);
            continue;
        }
        auto [flag, value] = parseFlag(*word);
        const bool takesValue = *flag.valueName != '\0';
        if (takesValue && !value && word + 1 != command.end()) {
            value = *++word;
        }
        if (takesValue ? value.value_or("").empty() : value.has_value()) {
            fail(flag.name, takesValue ? " needs " : " takes no value", flag.valueName);
        }
        values[flag.name] = value.value_or("");
    }
    if (convert.paths.empty()) {
        fail("convert needs a file or a folder");
    }
    const auto valueOf = [&](const Flag &flag) {
        return values.count(flag.name) != 0 ? values.at(flag.name) : flag.defaultValue;
    };
    convert.outputFolder = valueOf(kOutputFlag);
    convert.extension = valueOf(kToFlag).substr(valueOf(kToFlag).front() == '.' ? 1 : 0);
    Export::formatOfExtension(lowerCase(convert.extension));
    convert.scale = valueOf(kScaleFlag);
    checkValue({ kScaleFlag.name, Option::Type::Number, "", "", kLeastScale, 1 / kLeastScale }, convert.scale);
    convert.inProcess = !kHasProcesses || values.count(kInProcessFlag.name) != 0;
    convert.jobs = parseJobs(valueOf(kJobsFlag));
    convert.force = values.count(kForceFlag.name) != 0;
    convert.reportPath = valueOf(kReportFlag);
    return convert;
}

Arguments::Action actionOf(const std::vector<std::string> &command) {
    using Action = Arguments::Action;
    static const std::map<std::string, Action> kOwnActions = { { "--help", Action::Help }, { "-h", Action::Help },
        { "--help=man", Action::ManualPage }, { "--help=bash", Action::Completion }, { "--version", Action::Version },
        { "convert", Action::Convert }, { kWorkerWord, Action::Worker } };
    const auto own = kOwnActions.find(command.empty() ? "--help" : command.front());
    if (own == kOwnActions.end()) {
        return Action::RunAssimp;
    }
    const auto asksForHelp = [](const std::string &word) { return word == "--help" || word == "-h"; };
    return std::any_of(command.begin(), command.end(), asksForHelp) ? Action::Help : own->second;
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
            arguments.action = Arguments::Action::RunProgram;
            return arguments;
        } else {
            command.push_back(*word);
        }
    }
    arguments.action = actionOf(command);
    if (arguments.action == Arguments::Action::Convert) {
        arguments.convert = parseConvert(command);
    }
    if (arguments.action == Arguments::Action::RunAssimp) {
        prepareAssimpCommand(command);
    }
    return arguments;
}

} // namespace Assimp::Legacy::Launcher
