// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp/scene.h>

#include <string>

namespace Assimp::Legacy::Export {

/**
 * Adds to the exporter's document what every version leaves out: two-sidedness, wrapping and filtering, and the offsets
 * that the inputs of lines must have.
 */
std::string completeCollada(const std::string &xml, const aiScene &scene);

} // namespace Assimp::Legacy::Export
