// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include "ARPSliding.h"

#include "AssetLib/LegacyCommon/Maths.h"

namespace Assimp::Legacy::ARP {

std::vector<Limb> findLimbs(const Skeleton &skeleton, const NameIndex &bones) {
    std::vector<Limb> limbs;
    for (const char *name : { "LUPA", "RUPA" }) {
        if (const auto upperArm = bones.find(name)) {
            limbs.push_back({ *upperArm, *upperArm });
        }
    }
    for (const char *name : { "LLRA", "RLRA" }) {
        if (const auto forearm = bones.find(name)) {
            if (const auto wrist = firstChildOf(skeleton, *forearm)) {
                limbs.push_back({ *forearm, *wrist });
            }
        }
    }
    return limbs;
}

double twistShare(const Skeleton &skeleton, const Limb &limb, const Link &link, LinkRange links) {
    const Bone &bone = skeleton[limb.bone];
    // As in the desktop player: a point that belongs first to another bone lies at the elbow or at the wrist.
    if (limb.isForearm() && &link != links.first) {
        return links.first->bone == bone.parent ? 0 : 1;
    }
    const bool isAlong = link.distance > 0 && bone.length > 0;
    return limb.shareAt(isAlong && link.distance < bone.length ? double(link.distance) / bone.length : double(isAlong));
}

double twistAngle(const Skeleton &skeleton, const Limb &limb, const aiQuaternion &rotation) {
    const auto rollOf = [](const aiQuaternion &q) { return 2 * std::atan2(double(q.x), double(q.w)); };
    const double roll = std::remainder(rollOf(rotation) + rollOf(skeleton[limb.driver].inverseRoll), 2 * kPi);
    return limb.isForearm() ? roll : -roll;
}

} // namespace Assimp::Legacy::ARP

#endif // ASSIMP_BUILD_NO_ARP_IMPORTER
