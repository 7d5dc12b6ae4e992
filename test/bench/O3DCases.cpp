// SPDX-License-Identifier: BSD-3-Clause
#include "Harness.h"

#include "AssetLib/LegacyCommon/ImportContext.h"
#include "AssetLib/LegacyCommon/Reading/Readers.h"
#include "writers/O3DScenes.h"

#include <cmath>

namespace Assimp::Legacy::Testing {

namespace {

Workload withO3DFloor(Workload work) {
    work.decompress = [archive = work.files.at(work.path)] {
        Budget budget(4096, 1);
        return inflateAll(archive, Wrapper::Gzip, budget).size();
    };
    return work;
}

Workload o3dWorkload(const O3DWriter &scene) {
    return withO3DFloor({ { { "model.o3dtgz", scene.archive() } }, "model.o3dtgz" });
}

void addO3DCorpusCase(const std::string &name, const std::string &path, bool keepImages = true) {
    addSpeedCase("O3D/" + name, [=] {
        Workload work = corpusWorkload("o3d/" + path);
        work.settings["IMPORT_LEGACY_KEEP_IMAGES"] = keepImages ? "true" : "false";
        work.encodesImages = !keepImages;
        return withO3DFloor(work);
    });
}

// Rolling ground, 100 vertices wide, with normals and UVs.
O3DWriter o3dTerrain(size_t vertexCount, bool inlineData = false) {
    constexpr size_t kWidth = 100;
    O3DWriter::Numbers positions, normals, uvs, indices;
    for (size_t i = 0; i < vertexCount; ++i) {
        const size_t row = i / kWidth;
        const auto x = double(i % kWidth);
        const auto z = double(row);
        const double phase = 0.37 * x + 0.113 * z;
        positions.insert(positions.end(), { x, std::sin(phase), z });
        normals.insert(normals.end(), { std::sin(std::cos(phase)), std::cos(std::cos(phase)), 0 });
        uvs.insert(uvs.end(), { x / kWidth, z / kWidth });
        if (i % kWidth != 0 && row != 0) {
            const auto a = double(i);
            indices.insert(indices.end(), { a, a - kWidth, a - 1, a - 1, a - kWidth, a - kWidth - 1 });
        }
    }
    O3DWriter scene;
    scene.inlineData = inlineData;
    O3DScenes::addMesh(scene,
            { { O3DWriter::Position, { 3, positions } }, { O3DWriter::Normal, { 3, normals } },
                    { O3DWriter::TexCoord, { 2, uvs } } },
            O3DWriter::Triangles, indices.size() / 3, indices);
    return scene;
}

Workload o3dNodes(size_t count, bool oneName) {
    O3DWriter scene;
    const O3DWriter::Id bank = scene.bank({ O3DScenes::trianglePositions() });
    const O3DWriter::Id shape = scene.shape({ scene.primitive(bank, O3DWriter::Triangles, 1, {}) });
    std::vector<O3DWriter::Id> nodes = { O3DWriter::kRoot };
    for (size_t i = 0; i < count; ++i) {
        nodes.push_back(scene.transform(oneName ? "node" : "node" + std::to_string(i), nodes[i / 8],
                O3DWriter::value(O3DWriter::translation(double(i) / 7, 0, 1))));
        scene.show(nodes.back(), { shape });
    }
    return o3dWorkload(scene);
}

// Each joint turns, and has one triangle.
Workload o3dJoints(size_t count) {
    O3DWriter scene;
    const O3DWriter::Id carrier = scene.transform("carrier");
    std::vector<O3DWriter::Joint> joints;
    O3DWriter::Numbers positions;
    O3DWriter::Influences influences;
    for (size_t i = 0; i < count; ++i) {
        const auto x = double(i);
        const O3DWriter::Json turn = scene.rotate({ 0, 0, 1 }, scene.curve({ { 2, 0, 0 }, { 2, 1, 1 } }));
        joints.push_back(
                { scene.transform("joint" + std::to_string(i), carrier, turn), O3DWriter::translation(-x, 0, 0) });
        positions.insert(positions.end(), { x, 0, 0, x + 1, 0, 0, x, 1, 0 });
        influences.insert(influences.end(), 3, { x, 1 });
    }
    const O3DWriter::Id bank =
            scene.skinnedBank({ { O3DWriter::Position, { 3, positions } } }, influences, joints, carrier);
    scene.show(carrier, { scene.shape({ scene.primitive(bank, O3DWriter::Triangles, count, {}) }) });
    return o3dWorkload(scene);
}

Workload o3dKeys(size_t count) {
    O3DWriter scene = O3DScenes::triangle();
    const auto wobble = [&](double pace) {
        O3DWriter::Keys keys;
        for (size_t i = 0; i < count; ++i) {
            keys.push_back({ 2, double(i) / 30, std::sin(double(i) * pace) });
        }
        return scene.curve(keys);
    };
    const O3DWriter::Json moved = scene.translate(scene.gather(wobble(0.03), wobble(0.05), wobble(0.07)));
    scene.transform("mover", O3DWriter::kRoot, scene.rotate({ 0, 1, 0 }, wobble(0.04), moved));
    return o3dWorkload(scene);
}

const bool kO3DCasesAdded = [] {
    const std::string samples = "petersont+o3d/samples/";
    addO3DCorpusCase("kitty", samples + "assets/kitty_151_idle_stand05_cff1.o3dtgz");
    addO3DCorpusCase("character", samples + "GoogleIO-2009/assets/character.o3dtgz");
    addO3DCorpusCase("background", samples + "GoogleIO-2009/assets/background.o3dtgz");
    addO3DCorpusCase("all_actors", samples + "io/levels/all_actors.o3dtgz");
    addO3DCorpusCase("cerebralcortex", "balajeerc+openhuman/assets/oH/cerebralcortex.o3dtgz");
    addO3DCorpusCase("head", "balajeerc+openhuman/assets/oH/head.o3dtgz");
    addO3DCorpusCase("character_to_png", samples + "GoogleIO-2009/assets/character.o3dtgz", false);
    addO3DCorpusCase("background_to_png", samples + "GoogleIO-2009/assets/background.o3dtgz", false);
    addSpeedCase("O3D/generated", [] { return o3dWorkload(o3dTerrain(250000)); });
    addSpeedCase("O3D/generated_inline", [] { return o3dWorkload(o3dTerrain(50000, true)); });

    addScalingCase("O3D/vertices", 10000, [](size_t count) { return o3dWorkload(o3dTerrain(count)); });
    addScalingCase("O3D/nodes", 1000, [](size_t count) { return o3dNodes(count, false); });
    addScalingCase("O3D/nodes_of_one_name", 1000, [](size_t count) { return o3dNodes(count, true); });
    addScalingCase("O3D/joints", 100, o3dJoints);
    addScalingCase("O3D/keys", 1000, o3dKeys);
    return true;
}();

} // namespace

} // namespace Assimp::Legacy::Testing
