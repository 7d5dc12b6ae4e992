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
inline constexpr Flag kScaleFlag = { "", "--scale", "N", "1",
    "Multiply every length by N; 0.01 turns centimetres into metres." };
inline constexpr Flag kJobsFlag = { "-j", "--jobs", "N", "", "Convert N models at a time, instead of one a core." };
inline constexpr Flag kForceFlag = { "", "--force", "", "",
    "Convert every model, and replace files that convert did not write." };
inline constexpr Flag kReportFlag = { "", "--report", "FILE", "",
    "Write each model's format, output, counts, warnings, notes or error as JSON." };
inline constexpr Flag kInProcessFlag = { "", "--in-process", "", "",
    "Use no other process or thread. A crash then ends the whole run." };

inline constexpr std::array kFlags = { kOutputFlag, kToFlag, kScaleFlag, kJobsFlag, kForceFlag, kReportFlag,
    kInProcessFlag };

/** A key whose default in `convert` is not that of the library and of `export`. */
struct ConvertDefault {
    const char *key;
    const char *value;
    /** Whether it is safe only where a crash is contained. */
    bool needsWorkers;
};

inline constexpr std::array kConvertDefaults = { ConvertDefault{ "IMPORT_O3D_UP_AXIS", "auto", false },
    ConvertDefault{ "IMPORT_AWD_IMAGES", "auto", false }, ConvertDefault{ "IMPORT_LEGACY_JPEG_XR", "true", true } };

/** What `convert` starts its worker processes with. It is not for users. */
inline constexpr const char *kWorkerWord = "--worker";

struct Example {
    const char *arguments;
    const char *help;
};

inline constexpr std::array kExamples = {
    Example{ "convert my-models -o out",
            "Convert every model in a folder to GLB. A second run does only what changed." },
    Example{ "convert bear.awd --to fbx --scale 0.01", "Write converted/bear.fbx, at a hundredth of the size." },
    Example{ "convert marc.jar --set IMPORT_ARP_ANIMATIONS=signs", "Give an avatar every sign in a folder." },
    Example{ "export house.o3dtgz home.glb --set IMPORT_O3D_UP_AXIS=z",
            "Name the output, and stand up a model that lies on its back." },
};

// As in shells and env(1).
inline constexpr int kUsageError = 2;
inline constexpr int kCannotRun = 126;
inline constexpr int kNotFound = 127;

} // namespace Assimp::Legacy::Launcher
