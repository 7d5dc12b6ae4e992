// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include "AWDParser.h"
#include "AssetLib/AWD/AWDOptions.h"

#include <set>

namespace Assimp::Legacy::AWD {

namespace {

// What keeps a vertex clip from driving a geometry, or nothing.
std::optional<std::string> misfitOf(const VertexFrames &frames, const Geometry &geometry) {
    if (frames.partCount > geometry.parts.size()) {
        return message("it has ", frames.partCount, " sub-geometries, but its geometry has ", geometry.parts.size());
    }
    for (size_t i = 0; i < frames.changes.size(); ++i) {
        const VertexChange &change = frames.changes[i];
        const size_t vertices = geometry.parts[i % frames.partCount].vertexCount();
        size_t needed = change.indexed ? 0 : change.firstVertex + change.count();
        for (size_t j = 0; change.indexed && j < change.count(); ++j) {
            needed = std::max(needed, size_t(change.indices[j]) + 1);
        }
        if (change.whole ? needed != vertices : needed > vertices) {
            return message("frame ", i / frames.partCount, " is for ", needed, " vertices, but sub-geometry ",
                    i % frames.partCount, " of ", inQuotes(geometry.name), " has ", vertices);
        }
    }
    return std::nullopt;
}

class Linker {
public:
    Linker(Document &document, ImportContext &context) :
            mDocument(document), mBudget(context.budget), mWarnings(context.warnings),
            mSkeletonOfGeometry(document.geometries.size(), kNone) {}

    void showGeometry(bool showUnused) {
        std::vector<bool> used(mDocument.geometries.size());
        for (Object &object : mDocument.objects) {
            if (const MeshInstance *instance = instanceWithGeometry(object)) {
                used[instance->geometry] = true;
            }
        }
        const bool shows = showUnused || std::find(used.begin(), used.end(), true) == used.end();
        const std::string warning = shows ?
                "a geometry that no mesh instance uses is shown at the origin" :
                "a geometry that no mesh instance uses was left out; IMPORT_AWD_UNUSED_GEOMETRY shows it";
        for (size_t i = 0; i < used.size(); ++i) {
            if (used[i]) {
                continue;
            }
            mWarnings.addFor(mDocument.geometries[i].name, warning);
            if (shows) {
                Object &object = mDocument.objects.emplace_back();
                object.name = mDocument.geometries[i].name;
                auto &instance = object.content.emplace<MeshInstance>();
                instance.geometry = i;
                instance.unused = true;
            }
        }
    }

    void bindSkins() {
        for (size_t i = 0; i < mDocument.animators.size(); ++i) {
            applyAnimator(i);
        }
        for (Object &object : mDocument.objects) {
            MeshInstance *instance = instanceWithGeometry(object);
            if (instance != nullptr && mDocument.geometries[instance->geometry].jointsNeeded != 0) {
                bindSkin(*instance);
            }
        }
    }

    void bindClips() {
        addClipsForLoosePoses();
        std::vector<std::set<size_t>> skeletonsOfClip(mDocument.clips.size());
        std::vector<std::set<size_t>> geometriesOfClip(mDocument.clips.size());
        for (const Animator &animator : mDocument.animators) {
            noteTargets(animator, skeletonsOfClip, geometriesOfClip);
        }
        for (size_t i = 0; i < mDocument.skeletons.size(); ++i) {
            mSkeletonsBySize[mDocument.skeletons[i].joints.size()].push_back(i);
        }
        for (size_t i = 0; i < mDocument.clips.size(); ++i) {
            Clip &clip = mDocument.clips[i];
            if (clip.durations.empty()) {
                mWarnings.addFor(clip.name, "a clip without frames was left out");
            } else if (auto *frames = std::get_if<SkeletonFrames>(&clip.frames)) {
                bindSkeletonClip(clip.name, *frames, skeletonsOfClip[i]);
            } else if (std::holds_alternative<VertexFrames>(clip.frames)) {
                bindVertexClip(i, geometriesOfClip[i]);
            }
        }
    }

private:
    // A small file can pair each of many with each of many.
    void chargePairs(uint64_t count) { mBudget.takeSteps(count, "matching clips, skins and skeletons"); }

