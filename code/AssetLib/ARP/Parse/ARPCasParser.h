// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/ARP/Document/ARPMotion.h"
#include "AssetLib/LegacyCommon/Reading/Bytes.h"

// CAS files hold signs as frames. They have no skeleton, and need an avatar to perform them.
namespace Assimp::Legacy::ARP {

/** What the players call a sign that has no gloss. */
inline constexpr const char *kUnknownGloss = "unknown";

/** Reads either form. The result has at least one frame, and its translations are in metres. */
Motion parseCas(ByteView bytes, Budget &budget);

void readCasJson(std::string_view text, MotionBuilder &motion, Budget &budget);
void readCasXml(std::string_view text, MotionBuilder &motion, Budget &budget);

/** @p value, or an infinity if it is too large for a float. */
float narrowed(double value);

} // namespace Assimp::Legacy::ARP
