// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AWDContainer.h"

namespace Assimp::Legacy::AWD {

/** One way in which a block may be written. Nothing marks most of this, but only the right one fills the block. */
struct Layout {
    /** Its matrices, or in a geometry block its streams, are float64. */
    bool wide = false;
    size_t matrixNumbers = 12;
    /** The block's own fields are those of the specification, where real files have others. */
    bool asSpecified = false;
    /** A command may lack one. */
    bool hasSceneHeader = true;
    /** A byte follows each frame's duration. */
    bool hasFrameByte = false;
};

/** The layouts that @p block may have, the likeliest first. There is at least one. */
std::vector<Layout> layoutsOf(const Block &block, const Dialect &dialect);

} // namespace Assimp::Legacy::AWD
