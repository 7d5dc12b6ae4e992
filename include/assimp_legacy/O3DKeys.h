// SPDX-License-Identifier: BSD-3-Clause
#pragma once

/** @file Options, metadata keys and material keys of the O3D importer. */

/** String: the axis that is up in the file, "x", "y", "z" or "auto". The root node turns it to Y. Default "y". */
#define AI_CONFIG_IMPORT_O3D_UP_AXIS "IMPORT_O3D_UP_AXIS"

/** Float: how far baked animation may stray, in radians and as a share of a node's travel and scale. Default 0.0002. */
#define AI_CONFIG_IMPORT_O3D_TOLERANCE "IMPORT_O3D_TOLERANCE"

/** Float: the longest animation that is accepted, in seconds. Default 86400. */
#define AI_CONFIG_IMPORT_O3D_MAX_DURATION "IMPORT_O3D_MAX_DURATION"

/** Float: the work that baking the animation may take, in millions of steps. Default 120. */
#define AI_CONFIG_IMPORT_O3D_MAX_BAKE_STEPS "IMPORT_O3D_MAX_BAKE_STEPS"

/** Node, bool: present and true if O3D does not draw the node. */
#define AI_METADATA_O3D_HIDDEN "o3d.hidden"

/** Node: the start of the key of a param that the author added; the param's name follows. */
#define AI_METADATA_O3D_PARAM_PREFIX "o3d.param."

/** String: the name of a custom shader's file. */
#define AI_MATKEY_O3D_SHADER "$o3d.shader", 0, 0

/** Float: the stored alpha of the diffuse colour, or of an unlit material's emissive one, whether or not it shows. */
#define AI_MATKEY_O3D_ALPHA "$o3d.alpha", 0, 0

/** Integer: present and 1 if a mesh has vertex colours that this material's stock shader does not read. */
#define AI_MATKEY_O3D_IGNORES_VERTEX_COLORS "$o3d.ignoresVertexColors", 0, 0

/** The start of the key of a param that has no Assimp key; the param's name follows. */
#define AI_MATKEY_O3D_PARAM_PREFIX "$o3d.param."

/** The start of the key of a render state; its name follows, as in "$o3d.state.CullMode". */
#define AI_MATKEY_O3D_STATE_PREFIX "$o3d.state."

/** String: the param that a texture came from. */
#define AI_MATKEY_O3D_TEXTURE_PARAM(type, N) "$o3d.textureParam", type, N

/** String: "posx", "negx", "posy", "negy", "posz" or "negz" for a face of a cube texture, "all" for a whole DDS cube.
 */
#define AI_MATKEY_O3D_CUBE_FACE(type, N) "$o3d.cubeFace", type, N

/** Integers: a sampler's filters. 0 is none, 1 point, 2 linear and 3 anisotropic. */
#define AI_MATKEY_O3D_MIN_FILTER(type, N) "$o3d.minFilter", type, N
#define AI_MATKEY_O3D_MAG_FILTER(type, N) "$o3d.magFilter", type, N
#define AI_MATKEY_O3D_MIP_FILTER(type, N) "$o3d.mipFilter", type, N

/** Integer: a sampler's greatest anisotropy, where that is above 1. */
#define AI_MATKEY_O3D_MAX_ANISOTROPY(type, N) "$o3d.maxAnisotropy", type, N

/** Colour: what lies outside a texture whose wrap mode is aiTextureMapMode_Decal. */
#define AI_MATKEY_O3D_BORDER_COLOR(type, N) "$o3d.borderColor", type, N
