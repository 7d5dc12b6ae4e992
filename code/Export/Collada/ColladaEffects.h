// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp/scene.h>

#include <string>

namespace Assimp::Legacy::Export {

/** Leaves an unlit material's look as it is, in terms that the schema allows and all readers show. */
void replaceUnlitShading(aiMaterial &material);

/**
 * Adds to the exporter's document what every version leaves out: two-sidedness, wrapping and filtering, and the offsets
 * that the inputs of lines must have. Mends what the 1.4.1 schema does not allow.
 */
std::string completeCollada(const std::string &xml, const aiScene &scene);

} // namespace Assimp::Legacy::Export
