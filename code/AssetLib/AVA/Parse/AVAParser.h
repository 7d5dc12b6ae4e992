// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/AVA/AVADocument.h"
#include "AssetLib/LegacyCommon/Budget.h"
#include "AssetLib/LegacyCommon/Warnings.h"

#include <optional>

namespace Assimp::Legacy::AVA {

/** Without @p sizeField, takes the first reading under which the file ends where its end ID does. */
Document parse(ByteView file, std::optional<SizeField> sizeField, Budget &budget, Warnings &warnings);

} // namespace Assimp::Legacy::AVA
