// SPDX-License-Identifier: BSD-3-Clause
#pragma once

/** @file The options, metadata keys and material keys of the AVA importer. */

/** Float: how far a triangle may lie from the surface, as a fraction of the model's size. */
#define AI_CONFIG_IMPORT_AVA_TOLERANCE "IMPORT_AVA_TOLERANCE"

/** Integer: cut every patch into this many cells each way, whatever its shape. Default 0: follow the tolerance. */
#define AI_CONFIG_IMPORT_AVA_GRID "IMPORT_AVA_GRID"

/** Bool: give each patch's 16 control points as 9 quads, instead of its surface. Default false. */
#define AI_CONFIG_IMPORT_AVA_CONTROL_GRIDS "IMPORT_AVA_CONTROL_GRIDS"

/** Bool: pack the patches' images into atlases. Default true. */
#define AI_CONFIG_IMPORT_AVA_ATLAS "IMPORT_AVA_ATLAS"

/** String: which patches store an image size: "textured", "nonzero" or "always". Default "auto". */
#define AI_CONFIG_IMPORT_AVA_SIZE_FIELD "IMPORT_AVA_SIZE_FIELD"

/** String: the corners between which an image's first row runs, such as "p1-p4". Default "auto". */
#define AI_CONFIG_IMPORT_AVA_TEXTURE_ORIENTATION "IMPORT_AVA_TEXTURE_ORIENTATION"

/** String: what a bone's vectors mean: "points", "offsets", "directions", "relative" or "angles". Default "auto". */
#define AI_CONFIG_IMPORT_AVA_BONE_VECTORS "IMPORT_AVA_BONE_VECTORS"

/** Scene metadata, int32: the four numbers that frame the file. */
#define AI_METADATA_AVA_ID "ava.id"
#define AI_METADATA_AVA_VERSION "ava.version"
#define AI_METADATA_AVA_MARKER "ava.marker"
#define AI_METADATA_AVA_END_ID "ava.endId"

/** Scene metadata, uint64: the number of patches. */
#define AI_METADATA_AVA_PATCHES "ava.patches"

/** Scene metadata, string: the readings that were used, as values of the options of the same names. */
#define AI_METADATA_AVA_SIZE_FIELD "ava.sizeField"
#define AI_METADATA_AVA_TEXTURE_ORIENTATION "ava.textureOrientation"
#define AI_METADATA_AVA_BONE_VECTORS "ava.boneVectors"

/** Metadata of a bone's node, aiVector3D: its three vectors as stored. */
#define AI_METADATA_AVA_TRANSLATE "ava.translate"
#define AI_METADATA_AVA_ROTATE "ava.rotate"
#define AI_METADATA_AVA_ROLL_HANDLE "ava.rollHandle"

/** Floats: R, G, B. Where textured patches of one material differ in colour, one triple for each patch. */
#define AI_MATKEY_AVA_COLOUR "$ava.colour", 0, 0

/** Colours, as stored but in the order R, G, B. */
#define AI_MATKEY_AVA_TRANSPARENCY "$ava.transparency", 0, 0
#define AI_MATKEY_AVA_SPECULAR_COLOUR "$ava.specularColour", 0, 0

/** Floats, as stored. Roughness is the height of procedural bumps, not the roughness of PBR. */
#define AI_MATKEY_AVA_AMBIANCE "$ava.ambiance", 0, 0
#define AI_MATKEY_AVA_ROUGHNESS "$ava.roughness", 0, 0
#define AI_MATKEY_AVA_ROUGHNESS_SCALE "$ava.roughnessScale", 0, 0
#define AI_MATKEY_AVA_REFRACTION "$ava.refraction", 0, 0
#define AI_MATKEY_AVA_SPECULAR_SIZE "$ava.specularSize", 0, 0
#define AI_MATKEY_AVA_SPECULAR_INTENSITY "$ava.specularIntensity", 0, 0
