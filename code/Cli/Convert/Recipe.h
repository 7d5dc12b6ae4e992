// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Cli/Arguments.h"

#include <map>

namespace Assimp::Legacy::Launcher {

/** How every model of a run is converted. */
struct Recipe {
    /** Empty unless it is set. */
    std::string valueOf(const std::string &key) const;

    /** In the record's words. Two recipes with the same give the same output. */
    std::vector<std::string> options() const;

    std::map<std::string, std::string> properties;
    /** As typed. */
    std::string scale;
    /** Whether the user asked for anything but the defaults. */
    bool isCustom = false;
};

/** The user's settings over the defaults of `convert`. */
Recipe recipeOf(const ConvertArguments &arguments, const Settings &settings);

} // namespace Assimp::Legacy::Launcher
