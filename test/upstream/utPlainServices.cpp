// SPDX-License-Identifier: BSD-3-Clause
// The importers as Assimp's own tree has them: this program links PlainServices.cpp in the place of code/Services/.
#include "AssetLib/LegacyCommon/ImportContext.h"
#include "support/Matchers.h"
#include "support/MemoryFiles.h"
#include "writers/AWDWriter.h"

#include <assimp/Importer.hpp>

namespace Assimp::Legacy::Testing {
namespace {

Imported withTexture(const Bytes &imageOrPath, bool embedded) {
    Awd::Writer out;
    out.material("m", 2, { out.u32(2, out.texture("t", imageOrPath, embedded)) });
    return Imported::fromFiles({ { "a.awd", out.file() }, { "skin.png", pngOf(testPattern()) } }, "a.awd");
}

TEST(PlainServices, AnImageOutsideStaysThePathThatTheFileHas) {
    const Imported imported = withTexture(bytesOf("old\\Skin.png"), false);
    aiString path;
    imported.material("m").GetTexture(aiTextureType_DIFFUSE, 0, &path);
    EXPECT_STREQ(path.C_Str(), "old/Skin.png");
    EXPECT_EQ(imported.warnings(), "");
}

TEST(PlainServices, AnImageInsideIsEmbeddedAsItIs) {
    for (const auto &[file, kind] : { std::pair(pngOf(testPattern()), "png"), std::pair(bytesOf("ATF image"), "atf"),
                 std::pair(bytesOf("\xFF\xD8\xFF"), "jpg"), std::pair(tgaOf(testPattern()), "") }) {
        const Imported imported = withTexture(file, true);
        EXPECT_EQ(imported->mTextures[0]->mWidth, file.size());
        EXPECT_STREQ(imported->mTextures[0]->achFormatHint, kind);
    }
}

TEST(PlainServices, AnImageIsReadOnlyFromBelowTheModelsFolder) {
    const Importer importer;
    const std::vector<std::string> waysOut = { "../a.tga", "/a.tga", "c:a.tga", "%2e%2e/a.tga", "maps/../../a.tga" };
    MemoryFiles io({ { "art/maps/a.tga", { 1 } } });
    const ImportContext context(importer, "art/model", io);
    EXPECT_EQ(context.services->findImage("maps\\a.tga").value().file, "art/maps/a.tga");
    EXPECT_FALSE(context.services->findImage("a.tga"));
    io.pathsAsked.clear();
    for (const std::string &path : waysOut) {
        EXPECT_FALSE(context.services->findImage(path)) << path;
    }
    EXPECT_THAT(io.pathsAsked, ::testing::IsEmpty());
}

TEST(PlainServices, NoFileIsHandedOver) {
    EXPECT_THAT(Imported::fromBytes(Awd::everything(), "model.ava").error(), StartsWith("AVA: "));
}

} // namespace
} // namespace Assimp::Legacy::Testing
