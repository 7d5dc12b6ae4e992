// SPDX-License-Identifier: BSD-3-Clause
// The corpus's atf.json has, for each ATF file, its size and the mean colour of its quadrants, from another decoder.
#include "Corpus.h"
#include "writers/AWDWriter.h"

#include <rapidjson/document.h>

#include <filesystem>

#if defined(ASSIMP_LEGACY_HAVE_SQUISH) && defined(ASSIMP_LEGACY_HAVE_JXR)

namespace Assimp::Legacy::Testing {
namespace {

double quadrantMean(const Pixels &pixels, int quadrant, size_t channel) {
    const int width = pixels.width / 2;
    const int height = pixels.height / 2;
    double sum = 0;
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            sum += pixels.at(quadrant % 2 * width + x, quadrant / 2 * height + y)[channel];
        }
    }
    return sum / width / height;
}

TEST(AtfCorpus, EveryFileHasItsExpectedPixels) {
    constexpr double kLevelsAllowed = 2;
    if (corpusFolder().empty() || !std::filesystem::exists(corpusFolder() + "atf.json")) {
        GTEST_SKIP() << "there is no corpus with an atf.json";
    }
    const Bytes text = loadFile(corpusFolder() + "atf.json");
    rapidjson::Document cases;
    cases.Parse(std::string(text.begin(), text.end()).c_str());
    ASSERT_TRUE(cases.IsArray() && !cases.Empty());
    for (const auto &expected : cases.GetArray()) {
        SCOPED_TRACE(expected["file"].GetString());
        const Bytes model = Awd::shipWithTexture(loadFile(corpusFolder() + expected["file"].GetString()), true);
        const Imported imported = Imported::fromBytes(model, "ship.awd", { { "IMPORT_LEGACY_JPEG_XR", "true" } });
        EXPECT_EQ(imported.warnings(), "");
        const Pixels pixels = pixelsOf(imported.texture(imported.material("paint"), aiTextureType_DIFFUSE));
        ASSERT_EQ(pixels.width, expected["width"].GetInt());
        ASSERT_EQ(pixels.height, expected["height"].GetInt());
        for (unsigned quadrant = 0; quadrant < 4; ++quadrant) {
            for (unsigned channel = 0; channel < 4; ++channel) {
                EXPECT_NEAR(quadrantMean(pixels, int(quadrant), channel),
                        expected["quadrants"][quadrant][channel].GetDouble(), kLevelsAllowed);
            }
        }
    }
}

} // namespace
} // namespace Assimp::Legacy::Testing

#endif
