// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "O3DConverter.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "AssetLib/LegacyCommon/Scene/KeyTimes.h"
#include "AssetLib/O3D/Maths/O3DMatrices.h"
#include "AssetLib/O3D/O3DOptions.h"
#include "O3DBaker.h"

#include <assimp/commonMetaData.h>

namespace Assimp::Legacy::O3D {

namespace {

aiMatrix4x4 turnToYUp(const std::string &upAxis) {
    if (upAxis == "z") {
        return aiMatrix4x4(1, 0, 0, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1);
    }
    return upAxis == "x" ? aiMatrix4x4(0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1) : aiMatrix4x4();
}

std::string chooseUpAxis(const std::string &byCameras, ImportContext &context) {
    std::string asked = context.options.text(kUpAxisOption);
    if (asked == "auto") {
        if (byCameras.empty()) {
            context.warnings.add(message("no camera tells which axis is up; if the model lies on its back, set ",
                    kUpAxisOption.key, " to z"));
        } else {
            context.warnings.note(byCameras == "y" ? "the cameras show that Y is up, so the scene was not turned" :
                                                     "the cameras show that Z is up, so the scene was turned to Y up");
        }
        return byCameras;
    }
    if (byCameras == "z" && !context.options.isGiven(kUpAxisOption)) {
        context.warnings.add(message("the cameras show that Z is up, so the model lies on its back where Y is; set ",
                kUpAxisOption.key, " to z or auto to turn it"));
    }
    return asked;
}

MetadataValue metadataValueOf(const Setting &setting) {
    if (const auto *flag = std::get_if<bool>(&setting.value)) {
        return *flag;
    }
    if (const auto *text = std::get_if<std::string>(&setting.value)) {
        return *text;
    }
    const auto &numbers = std::get<std::vector<float>>(setting.value);
    if (numbers.size() == 1) {
        return numbers[0];
    }
    if (numbers.size() == 3) {
        return aiVector3D(numbers[0], numbers[1], numbers[2]);
    }
    std::string text;
    for (const float number : numbers) {
        text += message(text.empty() ? "" : " ", number);
    }
    return text;
}

void convertSettings(const Transform &transform, NodeId node, SceneBuilder &scene) {
    std::unique_ptr<aiCamera> camera = convertCamera(transform, scene.context().warnings);
    for (const Setting &setting : transform.settings) {
        if (!camera || !isProjectionSetting(setting.name)) {
            scene.metadata(node).set(AI_METADATA_O3D_PARAM_PREFIX + setting.name, metadataValueOf(setting));
        }
    }
    if (camera) {
        scene.addCamera(node, std::move(camera));
    }
}

// Returns the node of each transform. An animated one rests where it is at time 0.
std::vector<NodeId> convertNodes(const Document &document, const Evaluator &atStart, SceneBuilder &scene) {
    scene.context().budget.expect(document.transforms.size(), kNodeCost, "the nodes");
    std::vector<NodeId> nodes(document.transforms.size());
    std::vector<bool> hidden(nodes.size());
    for (const size_t i : document.transformOrder) {
        const Transform &transform = document.transforms[i];
        const bool atTop = transform.parent == kNone;
        nodes[i] = scene.addNode(atTop ? SceneBuilder::kRoot : nodes[transform.parent], transform.name,
                transform.operation == kNone ? transform.matrix : toAiMatrix(atStart.matrix(transform.operation)));
        hidden[i] = !transform.visible || (!atTop && hidden[transform.parent]);
        if (hidden[i]) {
            scene.metadata(nodes[i]).set(AI_METADATA_O3D_HIDDEN, true);
        }
        convertSettings(transform, nodes[i], scene);
    }
    return nodes;
}

std::vector<aiMatrix4x4> restingWorlds(
        const Document &document, const std::vector<NodeId> &nodes, SceneBuilder &scene) {
    std::vector<aiMatrix4x4> worlds(nodes.size());
    for (const size_t i : document.transformOrder) {
        const size_t parent = document.transforms[i].parent;
        worlds[i] = parent == kNone ? scene.transform(nodes[i]) : worlds[parent] * scene.transform(nodes[i]);
    }
    return worlds;
}

void convertAnimation(
        const Document &document, const std::vector<NodeId> &nodes, Evaluator &evaluator, SceneBuilder &scene) {
    ImportContext &context = scene.context();
    Baker baker(document.graph, evaluator, context);
    AnimationBuilder animation(scene, "animation", 1);
    std::vector<size_t> animated;
    std::copy_if(document.transformOrder.begin(), document.transformOrder.end(), std::back_inserter(animated),
            [&](size_t i) {
                const size_t operation = document.transforms[i].operation;
                return operation != kNone && evaluator.followsTime(operation);
            });
    for (size_t i = 0; i < animated.size(); ++i) {
        const Transform &transform = document.transforms[animated[i]];
        const double done = double(i) / double(animated.size());
        const auto place = [&] { return "transform " + inQuotes(transform.name); };
        Baker::Result baked = inPlace(place, [&] { return baker.bake(transform, done); });
        if (baked.sheared) {
            context.warnings.addFor(
                    transform.name, "a transform has shear or perspective, which its animation keys cannot hold");
        }
        animation.addNodeChannel(nodes[animated[i]], std::move(baked.keys));
        context.reportProgress(0.8 + 0.2 * done);
    }
    animation.finish(baker.duration());
    shareKeyTimesIfCheap(scene);
}

} // namespace

void convert(const Document &document, SceneBuilder &scene) {
    if (document.version != 0) {
        scene.metadata().set(AI_METADATA_SOURCE_FORMAT_VERSION, std::to_string(document.version));
    }
    Evaluator evaluator(document.graph);
    const std::vector<NodeId> nodes = convertNodes(document, evaluator, scene);
    const std::vector<aiMatrix4x4> worlds = restingWorlds(document, nodes, scene);
    scene.transform(SceneBuilder::kRoot) = turnToYUp(chooseUpAxis(upAxisOfCameras(document, worlds), scene.context()));
    convertMeshes(document, nodes, worlds, convertMaterials(document, scene), scene);
    convertAnimation(document, nodes, evaluator, scene);
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
