// SPDX-License-Identifier: BSD-3-Clause
#include "AWDTesting.h"

namespace Assimp::Legacy::Testing::Awd {
namespace {

std::string replacedIn(std::string text, const std::string &from, const std::string &to) {
    for (size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
    return text;
}

TEST(AWDText, ReadsTheSameHoweverItWasSaved) {
    const std::string text = textModel();
    for (const Bytes &file :
            { bytesOf(text), bytesOf(replacedIn(text, "\n", "\r\n")), bytesOf(replacedIn(text, "\n", "\r")),
                    bytesOf(replacedIn(text, "\n", " \n\n")), bytesOf("\xEF\xBB\xBF" + text), utf16Encoded(text) }) {
        const Imported imported = Imported::fromBytes(file, "no extension");
        const aiMesh &left = imported.meshAt("left");
        const unsigned *corners = left.mFaces[0].mIndices;
        EXPECT_THAT(left.mVertices[corners[1]], IsNear(-258.587, 0, 0));
        EXPECT_THAT(left.mVertices[corners[2]], IsNear(0, 0.00634485, -10, 1e-7));
        EXPECT_THAT(left.mTextureCoords[0][corners[2]], IsNear(0, 0.75, 0));
        EXPECT_THAT(vertexAt(imported, "left", corners[0]), IsNear(20, 40, -60));
        EXPECT_EQ(materialText(imported.material("left"), AI_MATKEY_TEXTURE_DIFFUSE(0)), "images/left.png");
        EXPECT_EQ(materialValue<int>(imported.material("left"), AI_MATKEY_TWOSIDED), 1);
        EXPECT_EQ(imported.meshAt("right").mNumVertices, 5U); // One position has two UVs.
        EXPECT_EQ(imported.node("inner").mParent, &imported.node("main"));
    }
}

TEST(AWDText, ReadsWhatAway3DsExporterWrites) {
    const Imported imported = load(bytesOf(textOfClones()));
    const aiMesh &mesh = imported.meshAt("first");
    const unsigned *corners = mesh.mFaces[0].mIndices;
    EXPECT_THAT(mesh.mTextureCoords[0][corners[0]], IsNear(0.125, 0, 0));
    EXPECT_THAT(mesh.mTextureCoords[0][corners[1]], IsNear(30, 0, 0));
    EXPECT_THAT(mesh.mTextureCoords[0][corners[2]], IsNear(21.4, 1, 0));
    EXPECT_THAT(vertexAt(imported, "m_1", corners[1]), IsNear(6, 0, 0));
    EXPECT_EQ(imported.node("m_1").mParent, &imported.node("cont_0"));
}

TEST(AWDText, MeshesBeyondSeveralGeometriesAreEmpty) {
    const Imported imported =
            load(bytesOf(replacedIn(textModel(), "#d\n", "2,1,0,0,0,0,1,0,0,0,0,1,0\nclone,0,0,0,-1\n#d\n")));
    EXPECT_EQ(imported.meshAt("right").mNumFaces, 2U);
    EXPECT_EQ(imported.node("clone").mNumMeshes, 0U);
    EXPECT_THAT(imported.warnings(), HasSubstr("left over is empty: \"clone\""));
}

TEST(AWDText, MeshContentHasNoContainers) {
    EXPECT_THAT(Pose(load(bytesOf(replacedIn(textModel(), "object3d", "mesh"))).scene()).origin("left"),
            IsNear(10, 20, -30));
}

TEST(AWDText, ALevelIsSplitByMaterial) {
    const Imported imported = load(bytesOf(textLevel()));
    EXPECT_STREQ(imported->mMaterials[imported.meshAt("geometry_0", 1).mMaterialIndex]->GetName().C_Str(), "wall10");
    EXPECT_THAT(imported.warnings(), HasSubstr("a line of section #b was skipped"));
    EXPECT_THAT(load(bytesOf(replacedIn(textLevel(), "m:10", "m:11"))).error(),
            HasSubstr("uses material 11, but there are only 11"));
    EXPECT_THAT(load(bytesOf(replacedIn(textLevel(), "m:10,", "m:"))).error(),
            HasSubstr("1 material numbers for 2 triangles"));
    EXPECT_EQ(load(bytesOf(replacedIn(textLevel(), "#m", "#x")))->mNumMaterials, 1U);
}

TEST(AWDText, FaultsNameTheirLine) {
    const std::vector<std::array<std::string, 3>> fromToMessage = {
        { "#end of file\n", "", "ends after line 19 without \"#end of file\"" },
        { "object3d", "path", "line 4: the content is \"path\"" },
        { ",20,", ",x,", "line 6: field 9 should be a number, but is \"x\"" },
        { "16ee", "16eg", "line 11: \"16eg\" is not a hexadecimal number" },
        { "0/0.4b", "0", "line 12: the list has 5 numbers" },
        { "f:0,1,2,0", "f:0,1,3,0", "line 13: a face has the index 3, but there are only 3 vertices" },
        { "3,1,0,0", "3,2,0,0", "line 16: a face has the index 2, but there are only 2 UVs" },
        { "f:0,1,2,0,1,2\n", "", "line 13: a geometry has the lines v:, u: and f:" },
        { "f:0,2,1,0,0,0,1,2,3,1,0,0\n", "", "the last geometry has no line of faces" },
        { "#d\n", "2,1,0,0,0,0,1,0,0,0,0,1,0\n#d\n", "has no second line" },
        { "#c\n", "v:\nf:\n#c\n", "2 meshes, but 3 geometries" },
        { "left,0,0,0,1", "left,0,0,0,2", "mesh \"left\" is in container 2, but there are only 2" },
    };
    for (const auto &[from, to, expected] : fromToMessage) {
        EXPECT_THAT(load(bytesOf(replacedIn(textModel(), from, to))).error(), HasSubstr(expected));
    }
}

} // namespace
} // namespace Assimp::Legacy::Testing::Awd
