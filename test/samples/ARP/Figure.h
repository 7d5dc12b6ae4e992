// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "writers/ARPShapes.h"

// A cartoon signer. Lengths are in tenths of a metre, from the pelvis.
namespace Assimp::Legacy::Testing::Arp {

/** In the pose that the mesh is linked in: arms spread, palms forward. */
std::vector<Bone> spreadSkeleton();

/** The texture that figureMesh() takes its colours from. */
Pixels palette();

/** @param fineness 1 for the full level of detail, and less for a coarser one. */
Mesh figureMesh(const Player &spread, double fineness);

} // namespace Assimp::Legacy::Testing::Arp
