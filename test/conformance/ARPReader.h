// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "writers/ARPWriter.h"

#include <optional>

// Real files as the writer's structs, for the reference player. These readers share no parsing with the importer.
namespace Assimp::Legacy::Testing::Arp {

/** The definition in a bundle, or else the file itself. */
Bytes loadDefinition(const std::string &path);

/** Nothing unless it is of version 3.1 or 3.0. */
std::optional<Avatar> readDefinition(const Bytes &definition);

/** The frames of all the signs of a CAS file; none unless it is JSON. */
std::vector<Frame> loadFrames(const std::string &path);

} // namespace Assimp::Legacy::Testing::Arp
