// SPDX-License-Identifier: BSD-3-Clause
#include "Figure.h"

#include <cmath>

namespace Assimp::Legacy::Testing::Arp {

namespace {

enum Paint { kSkin, kJumper, kTrousers, kHair, kDark, kLips, kWhite, kPaintCount };
constexpr int kBandHeight = 8;

constexpr std::array kFingers = { "IF", "MF", "RF", "PF", "TH" };
constexpr std::array kFingerLengths = { 0.8, 0.9, 0.82, 0.66, 0.7 };

double rowOf(Paint paint) {
    return 1 - (paint + 0.5) / kPaintCount;
}

Matrix placed(const Vector &origin, const Quaternion &rotation = {}) {
    Matrix translation;
    return Matrix::Translation(origin, translation) * Matrix(rotation.GetMatrix());
}

void addLimbBones(std::vector<Bone> &bones, const std::string &side, double sign) {
    // Each arm's frame has X outwards and Y up, so Z is forwards on the left and backwards on the right.
    const Quaternion outwards = turn(kZAxis, -90) * turn(kYAxis, sign > 0 ? 0 : 180);
    bones.push_back(boneOf(side + "CLR", "SPI1", { 3.8, 0, 0 }, outwards, 1.6));
    bones.push_back(boneOf(side + "UPA", side + "CLR", { 1.6, 0, 0 }, {}, 2.6));
    bones.push_back(boneOf(side + "LRA", side + "UPA", { 2.6, 0, 0 }, {}, 2.4));
    bones.push_back(boneOf(side + "WRI", side + "LRA", { 2.4, 0, 0 }, {}, 1));
    for (size_t i = 0; i < kFingers.size(); ++i) {
        const bool isThumb = i == kFingers.size() - 1;
        const Vector knuckle = isThumb ? Vector(0.4, 0.3, 0) : Vector(0.9, 0.33 - 0.22 * double(i), 0);
        const Quaternion spread = turn(kZAxis, isThumb ? 55 : 12 - 9 * double(i));
        bones.push_back(boneOf(side + kFingers[i] + '1', side + "WRI", knuckle, spread, kFingerLengths[i]));
    }
    bones.push_back(boneOf(side + "THG", "ROOT", { 0, -0.68 * sign, 0 }, turn(kZAxis, 180), 3.4));
    bones.push_back(boneOf(side + "CLF", side + "THG", { 3.4, 0, 0 }, {}, 3.2));
    bones.push_back(boneOf(side + "FOT", side + "CLF", { 3.2, 0, 0 }, turn(kYAxis, -70), 1.5));
}

class FigureBuilder {
public:
    FigureBuilder(const Player &spread, double fineness) : mPose(spread), mFineness(fineness) {}

    Mesh build() {
        addBody();
        addHead();
        for (const auto &[side, sign] : { std::pair("L", 1.0), std::pair("R", -1.0) }) {
            addArm(side);
            addHand(side);
            addLeg(side, sign);
            addEye(sign);
        }
        addMouth();
        return std::move(mMesh);
    }

private:
    size_t reduced(size_t count, size_t least) const { return std::max(least, size_t(double(count) * mFineness)); }

    static Ring ring(double x, double radius, const Weights &weights, Paint paint, double flatness = 1) {
        return { x, radius, radius * flatness, weights, rowOf(paint) };
    }

    void addLimb(const std::string &bone, const std::vector<Ring> &rings, size_t sides) {
        addTube(mMesh, mPose, mPose.world(bone), rings, reduced(sides, 3));
    }

    /** Returns its first point. */
    size_t addBall(const Matrix &frame, const Vector &radii, const std::string &bone, Paint paint, size_t sides) {
        const size_t first = mMesh.points.size();
        const size_t steps = reduced(sides * 2 / 3, 2);
        std::vector<Ring> rings;
        for (size_t i = 0; i <= steps; ++i) {
            const double angle = std::acos(-1.0) * double(i) / double(steps);
            const double width = i == steps ? 0 : std::sin(angle);
            rings.push_back(
                    { -radii.x * std::cos(angle), radii.y * width, radii.z * width, { { bone, 1 } }, rowOf(paint) });
        }
        addTube(mMesh, mPose, frame, rings, reduced(sides, 4));
        return first;
    }

    /** Moves the points from @p first on. @p move is given each one's offset from @p centre. */
    void addMorph(const char *name, size_t first, const Vector &centre, const std::function<Vector(Vector)> &move) {
        Morph &morph = mMesh.morphs.emplace_back(Morph{ name, {} });
        const Matrix &head = mPose.world("HEAD");
        for (size_t i = first; i < mMesh.points.size(); ++i) {
            const Link &link = mMesh.points[i].front();
            morph.entries.push_back(
                    { uint32_t(i), move(head * link.position - centre), aiMatrix3x3t<double>(head) * link.normal });
        }
    }

    void addBody() {
        const Weights hips = { { "ROOT", 1 } };
        const Weights waist = { { "ROOT", 0.5 }, { "SPI1", 0.5 } };
        const Weights chest = { { "SPI1", 1 } };
        addLimb("ROOT",
                { ring(-0.8, 0, hips, kTrousers), ring(-0.4, 1.42, hips, kTrousers, 0.66),
                        ring(0.5, 1.4, hips, kTrousers, 0.68), ring(0.5, 1.5, hips, kJumper, 0.7),
                        ring(1.8, 1.42, waist, kJumper, 0.7), ring(3.4, 1.58, chest, kJumper, 0.68),
                        ring(4.4, 1.62, chest, kJumper, 0.52), ring(4.95, 1.15, chest, kJumper, 0.55),
                        ring(5.15, 0.52, chest, kJumper), ring(5.15, 0.44, chest, kSkin),
                        ring(5.9, 0.42, { { "HEAD", 0.75 }, { "SPI1", 0.25 } }, kSkin) },
                12);
    }

