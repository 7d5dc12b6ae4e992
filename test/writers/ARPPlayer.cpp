// SPDX-License-Identifier: BSD-3-Clause
#include "ARPPlayer.h"

#include <cmath>

namespace Assimp::Legacy::Testing::Arp {

Quaternion turn(const Vector &axis, double degrees) {
    return { axis, degrees * std::acos(-1.0) / 180 };
}

Player::Player(const Avatar &avatar, const Frame &frame) :
        mAvatar(avatar), mMetresPerUnit(1.8 / (avatar.volumeMax.y - avatar.volumeMin.y)), mMorphs(frame.morphs) {
    for (const Bone &bone : avatar.bones) {
        mBones.insert({ bone.name, { &bone, bone.translation, bone.rotation } });
    }
    apply(avatar.defaultPose, 1);
    apply(frame.bones, 1 / mMetresPerUnit);
    for (const Bone &bone : avatar.bones) {
        PosedBone &posed = mBones.at(bone.name);
        Matrix::Translation(posed.translation, posed.world);
        posed.world *= Matrix(posed.rotation.Normalize().GetMatrix());
        if (!bone.parent.empty()) {
            PosedBone &parent = mBones.at(bone.parent);
            posed.world = parent.world * posed.world;
            parent.firstChild = parent.firstChild.empty() ? bone.name : parent.firstChild;
        }
    }
}

std::vector<Vector> Player::vertices(const Mesh &mesh, bool withSliding) const {
    std::vector<Vector> points;
    for (const Point &point : mesh.points) {
        Vector &sum = points.emplace_back();
        for (const Link &link : point) {
            const double angle = withSliding ? slideAngle(point, link) : 0;
            const Vector &p = link.position;
            const Vector slid(
                    p.x, p.y * std::cos(angle) - p.z * std::sin(angle), p.y * std::sin(angle) + p.z * std::cos(angle));
            sum += (world(link.bone) * slid) * link.weight;
        }
    }
    addMorphs(mesh, points);
    for (Vector &point : points) {
        point = (point + Vector(0, mAvatar.rootOffset, 0)) * mMetresPerUnit;
    }
    for (const uint32_t original : mesh.duplicates) {
        points.push_back(points[original]);
    }
    return points;
}

void Player::apply(const std::vector<BonePose> &pose, double unitsPerLength) {
    for (const BonePose &each : pose) {
        if (const auto found = mBones.find(each.bone); found != mBones.end()) {
            found->second.rotation = each.rotation;
            if (found->second.bone->parent.empty()) {
                found->second.translation = each.translation * unitsPerLength;
            }
        }
    }
}

double Player::roll(const std::string &bone) const {
    const PosedBone &posed = mBones.at(bone);
    const Quaternion aboutX = Quaternion(posed.rotation.w, posed.rotation.x, 0, 0) * posed.bone->inverseRoll;
    return 2 * std::atan(aboutX.x / aboutX.w);
}

double Player::slideAngle(const Point &point, const Link &link) const {
    const PosedBone &posed = mBones.at(link.bone);
    const auto along = [&] { return std::clamp(link.distance / posed.bone->length, 0.0, 1.0); };
    if (link.bone == "LUPA" || link.bone == "RUPA") {
        return (along() - 1) * roll(link.bone);
    }
    if ((link.bone != "LLRA" && link.bone != "RLRA") || posed.firstChild.empty()) {
        return 0;
    }
    if (&link == &point.front()) {
        return along() * roll(posed.firstChild);
    }
    return point.front().bone == posed.bone->parent ? 0 : roll(posed.firstChild);
}

void Player::addMorphs(const Mesh &mesh, std::vector<Vector> &points) const {
    for (const auto &[name, amount] : mMorphs) {
        const auto head = aiMatrix3x3t<double>(world("HEAD")) * turn({ 0, 0, 1 }, -90).GetMatrix();
        for (const Morph &morph : mesh.morphs) {
            for (size_t i = 0; morph.name == name && i < morph.entries.size(); ++i) {
                points[morph.entries[i].point] += (head * morph.entries[i].displacement) * (amount * mAvatar.scale);
            }
        }
    }
}

} // namespace Assimp::Legacy::Testing::Arp
