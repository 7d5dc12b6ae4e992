// SPDX-License-Identifier: BSD-3-Clause
// Holds the table in docs/outputs.md to what Assimp reads back, and to what Blender and three.js find.
#include "TestScene.h"

#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "Export/Job.h"

#include <deque>
#include <fstream>
#include <sstream>

namespace Assimp::Legacy::Testing {

namespace {

struct Content {
    /** Adds it to a scene that has one mesh at one node. */
    std::function<void(const TestScene &, aiNode &, aiMesh &)> add;
    std::function<bool(const Exported &, const aiScene &original)> survives;
    /** What the warning must say where it does not survive; null if the table promises none. */
    const char *warning;
};

using Contents = std::map<std::string, Content>;

Content primitiveContent(unsigned corners, const char *warning) {
    return { [=](auto &scene, auto &, auto &) { scene.mesh(scene.node("thin"), corners); },
        [=](auto &out, auto &) { return out->mNumMeshes == 2 && out->mMeshes[1]->mFaces[0].mNumIndices == corners; },
        warning };
}

Content textureContent(aiTextureType type, const char *warning) {
    const Bytes png = pngOf(paint(2, 2, [](int, int) { return Rgba{ 128, 128, 255, 255 }; }));
    // OBJ's "bump" comes back as a height map.
    const aiTextureType other = type == aiTextureType_NORMALS ? aiTextureType_HEIGHT : type;
    return { [=](auto &scene, auto &, auto &) { scene.texture(scene.paint(), type, scene.embed(png)); },
        [=](auto &out, auto &) {
            if (type == aiTextureType_OPACITY) {
                const Bytes diffuse = out.image(aiTextureType_DIFFUSE);
                // Its red has become an alpha, except in OBJ.
                const Bytes mask = diffuse.empty() ? out.image(type) : diffuse;
                return mask == png || (!mask.empty() && decodePng(mask.data(), mask.size()).at(0, 0)[3] == 128);
            }
            return out.image(type) == png || out.image(other) == png || out.mentions("specularColorTexture");
        },
        warning };
}

bool movesAsBefore(const Exported &out, const aiScene &original) {
    return out->HasAnimations() &&
            haveSameShape(Pose(*out, out->mAnimations[0], 2), Pose(original, original.mAnimations[0], 2));
}

Content skinContent(unsigned joints, float restTurn, const char *warning) {
    const auto add = [=](const TestScene &scene, aiNode &, aiMesh &mesh) {
        aiAnimation &clip = scene.clip("clip");
        for (unsigned i = 0; i < joints; ++i) {
            const auto number = static_cast<float>(i);
            aiNode &joint = scene.node("joint" + std::to_string(i), placed({}, number * restTurn));
            TestScene::bind(mesh, joint, std::vector(4, 1 / static_cast<float>(joints)));
            TestScene::move(clip, joint, { number, 0, 0 }, number / 4);
        }
    };
    return { add, movesAsBefore, warning };
}

Contents geometryContents() {
    return { { "Triangles, normals and UVs",
                     { [](auto &, auto &, auto &) {},
                             [](auto &out, auto &original) {
                                 return haveSameShape(Pose(*out), Pose(original)) && out->mMeshes[0]->HasNormals();
                             },
                             nullptr } },
        { "Lines", primitiveContent(2, "line") }, { "Points", primitiveContent(1, "point cloud") },
        { "Vertex colours",
                { [](auto &scene, auto &, auto &mesh) { scene.colour(mesh, aiColor4D(1, 0, 1, 1)); },
                        [](auto &out, auto &) {
                            return out->mMeshes[0]->HasVertexColors(0) && out->mMeshes[0]->mColors[0]->g == 0;
                        },
                        "colour" } },
        { "Further UV sets",
                { [](auto &, auto &, aiMesh &mesh) {
                     mesh.mTextureCoords[1] = new aiVector3D[mesh.mNumVertices];
                     std::fill_n(mesh.mTextureCoords[1], mesh.mNumVertices, mesh.mTextureCoords[0][3]);
                     mesh.mNumUVComponents[1] = 2;
                 },
                        [](auto &out, auto &) {
                            const aiVector3D *uvs = out->mMeshes[0]->mTextureCoords[1];
                            return uvs != nullptr && uvs[0].Equal({ 1, 0.25, 0 });
                        },
                        "further UV set" } },
        { "Node hierarchy",
                { [](auto &scene, auto &node, auto &) { scene.mesh(scene.node("child", {}, &node)); },
                        [](auto &out, auto &) {
                            return out->mRootNode->FindNode("node")->FindNode("child") != nullptr;
                        },
                        nullptr } } };
}

Contents materialContents() {
    const auto addTint = [](const TestScene &scene, aiNode &, aiMesh &) {
        const aiColor3D yellow(1, 1, 0);
        const float opacity = 0.25;
        scene.paint().AddProperty(&yellow, 1, AI_MATKEY_COLOR_DIFFUSE);
        scene.paint().AddProperty(&opacity, 1, AI_MATKEY_OPACITY);
    };
    const auto hasTint = [](const Exported &out, const aiScene &) {
        return materialValue<aiColor3D>(out.material(), AI_MATKEY_COLOR_DIFFUSE) == aiColor3D(1, 1, 0) &&
                materialValue<float>(out.material(), AI_MATKEY_OPACITY) == 0.25;
    };
    return { { "Diffuse colour and opacity", { addTint, hasTint, nullptr } },
        { "Diffuse image", textureContent(aiTextureType_DIFFUSE, "texture") },
        { "Normal map", textureContent(aiTextureType_NORMALS, "texture") },
        { "Specular map", textureContent(aiTextureType_SPECULAR, "specular texture") },
        { "Emissive map", textureContent(aiTextureType_EMISSIVE, "emissive texture") },
        { "Opacity map", textureContent(aiTextureType_OPACITY, "opacity texture") },
        { "Light map", textureContent(aiTextureType_LIGHTMAP, "light-map texture") } };
}

Contents motionContents() {
    const auto addClips = [](const TestScene &scene, aiNode &node, aiMesh &) {
        TestScene::move(scene.clip("walk"), node, { 1, 0, 0 });
        TestScene::move(scene.clip("run"), node, { 2, 0, 0 });
    };
    const auto hasBothClips = [](const Exported &out, const aiScene &) {
        return out->mNumAnimations == 2 && out->mAnimations[1]->mName == aiString("run");
    };
    const auto addMorph = [](const TestScene &scene, aiNode &node, aiMesh &mesh) {
        TestScene::morph(mesh, "smile", 1, { 1, 0, 0 });
        aiAnimation &clip = scene.clip("clip");
        TestScene::move(clip, node, {});
        TestScene::driveMorph(clip, node);
    };
    const auto hasMorph = [](const Exported &out, const aiScene &) {
        const aiMesh &mesh = *out->mMeshes[0];
        return mesh.mNumAnimMeshes == 1 && std::string(mesh.mAnimMeshes[0]->mName.C_Str()).rfind("smile", 0) == 0;
    };
    // Assimp's FBX importer gives a morph channel another name than its node's.
    const auto drivesMorph = [](const Exported &out, const aiScene &original) {
        return movesAsBefore(out, original) ||
                (out.mentions("Kaydara") && out->mAnimations[0]->mNumMorphMeshChannels == 1);
    };
    return { { "Node animation", { addClips, movesAsBefore, "animation" } },
        { "Separate, named clips", { addClips, hasBothClips, "animation" } }, { "Skins", skinContent(4, 0, "skin") },
        { "Over 4 weights a vertex", skinContent(6, 0, "weight") },
        { "A bind pose other than the rest pose", skinContent(2, 1, "exporter leaves out") },
        { "Named morph targets", { addMorph, hasMorph, "morph target" } },
        { "Morph-weight tracks", { addMorph, drivesMorph, "morph-weight track" } } };
}

Contents allContents() {
    Contents all = { { "Cameras",
                             { [](auto &scene, auto &, auto &) { scene.camera(scene.node("eye")); },
                                     [](auto &out, auto &) { return out->HasCameras(); }, "camera" } },
        { "Lights",
                { [](auto &scene, auto &, auto &) { scene.light(scene.node("lamp"), aiLightSource_POINT); },
                        [](auto &out, auto &) { return out->HasLights(); }, "light" } },
        { "Metadata",
                { [](auto &, aiNode &node, auto &) { (node.mMetaData = new aiMetadata)->Add("mass", 2.5F); },
                        [](auto &out, auto &) {
                            const aiMetadata *metadata = out->mRootNode->FindNode("node")->mMetaData;
                            return (metadata != nullptr && metadata->HasKey("mass")) ||
                                    out.mentions(R"("extras":{"mass":2.5})");
                        },
                        nullptr } } };
    all.merge(geometryContents());
    all.merge(materialContents());
    all.merge(motionContents());
    return all;
}

std::vector<Words> documentedRows() {
    std::ifstream page(ASSIMP_TEST_SOURCE_DIR "/docs/outputs.md");
    std::string line;
    while (std::getline(page, line) && line != "| Content | GLB | Assimp's GLB | FBX | COLLADA | OBJ |") {
    }
    std::getline(page, line);
    std::vector<Words> rows;
    while (std::getline(page, line) && !line.empty()) {
        std::istringstream cells(line.substr(1));
        Words &row = rows.emplace_back();
        for (std::string cell; std::getline(cells, cell, '|');) {
            row.emplace_back(trim(cell));
        }
    }
    return rows;
}

bool isWitnessed(const std::string &content, const Testimony &found, const aiScene &original) {
    const std::map<std::string, std::string> features = { { "Lines", "lines" }, { "Points", "points" },
        { "Vertex colours", "vertex colours" }, { "Further UV sets", "second UV set at 1.00 0.25" },
        { "Node hierarchy", "child in node" }, { "Diffuse colour and opacity", "opacity 0.25" },
        { "Diffuse image", "diffuse map" }, { "Normal map", "normal map" }, { "Specular map", "specular map" },
        { "Emissive map", "emissive map" }, { "Opacity map", "opacity map" }, { "Light map", "light map" },
        { "Separate, named clips", "clip run" }, { "Named morph targets", "target smile" }, { "Metadata", "mass" } };
    if (const auto feature = features.find(content); feature != features.end()) {
        return found.features.count(feature->second) != 0;
    }
    if (content == "Cameras" || content == "Lights") {
        return found.cameras + found.lights == 1;
    }
    return original.HasAnimations() ?
            haveSameShape(found.poses.at(0), momentsOf(Pose(original, original.mAnimations[0], 2))) :
            haveSameShape(found.rest, momentsOf(Pose(original)));
}

/** A cell that says "yes" holds for the witness too, unless it makes an @p exception. */
void expectWitnessed(Witness witness, const std::string &fileName, size_t column, const std::string &exception) {
    if (!isInstalled(witness)) {
        GTEST_SKIP() << "this test needs Blender or three.js";
    }
    const std::vector<Words> rows = documentedRows();
    std::deque<TestScene> scenes;
    std::deque<Exported> files;
    std::vector<Question> questions;
    for (const Words &row : rows) {
        const TestScene &scene = scenes.emplace_back();
        aiNode &node = scene.node("node");
        allContents().at(row.at(0)).add(scene, node, scene.mesh(node));
        questions.push_back({ files.emplace_back(*scene, fileName).path(),
                std::vector((*scene).HasAnimations() ? 1U : 0U, Moment{ "", 2 }) });
    }
    const std::vector<Testimony> answers = ask(witness, questions);
    for (size_t i = 0; i < rows.size(); ++i) {
        SCOPED_TRACE(rows[i][0]);
        const std::string &cell = rows[i].at(column);
        ASSERT_EQ(answers.at(i).error, "");
        EXPECT_EQ(isWitnessed(rows[i][0], answers[i], *scenes[i]),
                cell.rfind("yes", 0) == 0 && cell.find(exception) == std::string::npos);
    }
}

TEST(ExportSurvivalTable, SaysWhatThreeJsFindsInGlb) {
    expectWitnessed(Witness::ThreeJs, "out.glb", 1, "not in three.js");
}

TEST(ExportSurvivalTable, SaysWhatBlenderFindsInFbx) {
    expectWitnessed(Witness::Blender, "out.fbx", 3, "not in Blender");
}

TEST(ExportSurvivalTable, SaysWhatThreeJsFindsInCollada) {
    expectWitnessed(Witness::ThreeJs, "out.dae", 4, "not in three.js");
}

TEST(ExportSurvivalTable, SaysWhatAssimpReadsBack) {
    const Contents contents = allContents();
    const Words columns = { "out.glb", "out.assimp.glb", "out.fbx", "out.dae", "out.obj" };
    const std::vector<Words> rows = documentedRows();
    EXPECT_EQ(rows.size(), contents.size());
    for (const Words &row : rows) {
        const Content &content = contents.at(row.at(0));
        const TestScene scene;
        aiNode &node = scene.node("node");
        content.add(scene, node, scene.mesh(node));
        for (size_t i = 0; i < columns.size(); ++i) {
            SCOPED_TRACE(row[0] + " in " + columns[i]);
            const Exported out(*scene, columns[i]);
            const bool survives = content.survives(out, *scene);
            const std::string byVersion = Export::isAssimpBefore(5, 3) ? "no" : "yes";
            EXPECT_THAT(row.at(i + 1) == "from 5.3" ? byVersion : row[i + 1], StartsWith(survives ? "yes" : "no"));
            if (!survives && content.warning != nullptr) {
                EXPECT_THAT(out.warnings(), HasSubstr(content.warning));
            }
        }
    }
}

} // namespace

} // namespace Assimp::Legacy::Testing
