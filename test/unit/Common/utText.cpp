// SPDX-License-Identifier: BSD-3-Clause
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "AssetLib/LegacyCommon/Scene/SceneParts.h"
#include "support/Matchers.h"

namespace Assimp::Legacy::Testing {
namespace {

TEST(LegacyText, KeepsUtf8AndReadsAnythingElseAsWindows1252) {
    EXPECT_EQ(toUtf8("Bär € 😀"), "Bär € 😀");
    EXPECT_EQ(toUtf8("B\xE4r \x80"), "Bär €");
    EXPECT_EQ(toUtf8("\xC0\xAF"), "À¯"); // An overlong slash.
    EXPECT_EQ(toUtf8("\xED\xA0\xA1"), "í\xC2\xA0¡"); // A surrogate.
    EXPECT_EQ(toUtf8("\xE2\x82"), "â‚");
    EXPECT_EQ(toUtf8(std::string_view("a\0b", 3)), "a");
}

TEST(LegacyText, CutsAtAWholeCharacter) {
    EXPECT_EQ(toUtf8("aä", 2), "a");
    EXPECT_EQ(toUtf8("ä😀 and beyond the cut, \xFF", 2), "ä");
    EXPECT_EQ(toAiString(std::string(1022, 'x') + "ä").length, 1022U);
    EXPECT_EQ(inQuotes("a\nb"), "\"a?b\"");
}

TEST(LegacyText, DecodesMarkedAndUnmarkedFiles) {
    for (const Bytes &file : { bytesOf("{é}"), bytesOf("\xEF\xBB\xBF{é}"), utf16Encoded("{\xE9}"),
                 Bytes{ '{', 0, 0xE9, 0, '}', 0 }, Bytes{ 0xFE, 0xFF, 0, '{', 0, 0xE9, 0, '}' } }) {
        std::string storage;
        EXPECT_EQ(decodeText(file, storage), "{é}");
    }
    std::string storage;
    EXPECT_EQ(decodeText(Bytes{ 0xFF, 0xFE, 0x3D, 0xD8, 0x00, 0xDE, 0x3D, 0xD8 }, storage), "😀\xEF\xBF\xBD");
}

TEST(LegacyText, ParsesOnlyWholeFiniteNumbers) {
    EXPECT_EQ(parseNumber(" +1.5e-001\r"), 0.15);
    for (const char *text : { "", "1,5", "1.5x", "nan", "inf", "1e999" }) {
        EXPECT_EQ(parseNumber(text), std::nullopt) << text;
    }
}

TEST(LegacyText, AListHasNoEmptyItems) {
    EXPECT_THAT(splitList(";a b ; ;c", ';'), ::testing::ElementsAre("a b", "c"));
    EXPECT_THAT(splitList("", ';'), ::testing::IsEmpty());
}

TEST(LegacyNames, OnlyAClashOrAnEmptyNameChanges) {
    std::vector<std::string> names = { "a", "a", "a_2", "", "node", "", "a" };
    std::string clashes;
    makeUnique(names, "node", [&](const std::string &name) { clashes += name; });
    EXPECT_EQ(clashes, "aa");
    EXPECT_THAT(names, ::testing::ElementsAre("a", "a_3", "a_2", "node_2", "node", "node_3", "a_4"));
}

TEST(LegacyNames, NamesThatDifferOnlyBeyondAnAiStringAreToldApart) {
    std::vector<std::string> names = { std::string(2000, 'x') + "1", std::string(2000, 'x') + "2" };
    makeUnique(names, "node");
    EXPECT_NE(names[0], names[1]);
    EXPECT_LE(std::max(names[0].size(), names[1].size()), 1023U);
}

} // namespace
} // namespace Assimp::Legacy::Testing
