// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include "AWDConverter.h"
#include "AssetLib/LegacyCommon/Maths.h"

#include <assimp_legacy/AWDKeys.h>

namespace Assimp::Legacy::AWD {

namespace {

/** Visits the content of an object. */
struct ObjectDescriber {
    const Document &document;
    const std::string &name;
    NodeId node;
    Textures &textures;
    SceneBuilder &scene;

    template <typename Kept, typename Stored>
    void keepIfSet(const char *key, const std::optional<Stored> &value) const {
        if (value) {
            scene.metadata(node).set(key, static_cast<Kept>(*value));
        }
    }

    void keepTexture(const char *type, size_t texture) const {
        scene.metadata(node).set(AI_METADATA_AWD_TYPE, type);
        textures.forEachPath(texture, AI_METADATA_AWD_TEXTURE,
                [&](const std::string &key, const std::string &path) { scene.metadata(node).set(key, path); });
    }

    void operator()(const Container &container) const {
        if (container.isScene) {
            scene.metadata(node).set(AI_METADATA_AWD_TYPE, "scene");
        }
    }

    void operator()(const MeshInstance &instance) const {
        keepIfSet<bool>(AI_METADATA_AWD_CASTS_SHADOWS, instance.castsShadows);
        if (instance.unused) {
            scene.metadata(node).set(AI_METADATA_AWD_UNUSED, true);
        }
        if (instance.animator != kNone) {
            scene.metadata(node).set(AI_METADATA_AWD_ANIMATOR, document.animators[instance.animator].name);
        }
    }

    void operator()(const Skybox &skybox) const { keepTexture("skybox", skybox.texture); }

    void operator()(const Projector &projector) const {
        keepTexture("textureProjector", projector.texture);
        scene.metadata(node).set(AI_METADATA_AWD_ASPECT, projector.aspect);
        scene.metadata(node).set(AI_METADATA_AWD_VERTICAL_FOV, projector.verticalFov);
    }

    void operator()(const Light &source) const {
        auto light = std::make_unique<aiLight>();
        light->mColorDiffuse = toSceneColour(source.colour, source.diffuse);
        light->mColorSpecular = toSceneColour(source.colour, source.specular);
        light->mColorAmbient = toSceneColour(source.ambientColour, source.ambient);
        light->mAttenuationConstant = 1;
        light->mAttenuationLinear = 0;
        if (source.directional) {
            light->mType = aiLightSource_DIRECTIONAL;
            light->mDirection = aiVector3D(0, 0, -1);
            light->mUp = aiVector3D(0, 1, 0);
        } else {
            light->mType = aiLightSource_POINT;
            // Assimp's curve cannot fade out between two radii, but it can be at half strength midway.
            const double midway = std::max((source.radius + source.falloff) / 2, 1e-6);
            light->mAttenuationQuadratic = static_cast<float>(1 / (midway * midway));
            scene.metadata(node).set(AI_METADATA_AWD_RADIUS, source.radius);
            scene.metadata(node).set(AI_METADATA_AWD_FALLOFF, source.falloff);
        }
        keepIfSet<int32_t>(AI_METADATA_AWD_SHADOW_MAPPER, source.shadowMapper);
        keepIfSet<int32_t>(AI_METADATA_AWD_DEPTH_MAP_SIZE, source.depthMapSize);
        keepIfSet<double>(AI_METADATA_AWD_COVERAGE_RATIO, source.coverageRatio);
        keepIfSet<int32_t>(AI_METADATA_AWD_CASCADES, source.cascades);
        scene.addLight(node, std::move(light));
    }

    void operator()(const Camera &source) const {
        auto camera = std::make_unique<aiCamera>();
        camera->mLookAt = aiVector3D(0, 0, -1);
        const bool planesInOrder = float(source.nearPlane) < float(source.farPlane);
        if (!planesInOrder) {
            scene.context().warnings.addFor(
                    name, "a camera whose far plane is not beyond its near plane got the default planes");
        }
        camera->mClipPlaneNear = float(planesInOrder ? source.nearPlane : Camera().nearPlane);
        camera->mClipPlaneFar = float(planesInOrder ? source.farPlane : Camera().farPlane);
        // The file has no aspect ratio, so the view is square unless the lens says otherwise.
        camera->mAspect = 1;
        if (const auto &box = source.orthographic) {
            camera->mHorizontalFOV = 0;
            camera->mOrthographicWidth = float(std::abs(box->maxX - box->minX) / 2);
            camera->mAspect =
                    box->maxY != box->minY ? float(std::abs((box->maxX - box->minX) / (box->maxY - box->minY))) : 1;
            camera->mPosition = toScene(Vector(box->minX + box->maxX, box->minY + box->maxY, 0) * 0.5);
        } else {
            camera->mHorizontalFOV = horizontalFov(source.verticalFov, camera->mAspect);
            scene.metadata(node).set(AI_METADATA_AWD_VERTICAL_FOV, source.verticalFov);
        }
        scene.metadata(node).set(AI_METADATA_AWD_ACTIVE, source.active);
        scene.addCamera(node, std::move(camera));
    }
};

// Returns the node of each object.
std::vector<NodeId> addObjectNodes(const Document &document, SceneBuilder &scene) {
    const std::vector<Object> &objects = document.objects;
    std::vector<size_t> parents(objects.size());
    std::transform(objects.begin(), objects.end(), parents.begin(), [](const Object &object) { return object.parent; });
    std::vector<NodeId> nodes(objects.size());
    for (const size_t i :
            orderParentsFirst(parents, [&](size_t at) { return "object " + inQuotes(objects[at].name); })) {
        const NodeId parent = parents[i] == kNone ? SceneBuilder::kRoot : nodes[parents[i]];
        nodes[i] = scene.addNode(parent, objects[i].name, toScene(objects[i].matrix));
    }
    return nodes;
}

} // namespace

void describeObject(
        const Document &document, const Object &object, NodeId node, Textures &textures, SceneBuilder &scene) {
    const ObjectDescriber describer = { document, object.name, node, textures, scene };
    addAttributes(object.attributes, document, scene.metadata(node));
    describer.keepIfSet<bool>(AI_METADATA_AWD_VISIBLE, object.visible);
    if (object.pivot != Vector()) {
        scene.metadata(node).set(AI_METADATA_AWD_PIVOT, toScene(object.pivot));
    }
    std::visit(describer, object.content);
}

void convert(const Document &document, SceneBuilder &scene) {
    const std::vector<NodeId> nodes = addObjectNodes(document, scene);
    Textures textures(document, scene);
    addMaterials(document, textures, scene);
    for (size_t i = 0; i < nodes.size(); ++i) {
        describeObject(document, document.objects[i], nodes[i], textures, scene);
    }
    textures.addUnused();

    Rigs rigs(document, nodes, scene);
    addMeshes(document, nodes, rigs, scene);
    addAnimations(document, nodes, rigs, scene);
    addSceneMetadata(document, scene.metadata());
}

} // namespace Assimp::Legacy::AWD

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
