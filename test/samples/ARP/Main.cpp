// SPDX-License-Identifier: BSD-3-Clause
#include "Figure.h"

#include <cmath>
#include <iostream>

namespace Assimp::Legacy::Testing::Arp {

namespace {

/** Angles in degrees: the upper arm up from level, the elbow's bend, the wrist's roll and its sideways swing. */
std::vector<BonePose> armPose(const std::string &side, double raise, double bend, double roll, double swing) {
    const double forwards = side == "L" ? -1 : 1;
    return { { side + "UPA", turn(kZAxis, raise) * turn(kYAxis, 8 * forwards) },
        { side + "LRA", turn(kZAxis, bend) * turn(kYAxis, 20 * forwards) },
        { side + "WRI", turn(kZAxis, swing) * turn(kXAxis, roll * forwards) } };
}

// Short binary fractions compress well, and keep the file the same whatever the maths library.
double coarsened(double value, double steps) {
    return std::round(value * steps) / steps + 0.0;
}

void coarsen(Vector &v, double steps) {
    v = { coarsened(v.x, steps), coarsened(v.y, steps), coarsened(v.z, steps) };
}

Mesh coarsened(Mesh mesh) {
    for (Point &point : mesh.points) {
        for (Link &link : point) {
            coarsen(link.position, 512);
            coarsen(link.normal, 64);
            link.distance = link.position.x;
        }
    }
    for (Morph &morph : mesh.morphs) {
        for (MorphEntry &entry : morph.entries) {
            coarsen(entry.displacement, 512);
            coarsen(entry.normal, 64);
        }
    }
    return mesh;
}

// As in real avatars, the skeleton is stored in another pose than the one that the mesh was linked in.
void lowerArms(std::vector<Bone> &bones) {
    for (const char *side : { "L", "R" }) {
        for (const BonePose &pose : armPose(side, -76, -6, 70, 0)) {
            Bone &bone =
                    *std::find_if(bones.begin(), bones.end(), [&](const Bone &each) { return each.name == pose.bone; });
            bone.rotation = pose.rotation;
        }
    }
}

std::vector<Frame> idleLoop() {
    constexpr int kFrames = 30;
    std::vector<Frame> frames;
    for (int i = 0; i <= kFrames; ++i) {
        const double sway = coarsened(std::sin(2 * std::acos(-1.0) * i / kFrames), 64);
        frames.push_back({ 0, { { "SPI1", turn(kZAxis, sway) }, { "HEAD", turn(kXAxis, 6 * sway) } } });
    }
    frames[kFrames / 2].morphs = { { "eylc", 1 }, { "eyrc", 1 } };
    return frames;
}

Avatar signer() {
    Avatar avatar;
    avatar.volumeMin = { -9, -7.25, -3 };
    avatar.volumeMax = { 9, 10.75, 6 };
    avatar.rootOffset = 7.2;
    avatar.diffuse = { 1, 1, 1 };
    avatar.textureName = "signer.png";
    avatar.bones = spreadSkeleton();
    const Player spread(avatar);
    avatar.meshes = { coarsened(figureMesh(spread, 1)), coarsened(figureMesh(spread, 0.5)) };
    avatar.meshes[1].switchDistance = 80;
    lowerArms(avatar.bones);
    avatar.defaultPose = poseOf(avatar.bones);
    avatar.ambientRate = 10;
    avatar.ambient = idleLoop();
    return avatar;
}

Sign wave(const Avatar &avatar) {
    constexpr int kFrames = 24;
    constexpr double kFrameTime = 80;
    Sign sign = { "wave", {} };
    for (int i = 0; i <= kFrames; ++i) {
        const double edge = std::min(std::min(i, kFrames - i) / 6.0, 1.0);
        const double up = edge * edge * (3 - 2 * edge);
        const double swing = up * up * std::sin(i * std::acos(-1.0) / 3);
        Frame frame = { i * kFrameTime,
            armPose("R", -76 + 46 * up, -6 + 112 * up + 12 * swing, 70 - 70 * up, 14 * swing) };
        frame.bones.push_back({ "HEAD", turn(kZAxis, 6 * up) });
        for (BonePose &pose : frame.bones) {
            const auto isPosed = [&](const Bone &bone) { return bone.name == pose.bone; };
            pose.translation = std::find_if(avatar.bones.begin(), avatar.bones.end(), isPosed)->translation * 0.1;
        }
        frame.morphs = { { "smlc", up }, { "lbru", up }, { "rbru", up } };
        sign.frames.push_back(frame);
    }
    return sign;
}

} // namespace

} // namespace Assimp::Legacy::Testing::Arp

int main(int argc, char **argv) try {
    using namespace Assimp::Legacy::Testing;
    if (argc != 2) {
        std::cerr << "Usage: sample_ARP FOLDER\n";
        return 2;
    }
    const std::string folder = argv[1];
    const Arp::Avatar avatar = Arp::signer();
    saveFile(folder + "/signer.jar",
            Arp::zipOf({ { "signer/avatardef.jarp", definitionOf(avatar) },
                    { "signer/signer.png", pngOf(Arp::palette()) } }));
    saveFile(folder + "/wave.cas.json", Arp::casJsonOf({ Arp::wave(avatar) }));
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
