// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "ARPNames.h"

#include <assimp/types.h>

namespace Assimp::Legacy::ARP {

inline constexpr double kMillisecondsPerSecond = 1000;

/** What one frame says about one bone. */
struct BoneSample {
    uint32_t frame;
    uint32_t name;
    std::optional<aiVector3D> translation;
    /** Of unit length. */
    std::optional<aiQuaternion> rotation;
};

struct MorphSample {
    uint32_t frame;
    uint32_t name;
    float amount;
};

struct Gloss {
    std::string text;
    size_t firstFrame;
};

/** Bone poses and morph amounts, in the order of their frames: the default pose, the idle loop, or a CAS file. */
struct Motion {
    /** For each frame, in milliseconds. They rise strictly from 0 or later. */
    std::vector<double> times;
    NameList boneNames;
    NameList morphNames;
    std::vector<BoneSample> bones;
    std::vector<MorphSample> morphs;
    /** Each has at least one frame. */
    std::vector<Gloss> glosses;
    /** How often the file's time failed to advance, and was made to. */
    size_t timeRepairs = 0;
};

/** Collects a Motion, and refuses numbers that are not finite. */
class MotionBuilder {
public:
    explicit MotionBuilder(Budget &budget) : mBudget(budget) {}

    /** The next frame is the first of this sign. */
    void beginSign(std::string_view gloss);

    /** Without a @p time, or with one that does not advance, the frame follows the one before. */
    void beginFrame(std::optional<double> time, std::optional<double> duration = {});

    void addBone(std::string_view name, const std::optional<aiVector3D> &translation,
            const std::optional<aiQuaternion> &rotation);
    void addMorph(std::string_view name, float amount);

    size_t frameCount() const { return mMotion.times.size(); }
    Motion finish() { return std::move(mMotion); }

private:
    uint32_t currentFrame() const { return static_cast<uint32_t>(frameCount() - 1); }

    Budget &mBudget;
    Motion mMotion;
    std::optional<std::string> mNextGloss;
    double mNextTime = 0;
    /** Added to the file's times once they have started again, as they do where signs were joined by hand. */
    double mTimeShift = 0;
};

} // namespace Assimp::Legacy::ARP
