// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <array>

/** @file The command line, as the parser, `--help`, the manual page and the completion all read it. */

namespace Assimp::Legacy::Launcher {

struct Command {
    const char *name;
    const char *arguments;
    const char *help;
};

inline constexpr std::array kCommands = {
    Command{ "convert", "PATH... [OPTION]...", "Convert files and whole folders, on all cores." },
    Command{ "export", "IN OUT", "Convert one file with Assimp's own program, to the format that OUT ends in." },
    Command{ "info", "IN", "Describe a model." },
    Command{ "help", "", "List the rest of Assimp's commands." },
    Command{ "--run", "PROGRAM [ARGUMENT]...", "Give the importers to a program that links Assimp dynamically." },
    Command{ "--version", "", "Print the versions of assimp-legacy and of Assimp." },
    Command{ "--help", "", "Print the usage. --help=man gives a manual page, and --help=bash the completion." },
};

/** An option of `convert`. What it lacks is an empty string. */
struct Flag {
    const char *shortName;
    const char *name;
    const char *valueName;
    const char *defaultValue;
    const char *help;
};

inline constexpr Flag kOutputFlag = { "-o", "--output", "DIR", "converted", "The folder that mirrors the inputs." };
inline constexpr Flag kToFlag = { "", "--to", "EXT", "glb", "The output format: glb, gltf, fbx, dae, obj and more." };
inline constexpr Flag kJobsFlag = { "-j", "--jobs", "N", "", "Convert N models at a time, instead of one a core." };
inline constexpr Flag kForceFlag = { "", "--force", "", "",
    "Also convert models whose output is newer than they are." };
inline constexpr Flag kReportFlag = { "", "--report", "FILE", "",
    "Write each model's format, output, counts, warnings or error as JSON." };

inline constexpr std::array kFlags = { kOutputFlag, kToFlag, kJobsFlag, kForceFlag, kReportFlag };

// As in shells and env(1).
inline constexpr int kUsageError = 2;
inline constexpr int kCannotRun = 126;
inline constexpr int kNotFound = 127;

} // namespace Assimp::Legacy::Launcher
