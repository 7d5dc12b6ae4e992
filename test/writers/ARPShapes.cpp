// SPDX-License-Identifier: BSD-3-Clause
#include "ARPShapes.h"

#include <cmath>

namespace Assimp::Legacy::Testing::Arp {

namespace {

Vector ringPoint(const Ring &ring, double angle) {
    return { ring.x, ring.radiusY * std::cos(angle), ring.radiusZ * std::sin(angle) };
}

Vector tubeNormal(const std::vector<Ring> &rings, size_t index, double angle) {
    const Ring &ring = rings[index];
    if (ring.radiusY == 0) {
        return { index == 0 ? -1.0 : 1.0, 0, 0 };
    }
    const Vector along = ringPoint(rings[std::min(index + 1, rings.size() - 1)], angle) -
            ringPoint(rings[index == 0 ? 0 : index - 1], angle);
    const Vector around(0, -ring.radiusY * std::sin(angle), ring.radiusZ * std::cos(angle));
    return (around ^ along).Normalize();
}

// Duplicates are numbered after the points, so new points move them up.
void makeRoomForPoints(Mesh &mesh, size_t count) {
    const size_t first = mesh.points.size();
    for (uint16_t &index : mesh.strip) {
        index = static_cast<uint16_t>(index < first ? index : index + count);
    }
    mesh.uvs.insert(mesh.uvs.begin() + static_cast<std::ptrdiff_t>(first), count, { 0, 0 });
}

// Every band has an even length, so two repeated indices join it on without changing the winding.
void joinBand(std::vector<uint16_t> &strip, const std::vector<uint16_t> &band) {
    if (!strip.empty()) {
        strip.insert(strip.end(), { strip.back(), band.front() });
    }
    strip.insert(strip.end(), band.begin(), band.end());
}

} // namespace

Point linkedPoint(const Player &pose, const Vector &position, const Vector &normal, const Weights &weights) {
    Point point;
    for (const auto &[bone, weight] : weights) {
        const Matrix toBone = Matrix(pose.world(bone)).Inverse();
        const Vector local = toBone * position;
        point.push_back({ bone, local, aiMatrix3x3t<double>(toBone) * normal, weight, local.x });
    }
    return point;
}

void addTube(Mesh &mesh, const Player &pose, const Matrix &frame, const std::vector<Ring> &rings, size_t sides) {
    makeRoomForPoints(mesh, rings.size() * sides);
    const size_t firstPoint = mesh.points.size();
    const size_t firstDuplicate = mesh.uvs.size();
    for (size_t r = 0; r < rings.size(); ++r) {
        mesh.duplicates.push_back(static_cast<uint32_t>(mesh.points.size()));
        mesh.uvs.push_back({ 1, rings[r].v });
        for (size_t side = 0; side < sides; ++side) {
            const double u = double(side) / double(sides);
            const double angle = 2 * std::acos(-1.0) * u;
            mesh.uvs[mesh.points.size()] = { u, rings[r].v };
            mesh.points.push_back(linkedPoint(pose, frame * ringPoint(rings[r], angle),
                    aiMatrix3x3t<double>(frame) * tubeNormal(rings, r, angle), rings[r].weights));
        }
    }
    for (size_t r = 1; r < rings.size(); ++r) {
        std::vector<uint16_t> band;
        for (size_t side = 0; side <= sides; ++side) {
            for (const size_t ring : { r, r - 1 }) {
                const size_t vertex = side < sides ? firstPoint + ring * sides + side : firstDuplicate + ring;
                band.push_back(static_cast<uint16_t>(vertex));
            }
        }
        joinBand(mesh.strip, band);
    }
}

Bone boneOf(
        std::string name, std::string parent, const Vector &translation, const Quaternion &rotation, double length) {
    const Quaternion inverseRoll = Quaternion(rotation.w, -rotation.x, 0, 0).Normalize();
    return { std::move(name), std::move(parent), translation, rotation, length, inverseRoll };
}

std::string fourLetterName(size_t number) {
    constexpr std::string_view kLetters = "abcdefghijklmnopqrstuvwxyz0123456789+-_#";
    std::string name;
    for (; name.size() < 4; number /= kLetters.size()) {
        name += kLetters[number % kLetters.size()];
    }
    return name;
}

std::vector<BonePose> poseOf(const std::vector<Bone> &bones) {
    std::vector<BonePose> pose;
    pose.reserve(bones.size());
    for (const Bone &bone : bones) {
        pose.push_back({ bone.name, bone.rotation, bone.translation });
    }
    return pose;
}

Avatar smallAvatar() {
    Avatar avatar;
    avatar.bones = { boneOf("ROOT", "", {}, turn(kZAxis, 90), 4), boneOf("HEAD", "ROOT", { 4, 0, 0 }, {}, 2),
        boneOf("LUPA", "ROOT", { 3, -1, 0 }, turn(kZAxis, -150) * turn(kXAxis, 20), 3),
        boneOf("LLRA", "LUPA", { 3, 0, 0 }, turn(kYAxis, -70), 3),
        boneOf("LWRI", "LLRA", { 3, 0, 0 }, turn(kXAxis, -10), 1) };
    avatar.defaultPose = poseOf(avatar.bones);
    const Player straight(avatar, { 0, { { "LUPA", turn(kZAxis, -90) }, { "LLRA", {} }, { "LWRI", {} } } });

    Mesh mesh;
    addTube(mesh, straight, straight.world("LUPA"),
            { { 0, 0.5, 0.5, { { "ROOT", 0.5 }, { "LUPA", 0.5 } } }, { 1.25, 0.5, 0.5, { { "LUPA", 1 } }, 0.125 },
                    { 3, 0.5, 0.5, { { "LUPA", 0.5 }, { "LLRA", 0.5 } }, 0.25 },
                    { 4.25, 0.5, 0.5, { { "LLRA", 1 } }, 0.375 },
                    { 6, 0.5, 0.5, { { "LWRI", 0.75 }, { "LLRA", 0.25 } }, 0.5 },
                    { 7, 0.5, 0.5, { { "LWRI", 1 } }, 0.625 } },
            3);
    addTube(mesh, straight, straight.world("HEAD"),
            { { 0, 1, 1, { { "HEAD", 1 } }, 0.75 }, { 2, 1, 1, { { "HEAD", 1 } }, 1 } }, 3);
    mesh.morphs = { { "aaa", { { 18, { 0, -1, 0.5 } }, { 19, { 0.25, 0, 0 } } } },
        { "eylc", { { 22, { 0, 0, -1 } } } } };
    avatar.meshes = { mesh };

    avatar.ambient = { { 0, { { "HEAD", {} } } }, { 40, { { "HEAD", turn(kYAxis, 10) } }, { { "eylc", 1 } } },
        { 80, { { "HEAD", turn(kYAxis, 20) } } } };
    return avatar;
}

std::vector<Sign> smallSigns() {
    const auto frameAt = [](double time, const Weights &morphs) {
        const std::vector<BonePose> bones = { { "ROOT", turn(kZAxis, 90) }, { "HEAD", turn(kXAxis, time / 4) },
            { "LUPA", turn(kZAxis, -60) * turn(kXAxis, time), { 0.3, -0.1, 0 } },
            { "LLRA", turn(kYAxis, -30), { 0.3, 0, 0 } }, { "LWRI", turn(kXAxis, -1.25 * time), { 0.3, 0, 0 } } };
        return Frame{ time, bones, morphs };
    };
    return { { "one", { frameAt(0, { { "aaa", 0 }, { "eylc", 0 } }), frameAt(40, { { "aaa", 0.5 } }) } },
        { "two", { frameAt(80, { { "eylc", 1 }, { "aaa", 0.25 } }), frameAt(120, {}) } } };
}

} // namespace Assimp::Legacy::Testing::Arp
