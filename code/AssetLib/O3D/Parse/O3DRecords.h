// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/O3D/Document/O3DBuffers.h"
#include "AssetLib/O3D/Maths/O3DCurve.h"

namespace Assimp::Legacy::O3D {

inline constexpr const char *kSceneFile = "scene.json";
inline constexpr const char *kVertexFile = "vertex-buffers.bin";
inline constexpr const char *kIndexFile = "index-buffers.bin";
inline constexpr const char *kCurveFile = "curve-keys.bin";
inline constexpr const char *kSkinFile = "skins.bin";

inline constexpr std::string_view kBufferMagic = "BUFF";
inline constexpr std::string_view kCurveMagic = "CURV";
inline constexpr std::string_view kSkinMagic = "SKIN";

/** The most memory that one byte of a record turns into. */
inline constexpr uint64_t kRecordExpansion = 4;

bool startsWithMagic(ByteView bytes);
/** The same, and the version is right. */
bool startsWithRecord(ByteView bytes);

// Each reads one record. A CURV or SKIN record has no count: it ends with the bytes, or where the next one starts.
std::vector<Field> readBufferRecord(ByteReader &in);
std::vector<CurveKey> readCurveRecord(ByteReader &in);
SkinWeights readSkinRecord(ByteReader &in);

} // namespace Assimp::Legacy::O3D
