// SPDX-License-Identifier: BSD-3-Clause
#include "GltfTracks.h"

#include "Export/Prepare/Keys.h"

#include <numeric>
#include <unordered_set>

namespace Assimp::Legacy::Export::Gltf {

namespace {

/** The keys of a translation, rotation or scale. */
struct Curve {
    unsigned width() const { return target.second == Path::Rotation ? 4 : 3; }

    Target target;
    std::vector<float> times;
    std::vector<float> values;
};

void appendValue(std::vector<float> &values, const aiVector3D &value) {
    values.push_back(float(value.x));
    values.push_back(float(value.y));
    values.push_back(float(value.z));
}

// Of the two quaternions of a rotation, the one nearer to the last: editors blend the four numbers one by one.
void appendValue(std::vector<float> &values, const aiQuaternion &value) {
    const std::array parts = { float(value.x), float(value.y), float(value.z), float(value.w) };
    const float length = std::sqrt(std::inner_product(parts.begin(), parts.end(), parts.begin(), 0.0F));
    const bool isOpposite =
            !values.empty() && std::inner_product(parts.begin(), parts.end(), values.end() - 4, 0.0F) < 0;
    const float factor = (isOpposite ? -1.0F : 1.0F) / length;
    for (const float part : parts) {
        values.push_back(part * factor);
    }
}

// Taking a rest transform apart costs a few bits.
template <size_t Width>
bool isRestValue(const std::vector<float> &values, const std::array<float, Width> &rest) {
    constexpr float kRounding = 1e-6F;
    const float allowed = kRounding * std::sqrt(std::inner_product(rest.begin(), rest.end(), rest.begin(), 0.0F));
    const auto matches = [&](float sign) {
        for (size_t i = 0; i < values.size(); ++i) {
            if (!(std::abs(values[i] - sign * rest[i % Width]) <= allowed)) {
                return false;
            }
        }
        return true;
    };
    return matches(1) || (Width == 4 && matches(-1));
}

unsigned addTimes(Binary &binary, const std::vector<float> &times) {
    return binary.shareAccessor(times, { Use::Keys, 1, true });
}

Track trackOf(Binary &binary, const Curve &curve) {
    return { curve.target, addTimes(binary, curve.times),
        binary.shareAccessor(curve.values, { Use::Keys, curve.width() }) };
}

void holdUntil(Curve &curve, float end) {
    if (curve.times.back() < end) {
        const std::vector<float> last(curve.values.end() - curve.width(), curve.values.end());
        curve.times.push_back(end);
        curve.values.insert(curve.values.end(), last.begin(), last.end());
    }
}

class TrackMaker {
public:
    TrackMaker(Document &document, const aiAnimation &clip) :
            mBinary(document.binary), mTree(document.tree), mClip(clip), mRate(ticksPerSecondOf(clip)),
            mEnd(float(clip.mDuration / mRate)) {}

    ClipTracks make() {
        std::unordered_set<unsigned> driven;
        for (const aiNodeAnim *channel : channelsOf(mClip)) {
            if (const unsigned node = mTree.indexOf(channel->mNodeName); driven.insert(node).second) {
                addChannel(node, *channel);
            }
        }
        driven.clear();
        for (const aiMeshMorphAnim *channel : Items(mClip.mMorphMeshChannels, mClip.mNumMorphMeshChannels)) {
            if (const unsigned node = mTree.indexOf(channel->mName); driven.insert(node).second) {
                for (const unsigned holder : mTree[node].morphed) {
                    addMorphTrack(holder, *channel);
                }
            }
        }
        const auto reachesEnd = [&](const Curve &curve) { return curve.times.back() >= mEnd; };
        if (mMade.tracks.empty() && !mCurves.empty() && std::none_of(mCurves.begin(), mCurves.end(), reachesEnd)) {
            holdUntil(mCurves.front(), mEnd);
        }
        for (const Curve &curve : mCurves) {
            mMade.tracks.push_back(trackOf(mBinary, curve));
        }
        return std::move(mMade);
    }

private:
    void addChannel(unsigned node, const aiNodeAnim &channel) {
        const Placement &rest = mTree[node].placement;
        mMade.placed.push_back(node);
        addCurve({ node, Path::Translation }, channel.mPositionKeys, channel.mNumPositionKeys, rest.translation);
        addCurve({ node, Path::Rotation }, channel.mRotationKeys, channel.mNumRotationKeys, rest.rotation);
        addCurve({ node, Path::Scale }, channel.mScalingKeys, channel.mNumScalingKeys, rest.scale);
        if (mTree[node].isSplit) {
            // A channel replaces the whole of a node's transform, so also the part that went to its parent.
            mCurves.push_back({ { node - 1, Path::Translation }, { 0 }, { 0, 0, 0 } });
            mCurves.push_back({ { node - 1, Path::Rotation }, { 0 }, { 0, 0, 0, 1 } });
            mCurves.push_back({ { node - 1, Path::Scale }, { 0 }, { 1, 1, 1 } });
        }
    }

