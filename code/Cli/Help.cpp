// SPDX-License-Identifier: BSD-3-Clause
#include "Help.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "Plugin/Messages.h"
#include "Plugin/OptionList.h"
#include "Usage.h"

#include <assimp/version.h>

#include <set>

namespace Assimp::Legacy::Launcher {

namespace {

constexpr const char *kSynopsis = "assimp-legacy [--set KEY=VALUE]... COMMAND [ARGUMENT]...";
constexpr const char *kPurpose = "Away3D AWD, Google O3D, UEA ARP and Hash AVA models with Assimp";

struct HelpItem {
    std::string term;
    std::vector<std::string> lines;
};

struct HelpSection {
    const char *title;
    std::vector<HelpItem> items;
};

std::string followedBy(const std::string &word, const char *next) {
    return *next != '\0' ? message(word, ' ', next) : word;
}

std::vector<HelpSection> helpSections() {
    HelpSection commands = { "Commands", {} };
    for (const Command &command : kCommands) {
        commands.items.push_back({ followedBy(command.name, command.arguments), { command.help } });
    }
    HelpSection flags = { "Options of convert", {} };
    for (const Flag &flag : kFlags) {
        const std::string names = *flag.shortName != '\0' ? message(flag.shortName, ", ", flag.name) : flag.name;
        const std::string byDefault = *flag.defaultValue != '\0' ? message(" Default: ", flag.defaultValue, '.') : "";
        flags.items.push_back({ followedBy(names, flag.valueName), { flag.help + byDefault } });
    }
    HelpSection keys = { "Keys for --set, with their defaults", {} };
    for (const Option &option : allOptions()) {
        keys.items.push_back({ message(option.key, '=', option.defaultValue),
                { option.help, message("Takes ", describeValues(option), '.') } });
        for (const ConvertDefault &own : kConvertDefaults) {
            if (std::string_view(option.key) == own.key) {
                keys.items.back().lines.push_back(message("For convert the default is ", own.value,
                        own.needsWorkers ? message(", except with ", kInProcessFlag.name) : "", '.'));
            }
        }
    }
    const HelpSection statuses = { "Exit status of convert",
        { { "0", { "No model failed." } }, { "1", { "A model failed; the others were converted." } },
                { message(kUsageError), { "A wrong call." } } } };
    HelpSection examples = { "Examples", {} };
    for (const Example &example : kExamples) {
        examples.items.push_back({ message("assimp-legacy ", example.arguments), { example.help } });
    }
    return { commands, flags, keys, statuses, examples };
}

std::string inRoff(std::string_view text) {
    std::string escaped = "\\&"; // So that no line is taken for a request.
    for (const char c : text) {
        escaped += c == '-' ? "\\-" : (c == '\\' ? "\\e" : std::string(1, c));
    }
    return escaped + '\n';
}

std::string valuesOf(const Option &option) {
    std::string words = option.type == Option::Type::Flag ? "true false" : option.choices;
    std::replace(words.begin(), words.end(), '|', ' ');
    return words;
}

std::string outputExtensions() {
    const Exporter exporter;
    std::set<std::string> extensions = { "glb", "gltf" };
    for (size_t i = 0; i < exporter.GetExportFormatCount(); ++i) {
        extensions.insert(exporter.GetExportFormatDescription(i)->fileExtension);
    }
    std::string words;
    for (const std::string &extension : extensions) {
        words += extension + ' ';
    }
    return std::string(trim(words));
}

} // namespace

std::string assimpVersion() {
    return message(aiGetVersionMajor(), '.', aiGetVersionMinor(), '.', aiGetVersionPatch());
}

std::string versionText() {
    return "assimp-legacy " ASSIMP_LEGACY_VERSION ", with Assimp " + assimpReleaseCalled(assimpVersion());
}

std::string helpText() {
    std::string text = message("Usage: ", kSynopsis, "\n\nConverts ", kPurpose, ".\n");
    for (const HelpSection &section : helpSections()) {
        text += message('\n', section.title, ":\n");
        for (const HelpItem &item : section.items) {
            text += message("  ", item.term, '\n');
            for (const std::string &line : item.lines) {
                text += message("      ", line, '\n');
            }
        }
    }
    return text;
}

std::string manualPage() {
    std::string text = message(".TH ASSIMP-LEGACY 1 \"\" \"assimp-legacy " ASSIMP_LEGACY_VERSION "\"\n",
            ".SH NAME\nassimp-legacy \\- convert ", kPurpose, "\n.SH SYNOPSIS\n", inRoff(kSynopsis));
    for (const HelpSection &section : helpSections()) {
        text += ".SH " + inRoff(section.title);
        for (const HelpItem &item : section.items) {
            text += ".TP\n.B " + inRoff(item.term);
            for (const std::string &line : item.lines) {
                text += inRoff(line);
            }
        }
    }
    return text + ".SH See also\n.BR assimp (1),\nand the pages in share/doc/assimp\\-legacy.\n";
}

std::string bashCompletion() {
    std::string commands = "--set";
    for (const Command &command : kCommands) {
        commands += message(' ', command.name);
    }
    std::string flags = "--set";
    for (const Flag &flag : kFlags) {
        flags += message(' ', followedBy(flag.name, flag.shortName));
    }
    std::string keys;
    std::string values;
    for (const Option &option : allOptions()) {
        keys += message(keys.empty() ? "" : " ", option.key, '=');
        if (const std::string words = valuesOf(option); !words.empty()) {
            values += message("    ", option.key, "=) words='", words, "' ;;\n");
        }
    }
    const std::string lists = message("    local commands='", commands, "' flags='", flags, "'\n    local keys='", keys,
            "'\n    local extensions='", outputExtensions(), "'\n");
    // Bash makes three words of KEY=VALUE, so the line is split again. Where nothing matches, bash offers files.
    return "# shellcheck shell=bash\n_assimp_legacy() {\n" + lists +
            R"sh(    local line=${COMP_LINE:0:COMP_POINT} before word command='' previous='' words=''
    local typed=${line##*[ =]}
    read -ra before <<<"${line%"$typed"}"
    for word in "${before[@]:1}"; do
        if [[ -z $command && $word != --set* && $previous != --set ]]; then command=$word; fi
        previous=$word
    done
    case ${previous#--set=} in
)sh" + values +
            R"sh(    --to | --to=) words=$extensions ;;
    *=) ;;
    *)
        if [[ $previous == --set || $previous == --set= ]]; then
            words=$keys
            compopt -o nospace
        elif [[ -z $command ]]; then
            words=$commands
        elif [[ $command == convert && $typed == -* ]]; then
            words=$flags
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$typed")
}
complete -o default -F _assimp_legacy assimp-legacy
)sh";
}

} // namespace Assimp::Legacy::Launcher
