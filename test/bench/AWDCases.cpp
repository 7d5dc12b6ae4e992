// SPDX-License-Identifier: BSD-3-Clause
#include "AssetLib/AWD/Parse/AWDBlocks.h"
#include "AssetLib/LegacyCommon/ImportContext.h"
#include "AssetLib/LegacyCommon/Reading/Readers.h"
#include "Harness.h"
#include "writers/AWDWriter.h"

#include <cmath>

namespace Assimp::Legacy::Testing::Awd {
namespace {

Workload withDecompression(Workload work) {
    if (work.files.at(work.path)[7] == 0) {
        return work;
    }
    work.decompress = [file = work.files.at(work.path)]() -> size_t {
        Budget budget(2048, 1);
        const ByteView body(file.data() + 12, file.size() - 12);
        return (file[7] == 1 ? inflateAll(body, Wrapper::Zlib, budget) : AWD::decompressLzma(body, budget)).size();
    };
    return work;
}

Workload generated(const std::function<void(Writer &)> &write) {
    Writer out({ 2, 1, 0, Packing::Zlib });
    write(out);
    return withDecompression({ { { "model.awd", out.file() } }, "model.awd" });
}

Part terrain(size_t vertices, size_t joints = 0) {
    constexpr uint32_t kColumns = 100;
    Part part;
    part.wideIndices = true;
    for (uint32_t i = 0; i < vertices; ++i) {
        const uint32_t row = i / kColumns;
        const double slope = std::sin(i * 0.37);
        part.positions.insert(part.positions.end(), { double(i % kColumns), slope, double(row) });
        part.normals.insert(part.normals.end(), { slope, std::sqrt(1 - slope * slope), 0 });
        part.uvs.insert(part.uvs.end(), { double(i % kColumns) / kColumns, double(row) / kColumns });
        if (row != 0 && i % kColumns != 0) {
            part.indices.insert(part.indices.end(), { i, i - kColumns, i - 1, i - 1, i - kColumns, i - kColumns - 1 });
        }
        if (joints != 0) {
            part.joints.insert(part.joints.end(), { uint16_t(i % joints), uint16_t((i + 1) % joints) });
            part.weights.insert(part.weights.end(), { 0.75, 0.25 });
        }
    }
    return part;
}

Workload ofVertices(size_t count) {
    return generated([count](Writer &out) { out.geometry("terrain", { terrain(count) }); });
}

Workload ofNodes(size_t count, bool oneName) {
    return generated([=](Writer &out) {
        const Address geometry = out.geometry("tile", { triangle() });
        for (size_t i = 0; i < count; ++i) {
            out.instance({ oneName ? "tile" : "tile" + std::to_string(i), translated(double(i), 0, 0) }, geometry);
        }
    });
}

Workload ofMeshes(size_t count) {
    return generated([count](Writer &out) {
        for (size_t i = 0; i < count; ++i) {
            const std::string name = "tile" + std::to_string(i);
            const Address geometry = out.geometry(name, { terrain(200) });
            out.instance({ name, translated(double(i), 0, 0) }, geometry, { out.material(name, 1) });
        }
    });
}

Workload ofSkeleton(size_t jointCount, size_t frameCount, size_t clipCount = 1) {
    return generated([=](Writer &out) {
        out.geometry("skin", { terrain(10 * jointCount, jointCount) });
        std::vector<Joint> joints;
        for (uint32_t i = 0; i < jointCount; ++i) {
            joints.push_back({ "joint" + std::to_string(i), (i + 1) / 2, translated(i, 0, 0) });
        }
        out.skeleton("skeleton", joints);
        std::vector<std::pair<Address, uint16_t>> frames;
        std::vector<Transform> pose(jointCount);
        for (size_t frame = 0; frame < frameCount * clipCount; ++frame) {
            for (size_t i = 0; i < jointCount; ++i) {
                pose[i] = turnedAboutY(double(frame * jointCount + i) * 0.013, 1);
            }
            frames.emplace_back(out.pose(pose), 40);
            if (frames.size() == frameCount) {
                out.skeletonClip("clip" + std::to_string(frame), frames);
                frames.clear();
            }
        }
    });
}

Workload ofMorphs(size_t count) {
    return generated([count](Writer &out) {
        const Part part = terrain(500);
        std::vector<VertexFrame> frames;
        for (size_t frame = 0; frame < count; ++frame) {
            Numbers positions = part.positions;
            for (double &value : positions) {
                value *= 1 + double(frame) * 0.001;
            }
            frames.push_back({ 40, { out.reals(positions) } });
        }
        out.vertexClip("clip", out.geometry("g", { part }), frames);
    });
}

const bool kCasesAdded = [] {
    const Settings realFiles = {
        { "sponza", "openfl+away3d-samples/advanced/MultiPassSponzaDemo/Assets/sponza/sponza.awd" },
        { "troll", "away3d+away3d-test-fp11/embeds/troll/troll.AWD" },
        { "PolarBear_draft", "away3d+away3d-examples-fp11/@7ae41e02/src/assets/PolarBear.awd" },
        { "PolarBear_vertex", "awaytools+AwayBuilder/exampleScenes/awd/bear/PolarBear_c4d_Vertex.awd" },
        { "ogre_lzma", "awaytools+AwayBuilder/exampleScenes/awd/ogre.awd" },
        { "suzanne_uncompressed", "openfl+away3d-samples/basic/LoadAWD/Assets/suzanne.awd" }
    };
    for (const auto &file : realFiles) {
        addSpeedCase(
                "AWD/" + file.first, [path = file.second] { return withDecompression(corpusWorkload("awd/" + path)); });
    }
    addSpeedCase("AWD/generated", [] { return ofVertices(300000); });
    addScalingCase("AWD/vertices", 10000, ofVertices);
    addScalingCase("AWD/nodes", 200, [](size_t count) { return ofNodes(count, false); });
    addScalingCase("AWD/nodes_of_one_name", 200, [](size_t count) { return ofNodes(count, true); });
    addScalingCase("AWD/joints", 50, [](size_t count) { return ofSkeleton(count, 30); });
    addScalingCase("AWD/keys", 100, [](size_t count) { return ofSkeleton(30, count); });
    addScalingCase("AWD/meshes", 40, ofMeshes);
    addScalingCase("AWD/clips", 10, [](size_t count) { return ofSkeleton(30, 30, count); });
    addScalingCase("AWD/morphs", 50, ofMorphs);
    return true;
}();

} // namespace
} // namespace Assimp::Legacy::Testing::Awd
