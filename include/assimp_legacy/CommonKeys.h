// SPDX-License-Identifier: BSD-3-Clause
#pragma once

/** @file Options that all four importers read. */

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
