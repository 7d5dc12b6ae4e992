// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "ARPRigid.h"
#include "AssetLib/ARP/ARPDocument.h"

namespace Assimp::Legacy::ARP {

/**
 * The pose in which the links were made, as each bone's place in the avatar's space.
 *
 * The file does not store it, and the skeleton's own pose is a different one. It is the pose in which all the links of
 * a point agree on where that point is. So, from the root outwards, each bone is fitted to the points that it shares
 * with bones already in place. A bone that shares none keeps the skeleton's pose relative to its parent.
 * Some avatars' links agree in no pose: bones that leave a point off by more than @p tolerance then share the error.
 */
std::vector<Rigid> recoverBindPose(
        const Skeleton &skeleton, const std::vector<Mesh> &meshes, double tolerance, Budget &budget);

/** A point in the bind pose, from its links that have weight. */
struct BoundPoint {
    Vector3 position;
    /** Not of unit length. */
    Vector3 normal;
    /** How far its links are from the position, on weighted average: the most that skinning can be off in any pose. */
    double error = 0;
};

/** Nothing if no link has weight. */
std::optional<BoundPoint> bindPoint(LinkRange links, const std::vector<Rigid> &pose);

} // namespace Assimp::Legacy::ARP
