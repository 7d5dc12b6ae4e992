// SPDX-License-Identifier: BSD-3-Clause
#include "FbxClips.h"

#include "EulerAngles.h"
#include "Export/Prepare/Keys.h"

#include <map>
#include <optional>
#include <unordered_set>

namespace Assimp::Legacy::Export::Fbx {

namespace {

constexpr double kTimeUnitsPerSecond = 46186158000;
constexpr double kLongestSeconds = 1e8;
constexpr double kFullWeight = 100;

int64_t fbxTime(double seconds) {
    if (!(seconds < kLongestSeconds)) {
        fail("an animation is too long for FBX");
    }
    return std::llround(std::max(seconds, 0.0) * kTimeUnitsPerSecond);
}

struct Curve {
    /** Of a run of equal values, only the ends are kept. */
    void add(double seconds, double value) {
        const int64_t time = std::max(fbxTime(seconds), times.empty() ? 0 : times.back() + 1);
        if (values.size() >= 2 && values.back() == float(value) && values[values.size() - 2] == float(value)) {
            times.back() = time;
        } else {
            times.push_back(time);
            values.push_back(float(value));
        }
    }

    std::vector<int64_t> times;
    std::vector<float> values;
};

/** By target, for those that a key lists. A target has no weight at the other keys. */
std::map<unsigned, Curve> weightCurvesOf(const aiMeshMorphAnim &channel, double ticksPerSecond) {
    std::map<unsigned, std::map<unsigned, double>> weightsByKey;
    for (unsigned k = 0; k < channel.mNumKeys; ++k) {
        const aiMeshMorphKey &key = channel.mKeys[k];
        for (unsigned i = 0; i < key.mNumValuesAndWeights; ++i) {
            std::map<unsigned, double> &weights = weightsByKey[key.mValues[i]];
            weights[k] += key.mWeights[i];
            // The ends of the runs of zeros.
            for (const unsigned other :
                    { 0U, std::max(k, 1U) - 1, std::min(k + 1, channel.mNumKeys - 1), channel.mNumKeys - 1 }) {
                weights.try_emplace(other, 0);
            }
        }
    }
    std::map<unsigned, Curve> curves;
    for (const auto &[target, weights] : weightsByKey) {
        for (const auto &[key, weight] : weights) {
            curves[target].add(channel.mKeys[key].mTime / ticksPerSecond, weight * kFullWeight);
        }
    }
    return curves;
}

using NamedCurves = std::vector<std::pair<const char *, Curve>>;

class ClipWriter {
public:
    ClipWriter(File &file, const aiAnimation &clip) : mFile(file), mClip(clip), mRate(ticksPerSecondOf(clip)) {
        for (const aiMeshMorphAnim *channel : Items(clip.mMorphMeshChannels, clip.mNumMorphMeshChannels)) {
            mMorphChannels.emplace(channel->mName.C_Str(), channel);
        }
        mStack = &mFile.addObject("AnimationStack", clip.mName.C_Str(), "AnimStack");
        mLayer = mFile.addObject("AnimationLayer", clip.mName.C_Str(), "AnimLayer").id();
        mFile.connections().add("C", "OO", mLayer, mStack->id());
    }

    void addChannel(int64_t model, const aiNodeAnim &channel, Budget &budget) {
        addVectors(model, "T", "Lcl Translation", inSeconds(channel.mPositionKeys, channel.mNumPositionKeys, mRate));
        addVectors(model, "R", "Lcl Rotation",
                eulerKeysOf(inSeconds(channel.mRotationKeys, channel.mNumRotationKeys, mRate), budget));
        addVectors(model, "S", "Lcl Scaling", inSeconds(channel.mScalingKeys, channel.mNumScalingKeys, mRate));
    }

    void addWeights(const Items<Record *> &targets, const aiString &owner) {
        const auto channel = mMorphChannels.find(owner.C_Str());
        std::map<unsigned, Curve> curves;
        if (channel != mMorphChannels.end()) {
            curves = weightCurvesOf(*channel->second, mRate);
        }
        unsigned index = 0;
        for (const Record *target : targets) {
            const auto curve = curves.find(index++);
            const int64_t node = curve != curves.end() ? addWeightCurve(std::move(curve->second)) : zeroWeight();
            mFile.connections().add("C", "OP", node, target->id(), "DeformPercent");
        }
    }

