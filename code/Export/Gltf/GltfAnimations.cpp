// SPDX-License-Identifier: BSD-3-Clause
#include "Export/Prepare/Keys.h"
#include "GltfClipOrder.h"
#include "GltfExtras.h"
#include "GltfSkeletons.h"
#include "GltfTracks.h"

namespace Assimp::Legacy::Export::Gltf {

namespace {

/**
 * In Blender and Babylon.js, what a clip has no track for stays as the clip before left it. So a clip must set whatever
 * any clip moves of its own nodes, and all that the other clips of its skeletons and morphed meshes move.
 */
class SharedTargets {
public:
    SharedTargets(const Document &document, const std::vector<ClipTracks> &clips) :
            mSkeletonOfNode(skeletonsOf(document.scene, document.tree)) {
        for (const ClipTracks &clip : clips) {
            Family &family = mFamilies[rigsOf(clip)];
            ++family.clipCount;
            for (const Track &track : clip.tracks) {
                family.moved.insert(track.target);
                mMoved.insert(track.target);
            }
        }
        std::map<Rig, std::vector<const Family *>> familiesOfRig;
        for (const auto &[rigs, family] : mFamilies) {
            for (const Rig &rig : rigs) {
                familiesOfRig[rig].push_back(&family);
            }
        }
        for (auto &[rigs, family] : mFamilies) {
            std::set<const Family *> related;
            for (const Rig &rig : rigs) {
                related.insert(familiesOfRig[rig].begin(), familiesOfRig[rig].end());
            }
            for (const Family *other : related) {
                family.needed.insert(other->moved.begin(), other->moved.end());
            }
            document.request.budget.charge(family.clipCount * family.needed.size(), kTrackCost,
                    "a track in each clip for all that its fellow clips move");
        }
    }

    std::set<Target> missingFrom(const ClipTracks &clip) const {
        std::set<Target> missing = mFamilies.at(rigsOf(clip)).needed;
        for (const unsigned node : clip.placed) {
            missing.insert(mMoved.lower_bound({ node, Path::Translation }), mMoved.upper_bound({ node, Path::Scale }));
        }
        for (const Track &track : clip.tracks) {
            missing.erase(track.target);
        }
        return missing;
    }

private:
    /** The Track, and its JSON in buffers that double. */
    static constexpr uint64_t kTrackCost = sizeof(Track) + 300;

    enum class Kind { Skeleton, MorphedMesh };
    using Rig = std::pair<Kind, unsigned>;

    /** The clips that drive just the same rigs. One clip may drive thousands, so these are not taken one by one. */
    struct Family {
        std::set<Target> moved;
        std::set<Target> needed;
        uint64_t clipCount = 0;
    };

    std::set<Rig> rigsOf(const ClipTracks &clip) const {
        std::set<Rig> rigs;
        for (const unsigned node : clip.placed) {
            if (const std::optional<unsigned> skeleton = mSkeletonOfNode[node]) {
                rigs.emplace(Kind::Skeleton, *skeleton);
            }
        }
        for (const unsigned node : clip.morphed) {
            rigs.emplace(Kind::MorphedMesh, node);
        }
        return rigs;
    }

    const std::vector<std::optional<unsigned>> mSkeletonOfNode;
    std::set<Target> mMoved;
    std::map<std::set<Rig>, Family> mFamilies;
};

// A clip in glTF has at least one track, and no length but that of its keys.
void addRestingTracks(Document &document, ClipTracks &clip, std::set<Target> targets, float end) {
    if (clip.tracks.empty() && targets.empty()) {
        targets.emplace(clip.placed.empty() ? 0 : clip.placed.front(), Path::Translation);
    }
    for (const Target &target : targets) {
        clip.tracks.push_back(restingTrack(document, target, clip.tracks.empty() ? end : 0));
    }
}

// Unity's glTFast reads a sparse track as zeros. But n frames of a vertex clip are n targets, so n * n dense weights.
bool denseWeightsAreInProportion(const std::vector<ClipTracks> &clips, const Binary &binary) {
    constexpr uint64_t kAlwaysAllowedBytes = 256 << 10;
    constexpr uint64_t kTimesTheRest = 4;
    uint64_t count = 0;
    for (const ClipTracks &clip : clips) {
        for (const Track &track : clip.tracks) {
            const auto *weights = std::get_if<SparseValues>(&track.values);
            count += weights != nullptr ? weights->count : 0;
        }
    }
    return count * sizeof(float) <= kAlwaysAllowedBytes + kTimesTheRest * binary.size();
}

void writeWeights(std::vector<ClipTracks> &clips, Binary &binary) {
    const Layout layout = { Use::Keys, 1 };
    const bool isDense = denseWeightsAreInProportion(clips, binary);
    for (ClipTracks &clip : clips) {
        for (Track &track : clip.tracks) {
            if (auto *weights = std::get_if<SparseValues>(&track.values)) {
                track.values = isDense ? binary.shareAccessor(weights->dense(layout.width), layout) :
                                         binary.addAccessor(std::move(*weights), layout);
            }
        }
    }
}

void setTracks(Json &json, const std::vector<Track> &tracks) {
    constexpr std::array kPathNames = { "translation", "rotation", "scale", "weights" };
    json.setObjects("samplers", tracks, [&](const Track &track) {
        json.set("input", track.times);
        json.set("output", std::get<unsigned>(track.values));
    });
    unsigned sampler = 0;
    json.setObjects("channels", tracks, [&](const Track &track) {
        json.set("sampler", sampler++);
        json.set("target", [&] {
            json.set("node", track.target.first);
            json.set("path", kPathNames[static_cast<size_t>(track.target.second)]);
        });
    });
}

} // namespace

void writeAnimations(Document &document) {
    if (!document.scene.HasAnimations()) {
        return;
    }
    const std::vector<aiAnimation *> sources = clipsInViewingOrder(document.scene);
    std::vector<ClipTracks> clips;
    clips.reserve(sources.size());
    for (const aiAnimation *source : sources) {
        clips.push_back(tracksOf(document, *source));
    }
    const SharedTargets shared(document, clips);
    for (size_t i = 0; i < clips.size(); ++i) {
        addRestingTracks(document, clips[i], shared.missingFrom(clips[i]),
                float(sources[i]->mDuration / ticksPerSecondOf(*sources[i])));
    }
    writeWeights(clips, document.binary);

    const Glosses glosses(document.scene);
    JsonList animations;
    for (size_t i = 0; i < clips.size(); ++i) {
        animations.append([&] {
            animations.set("name", sources[i]->mName);
            setTracks(animations, clips[i].tracks);
            glosses.setExtras(animations, *sources[i]);
        });
    }
    animations.moveTo(document.root, "animations");
}

} // namespace Assimp::Legacy::Export::Gltf
