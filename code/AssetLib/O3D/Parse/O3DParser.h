// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/O3D/O3DDocument.h"
#include "O3DPackage.h"

namespace Assimp::Legacy::O3D {

class GraphParser;
class Objects;

/** Reads a scene.json and the records that it names. The document holds views into @p package, but not @p json. */
Document parseScene(ByteView json, Package &package, ImportContext &context);

// Its parts, in the order in which they run.
void parseMaterials(Objects &objects, Document &document);
void parseSkins(Objects &objects, GraphParser &graph, Document &document);
void parseGeometry(Objects &objects, Document &document);

} // namespace Assimp::Legacy::O3D
