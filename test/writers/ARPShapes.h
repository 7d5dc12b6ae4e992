// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "ARPPlayer.h"

namespace Assimp::Legacy::Testing::Arp {

inline const Vector kXAxis(1, 0, 0);
inline const Vector kYAxis(0, 1, 0);
inline const Vector kZAxis(0, 0, 1);

using Weights = std::vector<std::pair<std::string, double>>;

/** The links that put a point at @p position, in the avatar's space, when it stands as @p pose does. */
Point linkedPoint(const Player &pose, const Vector &position, const Vector &normal, const Weights &weights);

/** An elliptic cross-section of a tube. */
struct Ring {
    double x;
    double radiusY;
    double radiusZ;
    Weights weights;
    /** The texture's row; its columns run round the tube. */
    double v = 0;
};

/** Adds a tube along the X axis of @p frame, with a duplicate for each ring where the texture's edges meet. */
void addTube(Mesh &mesh, const Player &pose, const Matrix &frame, const std::vector<Ring> &rings, size_t sides);

/** A bone whose inverse roll suits its rotation. */
Bone boneOf(std::string name, std::string parent, const Vector &translation, const Quaternion &rotation, double length);

/** A different one for each of the first 2.5 million numbers, and never a real bone's. */
std::string fourLetterName(size_t number);

/** The skeleton's own pose. */
std::vector<BonePose> poseOf(const std::vector<Bone> &bones);

/**
 * An avatar for tests, with a head and a left arm: ROOT, HEAD, LUPA, LLRA and LWRI. It was linked with the arm
 * straight, from (1, 3, 0) to (8, 3, 0), but its skeleton has the arm bent. Points 0 to 17 are the arm's six rings, and
 * 18 to 23 the head. It has the morphs "aaa" and "eylc", three ambient frames, and no texture.
 */
Avatar smallAvatar();

/** Two signs for it, "one" and "two", with frames at 0, 40, 80 and 120 ms that roll the arm and use both morphs. */
std::vector<Sign> smallSigns();

} // namespace Assimp::Legacy::Testing::Arp
