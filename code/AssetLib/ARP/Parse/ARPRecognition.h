// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Reading/Bytes.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

namespace Assimp::Legacy::ARP {

/** Enough of a file to tell what it is. */
inline constexpr size_t kHeadSize = 4096;

inline constexpr std::string_view kDefinitionStem = "avatardef";

/** Whether @p path is an avatar or its bundle, or else signs, which are claimed only for refuseSigns() to explain. */
bool isSigningFile(IOSystem &io, const std::string &path);

/** Fails, saying what to do, if @p path is a CAS or SiGML file, or a folder of them. */
void refuseSigns(IOSystem &io, const std::string &path);

bool isZip(IOSystem &io, const std::string &path);

/** Only the disk has folders, but a file that the IOSystem has under the same name comes first. */
bool isFolder(IOSystem &io, const std::string &path);

/** How likely a bundle's entry is to be its avatar, by its path in lower case; 0 if it is none. */
int rateAsDefinition(const std::string &path);

/** The definition has no signature but this. Nothing unless the file starts with a short printable string. */
std::optional<std::string_view> versionAtStart(ByteView head);

enum class CasForm { Json, Xml };

/** The form of CAS that @p text, or its start, would have to be in. Fails if it is SiGML or neither. */
CasForm casFormOf(std::string_view text);

bool looksLikeCas(std::string_view text);
bool looksLikeSigml(std::string_view text);

} // namespace Assimp::Legacy::ARP
