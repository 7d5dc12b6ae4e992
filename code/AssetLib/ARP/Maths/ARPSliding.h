// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/ARP/ARPDocument.h"

// Skin sliding: the players turn each link of an arm about its bone by a share of the arm's roll, so that the skin
// winds gradually between the joints instead of collapsing at one of them.
namespace Assimp::Legacy::ARP {

/** A bone along which the skin slides. */
struct Limb {
    /** The share of the twist, from 0 to 1, that the skin takes at a fraction of the limb's length, and the reverse. */
    double shareAt(double fraction) const { return isForearm() ? fraction : 1 - fraction; }
    bool isForearm() const { return driver != bone; }

    size_t bone;
    /** The bone whose roll twists the skin: the wrist for a forearm, and an upper arm itself. */
    size_t driver;
};

/** The upper arms and forearms, which the format knows by their names. */
std::vector<Limb> findLimbs(const Skeleton &skeleton, const NameIndex &bones);

/** The share of the limb's twist that @p link, one of a point's @p links, takes. */
double twistShare(const Skeleton &skeleton, const Limb &limb, const Link &link, LinkRange links);

/** The angle about the limb's X axis, in radians, by which a full share turns when the driver has @p rotation. */
double twistAngle(const Skeleton &skeleton, const Limb &limb, const aiQuaternion &rotation);

} // namespace Assimp::Legacy::ARP
