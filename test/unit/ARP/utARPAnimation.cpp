// SPDX-License-Identifier: BSD-3-Clause
#include "ARPTesting.h"

#include <sys/stat.h>

namespace Assimp::Legacy::Testing::Arp {
namespace {

using ::testing::ElementsAre;

const Settings kNoSliding = { { AI_CONFIG_IMPORT_ARP_SKIN_SLIDING, "false" } };

Vector originAt(const Imported &imported, const char *animation, double milliseconds, const char *node) {
    return Pose(imported.scene(), &imported.animation(animation), milliseconds / 1000).origin(node);
}

TEST(ARPDefaultPose, ReplacesRotationsAndOnlyTheRootsTranslation) {
    Avatar avatar = smallAvatar();
    avatar.defaultPose = { { "ROOT", turn(kZAxis, 90), { 0, 0, 5 } }, { "LUPA", {}, { 9, 9, 9 } } };
    const Imported imported = importAvatar(avatar);
    EXPECT_THAT(originAt(imported, "default_pose", 0, "LLRA"), IsNear(0.1, 0.6, 0.5));
    EXPECT_LT(errorAt(imported, "default_pose", avatar, {}), kRounding);
    const aiAnimation &pose = imported.animation("default_pose");
    ASSERT_EQ(pose.mNumChannels, 5U);
    std::for_each_n(pose.mChannels, 5, [](const aiNodeAnim *channel) { EXPECT_EQ(channel->mNumRotationKeys, 1U); });
}

TEST(ARPDefaultPose, TakesRotationsOfAnyLength) {
    Avatar avatar = smallAvatar();
    avatar.defaultPose[2].rotation = { 0, 0, 0, 0 };
    avatar.defaultPose[3].rotation = { 2, 0, 0, 2 };
    EXPECT_THAT(originAt(importAvatar(avatar), "default_pose", 0, "LWRI"), IsNear(-0.2, 0.6, 0));
}

TEST(ARPAmbient, PlaysOnTopOfTheDefaultPose) {
    Avatar avatar = smallAvatar();
    avatar.ambientRate = 10;
    avatar.defaultPose[1].rotation = turn(kZAxis, 40);
    avatar.ambient[1].bones.push_back({ "ROOT", {}, { 7, 7, 7 } });
    const Imported imported = importAvatar(avatar);
    const Frame blink = { 100, { { "HEAD", turn(kZAxis, 40) * turn(kYAxis, 10) } }, { { "eylc", 1 } } };
    EXPECT_LT(errorAt(imported, "ambient", avatar, blink), kRounding);
    EXPECT_LT(errorAt(imported, "ambient", avatar, { 200, { { "HEAD", turn(kZAxis, 40) * turn(kYAxis, 20) } } }),
            kRounding);
    EXPECT_DOUBLE_EQ(imported.animation("ambient").mDuration / imported.animation("ambient").mTicksPerSecond, 0.2);
}

TEST(ARPAmbient, ABoneThatAFrameLeavesOutIsInTheDefaultPose) {
    Avatar avatar = smallAvatar();
    avatar.ambient.assign(6, {});
    avatar.ambient[2].bones = { { "HEAD", turn(kYAxis, 5) }, { "HEAD", turn(kYAxis, 30) } };
    const Imported imported = importAvatar(avatar);
    for (const double time : { 0, 40, 120, 200 }) {
        EXPECT_LT(errorAt(imported, "ambient", avatar, { time }), kRounding) << time;
    }
    EXPECT_LT(errorAt(imported, "ambient", avatar, { 80, { { "HEAD", turn(kYAxis, 30) } } }), kRounding);
}

TEST(ARPAmbient, HasItsOwnTimesInVersion30) {
    Avatar avatar = smallAvatar();
    avatar.ambient[1].time = 100;
    avatar.ambient[1].morphs = { { "aaa ", 1 } };
    avatar.ambient[2].time = 0;
    const Imported imported = importAvatar(avatar, {}, Layout::V30);
    EXPECT_EQ(imported.warnings(), "");
    EXPECT_EQ(imported.animation("ambient").mDuration, 140);
    EXPECT_LT(errorAt(imported, "ambient", avatar, { 100, avatar.ambient[1].bones, { { "aaa", 1 } } }), kRounding);
    avatar.ambient.clear();
    EXPECT_THAT(animationNames(importAvatar(avatar, {}, Layout::V30)), ElementsAre("default_pose"));
    EXPECT_THAT(animationNames(importAvatar(avatar)), ElementsAre("default_pose"));
}

TEST(ARPSigns, MatchTheFormulaInBothForms) {
    const Avatar avatar = smallAvatar();
    for (const Bytes &cas : { casJsonOf(smallSigns()), casXmlOf(smallSigns()) }) {
        const Imported imported = importWithSign(avatar, cas, kNoSliding);
        EXPECT_EQ(imported.warnings(), "");
        for (const Sign &sign : smallSigns()) {
            for (const Frame &frame : sign.frames) {
                EXPECT_LT(errorAt(imported, "sign", avatar, frame), kRounding) << frame.time;
            }
        }
        EXPECT_EQ(metadataValue<int32_t>(imported->mMetaData, "arp.glossCount.sign"), 2);
        EXPECT_EQ(metadataText(imported->mMetaData, "arp.gloss.sign.0"), "one");
        EXPECT_EQ(metadataText(imported->mMetaData, "arp.gloss.sign.1"), "two");
        EXPECT_EQ(metadataValue<double>(imported->mMetaData, "arp.glossStart.sign.1"), 0.08);
    }
}

TEST(ARPSigns, HoldABoneThatAFrameLeavesOut) {
    Avatar avatar = smallAvatar();
    avatar.defaultPose[1].rotation = turn(kZAxis, 40);
    const std::vector<BonePose> nod = { { "HEAD", turn(kYAxis, 30) } };
    const Sign sign = { "", { { 0 }, { 40 }, { 80, nod }, { 120 }, { 160 }, { 200, { { "HEAD", {} } } }, { 240 } } };
    const Imported imported = importWithSign(avatar, casXmlOf({ sign }));
    EXPECT_LT(errorAt(imported, "sign", avatar, { 40 }), kRounding);
    EXPECT_LT(errorAt(imported, "sign", avatar, { 160, nod }), kRounding);
    EXPECT_EQ(imported.animation("sign").mDuration, 240);
}

TEST(ARPSigns, MoveTheRootInMetres) {
    Avatar avatar = smallAvatar();
    avatar.rootOffset = 10;
    const Bytes cas = casJsonOf({ { "step", { { 0, { { "ROOT", {}, { 0.5, 0, 0 } } } } } } });
    EXPECT_THAT(originAt(importWithSign(avatar, cas), "sign", 0, "ROOT"), IsNear(0.5, 1, 0));
    EXPECT_THAT(originAt(importWithSign(avatar, cas, { { AI_CONFIG_IMPORT_ARP_FILE_UNITS, "1" } }), "sign", 0, "ROOT"),
            IsNear(5, 10, 0));
}

TEST(ARPSigns, MayMoveOnlyTheFace) {
    const Imported imported =
            importWithSign(smallAvatar(), casJsonOf({ { "", { { 0 }, { 400, {}, { { "aaa", 1 } } } } } }));
    for (const double time : { 0, 100, 400 }) {
        EXPECT_LT(errorAt(imported, "sign", smallAvatar(), { time, {}, { { "aaa", time / 400 } } }), kRounding);
    }
}

TEST(ARPSigns, AddUpAMorphThatIsListedTwice) {
    const Frame frame = { 0, {}, { { "eylc", 0.75 }, { "aaa", -0.5 }, { "eylc", 0.5 } } };
    const Imported imported = importWithSign(smallAvatar(), casJsonOf({ { "", { frame } } }));
    EXPECT_EQ(imported.animation("sign").mMorphMeshChannels[0]->mKeys[0].mNumValuesAndWeights, 2U);
    EXPECT_LT(errorAt(imported, "sign", smallAvatar(), frame), kRounding);
}

TEST(ARPSigns, FollowOnWhereTheirTimeStartsAgain) {
    const Imported imported =
            importWithSign(smallAvatar(), casJsonOf({ { "a", { { 0 }, { 40 } } }, { "b", { { 0 }, { 100 } } } }));
    EXPECT_EQ(metadataValue<double>(imported->mMetaData, "arp.glossStart.sign.1"), 0.08);
    EXPECT_EQ(imported.animation("sign").mDuration, 180);
    EXPECT_THAT(imported.warnings(), AllOf(HasSubstr("the time of a frame did not advance"), HasSubstr(": \"sign\"")));
}

TEST(ARPSigns, LogWhatTheAvatarLacksOnce) {
    const Frame frame = { 0, { { "TAIL", {} }, { "EAR", {} } }, { { "wink", 1 }, { "idle", 0 } } };
    const Bytes cas = casJsonOf({ { "", { frame } } });
    const Imported imported =
            Imported::fromFiles({ { "ada", definitionOf(smallAvatar()) }, { "a", cas }, { "b", cas } }, "ada",
                    { { AI_CONFIG_IMPORT_ARP_ANIMATIONS, "a;b" } });
    EXPECT_THAT(imported.warnings(),
            AllOf(HasSubstr("lacks 2 of the bones that its animations move: \"EAR\", \"TAIL\"\n"),
                    HasSubstr("lacks 1 of the morphs that its animations move: \"wink\"\n")));
    EXPECT_EQ(std::count(imported.warnings().begin(), imported.warnings().end(), '\n'), 2);
}

TEST(ARPSignFiles, AreNamedUpToTheFirstDot) {
    const Bytes cas = casJsonOf(smallSigns());
    const Files files = { { "ada", definitionOf(smallAvatar()) }, { "signs/thank you.cas.txt", cas },
        { "thank you.xml", casXmlOf(smallSigns()) }, { "ambient.txt", cas } };
    const Imported imported = Imported::fromFiles(files, "ada",
            { { AI_CONFIG_IMPORT_ARP_ANIMATIONS, "signs/thank you.cas.txt; thank you.xml;;ambient.txt;" } });
    EXPECT_THAT(
            animationNames(imported), ElementsAre("thank you", "thank you_2", "ambient_2", "default_pose", "ambient"));
    EXPECT_EQ(metadataText(imported->mMetaData, "arp.gloss.thank you_2.1"), "two");
    EXPECT_THAT(imported.notes(), HasSubstr("another has its name (2 times): \"thank you\", \"ambient\""));
}

TEST(ARPSignFiles, MayBeAFolder) {
    const TemporaryFolder folder;
    folder.save("signs/zwölf.TXT", casJsonOf(smallSigns()));
    folder.save("signs/acht", casXmlOf(smallSigns()));
    folder.save("signs/README.txt", bytesOf("Numbers"));
    folder.save("signs/failed.cas.json", bytesOf("[]\n"));
    folder.save("signs/cut.xml", bytesOf("<CAS><frames>\n<frame"));
    folder.save("signs/old/notes.txt", bytesOf("None"));
    folder.save("signs/old/one.sigml", bytesOf(kSigml));
    const std::string avatar = folder.save("ada.jarp", definitionOf(smallAvatar()));
    const auto withSigns = [&](const char *name) {
        return Imported::fromDisk(avatar, { { AI_CONFIG_IMPORT_ARP_ANIMATIONS, folder.path(name) } });
    };
    for (const char *name : { "signs", "signs/" }) {
        const Imported imported = withSigns(name);
        EXPECT_THAT(animationNames(imported), ElementsAre("acht", "zwölf", "default_pose", "ambient"));
        EXPECT_THAT(imported.warnings(),
                AllOf(HasSubstr("skipped (it has no frames): \"failed.cas.json\""),
                        HasSubstr("neither JSON nor XML): \"README.txt\""), HasSubstr("(it is a folder): \"old\""),
                        ::testing::ContainsRegex("invalid XML at line 2[^\n]*\"cut.xml\"")));
    }
    EXPECT_THAT(withSigns("signs/old").error(),
            AllOf(HasSubstr("has no CAS files in it; for example \"one.sigml\": it is SiGML"),
                    HasSubstr("animgen.js")));
    EXPECT_THAT(withSigns("none").error(), StartsWith("ARP: IMPORT_ARP_ANIMATIONS: there is no file or folder"));
}

TEST(ARPSignFiles, ADamagedOneIsAnErrorOnlyIfItIsNamedOrAlone) {
    const TemporaryFolder folder;
    const std::string avatar = folder.save("ada.jarp", definitionOf(smallAvatar()));
    const auto withSigns = [&](const char *name) {
        return Imported::fromDisk(avatar, { { AI_CONFIG_IMPORT_ARP_ANIMATIONS, folder.path(name) } });
    };
    folder.save("signs/b.xml", bytesOf("<CAS><frames><frame"));
    EXPECT_THAT(withSigns("signs").error(), HasSubstr("for example \"b.xml\": invalid XML"));
    folder.save("signs/a.xml", casXmlOf(smallSigns()));
    folder.save("signs/c.xml", casXmlOf(smallSigns()));
    EXPECT_THAT(animationNames(withSigns("signs")), ElementsAre("a", "c", "default_pose", "ambient"));
    EXPECT_THAT(withSigns("signs/b.xml").error(), HasSubstr("invalid XML"));
}

#ifndef _WIN32
TEST(ARPSignFiles, ANamedPipeInAFolderIsNotOpened) {
    const TemporaryFolder folder;
    folder.save("signs/wave.xml", casXmlOf(smallSigns()));
    ASSERT_EQ(mkfifo(folder.path("signs/pipe").c_str(), S_IRWXU), 0);
    const Imported imported = Imported::fromDisk(folder.save("ada.jarp", definitionOf(smallAvatar())),
            { { AI_CONFIG_IMPORT_ARP_ANIMATIONS, folder.path("signs") } });
    EXPECT_THAT(animationNames(imported), ElementsAre("wave", "default_pose", "ambient"));
}
#endif

TEST(ARPSignFiles, AFolderOnDiskDoesNotHideAFileOfTheIOSystem) {
    const TemporaryFolder folder;
    folder.save("wave/notes.txt", bytesOf("None"));
    const Files files = { { "ada", definitionOf(smallAvatar()) }, { folder.path("wave"), casJsonOf(smallSigns()) } };
    const Imported imported =
            Imported::fromFiles(files, "ada", { { AI_CONFIG_IMPORT_ARP_ANIMATIONS, folder.path("wave") } });
    EXPECT_THAT(animationNames(imported), ElementsAre("wave", "default_pose", "ambient"));
}

TEST(ARPSignFiles, TheirTextIsNotChargedOnceRead) {
    const Bytes cas = ByteWriter().raw(casJsonOf(smallSigns())).raw(Bytes(1 << 20, ' ')).bytes();
    const Imported imported = Imported::fromFiles({ { "ada", definitionOf(smallAvatar()) }, { "a", cas } }, "ada",
            { { AI_CONFIG_IMPORT_ARP_ANIMATIONS, repeated("a;", 20) },
                    { AI_CONFIG_IMPORT_LEGACY_MEMORY_LIMIT_MB, "3" } });
    EXPECT_EQ(imported->mNumAnimations, 22U);
}

} // namespace
} // namespace Assimp::Legacy::Testing::Arp
