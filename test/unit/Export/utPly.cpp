// SPDX-License-Identifier: BSD-3-Clause
#include "TestScene.h"

#include <assimp_legacy/O3DKeys.h>

#include <sstream>

namespace Assimp::Legacy::Testing {

namespace {

using PlyColumns = std::map<std::string, std::vector<double>>;

// Read from the text by the format's own rules, since a fault that Assimp's importer shares would go unseen.
PlyColumns vertexColumnsOf(const std::string &text) {
    std::istringstream in(text);
    Words names;
    size_t vertices = 0;
    std::string line;
    while (std::getline(in, line) && line != "end_header") {
        if (line.rfind("element vertex ", 0) == 0) {
            vertices = std::stoul(line.substr(line.rfind(' ')));
        } else if (line.rfind("property ", 0) == 0 && line.rfind("property list", 0) != 0) {
            names.push_back(line.substr(line.rfind(' ') + 1));
        }
    }
    PlyColumns columns;
    for (size_t i = 0; i < vertices && std::getline(in, line); ++i) {
        std::istringstream numbers(line);
        for (const std::string &name : names) {
            EXPECT_TRUE(numbers >> columns[name].emplace_back()) << name << " in " << line;
        }
        EXPECT_TRUE(numbers.eof()) << line;
    }
    return columns;
}

TEST(ExportPly, EachColumnIsWhatItsHeaderSays) {
    TestScene scene;
    aiMesh &coloured = scene.mesh(scene.node("coloured"));
    TestScene::colour(coloured, { 2, -1, 0.2F, 1 });
    coloured.mNumUVComponents[0] = 3;
    std::fill_n(coloured.mTextureCoords[0], coloured.mNumVertices, aiVector3D(0.25, 0.75, 9));
    scene.mesh(scene.node("plain"));
    const PlyColumns columns = vertexColumnsOf(Exported(*scene, "out.ply").text("out.ply"));
    const auto vertex = [&](size_t index) {
        return std::vector{ columns.at("red").at(index), columns.at("green").at(index), columns.at("blue").at(index) };
    };
    EXPECT_THAT(vertex(0), areNear({ 255, 0, 51 }));
    EXPECT_THAT(vertex(coloured.mNumVertices), areNear({ 255, 255, 255 }));
    EXPECT_EQ(columns.at("s").front(), 0.25);
    EXPECT_EQ(columns.at("t").front(), 0.75);
}

TEST(ExportPly, UndrawnVertexColoursAreLeftOut) {
    TestScene scene;
    TestScene::colour(scene.mesh(scene.node("node")), { 0, 0, 0, 1 });
    const int ignores = 1;
    scene.paint().AddProperty(&ignores, 1, AI_MATKEY_O3D_IGNORES_VERTEX_COLORS);
    const Exported out(*scene, "out.ply");
    EXPECT_EQ(vertexColumnsOf(out.text("out.ply")).count("red"), 0U);
    EXPECT_FALSE(out->mMeshes[0]->HasVertexColors(0));
    EXPECT_THAT(out.warnings(), HasSubstr("1 vertex-colour set, which the model's shader did not draw"));
}

} // namespace

} // namespace Assimp::Legacy::Testing