    void applyAnimator(size_t index) {
        const Animator &animator = mDocument.animators[index];
        for (const size_t target : animator.targets) {
            if (MeshInstance *instance = target != kNone ? instanceWithGeometry(mDocument.objects[target]) : nullptr) {
                instance->animator = index;
                if (animator.skeleton != kNone && mDocument.geometries[instance->geometry].jointsNeeded != 0) {
                    instance->skeleton = mSkeletonOfGeometry[instance->geometry] = animator.skeleton;
                }
            }
        }
    }

    void bindSkin(MeshInstance &instance) {
        const Geometry &geometry = mDocument.geometries[instance.geometry];
        if (mDocument.skeletons.empty()) {
            mWarnings.addFor(geometry.name,
                    "the joint weights of a mesh instance were left out, because the file has no skeleton");
            return;
        }
        if (instance.skeleton == kNone) {
            size_t &usual = mSkeletonOfGeometry[instance.geometry];
            instance.skeleton = usual = usual != kNone ? usual : nearestSkeleton(geometry);
        }
        const Skeleton &skeleton = mDocument.skeletons[instance.skeleton];
        if (geometry.jointsNeeded <= skeleton.joints.size()) {
            return;
        }
        // The specification calls a joint index both a place and an ID. Away3D takes the first.
        instance.namesJointsById = hasEveryId(skeleton, geometry);
        if (!instance.namesJointsById) {
            fail("geometry ", inQuotes(geometry.name), " uses joint index ", geometry.jointsNeeded - 1,
                    ", but skeleton ", inQuotes(skeleton.name), " has only ", skeleton.joints.size(), " joints");
        }
    }

    bool hasEveryId(const Skeleton &skeleton, const Geometry &geometry) {
        for (const SubGeometry &part : geometry.parts) {
            chargePairs(1 + part.joints.size() / 64);
            for (size_t i = 0; i < part.joints.size(); ++i) {
                if (part.weights[i] > 0 && skeleton.jointOfId.count(part.joints[i]) == 0) {
                    return false;
                }
            }
        }
        return true;
    }

    // Among those with enough joints, if there are any; of two as near, the earlier.
    size_t nearestSkeleton(const Geometry &geometry) {
        const std::vector<Skeleton> &skeletons = mDocument.skeletons;
        chargePairs(skeletons.size() / 16);
        const auto rank = [&geometry](const Skeleton &skeleton) {
            const auto [first, last] = std::minmax(skeleton.position, geometry.position);
            return std::pair(skeleton.joints.size() < geometry.jointsNeeded, last - first);
        };
        if (skeletons.size() > 1) {
            mWarnings.addFor(geometry.name,
                    "a skinned geometry that no animator names was bound to the nearest skeleton in the file");
        }
        const auto nearest = std::min_element(skeletons.begin(), skeletons.end(),
                [&](const Skeleton &a, const Skeleton &b) { return rank(a) < rank(b); });
        return static_cast<size_t>(nearest - skeletons.begin());
    }

    void addClipsForLoosePoses() {
        std::vector<bool> used(mDocument.poses.size());
        for (const Clip &clip : mDocument.clips) {
            if (const auto *frames = std::get_if<SkeletonFrames>(&clip.frames)) {
                std::for_each(frames->poses.begin(), frames->poses.end(), [&](size_t pose) { used[pose] = true; });
            }
        }
        for (size_t pose = 0; pose < used.size(); ++pose) {
            if (!used[pose]) {
                mDocument.clips.push_back({ mDocument.poses[pose].name, { 0 }, SkeletonFrames{ { pose }, {} } });
            }
        }
    }

