// SPDX-License-Identifier: BSD-3-Clause
#include "AVATesting.h"
#include "AssetLib/AVA/Maths/AVAAtlas.h"

namespace Assimp::Legacy::Testing {

namespace {

Rgba colourOfPlace(const AvaPoint &point) {
    return { uint8_t(std::lround(60 * point.x)), uint8_t(std::lround(60 * point.y)), 0, 255 };
}

/** A sheet of 4 by 4 patches whose images show colourOfPlace(), with their first rows between the named corners. */
AvaFile bakedSheet(const std::string &orientation, const AvaNets &nets = avaHills(4, 4)) {
    constexpr int kWidth = 12;
    constexpr int kHeight = 7;
    const std::map<std::string, Vector> corners = { { "p1", { 0, 0, 0 } }, { "p4", { 1, 0, 0 } },
        { "p13", { 0, 1, 0 } }, { "p16", { 1, 1, 0 } } };
    const Vector first = corners.at(orientation.substr(0, orientation.find('-')));
    const Vector across = corners.at(orientation.substr(orientation.find('-') + 1)) - first;
    const Vector down = Vector(1, 1, 0) - first * 2.0 - across;
    AvaFile file = fileOf(nets);
    for (AvaPatch &patch : file.patches) {
        patch.image = AvaImage::of(paint(kWidth, kHeight, [&](int x, int y) {
            const Vector at = first + across * ((x + 0.5) / kWidth) + down * ((y + 0.5) / kHeight);
            return colourOfPlace(avaPointOn(patch.net, at.x, at.y));
        }));
    }
    return file;
}

/** The most that a vertex's texel differs from colourOfPlace(). */
int largestColourError(const Imported &imported) {
    int largest = 0;
    for (unsigned i = 0; i < imported->mNumMeshes; ++i) {
        const aiMesh &mesh = *imported->mMeshes[i];
        const Pixels page =
                pixelsOf(imported.texture(*imported->mMaterials[mesh.mMaterialIndex], aiTextureType_DIFFUSE));
        for (unsigned vertex = 0; vertex < mesh.mNumVertices; ++vertex) {
            const Rgba shown = texelAt(page, mesh.mTextureCoords[0][vertex]);
            const Rgba wanted = colourOfPlace(mesh.mVertices[vertex]);
            largest = std::max({ largest, std::abs(shown[0] - wanted[0]), std::abs(shown[1] - wanted[1]) });
        }
    }
    return largest;
}

std::string orientationOf(const Imported &imported) {
    return metadataText(imported->mMetaData, AI_METADATA_AVA_TEXTURE_ORIENTATION);
}

TEST(AVATextures, ALoneImageCoversItsPatchWithTheFirstRowFromP1ToP4) {
    AvaFile file;
    file.add(avaSquare()).image = AvaImage::of(testPattern());
    const Imported imported = importAva(file);
    const aiMesh &mesh = *imported->mMeshes[0];
    EXPECT_THAT(mesh.mTextureCoords[0][vertexAt(mesh, { 0, 0, 0 })], IsNear(0, 1, 0));
    EXPECT_THAT(mesh.mTextureCoords[0][vertexAt(mesh, { 1, 0, 0 })], IsNear(1, 1, 0));
    EXPECT_THAT(mesh.mTextureCoords[0][vertexAt(mesh, { 0, 1, 0 })], IsNear(0, 0, 0));
    EXPECT_EQ(pixelsOf(*imported->mTextures[0]), testPattern());
    EXPECT_THAT(imported.warnings(), HasSubstr("assumed IMPORT_AVA_TEXTURE_ORIENTATION=p1-p4"));
}

TEST(AVATextures, FindsEachOfTheEightOrientations) {
    std::mt19937 random(1);
    for (const char *orientation : { "p1-p4", "p13-p16", "p4-p1", "p16-p13", "p1-p13", "p4-p16", "p13-p1", "p16-p4" }) {
        for (const AvaNets &nets : { avaHills(4, 4), randomlyTurned(avaHills(4, 4), random) }) {
            const Imported imported = importAva(bakedSheet(orientation, nets), gridOf(3));
            EXPECT_EQ(orientationOf(imported), orientation);
            EXPECT_LE(largestColourError(imported), 5) << orientation;
            EXPECT_EQ(imported.warnings(), "");
        }
    }
}

TEST(AVATextures, TheOrientationCanBeForced) {
    Settings settings = gridOf(3);
    settings[AI_CONFIG_IMPORT_AVA_TEXTURE_ORIENTATION] = "p1-p4";
    const Imported imported = importAva(bakedSheet("p16-p4"), settings);
    EXPECT_EQ(orientationOf(imported), "p1-p4");
    EXPECT_GT(largestColourError(imported), 50);
}

TEST(AVATextures, UnrelatedImagesKeepTheDefaultOrientation) {
    std::mt19937 random(2);
    AvaFile file = fileOf(avaHills(3, 3));
    for (AvaPatch &patch : file.patches) {
        avaBake(patch, 8, 8, [&](const AvaPoint &) { return Rgba{ uint8_t(random()), uint8_t(random()), 0, 255 }; });
    }
    const Imported imported = importAva(file, gridOf(1));
    EXPECT_EQ(orientationOf(imported), "p1-p4");
    EXPECT_THAT(imported.warnings(), HasSubstr("as the file does not tell"));
}

TEST(AVATextures, AStripeBesideASeamDoesNotTurnTheImages) {
    // The right orientation has a step at the seam, where the wrong ones would put two plain edges together.
    AvaFile file = fileOf({ avaSquare(0, 0), avaSquare(0, 1) });
    for (AvaPatch &patch : file.patches) {
        avaBake(patch, 8, 8, [](const AvaPoint &at) {
            return Rgba{ uint8_t(std::max(0.0, 250 - 1200 * std::abs(at.y - 1.19))), 0, 0, 255 };
        });
    }
    EXPECT_EQ(orientationOf(importAva(file)), "p1-p4");
}

TEST(AVATextures, AThousandTexturedPatchesBecomeOneMeshAndOneImage) {
    AvaFile file = fileOf(avaPlaced(avaHills(40, 25), AvaPoint(0.1)));
    for (size_t i = 0; i < file.patches.size(); ++i) {
        avaBake(file.patches[i], int(4 + i % 13), int(4 + i % 7), colourOfPlace);
        file.patches[i].material.colour.r = static_cast<float>(i) / 1000;
    }
    const Imported imported = importAva(file, gridOf(2));
    EXPECT_EQ(imported->mNumMeshes, 1U);
    EXPECT_EQ(imported->mNumTextures, 1U);
    EXPECT_LE(largestColourError(imported), 2);
}

TEST(AVATextures, AnAtlasRepeatsEachImagesEdgesAllRound) {
    AvaFile file = fileOf({ avaSquare(0), avaSquare(5) });
    file.patches[0].image = AvaImage::of(testPattern(3, 2));
    file.patches[1].image = AvaImage::of(testPattern(2, 5));
    const Imported imported = importAva(file);
    const Pixels atlas = pixelsOf(*imported->mTextures[0]);
    const aiMesh &mesh = *imported->mMeshes[0];
    const aiVector3D start = mesh.mTextureCoords[0][vertexAt(mesh, { 0, 0, 0 })];
    const auto left = static_cast<int>(std::lround(start.x * float(atlas.width)));
    const auto top = static_cast<int>(std::lround((1 - start.y) * float(atlas.height)));
    const Pixels image = testPattern(3, 2);
    EXPECT_EQ(paint(11, 10, [&](int x, int y) { return atlas.at(left - 4 + x, top - 4 + y); }),
            paint(11, 10, [&](int x, int y) { return image.at(std::clamp(x - 4, 0, 2), std::clamp(y - 4, 0, 1)); }));
}

TEST(AVATextures, ImagesCanBeKeptApartAndEqualOnesAreStoredOnce) {
    AvaFile file = bakedSheet("p1-p4");
    const Settings apart = { { AI_CONFIG_IMPORT_AVA_ATLAS, "false" }, { AI_CONFIG_IMPORT_AVA_GRID, "2" } };
    const Imported imported = importAva(file, apart);
    EXPECT_EQ(imported->mNumTextures, 16U);
    EXPECT_STREQ(imported->mTextures[3]->mFilename.C_Str(), "patch3.png");
    EXPECT_LE(largestColourError(imported), 5);

    for (AvaPatch &patch : file.patches) {
        patch.image = AvaImage::of(testPattern());
    }
    for (const Settings &settings : { apart, gridOf(2) }) {
        const Imported repeated = importAva(file, settings);
        EXPECT_EQ(repeated->mNumMeshes, 1U);
        ASSERT_EQ(repeated->mNumTextures, 1U);
        EXPECT_EQ(pixelsOf(*repeated->mTextures[0]), testPattern());
    }
}

TEST(AVATextures, PagesHoldEveryImageWithoutOverlap) {
    std::mt19937 random(3);
    std::vector<AVA::PackedImage> images = { { 3000, 2, {}, 0 }, { 2040, 2040, {}, 0 } };
    while (images.size() < 400) {
        images.push_back({ uint32_t(1 + random() % 400), uint32_t(1 + random() % 400), {}, 0 });
    }
    const AVA::PageLayout layout = AVA::layOutAtlases(images);
    EXPECT_LE(layout.pages.size(), 8U);
    size_t placed = 0;
    for (const AVA::Page &page : layout.pages) {
        const uint32_t padding = page.images.size() > 1 ? AVA::kAtlasPadding : 0;
        EXPECT_TRUE(padding == 0 || std::max(page.width, page.height) <= AVA::kLargestAtlas);
        std::vector<bool> taken(size_t(page.width) * page.height);
        for (const uint32_t image : page.images) {
            const AVA::Placement &at = layout.placements[image];
            ASSERT_EQ(&layout.pages[at.page], &page);
            ASSERT_TRUE(at.x >= padding && at.x + images[image].width + padding <= page.width);
            ASSERT_TRUE(at.y >= padding && at.y + images[image].height + padding <= page.height);
            for (size_t y = at.y - padding; y < at.y + images[image].height + padding; ++y) {
                const auto first = taken.begin() + std::ptrdiff_t(y * page.width + at.x - padding);
                const auto last = first + (images[image].width + 2 * padding);
                ASSERT_EQ(std::find(first, last, true), last);
                std::fill(first, last, true);
            }
            ++placed;
        }
    }
    EXPECT_EQ(placed, images.size());
}

} // namespace

} // namespace Assimp::Legacy::Testing
