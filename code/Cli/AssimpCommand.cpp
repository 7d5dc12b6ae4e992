// SPDX-License-Identifier: BSD-3-Clause
#include "AssimpCommand.h"

#include "AssetLib/LegacyCommon/Disk/DiskPath.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "Export/Formats.h"
#include "Usage.h"

#include <assimp/Exporter.hpp>

#include <algorithm>
#include <set>

namespace Assimp::Legacy::Launcher {

namespace {

using Words = std::vector<std::string>;

bool isFlag(const std::string &word) {
    return word.rfind('-', 0) == 0;
}

void checkVerb(const Words &command) {
    static const std::set<std::string> kVerbs = { "cmpdump", "dump", "export", "exportinfo", "extract", "help", "info",
        "knowext", "listexport", "listext", "testbatchload", "version" };
    const std::string &verb = command.front();
    if (kVerbs.count(verb) != 0) {
        return;
    }
    std::error_code ignored;
    if (isFlag(verb) || (extensionOf(verb).empty() && !std::filesystem::exists(diskPath(verb), ignored))) {
        fail("there is no command ", inQuotes(verb), "; write assimp-legacy convert PATH..., or see --help");
    }
    const bool namesOutput = command.size() == 2 && !isFlag(command[1]) && !extensionOf(command[1]).empty() &&
            !std::filesystem::exists(diskPath(command[1]), ignored);
    fail("a command comes first; write assimp-legacy ",
            namesOutput ? message("export ", verb, ' ', command[1]) :
                          message("convert ", verb, ", or assimp-legacy export IN OUT"));
}

// The extension of the format that a -f asks for, or empty. Other flags start with -f too.
std::string extensionAskedFor(const Words &command) {
    const Exporter exporter;
    std::string extension;
    for (size_t i = 0; i < exporter.GetExportFormatCount(); ++i) {
        const aiExportFormatDesc &format = *exporter.GetExportFormatDescription(i);
        for (const char *flag : { "-f", "--format=" }) {
            for (const char *name : { format.id, format.fileExtension }) {
                extension = std::count(command.begin(), command.end(), message(flag, name)) != 0 ?
                        format.fileExtension :
                        extension;
            }
        }
    }
    return extension;
}

void prepareExport(Words &command) {
    for (size_t i = 2; i < command.size(); ++i) {
        if (command[i].rfind(kScaleFlag.name, 0) == 0) {
            fail("export has no ", kScaleFlag.name, "; write assimp-legacy convert ", command[1], ' ', kScaleFlag.name,
                    " N");
        }
        if (i > 2 && !isFlag(command[i]) && !isFlag(command[i - 1])) {
            fail("export takes one model and one output, and so would ignore ", inQuotes(command[i]),
                    "; for several, write assimp-legacy convert PATH... [-o DIR] [--to EXT]");
        }
    }
    const std::string &input = command[1];
    const std::string asked = extensionAskedFor(command);
    const bool namesOutput = command.size() > 2 && !isFlag(command[2]);
    std::string output = namesOutput ? command[2] : input.substr(0, input.rfind('.'));
    const std::string extension = namesOutput ? extensionOf(output) : "";
    if (extension.empty() && asked.empty()) {
        fail("export needs an output whose extension tells the format; write assimp-legacy export ", input, ' ', output,
                ".glb");
    }
    output += extension.empty() ? '.' + asked : "";
    if (std::error_code ignored; std::filesystem::equivalent(diskPath(input), diskPath(output), ignored)) {
        fail("the output would replace the input, ", input, "; give it another name");
    }
    if (!asked.empty()) {
        return;
    }
    try {
        // Assimp's program knows extensions only in lower case, so it is told the format.
        if (const std::string format = Export::formatOfExtension(extension);
                output.substr(output.size() - extension.size()) != extension) {
            command.insert(command.begin() + 3, "--format=" + format);
        }
    } catch (const ImportError &error) {
        fail(error.what(), "; write assimp-legacy export ", input, ' ', output.substr(0, output.rfind('.')),
                ".glb, or see assimp-legacy listexport");
    }
}

} // namespace

void prepareAssimpCommand(std::vector<std::string> &command) {
    checkVerb(command);
    if (command.front() == "export" && command.size() > 1 && !isFlag(command[1])) {
        prepareExport(command);
    }
}

} // namespace Assimp::Legacy::Launcher
