// SPDX-License-Identifier: BSD-3-Clause
#include "unit/AWD/AWDTesting.h"

namespace Assimp::Legacy::Testing::Awd {
namespace {

aiVector3D placeOf(const aiNode &node) {
    aiVector3D place;
    for (const aiNode *at = &node; at != nullptr; at = at->mParent) {
        place = at->mTransformation * place;
    }
    return place;
}

TEST(AWDMarkers, BecomeEmptyNodesInTheirPlaces) {
    Writer out;
    out.instance({ "main" }, out.geometry("hull", { triangle() }));
    const Address box = out.geometry("box", { triangle() });
    out.instance({ "engine_0", translated(2, 0, 0) }, box);
    out.instance({ "laserpoint_front", translated(3, 0, 1) }, box);
    EXPECT_EQ(load(out)->mNumMeshes, 2U);

    const Imported imported = load(out, { { "IMPORT_AWD_MARKERS", "engine_*; laserpoint_*" } });
    EXPECT_EQ(imported->mNumMeshes, 1U);
    EXPECT_EQ(imported.node("main").mNumMeshes, 1U);
    EXPECT_THAT(placeOf(imported.node("engine_0")), IsNear(2, 0, 0));
    EXPECT_THAT(placeOf(imported.node("laserpoint_front")), IsNear(3, 0, -1));
    EXPECT_EQ(imported.warnings(), "");
}

TEST(AWDMarkers, APlaceInTheVerticesMovesTheNodeButNotItsChildren) {
    Writer out;
    const Address box = out.geometry("box", { { { 4, 0, 0, 4, 2, 0, 6, 0, 0 }, { 0, 1, 2 } } });
    const Address marker = out.instance({ "engine", turnedAboutY(90, 10) }, box);
    out.instance({ "flame", translated(0, 7, 0), marker }, box);
    const Imported imported = load(out, { { "IMPORT_AWD_MARKERS", "engine" } });
    EXPECT_THAT(placeOf(imported.node("engine")), IsNear(10, 1, 5));
    EXPECT_THAT(placeOf(imported.node("flame")), IsNear(10, 7, 0));
}

TEST(AWDMarkers, APatternMatchesTheWholeName) {
    Writer out;
    out.instance({ "left_engine_10" }, out.geometry("box", { triangle() }));
    const auto matches = [&](const char *pattern) {
        return !load(out, { { "IMPORT_AWD_MARKERS", pattern } })->HasMeshes();
    };
    for (const char *pattern : { "*", "left_engine_10", "*_??", "*e*e_1*", "left_engine_10**", ";x;l*0" }) {
        EXPECT_TRUE(matches(pattern)) << pattern;
    }
    for (const char *pattern : { "", "engine_*", "*_?", "left", "LEFT*", "left_engine_10?" }) {
        EXPECT_FALSE(matches(pattern)) << pattern;
    }
}

TEST(AWDMarkers, AQuestionMarkIsOneCharacterOfAnyLength) {
    Writer out;
    out.instance({ "d\xC3\xBCse" }, out.geometry("box", { triangle() }));
    EXPECT_FALSE(load(out, { { "IMPORT_AWD_MARKERS", "d?se" } })->HasMeshes());
    EXPECT_TRUE(load(out, { { "IMPORT_AWD_MARKERS", "d??se;*?????" } })->HasMeshes());
}

} // namespace
} // namespace Assimp::Legacy::Testing::Awd
