// SPDX-License-Identifier: BSD-3-Clause
#pragma once

/** @file The options, metadata keys and material key of the ARP importer. */

/** String: CAS files, or folders of them, separated by ';'. Each file becomes one animation. */
#define AI_CONFIG_IMPORT_ARP_ANIMATIONS "IMPORT_ARP_ANIMATIONS"

/** Bool: add twist bones that spread an arm's roll along it. By default they are added when signs are loaded. */
#define AI_CONFIG_IMPORT_ARP_SKIN_SLIDING "IMPORT_ARP_SKIN_SLIDING"

/** Integer: the one level of detail to import, counted from 0. Default -1, for all. */
#define AI_CONFIG_IMPORT_ARP_LOD "IMPORT_ARP_LOD"

/** Bool: keep the file's units instead of converting to metres. Default false. */
#define AI_CONFIG_IMPORT_ARP_FILE_UNITS "IMPORT_ARP_FILE_UNITS"

/** String: "stored", or "humanoid" for Mixamo's names (Hips, LeftArm, ...) on the bones that have one. */
#define AI_CONFIG_IMPORT_ARP_BONE_NAMES "IMPORT_ARP_BONE_NAMES"

/** String: "bind", or "t" for nodes that rest in a T-pose, with the soles at y = 0 and the animations lifted too. */
#define AI_CONFIG_IMPORT_ARP_REST_POSE "IMPORT_ARP_REST_POSE"

// Scene metadata. Values from the file are as stored, so their lengths are in the file's units.

/** aiString: the version that the file states. */
#define AI_METADATA_ARP_VERSION "arp.version"
/** aiString: the layout that it was read in: "3.1", "3.0", "2.2", "2.1", "2.0" or "published". */
#define AI_METADATA_ARP_LAYOUT "arp.layout"
/** float: the factor on morph displacements. It is already applied. */
#define AI_METADATA_ARP_SCALE "arp.scale"
/** aiVector3D: the corners of the avatar's volume, which is not the mesh's bounding box. */
#define AI_METADATA_ARP_VOLUME_MIN "arp.volumeMin"
#define AI_METADATA_ARP_VOLUME_MAX "arp.volumeMax"
/** float: how far the skeleton is raised. It is already applied. */
#define AI_METADATA_ARP_ROOT_OFFSET "arp.rootOffset"
/** float: the length of one of the file's units, in metres. */
#define AI_METADATA_ARP_METRES_PER_UNIT "arp.metresPerUnit"
/** float: the most that skinning from the recovered bind pose can misplace a vertex, in metres. */
#define AI_METADATA_ARP_BIND_ERROR "arp.bindError"
/** aiString: the twelve texture flags, as numbers with spaces between them. */
#define AI_METADATA_ARP_TEXTURE_FLAGS "arp.textureFlags"

/** int32_t: how many signs an animation holds. The key goes on with the animation's name. */
#define AI_METADATA_ARP_GLOSS_COUNT_PREFIX "arp.glossCount."
/** aiString: a sign's gloss. The key goes on with the animation's name, a dot, and the sign's number from 0. */
#define AI_METADATA_ARP_GLOSS_PREFIX "arp.gloss."
/** double: when a sign starts, in seconds. The key goes on as that of the gloss does. */
#define AI_METADATA_ARP_GLOSS_START_PREFIX "arp.glossStart."

// Node metadata.

/** int32_t, on a mesh's node: its level of detail. */
#define AI_METADATA_ARP_LOD "arp.lod"
/** float, on a mesh's node: the distance at which a player switches to it. */
#define AI_METADATA_ARP_SWITCH_DISTANCE "arp.switchDistance"
/** float, on a bone's node: its length along its own X axis. */
#define AI_METADATA_ARP_BONE_LENGTH "arp.boneLength"
/** aiString, on a bone's node that has a humanoid name: its name in the file. */
#define AI_METADATA_ARP_BONE_NAME "arp.boneName"
/** float, on a twist bone's node: the part of the limb's twist that it takes, up to 1. */
#define AI_METADATA_ARP_TWIST_SHARE "arp.twistShare"

/** Colour: the diffuse value as stored. It is the material's diffuse colour only if there is no texture. */
#define AI_MATKEY_ARP_DIFFUSE "$arp.diffuse", 0, 0