    void noteTargets(const Animator &animator, std::vector<std::set<size_t>> &skeletonsOfClip,
            std::vector<std::set<size_t>> &geometriesOfClip) {
        if (animator.set == kNone) {
            return;
        }
        std::set<size_t> geometries;
        for (const size_t target : animator.targets) {
            if (const auto *instance = target != kNone ? instanceWithGeometry(mDocument.objects[target]) : nullptr) {
                geometries.insert(instance->geometry);
            }
        }
        const std::vector<size_t> &clips = mDocument.sets[animator.set].clips;
        chargePairs(clips.size() * (1 + geometries.size()));
        for (const size_t clip : clips) {
            if (clip != kNone && animator.skeleton != kNone) {
                skeletonsOfClip[clip].insert(animator.skeleton);
            } else if (clip != kNone) {
                geometriesOfClip[clip].insert(geometries.begin(), geometries.end());
            }
        }
    }

    void bindSkeletonClip(const std::string &name, SkeletonFrames &frames, const std::set<size_t> &namedByAnimators) {
        size_t jointCount = 0;
        for (const size_t pose : frames.poses) {
            jointCount = std::max(jointCount, mDocument.poses[pose].joints.size());
        }
        if (!namedByAnimators.empty()) {
            frames.skeletons.assign(namedByAnimators.begin(), namedByAnimators.end());
        } else if (mSkeletonsBySize.count(jointCount) != 0) {
            chargePairs(mSkeletonsBySize[jointCount].size());
            frames.skeletons = mSkeletonsBySize[jointCount];
        } else {
            mWarnings.addFor(name,
                    message("no skeleton has the ", jointCount,
                            " joints of a clip, so it drives nodes named joint_0 and on"));
            frames.skeletons = { addStandInSkeleton(jointCount) };
        }
        for (const size_t skeleton : frames.skeletons) {
            if (mDocument.skeletons[skeleton].joints.size() < jointCount) {
                mWarnings.addFor(name, "a clip has more joints than its skeleton; the others were left out");
            }
        }
    }

    // Clips were often kept in a file of their own. Their keys are still worth having.
    size_t addStandInSkeleton(size_t jointCount) {
        mBudget.charge(jointCount, 2 * sizeof(Joint), "the joints");
        Skeleton &skeleton = mDocument.skeletons.emplace_back();
        skeleton.name = "skeleton";
        for (size_t i = 0; i < jointCount; ++i) {
            skeleton.joints.emplace_back().name = "joint_" + std::to_string(i);
            skeleton.order.push_back(i);
        }
        return mSkeletonsBySize[jointCount].emplace_back(mDocument.skeletons.size() - 1);
    }

    void bindVertexClip(size_t index, std::set<size_t> &geometries) {
        const Clip &clip = mDocument.clips[index];
        const auto &frames = std::get<VertexFrames>(clip.frames);
        if (frames.geometry != kNone) {
            geometries.insert(frames.geometry);
        } else if (geometries.empty() && mDocument.geometries.size() == 1) {
            geometries.insert(0);
        }
        uint64_t listedVertices = 0;
        for (const VertexChange &change : frames.changes) {
            listedVertices += change.indices.size();
        }
        chargePairs(geometries.size() * (frames.changes.size() + listedVertices / 64));
        for (const size_t candidate : geometries) {
            Geometry &geometry = mDocument.geometries[candidate];
            const std::optional<std::string> misfit = geometry.primitive ? std::nullopt : misfitOf(frames, geometry);
            if (misfit && candidate == frames.geometry) {
                fail("vertex clip ", inQuotes(clip.name), ": ", *misfit);
            }
            if (misfit || geometry.primitive) {
                mWarnings.addFor(clip.name,
                        "a vertex clip was not applied to a primitive, or to a geometry that it does not fit");
            } else {
                geometry.clips.push_back(index);
            }
        }
    }

    Document &mDocument;
    Budget &mBudget;
    Warnings &mWarnings;
    std::vector<size_t> mSkeletonOfGeometry;
    std::map<size_t, std::vector<size_t>> mSkeletonsBySize;
};

} // namespace

void link(Document &document, ImportContext &context) {
    Linker linker(document, context);
    linker.showGeometry(context.options.flag(kUnusedGeometryOption));
    context.services->revise(document);
    linker.bindSkins();
    linker.bindClips();
}

} // namespace Assimp::Legacy::AWD

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
