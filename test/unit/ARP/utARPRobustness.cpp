// SPDX-License-Identifier: BSD-3-Clause
#include "ARPTesting.h"
#include "support/Robustness.h"

namespace Assimp::Legacy::Testing::Arp {
namespace {

auto NamesTheMemoryLimit(const char *what) {
    return AllOf(HasSubstr(what), HasSubstr("raise " AI_CONFIG_IMPORT_LEGACY_MEMORY_LIMIT_MB));
}

auto NamesTheDepthLimit(const char *what) {
    return AllOf(HasSubstr(what), HasSubstr("raise " AI_CONFIG_IMPORT_LEGACY_MAX_DEPTH));
}

std::string limitError(const Avatar &avatar, const Settings &settings = {}) {
    return errorAtLimit({ { "ada.jarp", definitionOf(avatar) } }, "ada.jarp", settings);
}

std::string signLimitError(const Avatar &avatar, const std::string &cas, size_t times = 1) {
    return errorAtLimit({ { "ada.jarp", definitionOf(avatar) }, { "sign", bytesOf(cas) } }, "ada.jarp",
            { { AI_CONFIG_IMPORT_ARP_ANIMATIONS, repeated("sign;", times) } });
}

void addBones(Avatar &avatar, size_t count, bool asChain) {
    for (size_t i = 0; i < count; ++i) {
        avatar.bones.push_back({ fourLetterName(i), asChain ? avatar.bones.back().name : "ROOT" });
    }
}

Mesh triangleWithAMorph() {
    return { 0, std::vector<Point>(3, { { "HEAD", {} } }), { 0, 1, 2 }, {}, {}, { { "eylc", {} } } };
}

std::string defectInSign(const Bytes &cas) {
    const Bytes definition = definitionOf(smallAvatar());
    const auto beside = [&](const Bytes &bytes) { return Files{ { "ada.jarp", definition }, { "sign", bytes } }; };
    return firstDefectUnderDamage(cas, "ada.jarp", beside, { { AI_CONFIG_IMPORT_ARP_ANIMATIONS, "sign" } });
}

TEST(ARPDamage, ToTheSampleBundle) {
    EXPECT_EQ(firstDefectUnderDamage(loadFile(kSampleBundle), "signer.jar"), "");
}

TEST(ARPDamage, ToTheSampleSign) {
    EXPECT_EQ(defectInSign(loadFile(kSampleSign)), "");
}

TEST(ARPDamage, ToASignInXml) {
    EXPECT_EQ(defectInSign(casXmlOf(smallSigns())), "");
}

TEST(ARPDamage, InsideABundleInEveryLayout) {
    Avatar avatar = smallAvatar();
    avatar.textureFlags = { 1, 0, 0, 0, 1 };
    avatar.image = rawImage(testPattern());
    const auto bundled = [](const Bytes &bytes) {
        return Files{ { "ada.jar", zipOf({ { "avatardef.jarp", bytes } }, false) } };
    };
    for (const Layout layout : kAllLayouts) {
        EXPECT_EQ(firstDefectUnderDamage(definitionOf(avatar, layout), "ada.jar", bundled,
                          { { AI_CONFIG_IMPORT_ARP_SKIN_SLIDING, "true" } }),
                "");
    }
}

TEST(ARPDamage, InsideAGzippedTexture) {
    Avatar avatar = smallAvatar();
    avatar.textureFlags = { 1, 1, 0, 0, 1 };
    const auto embedded = [&](const Bytes &bytes) {
        avatar.image = gzippedImage(bytes);
        return Files{ { "ada.jarp", definitionOf(avatar) } };
    };
    EXPECT_EQ(firstDefectUnderDamage(rawImage(testPattern()), "ada.jarp", embedded), "");
}

TEST(ARPLimits, AFourBillionCountIsCheckedAgainstTheBytes) {
    for (const auto &[offset, items] :
            { std::pair(51U, "meshes"), std::pair(59U, "points"), std::pair(63U, "links") }) {
        Bytes definition = definitionOf(smallAvatar());
        overwrite(definition, offset, 4000000000);
        EXPECT_THAT(errorAtLimit({ { "ada.jarp", definition } }, "ada.jarp"),
                HasSubstr(std::string("4000000000 ") + items));
    }
    Avatar avatar = smallAvatar();
    avatar.textureFlags = { 1, 0, 0, 0, 1 };
    avatar.image = Bytes(64, 0xFF);
    EXPECT_THAT(limitError(avatar), HasSubstr("18446744065119617025 pixels"));
}

TEST(ARPLimits, DecompressionBombs) {
    const Settings small = { { AI_CONFIG_IMPORT_LEGACY_MEMORY_LIMIT_MB, "32" } };
    const Bytes zeros(16 << 20);
    EXPECT_THAT(errorAtLimit({ { "ada.jar", zipOf({ { "avatardef.jarp", zeros } }) } }, "ada.jar", small),
            NamesTheMemoryLimit("decompressed data"));
    Avatar avatar = smallAvatar();
    avatar.textureFlags = { 1, 1, 0, 0, 1 };
    avatar.image = gzippedImage(zeros);
    EXPECT_THAT(limitError(avatar, small), NamesTheMemoryLimit("decompressed data"));
}

TEST(ARPLimits, AMillionDeepSkeleton) {
    Avatar avatar = smallAvatar();
    addBones(avatar, 1000000, true);
    EXPECT_THAT(limitError(avatar), NamesTheDepthLimit("the skeleton"));
}

TEST(ARPLimits, BonesTimesSigns) {
    Avatar avatar = smallAvatar();
    addBones(avatar, 20000, false);
    EXPECT_THAT(
            signLimitError(avatar, R"({"frames": [{"bones": []}]})", 200), NamesTheMemoryLimit("animation channels"));
}

TEST(ARPLimits, BonesTimesLevels) {
    Avatar avatar = smallAvatar();
    addBones(avatar, 20000, false);
    avatar.meshes.assign(20000, triangleWithAMorph());
    EXPECT_THAT(limitError(avatar), NamesTheMemoryLimit("the levels of detail"));
}

TEST(ARPLimits, MorphsTimesVertices) {
    Avatar avatar = smallAvatar();
    avatar.meshes[0].duplicates.resize(20000);
    avatar.meshes[0].morphs.resize(2000);
    avatar.meshes.assign(3, Mesh(avatar.meshes[0]));
    EXPECT_THAT(limitError(avatar), NamesTheMemoryLimit("the morph targets"));
}

TEST(ARPLimits, LinksTimesDuplicates) {
    Avatar avatar = smallAvatar();
    avatar.meshes[0].points[0].resize(20000, { "HEAD", {} });
    avatar.meshes[0].duplicates.assign(20000, 0);
    EXPECT_THAT(limitError(avatar), NamesTheMemoryLimit("the skin weights"));
}

TEST(ARPLimits, FramesTimesLevels) {
    Avatar avatar = smallAvatar();
    avatar.meshes.assign(2000, triangleWithAMorph());
    avatar.ambient.resize(100000);
    EXPECT_THAT(limitError(avatar), NamesTheMemoryLimit("the morph keys"));
}

TEST(ARPLimits, ItemsThatAreLargerInMemoryThanInTheFile) {
    const auto errorWith = [](const std::function<void(Avatar &)> &change) {
        Avatar avatar = smallAvatar();
        change(avatar);
        return limitError(avatar, { { AI_CONFIG_IMPORT_LEGACY_MEMORY_LIMIT_MB, "2" } });
    };
    const auto addTriangles = [](Avatar &avatar) {
        for (size_t i = 0; i < 100000; ++i) {
            avatar.meshes[0].strip.push_back(i % 3);
        }
    };
    const auto addNames = [](Avatar &avatar) {
        for (size_t i = 0; i < 20000; ++i) {
            avatar.ambient[0].morphs.emplace_back(fourLetterName(i), 1);
        }
    };
    EXPECT_THAT(errorWith([](Avatar &a) { a.meshes.assign(20000, {}); }), NamesTheMemoryLimit("the meshes"));
    EXPECT_THAT(errorWith([](Avatar &a) { a.meshes[0].points.resize(20000); }), NamesTheMemoryLimit("the points"));
    EXPECT_THAT(errorWith([](Avatar &a) { a.ambient.resize(100000); }), NamesTheMemoryLimit("the frames"));
    EXPECT_THAT(errorWith(addTriangles), NamesTheMemoryLimit("the faces"));
    EXPECT_THAT(errorWith(addNames), NamesTheMemoryLimit("the names"));
}

TEST(ARPLimits, DeepOrWideSigns) {
    EXPECT_THAT(signLimitError(smallAvatar(), repeated("[", 1000000)), NamesTheDepthLimit("the JSON"));
    EXPECT_THAT(signLimitError(smallAvatar(), repeated("<a>", 1000000)), NamesTheDepthLimit("the XML"));
    EXPECT_THAT(signLimitError(smallAvatar(), repeated("<a/>", 20000000)), NamesTheMemoryLimit("the XML elements"));
    EXPECT_THAT(signLimitError(
                        smallAvatar(), "<CAS><frames>" + repeated("<signStart/><frame/>", 800000) + "</frames></CAS>"),
            NamesTheMemoryLimit("the glosses"));
}

TEST(ARPLimits, ASignThatSpansMonthsCostsOnlyItsKeys) {
    EXPECT_EQ(signLimitError(smallAvatar(), R"(<CAS><frames><frame/><frame time="3e10"/></frames></CAS>)"), "");
    EXPECT_THAT(signLimitError(smallAvatar(), R"(<CAS><frames><frame/><frame time="3e11"/></frames></CAS>)"),
            HasSubstr("not within the limit"));
}

} // namespace
} // namespace Assimp::Legacy::Testing::Arp
