// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "ARPFields.h"
#include "AssetLib/ARP/ARPDocument.h"
#include "AssetLib/LegacyCommon/ImportContext.h"

namespace Assimp::Legacy::ARP {

// ARPParser.cpp
/** Reads an avatar definition in whichever layout accounts for every byte. The result holds views into @p bytes. */
Avatar parseAvatar(ByteView bytes, Budget &budget, Warnings &warnings);

// ARPGeometryParser.cpp
/** The skeleton comes later in the file, so each Link::bone is for now a number from @p linkedBones. */
std::vector<Mesh> readMeshes(ByteReader &in, const Form &form, NameList &linkedBones, Budget &budget);

/** Checks every index in the avatar's meshes, and makes each Link::bone an index into its skeleton. */
void resolveMeshes(Avatar &avatar, const NameList &linkedBones);

// ARPSkeletonParser.cpp
/** A bone as the file lists it: in any order, with its parent's name. */
struct StoredBone : Bone {
    std::string_view parentName;
};

std::vector<StoredBone> readBones(ByteReader &in, Layout layout, Budget &budget);

/** Fails at an unknown parent, a cycle, or a hierarchy that is too deep. */
Skeleton resolveSkeleton(const std::vector<StoredBone> &stored, const Budget &budget);

Motion readDefaultPose(ByteReader &in, Budget &budget);

/** The idle loop of version 3.1, which has a frame rate. */
Motion readAmbient(ByteReader &in, Budget &budget);

/** The idle loop that may end a file of version 3.0 or 2.2, in which each frame has a time. */
Motion readTimedAmbient(ByteReader &in, Budget &budget);

// ARPTextureParser.cpp
/** The name, the flags and any image, as from version 2.2. */
Texture readTexture(ByteReader &in, Layout layout);

/** The image that ends a file of version 2.1 or 2.0. */
Texture readEarlyTexture(ByteReader &in, std::string_view name);

// ARPSignFiles.cpp
/** The files that IMPORT_ARP_ANIMATIONS names, with each folder replaced by its CAS files, in order of name. */
std::vector<SignFile> listSignFiles(ImportContext &context);

/** As Document::readSign. */
std::optional<Motion> readSignFile(const SignFile &file, ImportContext &context);

} // namespace Assimp::Legacy::ARP
