// SPDX-License-Identifier: BSD-3-Clause
#include "AVATesting.h"
#include "AssetLib/AVA/Document/AVAPackBits.h"

#include <set>

namespace Assimp::Legacy::Testing {

namespace {

/** Appends random packets for one scan line to @p packed, and returns what they stand for. */
Bytes addRandomLine(Bytes &packed, size_t width, std::mt19937 &random, std::set<int> &controlsUsed) {
    Bytes line;
    while (line.size() < width) {
        const size_t lengths[] = { 1, 2, 1 + random() % 20, 1 + random() % 128, 128 };
        const size_t length = std::min(lengths[random() % std::size(lengths)], width - line.size());
        const auto kind = random() % 5;
        const int control = kind == 0 ? -128 : kind < 3 ? int(length) - 1 : 1 - int(length);
        controlsUsed.insert(control);
        packed.push_back(static_cast<uint8_t>(control));
        for (size_t i = 0; control != -128 && i < length; ++i) {
            if (i == 0 || control >= 0) {
                packed.push_back(static_cast<uint8_t>(random()));
            }
            line.push_back(packed.back());
        }
    }
    return line;
}

Imported importPacked(int width, const Bytes &packed) {
    AvaFile file = fileOf({ avaSquare(0), avaSquare(1) });
    file.patches[1].image = { width, 1, packed };
    return importAva(file);
}

TEST(AVAPackBits, UnpacksRandomPacketsOfEveryControlByte) {
    std::mt19937 random(1);
    std::set<int> controlsUsed;
    for (int round = 0; round < 1000; ++round) {
        const auto width = static_cast<uint32_t>(1 + random() % 400);
        Bytes packed;
        Bytes expected(size_t(width) * 4);
        for (size_t channel = 0; channel < 4; ++channel) {
            const Bytes line = addRandomLine(packed, width, random, controlsUsed);
            for (size_t x = 0; x < width; ++x) {
                expected[4 * x + channel] = line[x];
            }
        }
        const AVA::PackedImage image = { width, 1, packed, 0 };
        AVA::RowUnpacker unpacker(image);
        Bytes row(expected.size());
        unpacker.unpackRow(row.data());
        ASSERT_EQ(row, expected);
        ASSERT_EQ(unpacker.unreadBytes(), 0U);
    }
    EXPECT_EQ(controlsUsed.size(), 256U);
}

TEST(AVAPackBits, RandomImagesRoundTrip) {
    std::mt19937 random(2);
    for (const int width : { 1, 2, 127, 128, 129, 256, 257, 700 }) {
        Rgba colour{};
        const Pixels pixels = paint(width, 6, [&](int, int y) {
            colour[0] = static_cast<uint8_t>(random());
            colour[1 + random() % 3] = random() % (1U << 2 * y) == 0 ? static_cast<uint8_t>(random()) : colour[1];
            return colour;
        });
        AvaFile file;
        file.add(avaSquare()).image = AvaImage::of(pixels);
        EXPECT_EQ(pixelsOf(*importAva(file)->mTextures[0]), pixels) << width;
    }
}

TEST(AVAPackBits, TheLongestRepeatIsAlsoTheSmallestImage) {
    const Imported imported = importPacked(128, { 0x81, 1, 0x81, 2, 0x81, 3, 0x81, 4 });
    EXPECT_EQ(pixelsOf(*imported->mTextures[0]), paint(128, 1, [](int, int) { return Rgba{ 1, 2, 3, 4 }; }));
}

TEST(AVAPackBits, RefusesARunThatCrossesAScanLine) {
    EXPECT_EQ(importPacked(2, { 0xFF, 1, 0xFD, 2, 0xFF, 4, 0, 0 }).error(),
            "AVA: the image of patch 1, row 0, green: a run of 4 crosses the end of the scan line, which has room for "
            "2");
    EXPECT_THAT(importPacked(2, { 0, 1, 1, 2, 3, 0, 0, 0 }).error(), HasSubstr("red: a run of 2 crosses"));
}

TEST(AVAPackBits, RefusesDataThatEndsEarly) {
    for (const Bytes &end : { Bytes{}, Bytes{ 0x80 }, Bytes{ 0xFF }, Bytes{ 1, 9 } }) {
        const Bytes packed = ByteWriter().raw(Bytes{ 1, 1, 2, 1, 3, 4, 1, 5, 6 }).raw(end).bytes();
        EXPECT_THAT(importPacked(2, packed).error(), AllOf(HasSubstr("alpha"), HasSubstr("end before this scan line")));
    }
}

TEST(AVAPackBits, SkipsBytesAfterTheLastRow) {
    const Imported imported = importPacked(1, { 0, 1, 0, 2, 0, 3, 0, 4, 99 });
    EXPECT_EQ(pixelsOf(*imported->mTextures[0]).at(0, 0), (Rgba{ 1, 2, 3, 4 }));
    EXPECT_THAT(imported.warnings(), HasSubstr("bytes after the last row"));
}

} // namespace

} // namespace Assimp::Legacy::Testing
