// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/ImportContext.h"

namespace Assimp::Legacy::O3D {

/** How much of a file's start identify() needs. */
inline constexpr size_t kHeadSize = 4096;

enum class FileKind {
    Archive,
    /** A gzip or tar file whose first members say nothing. Repacking can leave an O3D archive so. */
    OtherArchive,
    Scene,
    /** The aaaaaaaa.o3d of an unpacked archive. */
    Marker,
    Records,
    Unknown
};

FileKind identify(ByteView head);

/** Why a file of FileKind::Unknown cannot be read, naming its format if that is one of those also called .o3d. */
std::string describeForeignFile(ByteView head);

/** Whether the model lies in a folder, rather than in a block of memory. */
bool hasFolder(const ImportContext &context);

/** The path of the scene.json in the model's folder, if there is one and it is O3D's. */
std::optional<std::string> findSceneBeside(ImportContext &context);

} // namespace Assimp::Legacy::O3D
