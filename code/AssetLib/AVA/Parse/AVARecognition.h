// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Reading/Files.h"

namespace Assimp::Legacy::AVA {

/** Whether a file is a Hash patch model of either version. Reads under 100 bytes. */
bool isHashModel(IOStream &stream);

/** Fails, naming the format, if @p file is Avatar 2 or something else that goes by the extension .ava. */
void refuseLookAlikes(ByteView file);

} // namespace Assimp::Legacy::AVA
