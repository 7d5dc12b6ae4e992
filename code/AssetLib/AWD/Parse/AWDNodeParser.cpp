// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include "AWDBlocks.h"

#include <cmath>

namespace Assimp::Legacy::AWD {

namespace {

constexpr uint16_t kPerspectiveLens = 5001;
constexpr uint16_t kOrthographicLens = 5002;
constexpr uint16_t kOffCentreLens = 5003;

Vector vectorAt(const Properties &properties, uint16_t firstKey, const Vector &usual = {}) {
    return { properties.number(firstKey).value_or(usual.x), properties.number(uint16_t(firstKey + 1)).value_or(usual.y),
        properties.number(uint16_t(firstKey + 2)).value_or(usual.z) };
}

// Away3D rotates about the pivot but scales about the origin, so only the translation changes.
void applyPivot(Object &object, const Vector &pivot) {
    object.pivot = pivot;
    if (pivot == Vector()) {
        return;
    }
    Matrix &m = object.matrix;
    const double handedness = m.Determinant() < 0 ? -1 : 1;
    const Vector turned = Vector(m.a1, m.b1, m.c1).NormalizeSafe() * pivot.x +
            Vector(m.a2, m.b2, m.c2).NormalizeSafe() * pivot.y +
            Vector(m.a3, m.b3, m.c3).NormalizeSafe() * (pivot.z * handedness);
    m.a4 += pivot.x - turned.x;
    m.b4 += pivot.y - turned.y;
    m.c4 += pivot.z - turned.z;
}

// The stored matrix of a directional light can be stale, so only its translation is kept.
void aimAlong(Matrix &matrix, Vector direction, BlockReader &in) {
    const double length = direction.Length();
    if (!(length > 0) || !std::isfinite(length)) {
        in.warn("a directional light without a direction was aimed by its matrix");
        return;
    }
    direction *= 1 / length;
    const Vector right = ((std::abs(direction.y) < 0.999 ? Vector(0, 1, 0) : Vector(0, 0, 1)) ^ direction).Normalize();
    const Vector up = direction ^ right;
    matrix = Matrix(right.x, up.x, direction.x, matrix.a4, right.y, up.y, direction.y, matrix.b4, right.z, up.z,
            direction.z, matrix.c4, 0, 0, 0, 1);
}

Entry addObject(BlockReader &in, Object &object) {
    object.attributes = in.readAttributes();
    return in.add(Kind::Object, in.state.document.objects, std::move(object));
}

void readLens(BlockReader &in, Camera &camera) {
    const auto type = in.read<uint16_t>();
    const Properties lens = in.readTypedProperties("lens");
    in.warnOfOthers(lens, { 101, 102, 103, 104 });
    if (type == kPerspectiveLens) {
        camera.verticalFov = lens.number(101).value_or(camera.verticalFov);
    } else if (type == kOrthographicLens) {
        const double half = lens.number(101).value_or(500) / 2;
        camera.orthographic = { -half, half, -half, half };
    } else if (type == kOffCentreLens) {
        camera.orthographic = { lens.number(101).value_or(-400), lens.number(102).value_or(400),
            lens.number(103).value_or(-300), lens.number(104).value_or(300) };
    } else {
        in.warn("a camera lens of unknown type " + std::to_string(type) + " was skipped");
    }
}

} // namespace

Object readSceneHeader(BlockReader &in) {
    Object object;
    const auto parent = in.read<uint32_t>();
    object.parent = in.block.type == BlockType::Scene ? kNone : in.resolve(parent, Kind::Object, "parent");
    if (object.parent != kNone) {
        object.depth = in.state.document.objects[object.parent].depth + 1;
        in.state.budget.checkDepth(object.depth, "the node hierarchy");
    }
    object.matrix = in.readMatrix();
    object.name = in.readName();
    return object;
}

void applyContainerProperties(Object &object, const Properties &properties, const Dialect &dialect) {
    if (dialect.hasPivots()) {
        applyPivot(object, vectorAt(properties, 1));
    }
    object.visible = properties.flag(4);
}

Entry readContainer(BlockReader &in) {
    Object object = readSceneHeader(in);
    const Properties properties = in.readProperties();
    applyContainerProperties(object, properties, in.state.dialect);
    in.warnOfOthers(properties, { 1, 2, 3, 4 });
    object.content = Container{ in.block.type == BlockType::Scene };
    return addObject(in, object);
}

Entry readMeshInstance(BlockReader &in) {
    Object object = readSceneHeader(in);
    MeshInstance instance;
    instance.geometry = in.resolveGeometry(in.read<uint32_t>());
    instance.materials = in.readAddresses(Kind::Material, "material");
    const Properties properties = in.readProperties();
    applyContainerProperties(object, properties, in.state.dialect);
    instance.castsShadows = properties.flag(5);
    in.warnOfOthers(properties, { 1, 2, 3, 4, 5 });
    object.content = std::move(instance);
    return addObject(in, object);
}

Entry readSkybox(BlockReader &in) {
    Object object;
    object.name = in.readName();
    object.content = Skybox{ in.readAddress(Kind::Texture, "cube texture") };
    in.warnOfOthers(in.readProperties(), {});
    return addObject(in, object);
}

Entry readLight(BlockReader &in) {
    constexpr uint8_t kPointLight = 1;
    constexpr uint8_t kDirectionalLight = 2;
    Object object = readSceneHeader(in);
    const auto type = in.read<uint8_t>();
    const Properties properties = in.readProperties();
    if (type != kPointLight && type != kDirectionalLight) {
        in.warn(message("a light of unknown type ", unsigned(type), " became an empty node"));
        return addObject(in, object);
    }
    Light light;
    light.directional = type == kDirectionalLight;
    light.radius = properties.number(1).value_or(light.radius);
    light.falloff = properties.number(2).value_or(light.falloff);
    light.colour = properties.integer(3).value_or(light.colour);
    light.specular = properties.number(4).value_or(light.specular);
    light.diffuse = properties.number(5).value_or(light.diffuse);
    light.ambientColour = properties.integer(7).value_or(light.ambientColour);
    light.ambient = properties.number(8).value_or(light.ambient);
    light.shadowMapper = properties.integer(9);
    if (const auto size = properties.integer(10)) {
        constexpr std::array<uint32_t, 4> kDepthMapSizes = { 256, 512, 2048, 1024 };
        light.depthMapSize = *size < kDepthMapSizes.size() ? kDepthMapSizes[*size] : *size;
    }
    light.coverageRatio = properties.number(11);
    light.cascades = properties.integer(12);
    if (light.directional) {
        aimAlong(object.matrix, vectorAt(properties, 21, { 0, -1, 1 }), in);
    } else {
        applyPivot(object, vectorAt(properties, 24));
    }
    in.warnOfOthers(properties, { 1, 2, 3, 4, 5, 7, 8, 9, 10, 11, 12, 21, 22, 23, 24, 25, 26 });
    object.content = light;
    return addObject(in, object);
}

Entry readCamera(BlockReader &in) {
    Object object = readSceneHeader(in);
    Camera camera;
    camera.active = in.read<uint8_t>() != 0;
    for (size_t lenses = in.read<uint16_t>(); lenses > 0; --lenses) {
        readLens(in, camera);
    }
    const Properties properties = in.readProperties();
    applyContainerProperties(object, properties, in.state.dialect);
    camera.nearPlane = properties.number(101).value_or(camera.nearPlane);
    camera.farPlane = properties.number(102).value_or(camera.farPlane);
    in.warnOfOthers(properties, { 1, 2, 3, 4, 101, 102 });
    object.content = camera;
    return addObject(in, object);
}

Entry readProjector(BlockReader &in) {
    Object object = readSceneHeader(in);
    Projector projector;
    projector.texture = in.readAddress(Kind::Texture, "texture");
    const Reals lens = in.readReals(2, in.layout.asSpecified); // Away3D has float32, whatever the flags say.
    projector.aspect = lens[0];
    projector.verticalFov = lens[1];
    const Properties properties = in.readProperties();
    applyContainerProperties(object, properties, in.state.dialect);
    in.warnOfOthers(properties, { 1, 2, 3, 4 });
    object.content = projector;
    return addObject(in, object);
}

Entry readLightPicker(BlockReader &in) {
    LightPicker picker;
    picker.name = in.readName();
    picker.lights = in.readAddresses(Kind::Object, "light");
    in.readLooseAttributes("lightPicker", picker.name);
    return in.add(Kind::LightPicker, in.state.document.lightPickers, std::move(picker));
}

} // namespace Assimp::Legacy::AWD

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
