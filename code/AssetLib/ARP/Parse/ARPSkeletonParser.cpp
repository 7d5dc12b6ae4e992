// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include "ARPFields.h"
#include "ARPParser.h"
#include "AssetLib/ARP/Maths/ARPRigid.h"
#include "AssetLib/LegacyCommon/Maths.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

namespace Assimp::Legacy::ARP {

namespace {

constexpr size_t kMinBoneBytes = 56;
constexpr size_t kBonePoseBytes = 32;
constexpr size_t kMorphAmountBytes = 8;
constexpr size_t kMinFrameBytes = 8;

std::string describeBone(const Bone &bone) {
    return "bone " + inQuotes(bone.name);
}

// The table calls this field the roll itself, but real files hold its inverse. Either is told by its sign.
aiQuaternion asInverseRoll(aiQuaternion stored, const aiQuaternion &rotation) {
    if (stored.x * stored.w * rotation.x * rotation.w > 0) {
        stored.Conjugate();
    }
    return stored;
}

StoredBone readBone(ByteReader &in, Layout layout) {
    const auto readName = [&] { return unpadded(layout == Layout::V31 ? readTag(in) : readString(in)); };
    StoredBone bone;
    bone.name = readName();
    bone.parentName = readName();
    bone.translation = readVector(in);
    const aiQuaternion rotation = readQuaternion(in);
    const aiQuaternion roll = readQuaternion(in);
    bone.length = in.read<float>();
    if (!isFinite(bone.translation) || !isFinite(rotation) || !isFinite(roll)) {
        fail(inQuotes(bone.name), " has a value that is not a finite number");
    }
    bone.rotation = unitRotation(rotation);
    bone.inverseRoll =
            layout == Layout::Published ? asInverseRoll(unitRotation(roll), bone.rotation) : unitRotation(roll);
    return bone;
}

std::vector<size_t> findParents(const std::vector<StoredBone> &stored) {
    const NameIndex index(stored);
    std::vector<size_t> parents(stored.size(), kNoParent);
    for (size_t i = 0; i < stored.size(); ++i) {
        if (!stored[i].parentName.empty()) {
            const std::optional<uint32_t> parent = index.find(stored[i].parentName);
            if (!parent) {
                fail(describeBone(stored[i]), " has the unknown parent ", inQuotes(stored[i].parentName));
            }
            parents[i] = *parent;
        }
    }
    return parents;
}

void readBonePoses(ByteReader &in, MotionBuilder &motion) {
    for (size_t count = in.readCount<int32_t>(kBonePoseBytes, "bone poses"); count > 0; --count) {
        const std::string_view name = readTag(in);
        const aiVector3D translation = readVector(in);
        motion.addBone(name, translation, readQuaternion(in));
    }
}

void readAmbientFrame(ByteReader &in, MotionBuilder &motion) {
    for (size_t count = in.readCount<int32_t>(kMorphAmountBytes, "morph amounts"); count > 0; --count) {
        const std::string_view name = readTag(in);
        motion.addMorph(name, in.read<float>());
    }
    readBonePoses(in, motion);
}

} // namespace

std::vector<StoredBone> readBones(ByteReader &in, Layout layout, Budget &budget) {
    // Each is also copied into the skeleton, and entered in two indices.
    constexpr size_t kBoneCost = 2 * sizeof(StoredBone) + 128;
    const size_t count = in.readCount<int32_t>(kMinBoneBytes, "bones");
    budget.charge(count, kBoneCost, "the bones");
    std::vector<StoredBone> bones;
    bones.reserve(count);
    readEach("bone", count, [&](size_t) { bones.push_back(readBone(in, layout)); });
    return bones;
}

Skeleton resolveSkeleton(const std::vector<StoredBone> &stored, const Budget &budget) {
    if (stored.empty()) {
        fail("the avatar has no bones, and its points have no position without them");
    }
    const std::vector<size_t> parents = findParents(stored);
    std::vector<size_t> newIndices(stored.size());
    std::vector<size_t> depths(stored.size(), 1);
    Skeleton skeleton;
    skeleton.reserve(stored.size());
    for (const size_t i : orderParentsFirst(parents, [&](size_t bone) { return describeBone(stored[bone]); })) {
        newIndices[i] = skeleton.size();
        Bone &bone = skeleton.emplace_back(stored[i]);
        if (parents[i] != kNoParent) {
            bone.parent = newIndices[parents[i]];
            depths[i] = depths[parents[i]] + 1;
            budget.checkDepth(depths[i], "the skeleton");
        }
    }
    return skeleton;
}

Motion readDefaultPose(ByteReader &in, Budget &budget) {
    MotionBuilder motion(budget);
    motion.beginFrame(0);
    readBonePoses(in, motion);
    return motion.finish();
}

Motion readAmbient(ByteReader &in, Budget &budget) {
    const size_t count = in.readCount<int32_t>(kMinFrameBytes, "frames");
    if (count == 0) {
        return {};
    }
    const double rate = in.read<float>();
    if (!(rate > 0) || !std::isfinite(rate)) {
        fail("its rate of ", rate, " frames a second is not a positive number");
    }
    MotionBuilder motion(budget);
    readEach("frame", count, [&](size_t frame) {
        motion.beginFrame(static_cast<double>(frame) * kMillisecondsPerSecond / rate);
        readAmbientFrame(in, motion);
    });
    return motion.finish();
}

Motion readTimedAmbient(ByteReader &in, Budget &budget) {
    MotionBuilder motion(budget);
    readEach("frame", in.readCount<int32_t>(sizeof(float) + kMinFrameBytes, "frames"), [&](size_t) {
        // A time of 0 stands for "one frame later".
        const double time = in.read<float>();
        motion.beginFrame(time == 0 ? std::nullopt : std::optional(time));
        readAmbientFrame(in, motion);
    });
    return motion.finish();
}

} // namespace Assimp::Legacy::ARP

#endif // ASSIMP_BUILD_NO_ARP_IMPORTER