    template <typename Key, size_t Width>
    void addCurve(Target target, const Key *keys, unsigned count, const std::array<float, Width> &rest) {
        const bool isStill =
                std::all_of(keys, keys + count, [&](const Key &key) { return key.mValue == keys->mValue; });
        const std::vector<Key> timed = inSeconds(keys, isStill ? std::min(count, 1U) : count, mRate);
        Curve curve = { target, {}, {} };
        curve.times.reserve(timed.size());
        curve.values.reserve(timed.size() * Width);
        for (const Key &key : timed) {
            curve.times.push_back(float(key.mTime));
            appendValue(curve.values, key.mValue);
        }
        if (!isRestValue(curve.values, rest)) {
            mCurves.push_back(std::move(curve));
        }
    }

    // A key lists only the targets that have weight. So do these values, or n frames would take n * n numbers.
    void addMorphTrack(unsigned node, const aiMeshMorphAnim &channel) {
        const aiMesh &mesh = *mTree[node].morphingMesh;
        mMade.morphed.push_back(node);
        const uint64_t targets = mesh.mNumAnimMeshes;
        if (targets * (uint64_t(channel.mNumKeys) + 1) > UINT32_MAX) {
            fail("the morph-weight track of ", inQuotes(channel.mName.C_Str()), " has too many weights for glTF");
        }
        std::vector<float> times;
        SparseValues weights;
        std::map<unsigned, float> byTarget;
        const auto addKey = [&](const aiMeshMorphKey &key, double time) {
            times.push_back(times.empty() ? std::max(float(time), 0.0F) : timeAfter(times.back(), time));
            byTarget.clear();
            for (unsigned i = 0; i < key.mNumValuesAndWeights; ++i) {
                if (key.mValues[i] < targets && key.mWeights[i] != 0) {
                    byTarget[key.mValues[i]] += float(key.mWeights[i]);
                }
            }
            for (const auto &[target, weight] : byTarget) {
                weights.indices.push_back(static_cast<uint32_t>(weights.count + target));
                weights.values.push_back(weight);
            }
            weights.count += targets;
        };
        for (const aiMeshMorphKey &key : Items(channel.mKeys, channel.mNumKeys)) {
            addKey(key, key.mTime / mRate);
        }
        const auto restsAtZero = [&] {
            return std::all_of(mesh.mAnimMeshes, mesh.mAnimMeshes + targets,
                    [](const aiAnimMesh *target) { return target->mWeight == 0; });
        };
        if (times.empty() || (weights.values.empty() && restsAtZero())) {
            return;
        }
        if (times.back() < mEnd) {
            addKey(channel.mKeys[channel.mNumKeys - 1], mEnd);
        }
        mMade.tracks.push_back({ { node, Path::Weights }, addTimes(mBinary, times), std::move(weights) });
    }

    Binary &mBinary;
    const Tree &mTree;
    const aiAnimation &mClip;
    double mRate;
    float mEnd;
    std::vector<Curve> mCurves;
    ClipTracks mMade;
};

Track restingWeights(Binary &binary, Target target, const aiMesh &mesh, float end) {
    const std::vector<float> times = end > 0 ? std::vector{ 0.0F, end } : std::vector{ 0.0F };
    SparseValues weights = { times.size() * mesh.mNumAnimMeshes, {}, {} };
    for (uint32_t i = 0; i < weights.count; ++i) {
        if (const float weight = mesh.mAnimMeshes[i % mesh.mNumAnimMeshes]->mWeight; weight != 0) {
            weights.indices.push_back(i);
            weights.values.push_back(weight);
        }
    }
    return { target, addTimes(binary, times), std::move(weights) };
}

} // namespace

ClipTracks tracksOf(Document &document, const aiAnimation &clip) {
    return TrackMaker(document, clip).make();
}

Track restingTrack(Document &document, Target target, float end) {
    const Node &node = document.tree[target.first];
    Curve curve = { target, { 0 }, {} };
    const auto hold = [&](const auto &rest) { curve.values.assign(rest.begin(), rest.end()); };
    switch (target.second) {
    case Path::Translation: hold(node.placement.translation); break;
    case Path::Rotation: hold(node.placement.rotation); break;
    case Path::Scale: hold(node.placement.scale); break;
    case Path::Weights: return restingWeights(document.binary, target, *node.morphingMesh, end);
    }
    holdUntil(curve, end);
    return trackOf(document.binary, curve);
}

} // namespace Assimp::Legacy::Export::Gltf
