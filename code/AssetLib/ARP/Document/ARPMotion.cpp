// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include "ARPMotion.h"

#include "AssetLib/ARP/Maths/ARPRigid.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Maths.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

namespace Assimp::Legacy::ARP {

namespace {

constexpr double kUsualFrameDuration = 40;
constexpr double kShortestFrameDuration = 0.001;
// About a year. Below it, adding the shortest duration still changes a double.
constexpr double kLatestFrameTime = 3.2e10;

// Charges only when the list has to grow, which keeps the budget out of the time for each sample.
template <typename Item>
void appendCharged(std::vector<Item> &items, Item item, Budget &budget) {
    if (items.size() == items.capacity()) {
        const size_t capacity = std::max<size_t>(2 * items.size(), 8);
        budget.charge(capacity, sizeof(Item), "the frames");
        items.reserve(capacity);
    }
    items.push_back(std::move(item));
}

} // namespace

void MotionBuilder::beginSign(std::string_view gloss) {
    mNextGloss = toUtf8(gloss, sizeof(aiString::data) - 1);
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
        appendCharged(mMotion.glosses, { std::move(*mNextGloss), frameCount() }, mBudget);
        mNextGloss.reset();
    }
    appendCharged(mMotion.times, start, mBudget);
    const bool isUsable = duration && *duration >= kShortestFrameDuration && *duration <= kLatestFrameTime;
    mNextTime = start + (isUsable ? *duration : kUsualFrameDuration);
}

void MotionBuilder::addBone(std::string_view name, const std::optional<aiVector3D> &translation,
        const std::optional<aiQuaternion> &rotation) {
    if ((translation && !isFinite(*translation)) || (rotation && !isFinite(*rotation))) {
        fail("bone ", inQuotes(name), " has a value that is not a finite number");
    }
    const auto unit = rotation ? std::optional(unitRotation(*rotation)) : std::nullopt;
    appendCharged(mMotion.bones, { currentFrame(), mMotion.boneNames.idOf(name, mBudget), translation, unit }, mBudget);
}

void MotionBuilder::addMorph(std::string_view name, float amount) {
    if (!std::isfinite(amount)) {
        fail("morph ", inQuotes(name), " has an amount that is not a finite number");
    }
    appendCharged(mMotion.morphs, { currentFrame(), mMotion.morphNames.idOf(name, mBudget), amount }, mBudget);
}

} // namespace Assimp::Legacy::ARP

#endif // ASSIMP_BUILD_NO_ARP_IMPORTER
