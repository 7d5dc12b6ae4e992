// SPDX-License-Identifier: BSD-3-Clause
#pragma once

// One function for each type of block. It adds the block to the document, and says where.
#include "AWDBlockReader.h"

namespace Assimp::Legacy::AWD {

// AWDGeometryParser.cpp
Entry readGeometry(BlockReader &in);
Entry readPrimitive(BlockReader &in);

// AWDNodeParser.cpp
Entry readContainer(BlockReader &in);
Entry readMeshInstance(BlockReader &in);
Entry readSkybox(BlockReader &in);
Entry readLight(BlockReader &in);
Entry readCamera(BlockReader &in);
Entry readProjector(BlockReader &in);
Entry readLightPicker(BlockReader &in);
/** The parent, matrix and name that scene objects start with. */
Object readSceneHeader(BlockReader &in);
/** Applies the pivot and visibility that most scene objects have among their properties. */
void applyContainerProperties(Object &object, const Properties &properties, const Dialect &dialect);

// AWDCommandParser.cpp
Entry readCommand(BlockReader &in);

// AWDMaterialParser.cpp
Entry readMaterial(BlockReader &in);
Entry readTexture(BlockReader &in);
Entry readSharedMethod(BlockReader &in);

// AWDAnimationParser.cpp
Entry readSkeleton(BlockReader &in);
Entry readPose(BlockReader &in);
Entry readSkeletonClip(BlockReader &in);
Entry readUvClip(BlockReader &in);
Entry readAnimationSet(BlockReader &in);
Entry readAnimator(BlockReader &in);

// AWDVertexClipParser.cpp
Entry readVertexClip(BlockReader &in);

} // namespace Assimp::Legacy::AWD
