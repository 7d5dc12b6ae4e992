// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "ARPFields.h"

namespace Assimp::Legacy::ARP {

/** The skeleton comes later in the file, so each Link::bone is for now a number from @p linkedBones. */
std::vector<Mesh> readMeshes(ByteReader &in, const Form &form, NameList &linkedBones, Budget &budget);

/** Checks every index in the avatar's meshes, and makes each Link::bone an index into its skeleton. */
void resolveMeshes(Avatar &avatar, const NameList &linkedBones);

} // namespace Assimp::Legacy::ARP
