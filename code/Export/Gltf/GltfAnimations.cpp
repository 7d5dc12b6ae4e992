// SPDX-License-Identifier: BSD-3-Clause
#include "Export/Prepare/Keys.h"
#include "GltfExtras.h"

#include <numeric>
#include <unordered_set>

namespace Assimp::Legacy::Export::Gltf {

namespace {

/** The keys of a translation, rotation or scale. */
struct Curve {
    unsigned node;
    const char *path;
    unsigned width;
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

class ClipWriter {
public:
    ClipWriter(Document &document, const aiAnimation &clip) :
            mDocument(document), mTree(document.tree), mRate(ticksPerSecondOf(clip)),
            mEnd(float(clip.mDuration / mRate)) {
        std::unordered_set<unsigned> driven;
        for (const aiNodeAnim *channel : channelsOf(clip)) {
            if (const unsigned node = mTree.indexOf(channel->mNodeName); driven.insert(node).second) {
                addChannel(node, *channel);
            }
        }
        driven.clear();
        for (const aiMeshMorphAnim *channel : Items(clip.mMorphMeshChannels, clip.mNumMorphMeshChannels)) {
            if (const unsigned node = mTree.indexOf(channel->mName); driven.insert(node).second) {
                for (const auto &[holder, mesh] : mTree[node].morphed) {
                    addMorphTrack(holder, *mesh, *channel);
                }
            }
        }
        keepLength(clip.mNumChannels != 0 ? mTree.indexOf(clip.mChannels[0]->mNodeName) : 0);
        for (const Curve &curve : mCurves) {
            mTracks.push_back({ curve.node, curve.path, addTimes(curve.times),
                    mDocument.binary.shareAccessor(curve.values, { Use::Keys, curve.width }) });
        }
    }

    void setTracks(Json &json) const {
        json.setObjects("samplers", mTracks, [&](const Track &track) {
            json.set("input", track.times);
            json.set("output", track.values);
        });
        unsigned sampler = 0;
        json.setObjects("channels", mTracks, [&](const Track &track) {
            json.set("sampler", sampler++);
            json.set("target", [&] {
                json.set("node", track.node);
                json.set("path", track.path);
            });
        });
    }

private:
    struct Track {
        unsigned node;
        const char *path;
        unsigned times;
        unsigned values;
    };

    unsigned addTimes(const std::vector<float> &times) {
        return mDocument.binary.shareAccessor(times, { Use::Keys, 1, true });
    }

    void addChannel(unsigned node, const aiNodeAnim &channel) {
        const Placement &rest = mTree[node].placement;
        addCurve(node, "translation", channel.mPositionKeys, channel.mNumPositionKeys, rest.translation);
        addCurve(node, "rotation", channel.mRotationKeys, channel.mNumRotationKeys, rest.rotation);
        addCurve(node, "scale", channel.mScalingKeys, channel.mNumScalingKeys, rest.scale);
        if (mTree[node].isSplit) {
            // A channel replaces the whole of a node's transform, so also the part that went to its parent.
            mCurves.push_back({ node - 1, "translation", 3, { 0 }, { 0, 0, 0 } });
            mCurves.push_back({ node - 1, "rotation", 4, { 0 }, { 0, 0, 0, 1 } });
            mCurves.push_back({ node - 1, "scale", 3, { 0 }, { 1, 1, 1 } });
        }
    }

    template <typename Key, size_t Width>
    void addCurve(
            unsigned node, const char *path, const Key *keys, unsigned count, const std::array<float, Width> &rest) {
        const bool isStill =
                std::all_of(keys, keys + count, [&](const Key &key) { return key.mValue == keys->mValue; });
        const std::vector<Key> timed = inSeconds(keys, isStill ? std::min(count, 1U) : count, mRate);
        Curve curve = { node, path, Width, {}, {} };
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

    // A key lists only the targets that have weight. So does the track, or a clip of n frames would take n * n numbers.
    void addMorphTrack(unsigned node, const aiMesh &mesh, const aiMeshMorphAnim &channel) {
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
        mTracks.push_back({ node, "weights", addTimes(times),
                mDocument.binary.addAccessor(std::move(weights), { Use::Keys, 1 }) });
    }

    // A clip in glTF has at least one track, and no length but that of its keys.
    void keepLength(unsigned anyNode) {
        const auto reachesEnd = [&](const Curve &curve) { return curve.times.back() >= mEnd; };
        if (!mTracks.empty() || std::any_of(mCurves.begin(), mCurves.end(), reachesEnd)) {
            return;
        }
        if (mCurves.empty()) {
            const std::array<float, 3> &rest = mTree[anyNode].placement.translation;
            mCurves.push_back({ anyNode, "translation", 3, { 0 }, { rest.begin(), rest.end() } });
        }
        if (Curve &curve = mCurves.front(); !reachesEnd(curve)) {
            const std::vector<float> last(curve.values.end() - curve.width, curve.values.end());
            curve.times.push_back(mEnd);
            curve.values.insert(curve.values.end(), last.begin(), last.end());
        }
    }

    Document &mDocument;
    const Tree &mTree;
    double mRate;
    float mEnd;
    std::vector<Curve> mCurves;
    std::vector<Track> mTracks;
};

} // namespace

void writeAnimations(Document &document) {
    const Glosses glosses(document.scene);
    JsonList animations;
    for (const aiAnimation *clip : clipsOf(document.scene)) {
        animations.append([&] {
            animations.set("name", clip->mName);
            ClipWriter(document, *clip).setTracks(animations);
            glosses.setExtras(animations, *clip);
        });
    }
    animations.moveTo(document.root, "animations");
}

} // namespace Assimp::Legacy::Export::Gltf
