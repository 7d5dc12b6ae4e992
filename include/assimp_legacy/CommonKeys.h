// SPDX-License-Identifier: BSD-3-Clause
#pragma once

/** @file Options that all four importers read, and metadata that they all write. */

/** Integer: the memory that one import may claim, in MiB. Default 2048. */
#define AI_CONFIG_IMPORT_LEGACY_MEMORY_LIMIT_MB "IMPORT_LEGACY_MEMORY_LIMIT_MB"

/** Integer: the deepest node hierarchy, JSON or XML that is accepted. Default 1024. */
#define AI_CONFIG_IMPORT_LEGACY_MAX_DEPTH "IMPORT_LEGACY_MAX_DEPTH"

/** Bool: embed DDS, TGA and other images as they are stored, instead of as PNG. Default false. */
#define AI_CONFIG_IMPORT_LEGACY_KEEP_IMAGES "IMPORT_LEGACY_KEEP_IMAGES"

/** Bool: decode ATF images that hold JPEG XR, with a library that may crash at a damaged one. Default false. */
#define AI_CONFIG_IMPORT_LEGACY_JPEG_XR "IMPORT_LEGACY_JPEG_XR"

/** String: folders to search for images besides the model's own, separated by ';'. Default none. */
#define AI_CONFIG_IMPORT_LEGACY_IMAGE_FOLDERS "IMPORT_LEGACY_IMAGE_FOLDERS"

/** Scene metadata, float: 100, the centimetres in a unit, as Assimp's FBX importer and exporter name it. */
#define AI_METADATA_LEGACY_UNIT_SCALE_FACTOR "UnitScaleFactor"

/** Node metadata, string: this node holds the joints of the named sibling's meshes, and has that sibling's transform.
 */
#define AI_METADATA_LEGACY_SKELETON_OF "legacy.skeletonOf"
