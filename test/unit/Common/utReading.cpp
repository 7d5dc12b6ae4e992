// SPDX-License-Identifier: BSD-3-Clause
#include "AssetLib/LegacyCommon/Reading/Readers.h"
#include "CommonTesting.h"

namespace Assimp::Legacy::Testing {
namespace {

TEST(LegacyByteReader, ReadsBothByteOrdersAndNeverPassesTheEnd) {
    const Bytes bytes = { 1, 2, 3, 4, 0xFF, 0xFF, 0xFF, 0xFF, 9 };
    EXPECT_EQ(ByteReader(bytes).read<uint32_t>(), 0x04030201U);
    ByteReader in(bytes, ByteOrder::Big);
    ByteReader section = in.readSection(4);
    EXPECT_EQ(section.readArray<uint16_t>(2)[1], 0x0304);
    EXPECT_EQ(failureOf([&] { section.read<uint8_t>(); }), "needs 1 bytes at offset 4, but the data ends after 0");
    EXPECT_THAT(failureOf([&] { in.readCount<int32_t>(12, "points"); }), StartsWith("needs 4294967295 points"));
    EXPECT_THAT(failureOf([&] { in.readArray<double>(UINT64_MAX / 8 + 1); }), StartsWith("needs"));
}

TEST(LegacyBudget, RefusesWithoutOverflowAndNamesTheOption) {
    Budget budget(1, 2);
    budget.charge(1024, 1000, "this");
    EXPECT_THAT(failureOf([&] { budget.charge(1024, 25, "that"); }),
            AllOf(StartsWith("that would"), HasSubstr("limit of 1 MiB; raise IMPORT_LEGACY_MEMORY_LIMIT_MB")));
    EXPECT_NE(failureOf([&] { budget.charge(1ULL << 32, 1ULL << 32, "a product of 0"); }), "");
    budget.release(1024);
    EXPECT_EQ(failureOf([&] { budget.charge(1024, 25, "that"); }), "");
    EXPECT_THAT(failureOf([&] { budget.checkDepth(3, "it"); }), HasSubstr("IMPORT_LEGACY_MAX_DEPTH"));
}

TEST(LegacyInflate, GivesTheBytesWhateverTheHint) {
    Bytes original(300000, 'a');
    original[1234] = 'b';
    const std::map<Wrapper, Bytes> streams = { { Wrapper::None, rawDeflated(original) },
        { Wrapper::Zlib, zlibCompressed(original) }, { Wrapper::Gzip, gzipCompressed(original) } };
    for (const auto &[wrapper, stream] : streams) {
        for (const size_t hint : { size_t(0), size_t(1), original.size(), SIZE_MAX }) {
            Budget budget(8, 1);
            EXPECT_TRUE(inflateAll(stream, wrapper, budget, hint).view().text() == ByteView(original).text());
        }
        EXPECT_EQ(inflateHead(ByteView(stream.data(), 60), wrapper, 3).view().text(), "aaa");
    }
}

TEST(LegacyInflate, JoinsTheMembersOfAGzip) {
    ByteWriter members;
    members.raw(gzipCompressed(Bytes(70000, 'a'))).raw(gzipCompressed({})).raw(gzipCompressed(bytesOf("b")));
    Bytes stream = members.bytes();
    Budget budget(8, 1);
    EXPECT_TRUE(inflateAll(members.raw(Bytes(9)).bytes(), Wrapper::Gzip, budget).view().text() ==
            std::string(70000, 'a') + 'b');
    EXPECT_EQ(inflateHead(stream, Wrapper::Gzip, 80000).size(), 70001U);
    stream.pop_back();
    EXPECT_THAT(failureOf([&] { inflateAll(stream, Wrapper::Gzip, budget); }), HasSubstr("cut short"));
}

TEST(LegacyInflate, TellsACutStreamFromADamagedOneAndFromABomb) {
    const auto failure = [](const Bytes &stream, Wrapper wrapper) {
        Budget budget(8, 1);
        return failureOf([&] { inflateAll(stream, wrapper, budget); });
    };
    Bytes stream = zlibCompressed(Bytes(100000, 7));
    for (size_t size = 0; size < stream.size(); ++size) {
        ASSERT_THAT(failure(Bytes(stream.data(), stream.data() + size), Wrapper::Zlib), HasSubstr("cut short")) << size;
    }
    stream.back() ^= 1;
    EXPECT_THAT(failure(stream, Wrapper::Zlib), HasSubstr("incorrect data check"));
    EXPECT_EQ(failure(deflateBomb(2), Wrapper::None), "");
    EXPECT_THAT(failure(deflateBomb(3), Wrapper::None), HasSubstr("quarter of the memory limit of 8 MiB"));
}

TEST(LegacyInflate, ALargeStreamIsMeasuredAndThenReadWhole) {
    Budget budget(2048, 1);
    Bytes stream = deflateBomb(40);
    EXPECT_EQ(inflateAll(stream, Wrapper::None, budget).size(), size_t(40) << 20);
    stream.resize(stream.size() - 100);
    EXPECT_THAT(failureOf([&] { inflateAll(stream, Wrapper::None, budget); }), HasSubstr("cut short"));
}

} // namespace
} // namespace Assimp::Legacy::Testing
