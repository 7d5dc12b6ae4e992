// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Scene/SceneBuilder.h"

namespace Assimp::Legacy::AVA {

/** One of the ways to read something that the specification leaves open. */
template <typename Kind>
struct Reading {
    Kind kind;
    /** False if the file did not tell, so that @p kind is only the likeliest. */
    bool evident;
};

/** The place, among the words after "auto", of the one that the user has set @p option to. */
std::optional<size_t> forcedReading(const OptionReader &options, const Option &option);

/** Logs which word of @p option was used and why, and keeps it in the scene's metadata under @p key. */
void recordReading(SceneBuilder &scene, const Option &option, const char *key, Reading<size_t> reading);

/** The user's reading, or else that of @p detect(). Either is recorded. */
template <typename Kind, typename Detect>
Kind chooseReading(SceneBuilder &scene, const Option &option, const char *key, const Detect &detect) {
    const std::optional<size_t> forced = forcedReading(scene.context().options, option);
    const Reading<Kind> reading = forced ? Reading<Kind>{ static_cast<Kind>(*forced), true } : detect();
    recordReading(scene, option, key, { static_cast<size_t>(reading.kind), reading.evident });
    return reading.kind;
}

} // namespace Assimp::Legacy::AVA
