// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include "ARPConverter.h"
#include "AssetLib/LegacyCommon/ImportError.h"

namespace Assimp::Legacy::ARP {

namespace {

struct Counterpart {
    const char *tag;
    const char *name;
};

constexpr Counterpart kTrunk[] = { { "ROOT", "Hips" }, { "SPI1", "Spine" }, { "SPI2", "Spine1" }, { "SPI3", "Spine2" },
    { "NEC1", "Neck" }, { "HEAD", "Head" } };
constexpr Counterpart kBodySides[] = { { "L", "Left" }, { "R", "Right" } };
constexpr Counterpart kPairedBones[] = { { "EYE", "Eye" }, { "CLR", "Shoulder" }, { "UPA", "Arm" },
    { "LRA", "ForeArm" }, { "WRI", "Hand" }, { "THG", "UpLeg" }, { "CLF", "Leg" }, { "FOT", "Foot" } };
constexpr Counterpart kFingers[] = { { "TH", "HandThumb" }, { "IF", "HandIndex" }, { "MF", "HandMiddle" },
    { "RF", "HandRing" }, { "PF", "HandPinky" } };
constexpr int kFingerBones = 3;

} // namespace

std::vector<std::string> humanoidNamesOf(const Avatar &avatar) {
    const Skeleton &skeleton = avatar.skeleton;
    std::vector<std::string> names(skeleton.size());
    const auto give = [&](std::optional<size_t> bone, const std::string &name) {
        if (bone) {
            names[*bone] = name;
        }
    };
    for (const Counterpart &bone : kTrunk) {
        give(avatar.boneIndex.find(bone.tag), bone.name);
    }
    for (const Counterpart &side : kBodySides) {
        for (const Counterpart &bone : kPairedBones) {
            give(avatar.boneIndex.find(message(side.tag, bone.tag)), message(side.name, bone.name));
        }
        for (const Counterpart &finger : kFingers) {
            for (int number = 1; number <= kFingerBones; ++number) {
                give(avatar.boneIndex.find(message(side.tag, finger.tag, number)),
                        message(side.name, finger.name, number));
            }
            // Each avatar has its own names for the tips.
            if (const auto last = avatar.boneIndex.find(message(side.tag, finger.tag, kFingerBones))) {
                give(firstChildOf(skeleton, *last), message(side.name, finger.name, kFingerBones + 1));
            }
        }
    }
    return names;
}

} // namespace Assimp::Legacy::ARP

#endif // ASSIMP_BUILD_NO_ARP_IMPORTER
