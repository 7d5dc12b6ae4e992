// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "ARPWriter.h"

#include <map>

namespace Assimp::Legacy::Testing::Arp {

using Matrix = aiMatrix4x4t<double>;

/** A turn about an axis. */
Quaternion turn(const Vector &axis, double degrees);

/**
 * Poses an avatar by the format's own rule, link by link, as UEA's desktop player does. It needs no bind pose, and
 * shares no code with the importer.
 */
class Player {
public:
    /** Takes the default pose, then @p frame, in which the root's translation is in metres. */
    explicit Player(const Avatar &avatar, const Frame &frame = {});

    /** A bone's place in the file's space. */
    const Matrix &world(const std::string &bone) const { return mBones.at(bone).world; }

    /** The points and then the duplicates, in metres. */
    std::vector<Vector> vertices(const Mesh &mesh, bool withSliding) const;

private:
    struct PosedBone {
        const Bone *bone;
        Vector translation;
        Quaternion rotation;
        Matrix world = {};
        std::string firstChild = {};
    };

    void apply(const std::vector<BonePose> &pose, double unitsPerLength);
    double roll(const std::string &bone) const;
    double slideAngle(const Point &point, const Link &link) const;
    void addMorphs(const Mesh &mesh, std::vector<Vector> &points) const;

    const Avatar &mAvatar;
    double mMetresPerUnit;
    std::vector<std::pair<std::string, double>> mMorphs;
    std::map<std::string, PosedBone> mBones;
};

} // namespace Assimp::Legacy::Testing::Arp
