// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "ARPRigid.h"
#include "AssetLib/ARP/ARPDocument.h"

namespace Assimp::Legacy::ARP {

/**
 * @p pose, which holds each bone's place in the avatar's space, with the limbs turned into VRM's T-pose: arms and
 * fingers along X, palms down, thumbs level and 45 degrees forward, legs straight down, and toes towards +Z.
 * Limbs are known by their names, and those that the avatar lacks are passed over.
 */
std::vector<Rigid> tPoseOf(const Avatar &avatar, std::vector<Rigid> pose);

/** The height of the soles in @p pose, or that of the lowest point if the avatar has no feet. */
double soleHeightOf(const Avatar &avatar, const std::vector<Rigid> &pose);

} // namespace Assimp::Legacy::ARP
