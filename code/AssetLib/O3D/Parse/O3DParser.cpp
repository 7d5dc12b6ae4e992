// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "O3DParser.h"

#include "AssetLib/LegacyCommon/Maths.h"
#include "O3DGraphParser.h"

namespace Assimp::Legacy::O3D {

namespace {

uint32_t readVersion(JsonValue root) {
    constexpr uint32_t kOldestVersion = 5;
    const JsonValue version = root["version"];
    if (version && version.whole() < kOldestVersion) {
        fail("the scene has version ", version.whole(), ", but O3D itself reads only version ", kOldestVersion,
                " and later; convert the COLLADA original instead");
    }
    return version.whole(0);
}

// The root is an id without an object. This comes first, so that a hierarchy that is too deep costs little.
std::vector<size_t> parseHierarchy(Objects &objects, JsonValue rootId, Document &document) {
    static_assert(kNone == kNoParent);
    const std::vector<Object> &transforms = objects.all(Kind::Transform);
    std::vector<size_t> parents(transforms.size());
    objects.forEach(Kind::Transform, [&](const Object &object) {
        const JsonValue parent = object.properties["parent"];
        const bool atRoot = parent && rootId && parent.id() == rootId.whole() && !objects.has(parent.id());
        parents[object.index] = atRoot ? kNone : objects.indexOf(parent, Kind::Transform);
    });
    document.transformOrder = orderParentsFirst(parents, [&](size_t index) { return transforms[index].describe(); });
    std::vector<size_t> depths(parents.size());
    for (const size_t i : document.transformOrder) {
        depths[i] = parents[i] == kNone ? 1 : depths[parents[i]] + 1;
        objects.context().budget.checkDepth(depths[i], "the node hierarchy");
    }
    return parents;
}

void parseTransforms(Objects &objects, JsonValue rootId, const std::vector<size_t> &parents, GraphParser &graph,
        Document &document) {
    document.transforms.reserve(parents.size());
    objects.forEach(Kind::Transform, [&](const Object &object) {
        Transform &transform = document.transforms.emplace_back();
        transform.name = object.name();
        transform.parent = parents[object.index];
        const JsonValue visible = objects.valueOf(object.param("visible"));
        transform.visible = !visible || visible.flag();
        if (rootId && !object.properties["parent"] && object.id != rootId.whole()) {
            objects.context().warnings.addFor(
                    object.label(), "a transform that is not below the root was added as a hidden node");
            transform.visible = false;
        }
        graph.readMatrix(object.param("localMatrix"), transform);
        const JsonValue shapes = object.properties["shapes"];
        for (size_t i = 0; i < shapes.size(); ++i) {
            transform.shapes.push_back(objects.require(shapes.item(i), Kind::Shape));
        }
        transform.settings = objects.settingsOf(object, false);
    });
}

} // namespace

Document parseScene(ByteView json, Package &package, ImportContext &context) {
    rapidjson::Document tree;
    const JsonEncoding encoding =
            inPlace([] { return kSceneFile; }, [&] { return parseJson(json, context.budget, tree); });
    if (encoding == JsonEncoding::DoubleByte) {
        context.warnings.add("scene.json is in a double-byte code page, such as Shift-JIS, GBK or Big5, so its names "
                             "are garbled; save it as UTF-8 to keep them");
    }
    context.reportProgress(0.3);
    const JsonValue root(tree, kSceneFile);
    if (!root["objects"].isObject()) {
        fail("scene.json is not an O3D scene: it has no table of \"objects\" by class");
    }
    Document document;
    document.version = readVersion(root);
    Objects objects(root["objects"], package, context);
    const JsonValue rootId = root["o3d_rootObject_root"];
    const std::vector<size_t> parents = parseHierarchy(objects, rootId, document);
    GraphParser graph(objects, document);
    parseTransforms(objects, rootId, parents, graph, document);
    parseMaterials(objects, document);
    parseSkins(objects, graph, document);
    parseGeometry(objects, document);
    graph.finish();
    context.reportProgress(0.4);
    return document;
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
