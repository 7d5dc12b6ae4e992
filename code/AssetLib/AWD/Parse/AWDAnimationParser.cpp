// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include "AWDBlocks.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Hierarchy.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

namespace Assimp::Legacy::AWD {

namespace {

Joint readJoint(BlockReader &in, size_t jointCount) {
    const auto readNumber = [&in]() -> size_t {
        return in.state.dialect.draft ? in.read<uint32_t>() : in.read<uint16_t>();
    };
    Joint joint;
    readNumber(); // The ID counts from 0 or from 1, depending on the exporter; links go by place in the list.
    const size_t parent = readNumber();
    joint.name = in.readName();
    // Real files have 0 for a root; the specification has -1.
    if (parent != 0 && parent != (in.state.dialect.draft ? UINT32_MAX : UINT16_MAX)) {
        if (parent > jointCount) {
            fail("joint ", inQuotes(joint.name), " has joint ", parent, " as its parent, but there are only ",
                    jointCount);
        }
        joint.parent = parent - 1;
    }
    joint.inverseBind = in.readMatrix();
    if (!isFinite(Matrix(joint.inverseBind).Inverse())) {
        in.warn("a bind matrix that has no inverse was replaced by the identity");
        joint.inverseBind = Matrix();
    }
    in.warnOfOthers(in.readProperties(), {});
    joint.attributes = in.readAttributes();
    return joint;
}

Entry addClip(BlockReader &in, Clip &clip) {
    in.readLooseAttributes("clip", clip.name);
    return ParseState::add(Kind::Clip, in.state.document.clips, std::move(clip));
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
    std::vector<size_t> parents;
    for (size_t i = 0; i < count; ++i) {
        parents.push_back(skeleton.joints.emplace_back(readJoint(in, count)).parent);
    }
    skeleton.order = orderParentsFirst(parents, [&](size_t i) { return "joint " + inQuotes(skeleton.joints[i].name); });
    in.readLooseAttributes("skeleton", skeleton.name);
    return ParseState::add(Kind::Skeleton, in.state.document.skeletons, std::move(skeleton));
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
    return ParseState::add(Kind::Pose, in.state.document.poses, std::move(pose));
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
        clip.durations.push_back(in.read<uint16_t>());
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
        in.readArray<float>(matrix.size()).copyTo(matrix.data());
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
    return ParseState::add(Kind::Set, in.state.document.sets, std::move(set));
}

Entry readAnimator(BlockReader &in) {
    constexpr uint16_t kSkeletonAnimator = 1;
    // An early Cinema 4D exporter writes one target and no count. With a count, this many bytes cannot remain.
    constexpr size_t kRemainingWithoutCount = 15;
    Animator animator;
    animator.name = in.readName();
    const auto type = in.read<uint16_t>();
    const Properties properties = in.readProperties();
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
    return ParseState::add(Kind::Other, in.state.document.animators, std::move(animator));
}

} // namespace Assimp::Legacy::AWD

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
