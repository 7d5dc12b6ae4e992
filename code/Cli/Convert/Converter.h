// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Cli/Arguments.h"
#include "Model.h"

#include <assimp/Importer.hpp>

namespace Assimp::Legacy::Launcher {

/** Assimp has one logger for all threads. While this lives, that hands each warning to its own thread's Converter. */
class WarningRouting {
public:
    WarningRouting();
    WarningRouting(const WarningRouting &) = delete;
    WarningRouting &operator=(const WarningRouting &) = delete;
    ~WarningRouting();
};

/** Converts one model after another, on one thread. */
class Converter {
public:
    explicit Converter(const Settings &settings);

    /** Records the outcome in @p model, which stays waiting if the user interrupts before anything is written. */
    void convert(Model &model);

private:
    void importAndExport(Model &model);

    Importer mImporter;
};

/** Makes the folders above it too, or fails. */
void makeFolder(const std::filesystem::path &folder);

} // namespace Assimp::Legacy::Launcher
