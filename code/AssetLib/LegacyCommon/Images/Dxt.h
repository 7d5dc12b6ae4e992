// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Image.h"

namespace Assimp::Legacy {

enum class Dxt { One, Three, Five };

/** Fills @p image from its blocks of four by four texels. Fails in a build without libsquish. */
void decodeDxt(ByteView blocks, Dxt kind, Image &image);

} // namespace Assimp::Legacy
