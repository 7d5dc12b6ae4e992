// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "SceneEdit.h"

#include "AssetLib/LegacyCommon/Scene/KeyTimes.h"

#include <assimp/anim.h>

#include <cmath>

/** @file Lists of position, rotation or scaling keys. */

namespace Assimp::Legacy::Export {

inline double ticksPerSecondOf(const aiAnimation &clip) {
    constexpr double kAssimpsDefaultRate = 25;
    return clip.mTicksPerSecond > 0 ? clip.mTicksPerSecond : kAssimpsDefaultRate;
}

/** Two keys a moment apart make a step, and both must survive rounding. */
inline float timeAfter(float earlier, double time) {
    return static_cast<float>(time) > earlier ? static_cast<float>(time) : std::nextafter(earlier, HUGE_VALF);
}

template <typename Key>
void appendDistinct(std::vector<Key> &keys, Key key) {
    key.mTime = keys.empty() ? std::max(static_cast<float>(key.mTime), 0.0F) :
                               timeAfter(static_cast<float>(keys.back().mTime), key.mTime);
    keys.push_back(key);
}

/** The keys from time 0 on, at times that are distinct as floats. */
template <typename Key>
std::vector<Key> inSeconds(const Key *keys, unsigned count, double ticksPerSecond) {
    std::vector<Key> timed;
    timed.reserve(count);
    if (count != 0 && keys[0].mTime < 0) {
        timed.push_back(keyAt(keys, count, 0));
    }
    for (Key key : Items(keys, count)) {
        key.mTime /= ticksPerSecond;
        if (key.mTime > 0 || keys[0].mTime >= 0) {
            appendDistinct(timed, key);
        }
    }
    return timed;
}

} // namespace Assimp::Legacy::Export
