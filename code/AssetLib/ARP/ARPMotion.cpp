// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include "ARPMotion.h"

#include "ARPRigid.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Maths.h"
#include "AssetLib/LegacyCommon/Text.h"

namespace Assimp::Legacy::ARP {

namespace {
constexpr double kUsualFrameDuration = 40;
constexpr double kShortestFrameDuration = 0.001;
// About a year. Below it, adding the shortest duration still changes a double.
constexpr double kLatestFrameTime = 3.2e10;
} // namespace

void MotionBuilder::beginSign(std::string_view gloss) {
    mNextGloss = gloss;
}

void MotionBuilder::beginFrame(std::optional<double> time, std::optional<double> duration) {
    double start = time ? *time + mTimeShift : mNextTime;
    if (!(std::abs(start) <= kLatestFrameTime)) {
        fail("its time of ", start, " ms is not within the limit of ", kLatestFrameTime, " ms");
    }
    if (mMotion.times.empty() ? start < 0 : start <= mMotion.times.back()) {
        mTimeShift += mNextTime - start;
        start = mNextTime;
        ++mMotion.timeRepairs;
    }
    if (mNextGloss) {
        mMotion.glosses.push_back({ std::move(*mNextGloss), frameCount() });
        mNextGloss.reset();
    }
    mMotion.times.push_back(start);
    const bool isUsable = duration && *duration >= kShortestFrameDuration && *duration <= kLatestFrameTime;
    mNextTime = start + (isUsable ? *duration : kUsualFrameDuration);
}

void MotionBuilder::addBone(std::string_view name, const std::optional<aiVector3D> &translation,
        const std::optional<aiQuaternion> &rotation) {
    if ((translation && !isFinite(*translation)) || (rotation && !isFinite(*rotation))) {
        fail("bone ", inQuotes(name), " has a value that is not a finite number");
    }
    mMotion.bones.push_back({ currentFrame(), mMotion.boneNames.idOf(name), translation,
            rotation ? std::optional(unitRotation(*rotation)) : std::nullopt });
}

void MotionBuilder::addMorph(std::string_view name, float amount) {
    if (!std::isfinite(amount)) {
        fail("morph ", inQuotes(name), " has an amount that is not a finite number");
    }
    mMotion.morphs.push_back({ currentFrame(), mMotion.morphNames.idOf(name), amount });
}

Motion MotionBuilder::finish(Budget &budget) {
    budget.charge(1,
            mMotion.times.capacity() * sizeof(double) + mMotion.bones.capacity() * sizeof(BoneSample) +
                    mMotion.morphs.capacity() * sizeof(MorphSample),
            "the frames");
    return std::move(mMotion);
}

} // namespace Assimp::Legacy::ARP

#endif // ASSIMP_BUILD_NO_ARP_IMPORTER