    void finish() {
        mStack->set("LocalStart", "KTime", "Time", "", int64_t(0));
        mStack->set("LocalStop", "KTime", "Time", "", mEnd);
        mStack->set("ReferenceStart", "KTime", "Time", "", int64_t(0));
        mStack->set("ReferenceStop", "KTime", "Time", "", mEnd);
    }

private:
    void addVectors(int64_t model, const char *name, const char *property, const std::vector<aiVectorKey> &keys) {
        NamedCurves curves = { { "d|X", {} }, { "d|Y", {} }, { "d|Z", {} } };
        for (const aiVectorKey &key : keys) {
            for (unsigned axis = 0; axis < 3; ++axis) {
                curves[axis].second.add(key.mTime, key.mValue[axis]);
            }
        }
        if (!keys.empty()) {
            const int64_t node = addCurves(name, std::move(curves));
            mFile.connections().add("C", "OP", node, model, property);
        }
    }

    int64_t addWeightCurve(Curve curve) {
        return addCurves("DeformPercent", { { "d|DeformPercent", std::move(curve) } });
    }

    // A target that the clip does not use would stay as the clip before left it. They all share this one key.
    int64_t zeroWeight() {
        if (!mZeroWeight) {
            mZeroWeight = addWeightCurve({ { 0 }, { 0 } });
        }
        return *mZeroWeight;
    }

    /** Returns the ID of the node that holds them, which drives nothing yet. */
    int64_t addCurves(const char *name, NamedCurves &&curves) {
        constexpr int32_t kKeyVersion = 4009;
        constexpr int32_t kLinear = 0x104;
        Record &node = mFile.addObject("AnimationCurveNode", name, "AnimCurveNode");
        mFile.connections().add("C", "OO", node.id(), mLayer);
        for (auto &[component, curve] : curves) {
            // Blender knows no length but that of the keys.
            if (const double seconds = mClip.mDuration / mRate; std::max(mEnd, curve.times.back()) < fbxTime(seconds)) {
                curve.add(seconds, curve.values.back());
            }
            mEnd = std::max(mEnd, curve.times.back());
            node.set(component, "Number", "", "A", double(curve.values[0]));
            Record &record = mFile.addObject("AnimationCurve", "", "AnimCurve");
            record.add("Default", double(curve.values[0]));
            record.add("KeyVer", kKeyVersion);
            record.add("KeyTime", curve.times);
            record.add("KeyValueFloat", curve.values);
            record.add("KeyAttrFlags", std::vector{ kLinear });
            record.add("KeyAttrDataFloat", std::vector<float>(4));
            record.add("KeyAttrRefCount", std::vector{ static_cast<int32_t>(curve.times.size()) });
            mFile.connections().add("C", "OP", record.id(), node.id(), component);
        }
        return node.id();
    }

    File &mFile;
    const aiAnimation &mClip;
    double mRate;
    std::unordered_map<std::string, const aiMeshMorphAnim *> mMorphChannels;
    Record *mStack;
    int64_t mLayer;
    int64_t mEnd = 0;
    std::optional<int64_t> mZeroWeight;
};

} // namespace

void addClips(File &file, const aiScene &scene, const std::vector<aiString> &meshOwners, Budget &budget) {
    std::unordered_map<std::string, int64_t> models;
    for (const Record *model : file.objects("Model")) {
        models.emplace(model->objectName(), model->id());
    }
    std::unordered_set<std::string> morphed;
    for (const aiAnimation *clip : clipsOf(scene)) {
        for (const aiMeshMorphAnim *channel : Items(clip->mMorphMeshChannels, clip->mNumMorphMeshChannels)) {
            morphed.insert(channel->mName.C_Str());
        }
    }
    // The exporter writes these in the order of the meshes and of their targets.
    std::vector<Record *> targets = file.objects("Deformer", "BlendShapeChannel");
    for (const aiAnimation *clip : clipsOf(scene)) {
        ClipWriter writer(file, *clip);
        for (const aiNodeAnim *channel : channelsOf(*clip)) {
            writer.addChannel(findNode(models, channel->mNodeName), *channel, budget);
        }
        for (size_t mesh = 0, first = 0; mesh < scene.mNumMeshes; first += scene.mMeshes[mesh++]->mNumAnimMeshes) {
            const unsigned count = scene.mMeshes[mesh]->mNumAnimMeshes;
            if (first + count > targets.size()) {
                fail("Assimp's FBX exporter left out a morph target");
            }
            if (morphed.count(meshOwners[mesh].C_Str()) != 0) {
                writer.addWeights({ targets.data() + first, count }, meshOwners[mesh]);
            }
        }
        writer.finish();
    }
}

} // namespace Assimp::Legacy::Export::Fbx
