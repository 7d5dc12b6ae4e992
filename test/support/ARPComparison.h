// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Imported.h"
#include "Pose.h"
#include "writers/ARPPlayer.h"

namespace Assimp::Legacy::Testing::Arp {

/** The largest distance between corresponding points of two lists in metres, in millimetres. */
double millimetresApart(const std::vector<Vector> &first, const std::vector<Vector> &second);

/** The node that carries a level of detail. */
const aiNode &levelOf(const Imported &imported, int level = 0);

/** The vertices of a level of detail by standard morphing and skinning. */
std::vector<Vector> skinnedAt(
        const Imported &imported, const std::string &animation, double milliseconds, int level = 0);

} // namespace Assimp::Legacy::Testing::Arp