    void addHead() {
        const Quaternion upright = turn(kZAxis, 90);
        addBall(placed({ 0, 6.95, 0 }, upright), { 1.5, 1.32, 1.3 }, "HEAD", kSkin, 14);
        addBall(placed({ 0, 7.35, -0.28 }, upright), { 1.4, 1.46, 1.42 }, "HEAD", kHair, 14);
        addBall(placed({ 0, 6.72, 1.28 }, upright), { 0.17, 0.17, 0.17 }, "HEAD", kSkin, 6);
    }

    void addEye(double sign) {
        const Vector eye(0.46 * sign, 7.05, 1.17);
        addMorph(sign > 0 ? "eylc" : "eyrc", addBall(placed(eye), { 0.13, 0.19, 0.1 }, "HEAD", kDark, 6), eye,
                [](const Vector &offset) { return Vector(0, -0.85 * offset.y, 0); });
        const Vector brow(0.48 * sign, 7.4, 1.15);
        addMorph(sign > 0 ? "lbru" : "rbru",
                addBall(placed(brow, turn(kYAxis, 22 * sign)), { 0.26, 0.05, 0.06 }, "HEAD", kHair, 5), brow,
                [](const Vector &) { return Vector(0, 0.12, -0.03); });
    }

    void addMouth() {
        const Vector mouth(0, 6.32, 1.12);
        const size_t first = addBall(placed(mouth), { 0.42, 0.07, 0.1 }, "HEAD", kLips, 8);
        addMorph("aaa", first, mouth, [](const Vector &offset) { return Vector(0, 2 * offset.y - 0.05, 0); });
        addMorph("smlc", first, mouth, [](const Vector &offset) {
            return Vector(0.2 * offset.x, offset.x * offset.x + 0.6 * offset.y - 0.03, 0);
        });
    }

    void addArm(const std::string &side) {
        const std::string upper = side + "UPA";
        const std::string lower = side + "LRA";
        addLimb(upper,
                { ring(-0.6, 0.5, { { "SPI1", 1 } }, kJumper),
                        ring(0, 0.6, { { upper, 0.625 }, { "SPI1", 0.375 } }, kJumper),
                        ring(0.7, 0.55, { { upper, 1 } }, kJumper), ring(2, 0.48, { { upper, 1 } }, kJumper),
                        ring(2.6, 0.5, { { upper, 0.5 }, { lower, 0.5 } }, kJumper),
                        ring(3.2, 0.45, { { lower, 1 } }, kJumper), ring(4.3, 0.4, { { lower, 1 } }, kJumper),
                        ring(4.3, 0.37, { { lower, 1 } }, kWhite), ring(4.6, 0.35, { { lower, 1 } }, kWhite),
                        ring(4.6, 0.27, { { lower, 1 } }, kSkin),
                        ring(5.2, 0.26, { { side + "WRI", 0.75 }, { lower, 0.25 } }, kSkin, 0.65) },
                8);
    }

    void addHand(const std::string &side) {
        addBall(mPose.world(side + "WRI") * placed({ 0.6, 0, 0 }), { 0.6, 0.5, 0.21 }, side + "WRI", kSkin, 8);
        for (size_t i = 0; i < kFingers.size(); ++i) {
            const Weights finger = { { side + kFingers[i] + '1', 1 } };
            const double length = kFingerLengths[i];
            addLimb(finger[0].first,
                    { ring(-0.25, 0.12, finger, kSkin), ring(length - 0.08, 0.1, finger, kSkin),
                            ring(length, 0, finger, kSkin) },
                    5);
        }
    }

    void addLeg(const std::string &side, double sign) {
        const std::string thigh = side + "THG";
        const std::string calf = side + "CLF";
        addLimb(thigh,
                { ring(0, 0.72, { { thigh, 1 } }, kTrousers, 1.15), ring(2.8, 0.59, { { thigh, 1 } }, kTrousers),
                        ring(3.4, 0.56, { { thigh, 0.5 }, { calf, 0.5 } }, kTrousers),
                        ring(4, 0.55, { { calf, 1 } }, kTrousers), ring(6.7, 0.48, { { calf, 1 } }, kTrousers) },
                8);
        addBall(placed({ 0.68 * sign, -6.8, 0.4 }, turn(kYAxis, -90)), { 1.05, 0.4, 0.55 }, side + "FOT", kWhite, 8);
    }

    const Player &mPose;
    double mFineness;
    Mesh mMesh;
};

} // namespace

std::vector<Bone> spreadSkeleton() {
    std::vector<Bone> bones = { boneOf("ROOT", "", {}, turn(kZAxis, 90), 0.5),
        boneOf("SPI1", "ROOT", { 0.5, 0, 0 }, {}, 5.1), boneOf("HEAD", "SPI1", { 5.1, 0, 0 }, {}, 3) };
    addLimbBones(bones, "L", 1);
    addLimbBones(bones, "R", -1);
    return bones;
}

Pixels palette() {
    static constexpr std::array<Rgba, kPaintCount> kColours = { { { 226, 168, 126, 255 }, { 24, 140, 150, 255 },
            { 52, 62, 96, 255 }, { 84, 48, 30, 255 }, { 30, 26, 30, 255 }, { 150, 44, 52, 255 },
            { 244, 240, 230, 255 } } };
    return paint(kBandHeight, kBandHeight * kPaintCount, [](int, int y) { return kColours[size_t(y / kBandHeight)]; });
}

Mesh figureMesh(const Player &spread, double fineness) {
    return FigureBuilder(spread, fineness).build();
}

} // namespace Assimp::Legacy::Testing::Arp
