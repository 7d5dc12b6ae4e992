// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include "AWDBlocks.h"
#include "AssetLib/LegacyCommon/Maths.h"

namespace Assimp::Legacy::AWD {

namespace {

struct JointNumbers {
    uint32_t id;
    uint32_t parent;
};

Joint readJoint(BlockReader &in, JointNumbers &numbers) {
    const auto readNumber = [&in]() -> uint32_t {
        return in.state.dialect.draft ? in.read<uint32_t>() : in.read<uint16_t>();
    };
    numbers = { readNumber(), readNumber() };
    Joint joint;
    joint.name = in.readName();
    joint.inverseBind = in.readMatrix();
    if (!isFinite(Matrix(joint.inverseBind).Inverse())) {
        in.warn("a bind matrix that has no inverse was replaced by the identity");
        joint.inverseBind = Matrix();
    }
    in.warnOfOthers(in.readProperties(), {});
    joint.attributes = in.readAttributes();
    return joint;
}

// As specified, a root's parent is -1 and the others' is an ID. In real files it is 0 and a place that counts from 1,
// while the IDs count from 0 or from 1, depending on the exporter.
void linkJoints(Skeleton &skeleton, const std::vector<JointNumbers> &numbers, uint32_t minusOne) {
    const size_t count = numbers.size();
    std::map<uint32_t, size_t> &ids = skeleton.jointOfId;
    if (std::any_of(numbers.begin(), numbers.end(), [=](const JointNumbers &n) { return n.parent == minusOne; })) {
        for (size_t i = 0; i < count; ++i) {
            ids.emplace(numbers[i].id, i);
        }
    }
    if (ids.size() != count) {
        ids.clear();
    }
    std::vector<size_t> parents;
    for (size_t i = 0; i < count; ++i) {
        const uint32_t parent = numbers[i].parent;
        Joint &joint = skeleton.joints[i];
        if (parent != minusOne && ids.count(parent) != 0) {
            joint.parent = ids[parent];
        } else if (parent != minusOne && parent != 0) {
            if (!ids.empty() || parent > count) {
                fail("joint ", inQuotes(joint.name), " has joint ", parent,
                        " as its parent, but there is no such joint");
            }
            joint.parent = parent - 1;
        }
        parents.push_back(joint.parent);
    }
    skeleton.order = orderParentsFirst(parents, [&](size_t i) { return "joint " + inQuotes(skeleton.joints[i].name); });
}

Entry addClip(BlockReader &in, Clip &clip) {
    in.readLooseAttributes("clip", clip.name);
    return in.add(Kind::Clip, in.state.document.clips, std::move(clip));
}

} // namespace

Entry readSkeleton(BlockReader &in) {
    constexpr size_t kSmallestJoint = 58;
    Skeleton skeleton;
    skeleton.name = in.readName();
    skeleton.position = in.state.entries.size();
    const size_t count = in.readCount<uint16_t>(kSmallestJoint, "joints");
    in.warnOfOthers(in.readProperties(), {});
    in.state.budget.charge(count, 2 * sizeof(Joint), "the joints");
    std::vector<JointNumbers> numbers(count);
    for (JointNumbers &each : numbers) {
        skeleton.joints.push_back(readJoint(in, each));
    }
    linkJoints(skeleton, numbers, in.state.dialect.draft ? UINT32_MAX : UINT16_MAX);
    in.readLooseAttributes("skeleton", skeleton.name);
    return in.add(Kind::Skeleton, in.state.document.skeletons, std::move(skeleton));
}

Entry readPose(BlockReader &in) {
    Pose pose;
    pose.name = in.readName();
    const size_t count = in.readCount<uint16_t>(1, "joints");
    in.warnOfOthers(in.readProperties(), {});
    in.state.budget.charge(count, sizeof(Reals), "the poses");
    pose.joints.resize(count);
    for (Reals &joint : pose.joints) {
        if (in.read<uint8_t>() != 0) {
            joint = in.readStoredMatrix();
        }
    }
    in.readLooseAttributes("pose", pose.name);
    return in.add(Kind::Pose, in.state.document.poses, std::move(pose));
}

Entry readSkeletonClip(BlockReader &in) {
    Clip clip;
    clip.name = in.readName();
    const size_t count = in.readCount<uint16_t>(sizeof(uint32_t) + sizeof(uint16_t), "frames");
    in.warnOfOthers(in.readProperties(), {});
    in.state.budget.charge(count, 4 * sizeof(size_t), "the frames");
    SkeletonFrames frames;
    for (size_t i = 0; i < count; ++i) {
        frames.poses.push_back(in.readAddress(Kind::Pose, "pose"));
        if (frames.poses.back() == kNone) {
            fail("frame ", i, " has no pose");
        }
        clip.durations.push_back(in.readDuration());
    }
    clip.frames = std::move(frames);
    return addClip(in, clip);
}

Entry readUvClip(BlockReader &in) {
    UvFrames frames;
    Clip clip;
    clip.name = in.readName();
    frames.matrices.resize(in.readCount<uint16_t>(6 * sizeof(float) + sizeof(uint16_t), "frames"));
    in.warnOfOthers(in.readProperties(), {});
    for (auto &matrix : frames.matrices) {
        in.readReals(matrix.size(), in.layout.wide).visit([&matrix](const auto &stored) {
            stored.copyTo(matrix.data());
        });
        clip.durations.push_back(in.read<uint16_t>());
    }
    clip.frames = std::move(frames);
    return addClip(in, clip);
}

Entry readAnimationSet(BlockReader &in) {
    AnimationSet set;
    set.name = in.readName();
    const size_t count = in.readCount<uint16_t>(sizeof(uint32_t), "clips");
    in.warnOfOthers(in.readProperties(), { 1 }); // Joints per vertex, which the geometry knows better.
    in.state.budget.charge(count, 2 * sizeof(size_t), "the animation sets");
    for (size_t i = 0; i < count; ++i) {
        set.clips.push_back(in.readAddress(Kind::Clip, "clip"));
    }
    in.readLooseAttributes("set", set.name);
    return in.add(Kind::Set, in.state.document.sets, std::move(set));
}

Entry readAnimator(BlockReader &in) {
    constexpr uint16_t kSkeletonAnimator = 1;
    // An early Cinema 4D exporter writes one target and no count. With a count, this many bytes cannot remain.
    constexpr size_t kRemainingWithoutCount = 15;
    Animator animator;
    animator.name = in.readName();
    const auto type = in.read<uint16_t>();
    const Properties properties = in.readTypedProperties("animator");
    if (type == kSkeletonAnimator) {
        animator.skeleton = in.resolve(properties.integer(1).value_or(0), Kind::Skeleton, "skeleton");
    }
    in.warnOfOthers(properties, { 1, 701 });
    animator.set = in.readAddress(Kind::Set, "animation set");
    const bool lacksCount = in.remaining() == kRemainingWithoutCount && in.peek<uint16_t>() != 0;
    animator.targets = lacksCount ? std::vector{ in.readAddress(Kind::Object, "target") } :
                                    in.readAddresses(Kind::Object, "target");
    animator.activeClip = in.read<uint16_t>();
    animator.autoplay = in.read<uint8_t>() != 0;
    in.warnOfOthers(in.readProperties(), {});
    in.readLooseAttributes("animator", animator.name);
    return in.add(Kind::Other, in.state.document.animators, std::move(animator));
}

} // namespace Assimp::Legacy::AWD

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
