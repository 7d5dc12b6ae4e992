// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "support/ARPComparison.h"
#include "support/Matchers.h"
#include "writers/ARPShapes.h"

#include <assimp_legacy/ARPImporter.h>
#include <assimp_legacy/CommonKeys.h>

namespace Assimp::Legacy::Testing::Arp {

inline constexpr const char *kSampleBundle = ASSIMP_TEST_MODELS_DIR "/ARP/signer.jar";
inline constexpr const char *kSampleSign = ASSIMP_TEST_MODELS_DIR "/ARP/wave.cas.json";

inline constexpr const char *kSigml = "<?xml version=\"1.0\"?>\n<sigml><hns_sign gloss=\"one\"/></sigml>\n";

/** What floats lose over a few joints, in millimetres. */
inline constexpr double kRounding = 0.005;

/** Its levels of detail are "ada_LOD0" and so on. */
inline Imported importAvatar(const Avatar &avatar, const Settings &settings = {}, Layout layout = Layout::V31) {
    return Imported::fromBytes(definitionOf(avatar, layout), "ada.jarp", settings);
}

/** The animation is named "sign". */
inline Imported importWithSign(const Avatar &avatar, const Bytes &cas, Settings settings = {}) {
    settings[AI_CONFIG_IMPORT_ARP_ANIMATIONS] = "sign.cas";
    return Imported::fromFiles({ { "ada.jarp", definitionOf(avatar) }, { "sign.cas", cas } }, "ada.jarp", settings);
}

/** How far the scene's first level of detail is from where the format's formula puts it, in millimetres. */
inline double errorAt(const Imported &imported, const std::string &animation, const Avatar &avatar, const Frame &frame,
        bool withSliding = false) {
    return millimetresApart(
            skinnedAt(imported, animation, frame.time), Player(avatar, frame).vertices(avatar.meshes[0], withSliding));
}

inline std::vector<std::string> animationNames(const Imported &imported) {
    std::vector<std::string> names;
    for (unsigned i = 0; i < imported->mNumAnimations; ++i) {
        names.emplace_back(imported->mAnimations[i]->mName.C_Str());
    }
    return names;
}

inline void overwrite(Bytes &bytes, size_t offset, uint32_t value) {
    std::memcpy(&bytes.at(offset), &value, sizeof(value));
}

inline size_t offsetOf(const Bytes &bytes, std::string_view text) {
    return static_cast<size_t>(std::search(bytes.begin(), bytes.end(), text.begin(), text.end()) - bytes.begin());
}

inline std::string repeated(std::string_view text, size_t count) {
    std::string result;
    while (count-- > 0) {
        result += text;
    }
    return result;
}

} // namespace Assimp::Legacy::Testing::Arp
