// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "SceneEdit.h"

#include "AssetLib/LegacyCommon/ImportError.h"

#include <assimp/anim.h>

#include <cmath>

/** @file Lists of position, rotation or scaling keys. */

namespace Assimp::Legacy::Export {

inline double ticksPerSecondOf(const aiAnimation &clip) {
    constexpr double kAssimpsDefaultRate = 25;
    return clip.mTicksPerSecond > 0 ? clip.mTicksPerSecond : kAssimpsDefaultRate;
}

template <typename Key>
Key keyAt(const Key *keys, unsigned count, double time) {
    if (count == 0) {
        fail("an animation channel lacks one of its three lists of keys");
    }
    const Key *after =
            std::upper_bound(keys, keys + count, time, [](double t, const Key &key) { return t < key.mTime; });
    Key result = after == keys ? *after : after[-1];
    if (after != keys && after != keys + count) {
        const auto fraction = static_cast<ai_real>((time - after[-1].mTime) / (after->mTime - after[-1].mTime));
        Interpolator<Key>()(result.mValue, after[-1], *after, fraction);
        if constexpr (std::is_same_v<Key, aiQuatKey>) {
            result.mValue.Normalize();
        }
    }
    result.mTime = time;
    return result;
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
