// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "SceneBuilder.h"

/** @file Gives a channel's three lists of keys the same times. Assimp's COLLADA exporter skips any other channel. */

namespace Assimp::Legacy {

/** The key that a player would interpolate at @p time. */
template <typename Key>
Key keyAt(const Key *keys, unsigned count, double time) {
    if (count == 0) {
        fail("an animation channel lacks one of its three lists of keys");
    }
    const Key *after =
            std::upper_bound(keys, keys + count, time, [](double t, const Key &key) { return t < key.mTime; });
    Key result = after == keys ? *after : after[-1];
    if (after != keys && after != keys + count && after[-1].mTime != time) {
        const auto fraction = static_cast<ai_real>((time - after[-1].mTime) / (after->mTime - after[-1].mTime));
        Interpolator<Key>()(result.mValue, after[-1], *after, fraction);
        if constexpr (std::is_same_v<Key, aiQuatKey>) {
            result.mValue.Normalize();
        }
    }
    result.mTime = time;
    return result;
}

/** The same motion, with a key of each kind wherever @p channel has any, and at the rising @p furtherTimes. */
NodeKeys withSharedTimes(const aiNodeAnim &channel, const std::vector<double> &furtherTimes = {});

/** Does that to every channel of the scene, unless the keys would add half to the memory that the import has claimed.
 */
void shareKeyTimesIfCheap(SceneBuilder &scene);

} // namespace Assimp::Legacy
