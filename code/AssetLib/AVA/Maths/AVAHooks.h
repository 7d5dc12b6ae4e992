// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AVACurves.h"
#include "AssetLib/LegacyCommon/ImportContext.h"

#include <map>

namespace Assimp::Legacy::AVA {

/** A corner of some patches that lies partway along another's side, where a spline ends on another. */
struct Hook {
    /** Those of the curve that it lies on. */
    std::array<uint32_t, 2> ends;
    double place;
};

/** By welded vertex. */
using Hooks = std::map<uint32_t, Hook>;

/**
 * Finds the curves that are part of a longer one, lays them exactly on it, and cuts it into spans at their ends. A part
 * has only one patch beside it, and is joined to an end of the longer curve, if need be through other parts.
 */
Hooks joinHooks(const Document &document, CurveNet &net, Budget &budget);

} // namespace Assimp::Legacy::AVA
