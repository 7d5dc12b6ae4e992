// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Recipe.h"
#include "Search.h"

namespace Assimp::Legacy::Launcher {

/** A warning for each thing that is no model, but that the user may have expected to be used. */
std::vector<Warning> describePassedOver(const Search &search, const Recipe &recipe);

} // namespace Assimp::Legacy::Launcher
