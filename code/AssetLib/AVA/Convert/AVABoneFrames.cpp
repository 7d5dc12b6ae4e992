// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AVA_IMPORTER

#include "AVABoneFrames.h"

#include "AssetLib/LegacyCommon/Maths.h"

namespace Assimp::Legacy::AVA {

namespace {

/** Points are taken to be one within this share of the model's size. */
constexpr double kCoincidence = 1e-4;

std::vector<Point> summedTranslations(const std::vector<Bone> &bones) {
    std::vector<Point> sums;
    sums.reserve(bones.size());
    for (const Bone &bone : bones) {
        sums.push_back(bone.parent == kNone ? bone.translate : sums[bone.parent] + bone.translate);
    }
    return sums;
}

double distanceToSegment(const Point &point, const Point &start, const Point &way) {
    const double squaredLength = way.SquareLength();
    const double along = squaredLength > 0 ? std::clamp((point - start) * way / squaredLength, 0.0, 1.0) : 0;
    return (start + way * along - point).Length();
}

/** Whether summing the translations puts the bones clearly nearer to their own vertices. */
bool translationsAreRelative(const Document &document, double margin) {
    const std::vector<Point> sums = summedTranslations(document.bones);
    double asStored = 0;
    double asSummed = 0;
    for (size_t index = 0; index < sums.size(); ++index) {
        const Bone &bone = document.bones[index];
        Point centre;
        for (size_t i = 0; i < bone.vertices.size(); ++i) {
            centre += document.vertex(bone.vertices[i]) / double(bone.vertices.size());
        }
        if (!bone.vertices.empty() && std::isfinite(centre.SquareLength())) {
            asStored += std::min(distanceToSegment(centre, bone.translate, bone.rotate - bone.translate),
                    distanceToSegment(centre, bone.translate, bone.rotate));
            asSummed += distanceToSegment(centre, sums[index], bone.rotate);
        }
    }
    return 2 * asSummed + margin < asStored;
}

/** How many bones start at the tip of their parent, where @p tipOf says that is. */
template <typename TipOf>
std::ptrdiff_t countChained(const std::vector<Bone> &bones, double margin, const TipOf &tipOf) {
    return std::count_if(bones.begin(), bones.end(), [&](const Bone &bone) {
        if (bone.parent == kNone) {
            return false;
        }
        const Bone &parent = bones[bone.parent];
        return (tipOf(parent) - bone.translate).Length() <= margin &&
                (parent.translate - bone.translate).Length() > margin;
    });
}

/** Whether most of the "rotate" vectors are zero, or too far from the model to be a tip. */
bool rotationsAreAngles(const std::vector<Bone> &bones, const Box &bounds) {
    constexpr double kReach = 2;
    const double reach = kReach * bounds.diagonal();
    const auto count = std::count_if(bones.begin(), bones.end(), [&](const Bone &bone) {
        const double length = bone.rotate.Length();
        return length == 0 || (reach > 0 && length > reach && (bone.rotate - bone.translate).Length() > reach);
    });
    return 2 * static_cast<size_t>(count) > bones.size();
}

Frame aimedAlong(const Point &toTip, const Point &toHandle) {
    constexpr double kLeastSine = 1e-5;
    const Point z = toTip.Length() > 0 ? toTip / toTip.Length() : Point(0, 0, 1);
    Point x = toHandle ^ z;
    if (x.Length() <= kLeastSine * toHandle.Length()) {
        x = (std::abs(z.y) < 0.9 ? Point(0, 1, 0) : Point(0, 0, -1)) ^ z;
    }
    x /= x.Length();
    const Point y = z ^ x;
    return { x.x, y.x, z.x, 0, x.y, y.y, z.y, 0, x.z, y.z, z.z, 0, 0, 0, 0, 1 };
}

Frame turnedBy(const Point &degrees) {
    const Point radians = degrees * (kPi / 180);
    Frame x;
    Frame y;
    Frame z;
    return Frame::RotationZ(radians.z, z) * Frame::RotationY(radians.y, y) * Frame::RotationX(radians.x, x);
}

Frame rotationOf(const Bone &bone, BoneVectors meaning) {
    switch (meaning) {
    case BoneVectors::Points: return aimedAlong(bone.rotate - bone.translate, bone.rollHandle - bone.translate);
    case BoneVectors::Angles: return turnedBy(bone.rotate);
    default: return aimedAlong(bone.rotate, bone.rollHandle);
    }
}

Frame movedTo(Frame frame, const Point &origin) {
    frame.a4 = origin.x;
    frame.b4 = origin.y;
    frame.c4 = origin.z;
    return frame;
}

} // namespace

Reading<BoneVectors> detectBoneVectors(const Document &document, const Box &modelBounds) {
    const std::vector<Bone> &bones = document.bones;
    const double margin = kCoincidence * modelBounds.diagonal();
    // First, because a chain of relative bones also has each translation equal to the parent's "rotate".
    if (translationsAreRelative(document, margin)) {
        return { BoneVectors::Relative, true };
    }
    const auto asPoints = countChained(bones, margin, [](const Bone &bone) { return bone.rotate; });
    const auto asOffsets = countChained(bones, margin, [](const Bone &bone) { return bone.translate + bone.rotate; });
    if (asPoints != 0 || asOffsets != 0) {
        return { asOffsets > asPoints ? BoneVectors::Offsets : BoneVectors::Points, asPoints != asOffsets };
    }
    const auto isDirection = [](const Bone &bone) { return std::abs(bone.rotate.Length() - 1) < kCoincidence; };
    if (std::all_of(bones.begin(), bones.end(), isDirection)) {
        return { BoneVectors::Directions, true };
    }
    return { rotationsAreAngles(bones, modelBounds) ? BoneVectors::Angles : BoneVectors::Points, false };
}

std::vector<Frame> boneFrames(const std::vector<Bone> &bones, BoneVectors meaning) {
    const std::vector<Point> sums = summedTranslations(bones);
    std::vector<Frame> frames;
    frames.reserve(bones.size());
    for (size_t i = 0; i < bones.size(); ++i) {
        const Point &pivot = meaning == BoneVectors::Relative ? sums[i] : bones[i].translate;
        frames.push_back(movedTo(rotationOf(bones[i], meaning), pivot));
    }
    return frames;
}

Frame inverseOf(const Frame &frame) {
    const Frame unturn = movedTo(frame, Point()).Transpose();
    return movedTo(unturn, unturn * Point(-frame.a4, -frame.b4, -frame.c4));
}

} // namespace Assimp::Legacy::AVA

#endif // ASSIMP_BUILD_NO_AVA_IMPORTER
