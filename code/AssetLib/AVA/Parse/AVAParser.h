// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/AVA/AVADocument.h"
#include "AssetLib/LegacyCommon/ImportContext.h"
#include "AssetLib/LegacyCommon/Reading/Bytes.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <optional>

namespace Assimp::Legacy::AVA {

// AVARecognition.cpp
/** Whether a file is a Hash patch model of either version. Reads under 100 bytes. */
bool isHashModel(IOStream &stream);

/** Fails, naming the format, if @p file is Avatar 2 or something else that goes by the extension .ava. */
void refuseLookAlikes(ByteView file);

// AVAParser.cpp
/** Without @p sizeField, takes the first reading under which the file ends where its end ID does. */
Document parse(ByteView file, std::optional<SizeField> sizeField, Budget &budget, Warnings &warnings);

} // namespace Assimp::Legacy::AVA
