// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/ARP/ARPDocument.h"

namespace Assimp::Legacy::ARP {

/** A bone as the file lists it: in any order, with its parent's name. */
struct StoredBone : Bone {
    std::string_view parentName;
};

std::vector<StoredBone> readBones(ByteReader &in, Layout layout, Budget &budget);

/** Fails at an unknown parent, a cycle, or a hierarchy that is too deep. */
Skeleton resolveSkeleton(const std::vector<StoredBone> &stored, const Budget &budget);

Motion readDefaultPose(ByteReader &in, Budget &budget);

/** The idle loop of version 3.1, which has a frame rate. */
Motion readAmbient(ByteReader &in, Budget &budget);

/** The idle loop that may end a file of version 3.0 or 2.2, in which each frame has a time. */
Motion readTimedAmbient(ByteReader &in, Budget &budget);

} // namespace Assimp::Legacy::ARP
