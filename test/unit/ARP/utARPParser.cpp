// SPDX-License-Identifier: BSD-3-Clause
#include "ARPTesting.h"

namespace Assimp::Legacy::Testing::Arp {
namespace {

std::string errorAfter(const std::function<void(Avatar &)> &change) {
    Avatar avatar = smallAvatar();
    change(avatar);
    return importAvatar(avatar).error();
}

std::string errorOfDefinition(const Bytes &definition) {
    return Imported::fromBytes(definition, "ada.jarp").error();
}

TEST(ARPLayouts, AllGiveTheSameFigure) {
    constexpr std::array kNames = { "3.1", "3.0", "2.2", "2.1", "2.0", "published", "published", "published" };
    for (const Layout layout : kAllLayouts) {
        SCOPED_TRACE(static_cast<int>(layout));
        Avatar avatar = smallAvatar();
        avatar.rootOffset = layout == Layout::PublishedWithoutRootOffset ? 0 : 5;
        avatar.diffuse = { 0.5, 0.5, 0.5 };
        avatar.textureFlags = { 1, 0, 0, 0, 1 };
        avatar.image = rawImage(testPattern());
        const Imported imported = importAvatar(avatar, {}, layout);
        EXPECT_EQ(imported.warnings(), "");
        EXPECT_EQ(metadataText(imported->mMetaData, AI_METADATA_ARP_LAYOUT), kNames.at(static_cast<size_t>(layout)));
        EXPECT_LT(errorAt(imported, "default_pose", avatar, {}), kRounding);
        EXPECT_EQ(imported->mMeshes[0]->mNumFaces, 36U);
        EXPECT_THAT(imported->mMeshes[0]->mAnimMeshes[0]->mVertices[19] - imported->mMeshes[0]->mVertices[19],
                IsNear(0.025, 0, 0));
        EXPECT_EQ(materialValue<aiColor3D>(imported.material("ada"), AI_MATKEY_ARP_DIFFUSE), aiColor3D(0.5));
        EXPECT_EQ(pixelsOf(imported.texture(imported.material("ada"), aiTextureType_DIFFUSE)), testPattern());
        EXPECT_EQ(imported->mNumAnimations, layout <= Layout::V22 ? 2U : 1U);
    }
}

// Field by field from UEA's table, without the writer that the other tests share.
TEST(ARPLayouts, ThePublishedTableLoads) {
    ByteWriter out;
    const auto floats = [&](std::initializer_list<double> values) { out.putAll<float>(values); };
    out.sized<int32_t>(std::string("1.0"));
    floats({ 1, -1, 0, -1, 1, 1.8, 1, 0.25, 2 });
    out.put<int32_t>(1).put<float>(0).put<int32_t>(3);
    for (const auto &[x, y] : { std::pair(0.0, 0.0), std::pair(1.0, 0.0), std::pair(0.0, 1.0) }) {
        out.put<int32_t>(1);
        floats({ x, y, 0, 0, 0, 1 });
        out.raw("Pelv");
        floats({ 1, 0 });
    }
    out.put<int32_t>(3).putAll<uint16_t>(std::array{ 3, 1, 2 }).put<int32_t>(0).put<int32_t>(4);
    floats({ 0, 0, 1, 0, 0, 1, 0.5, 0.25 });
    out.put<int32_t>(0).put<int32_t>(0).put<int32_t>(1).sized<int32_t>(std::string("Pelvis")).put<int32_t>(0);
    floats({ 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1, 1 });
    out.sized<int32_t>(std::string("skin.png")).raw(Bytes{ 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0 }).put<int32_t>(0);

    const Imported imported = Imported::fromBytes(out.bytes(), "table");
    const aiMesh &mesh = imported.meshAt("table_LOD0");
    EXPECT_STREQ(mesh.mBones[0]->mName.C_Str(), "Pelvis");
    EXPECT_EQ(mesh.mFaces[0].mIndices[0], 3U);
    EXPECT_THAT(mesh.mVertices[1], IsNear(1, 2, 0));
    EXPECT_THAT(mesh.mVertices[3], IsNear(0, 2, 0));
    EXPECT_THAT(mesh.mTextureCoords[0][3], IsNear(0.5, 0.75, 0));
}

TEST(ARPLayouts, ThePublishedTableNeedsNoCountOfDuplicates) {
    // With { 0 } and { 1, 5 }, the first could pass for a count of the rest.
    for (const std::vector<uint32_t> &duplicates :
            std::vector<std::vector<uint32_t>>{ {}, { 0 }, { 1, 5 }, { 7, 0, 23 } }) {
        const size_t vertices = 24 + duplicates.size();
        for (const size_t uvs : { vertices, size_t(24), size_t(0) }) {
            for (const Layout layout :
                    { Layout::Published, Layout::PublishedWithoutRootOffset, Layout::PublishedWithCount }) {
                SCOPED_TRACE(::testing::Message() << vertices << ' ' << uvs << ' ' << static_cast<int>(layout));
                Avatar avatar = smallAvatar();
                avatar.meshes[0].duplicates = duplicates;
                avatar.meshes[0].strip = { 3, 4, static_cast<uint16_t>(vertices - 1) };
                avatar.meshes[0].uvs.resize(uvs);
                avatar.meshes.push_back(avatar.meshes[0]);
                const Imported imported = importAvatar(avatar, {}, layout);
                EXPECT_EQ(imported.meshAt("ada_LOD1").mNumVertices, vertices);
                EXPECT_LT(errorAt(imported, "default_pose", avatar, {}), kRounding);
            }
        }
    }
}

TEST(ARPLayouts, TheFlagsThatTheTableCallsUnusedMayHoldAnything) {
    Avatar avatar = smallAvatar();
    avatar.textureFlags = { 1, 205, 1, 0, 205, 1, 205, 205, 205, 205, 205, 205 };
    avatar.image = pngOf(testPattern());
    EXPECT_EQ(pixelsOf(*importAvatar(avatar, {}, Layout::Published)->mTextures[0]), testPattern());
}

TEST(ARPLayouts, TheBytesOutrankTheVersion) {
    Avatar avatar = smallAvatar();
    avatar.version = "3.1";
    EXPECT_EQ(
            metadataText(importAvatar(avatar, {}, Layout::Published)->mMetaData, AI_METADATA_ARP_LAYOUT), "published");
    EXPECT_THAT(importAvatar(avatar, {}, Layout::V30).warnings(),
            HasSubstr("states version \"3.1\" but is laid out as 3.0"));
    avatar.version = "3.2";
    EXPECT_THAT(importAvatar(avatar).warnings(), HasSubstr("laid out as 3.1"));
}

TEST(ARPLayouts, AFileThatFitsNoneIsRefused) {
    const auto withTail = [](const Avatar &avatar, Layout layout) {
        return errorOfDefinition(ByteWriter().raw(definitionOf(avatar, layout)).raw("abc").bytes());
    };
    Avatar avatar = smallAvatar();
    EXPECT_THAT(
            withTail(avatar, Layout::V31), AllOf(HasSubstr("the avatar ends at offset"), HasSubstr("3 more bytes")));
    EXPECT_THAT(withTail(avatar, Layout::Published), HasSubstr("3 more bytes"));
    EXPECT_THAT(withTail(avatar, Layout::V21), HasSubstr("variants of version 2.1"));
    avatar.version = "4.0";
    EXPECT_THAT(withTail(avatar, Layout::V31), HasSubstr("version \"4.0\" is unknown"));
}

TEST(ARPParser, SaysWhereAFileIsCut) {
    const Bytes whole = definitionOf(smallAvatar());
    const auto cutTo = [&](size_t size) { return errorOfDefinition(Bytes(whole.data(), whole.data() + size)); };
    EXPECT_THAT(cutTo(20), StartsWith("ARP: the header: needs 3 numbers"));
    EXPECT_THAT(cutTo(300), StartsWith("ARP: mesh 0: point 2: needs"));
    EXPECT_THAT(cutTo(offsetOf(whole, "eylc") + 20), StartsWith("ARP: mesh 0: morph target 1: needs 1 entries"));
    EXPECT_THAT(cutTo(whole.size() - 30), StartsWith("ARP: the ambient motion: frame 2: needs"));
    EXPECT_THAT(cutTo(whole.size() - 1), StartsWith("ARP: the texture: needs 12 bytes"));
}

TEST(ARPParser, NamesEachBrokenReference) {
    EXPECT_EQ(errorAfter([](Avatar &a) { a.meshes[0].points[7][1].bone = "TAIL"; }),
            "ARP: mesh 0: point 7: it is linked to the unknown bone \"TAIL\"");
    EXPECT_EQ(errorAfter([](Avatar &a) { a.bones[1].parent = "NECK"; }),
            "ARP: bone \"HEAD\" has the unknown parent \"NECK\"");
    EXPECT_EQ(errorAfter([](Avatar &a) { a.bones[2].parent = "LWRI"; }),
            "ARP: bone \"LUPA\" is its own ancestor: the parents form a cycle");
    EXPECT_EQ(errorAfter([](Avatar &a) { a.meshes[0].strip[5] = 32; }),
            "ARP: mesh 0: face corner 5: index 32 is out of range: the mesh has 32 vertices");
    EXPECT_EQ(errorAfter([](Avatar &a) { a.meshes[0].duplicates[2] = 24; }),
            "ARP: mesh 0: duplicate 2: index 24 is out of range: the mesh has 24 points");
    EXPECT_EQ(errorAfter([](Avatar &a) { a.meshes[0].morphs[0].entries[1].point = 24; }),
            "ARP: mesh 0: morph target \"aaa\": entry 1: index 24 is out of range: the mesh has 24 points");
    EXPECT_THAT(errorAfter([](Avatar &a) { a.bones.clear(); }), HasSubstr("has no bones"));
    EXPECT_THAT(errorAfter([](Avatar &a) { a.meshes.clear(); }), HasSubstr("has no meshes"));
}

TEST(ARPParser, RefusesAListOfBrokenTriangles) {
    Avatar avatar = smallAvatar();
    avatar.meshes[0].strip = { 1, 2, 3 };
    Bytes bytes = definitionOf(avatar, Layout::Published);
    const auto count = static_cast<std::ptrdiff_t>(offsetOf(bytes, std::string_view("\3\0\0\0\1\0\2\0\3\0", 10)));
    bytes.at(static_cast<size_t>(count)) = 2;
    bytes.erase(bytes.begin() + count + 4, bytes.begin() + count + 6);
    EXPECT_EQ(errorOfDefinition(bytes), "ARP: mesh 0: its 2 face indices do not make whole triangles");
}

TEST(ARPParser, RefusesNumbersThatAreNotFinite) {
    const auto notFiniteAt = [](const char *place) {
        return AllOf(HasSubstr(place), HasSubstr("not a finite number"));
    };
    EXPECT_THAT(errorAfter([](Avatar &a) { a.scale = NAN; }), notFiniteAt("scale"));
    EXPECT_THAT(errorAfter([](Avatar &a) { a.meshes[0].points[4][0].position.x = NAN; }), notFiniteAt("point 4"));
    EXPECT_THAT(errorAfter([](Avatar &a) { a.meshes[0].points[4][0].weight = HUGE_VAL; }), notFiniteAt("point 4"));
    EXPECT_THAT(errorAfter([](Avatar &a) { a.meshes[0].morphs[1].entries[0].displacement.y = NAN; }),
            notFiniteAt("\"eylc\" moves point 22"));
    EXPECT_THAT(errorAfter([](Avatar &a) { a.bones[3].rotation.w = NAN; }), notFiniteAt("bone 3: \"LLRA\""));
    EXPECT_THAT(errorAfter([](Avatar &a) { a.defaultPose[1].rotation.x = NAN; }),
            notFiniteAt("default pose: bone \"HEAD\""));
    EXPECT_THAT(
            errorAfter([](Avatar &a) { a.ambient[1].morphs[0].second = NAN; }), notFiniteAt("frame 1: morph \"eylc\""));
    EXPECT_THAT(errorAfter([](Avatar &a) { a.ambientRate = 0; }), HasSubstr("rate of 0 frames a second"));
}

TEST(ARPParser, TakesBonesInAnyOrder) {
    Avatar shuffled = smallAvatar();
    std::reverse(shuffled.bones.begin(), shuffled.bones.end());
    EXPECT_LT(errorAt(importAvatar(shuffled), "default_pose", smallAvatar(), {}), kRounding);
}

TEST(ARPParser, MatchesLongNamesByTheirFirstFourCharacters) {
    Avatar avatar = smallAvatar();
    avatar.bones[1].name = "HEAD_top";
    avatar.bones.push_back({ "H\xE4nd", "LWRI" });
    avatar.meshes[0].morphs[1].name = "eylclosed";
    const Imported imported = importAvatar(avatar, {}, Layout::V30);
    EXPECT_EQ(imported.warnings(), "");
    EXPECT_EQ(imported.node("HEAD_top").mParent, &imported.node("ROOT"));
    EXPECT_EQ(imported.node("Händ").mParent, &imported.node("LWRI"));
    EXPECT_LT(
            millimetresApart(skinnedAt(imported, "ambient", 40), skinnedAt(importAvatar(smallAvatar()), "ambient", 40)),
            kRounding);
}

TEST(ARPParser, LinksToTheFirstOfTwoBonesWithOneName) {
    Avatar avatar = smallAvatar();
    avatar.bones.push_back({ "HEAD", "LWRI" });
    const Imported imported = importAvatar(avatar);
    EXPECT_EQ(imported.node("HEAD_2").mParent, &imported.node("LWRI"));
    avatar.bones.back().name = "LWRIST";
    EXPECT_THAT(importAvatar(avatar, {}, Layout::Published).warnings(),
            AllOf(HasSubstr("the first four characters of another"), HasSubstr("\"LWRIST\"")));
    EXPECT_LT(errorAt(imported, "default_pose", smallAvatar(), {}), kRounding);
}

} // namespace
} // namespace Assimp::Legacy::Testing::Arp
