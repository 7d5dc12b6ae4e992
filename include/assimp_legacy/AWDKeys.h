// SPDX-License-Identifier: BSD-3-Clause
#pragma once

/** @file The AWD importer's options, and the keys under which it keeps data. */

/** Bool: also show, at the origin, geometry that no mesh instance uses. Default false. */
#define AI_CONFIG_IMPORT_AWD_UNUSED_GEOMETRY "IMPORT_AWD_UNUSED_GEOMETRY"

/** String: patterns with * and ?, separated by ';'. Mesh instances of those names become empty nodes. Default none. */
#define AI_CONFIG_IMPORT_AWD_MARKERS "IMPORT_AWD_MARKERS"

/** String: images for materials without any: none, auto or a stem. Not in Assimp's own tree. Default none. */
#define AI_CONFIG_IMPORT_AWD_IMAGES "IMPORT_AWD_IMAGES"

/* Node metadata. */
#define AI_METADATA_AWD_TYPE "awd.type"
#define AI_METADATA_AWD_UNUSED "awd.unused"
#define AI_METADATA_AWD_PIVOT "awd.pivot"
#define AI_METADATA_AWD_VISIBLE "awd.visible"
#define AI_METADATA_AWD_CASTS_SHADOWS "awd.castsShadows"
#define AI_METADATA_AWD_ANIMATOR "awd.animator"
#define AI_METADATA_AWD_RADIUS "awd.radius"
#define AI_METADATA_AWD_FALLOFF "awd.falloff"
#define AI_METADATA_AWD_SHADOW_MAPPER "awd.shadowMapper"
#define AI_METADATA_AWD_DEPTH_MAP_SIZE "awd.depthMapSize"
#define AI_METADATA_AWD_COVERAGE_RATIO "awd.coverageRatio"
#define AI_METADATA_AWD_CASCADES "awd.cascades"
#define AI_METADATA_AWD_ACTIVE "awd.active"
#define AI_METADATA_AWD_VERTICAL_FOV "awd.verticalFov"
#define AI_METADATA_AWD_ASPECT "awd.aspect"
#define AI_METADATA_AWD_TEXTURE "awd.texture"

/* Scene metadata. */
#define AI_METADATA_AWD_TIMESTAMP "awd.timestamp"
#define AI_METADATA_AWD_ENCODER "awd.encoder"

/* Material keys. */
#define AI_MATKEY_AWD_MULTI_PASS "$awd.multiPass", 0, 0
#define AI_MATKEY_AWD_SMOOTH "$awd.smooth", 0, 0
#define AI_MATKEY_AWD_MIPMAP "$awd.mipmap", 0, 0
#define AI_MATKEY_AWD_PREMULTIPLIED "$awd.premultiplied", 0, 0
#define AI_MATKEY_AWD_BLEND_MODE "$awd.blendMode", 0, 0
#define AI_MATKEY_AWD_COLOR "$awd.color", 0, 0
#define AI_MATKEY_AWD_ALPHA "$awd.alpha", 0, 0
#define AI_MATKEY_AWD_ALPHA_BLENDING "$awd.alphaBlending", 0, 0
#define AI_MATKEY_AWD_ALPHA_THRESHOLD "$awd.alphaThreshold", 0, 0
#define AI_MATKEY_AWD_DIFFUSE_LEVEL "$awd.diffuseLevel", 0, 0
#define AI_MATKEY_AWD_AMBIENT_LEVEL "$awd.ambientLevel", 0, 0
#define AI_MATKEY_AWD_SPECULAR_LEVEL "$awd.specularLevel", 0, 0
#define AI_MATKEY_AWD_LIGHT_PICKER "$awd.lightPicker", 0, 0
#define AI_MATKEY_AWD_LIGHTS "$awd.lights", 0, 0
#define AI_MATKEY_AWD_METHODS "$awd.methods", 0, 0
