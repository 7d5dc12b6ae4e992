// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "O3DParser.h"

#include "AssetLib/LegacyCommon/Hierarchy.h"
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

// The root is an id without an object.
void readParent(const Object &object, JsonValue rootId, Objects &objects, Transform &transform) {
    const JsonValue parent = object.properties["parent"];
    if (!parent) {
        if (rootId && object.id != rootId.whole()) {
            objects.context().warnings.add("a transform that is not below the root was added as a hidden node");
            transform.visible = false;
        }
    } else if (!rootId || parent.id() != rootId.whole() || objects.has(parent.id())) {
        transform.parent = objects.require(parent, Kind::Transform);
    }
}

void parseTransforms(Objects &objects, JsonValue rootId, GraphParser &graph, Document &document) {
    document.transforms.reserve(objects.all(Kind::Transform).size());
    objects.forEach(Kind::Transform, [&](const Object &object) {
        Transform &transform = document.transforms.emplace_back();
        transform.name = object.name();
        const JsonValue visible = objects.valueOf(object.param("visible"));
        transform.visible = !visible || visible.flag();
        readParent(object, rootId, objects, transform);
        graph.readMatrix(object.param("localMatrix"), transform);
        const JsonValue shapes = object.properties["shapes"];
        for (size_t i = 0; i < shapes.size(); ++i) {
            transform.shapes.push_back(objects.require(shapes.item(i), Kind::Shape));
        }
        transform.settings = objects.settingsOf(object, false);
    });
}

void orderTransforms(const Objects &objects, Document &document) {
    static_assert(kNone == kNoParent);
    std::vector<size_t> parents(document.transforms.size());
    std::transform(document.transforms.begin(), document.transforms.end(), parents.begin(),
            [](const Transform &transform) { return transform.parent; });
    // The transforms that were made for joints have no children, so none of them is in a cycle.
    document.transformOrder =
            orderParentsFirst(parents, [&](size_t index) { return objects.all(Kind::Transform)[index].describe(); });
}

} // namespace

Document parseScene(ByteView json, Package &package, ImportContext &context) {
    rapidjson::Document tree;
    inPlace([] { return kSceneFile; }, [&] { parseJson(json, context.budget, tree); });
    context.reportProgress(0.3);
    const JsonValue root(tree, kSceneFile);
    if (!root["objects"].isObject()) {
        fail("scene.json is not an O3D scene: it has no table of \"objects\" by class");
    }
    Document document;
    document.version = readVersion(root);
    Objects objects(root["objects"], package, context);
    GraphParser graph(objects, document);
    parseTransforms(objects, root["o3d_rootObject_root"], graph, document);
    parseMaterials(objects, document);
    parseSkins(objects, graph, document);
    parseGeometry(objects, document);
    orderTransforms(objects, document);
    graph.finish();
    context.reportProgress(0.4);
    return document;
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
