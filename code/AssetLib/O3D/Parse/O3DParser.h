// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/ImportContext.h"
#include "AssetLib/O3D/Maths/O3DGraph.h"
#include "AssetLib/O3D/O3DDocument.h"
#include "O3DPackage.h"

#include <string_view>

namespace Assimp::Legacy::O3D {

// O3DParser.cpp
class GraphParser;
class Objects;

/** Reads a scene.json and the records that it names. The document holds views into @p package, but not @p json. */
Document parseScene(ByteView json, Package &package, ImportContext &context);

// Its parts, in the order in which they run.
void parseMaterials(Objects &objects, Document &document);
void parseSkins(Objects &objects, GraphParser &graph, Document &document);
void parseGeometry(Objects &objects, Document &document);

// O3DLoneRecords.cpp
/** Makes what can be made of a file of records that has no scene.json, with the help of those beside it. */
Document parseLoneRecords(ImportContext &context);

// O3DIndexPairing.cpp
// Without a scene.json, which indices go with which vertices, and what they draw, has to be guessed.
struct LoneVertices {
    size_t count;
    bool hasNormals;
};

struct IndexUse {
    /** kNone if the indices fit no vertex buffer, or make neither triangles nor lines. */
    size_t vertexBuffer = kNone;
    PrimitiveType type = PrimitiveType::Triangles;
};

/** The use of each of @p indexBuffers, which are fields of UInt32 and not empty. Both lists are in the file's order. */
std::vector<IndexUse> pairIndexBuffers(
        const std::vector<Field> &indexBuffers, const std::vector<LoneVertices> &vertexBuffers);

// O3DOperators.cpp
// The classes whose objects compute a param from others.
struct OperatorInput {
    std::string_view name;
    size_t width;
    /** The numbers of an input that the file leaves out. */
    const double *fallback;
};

struct OperatorClass {
    std::string_view name;
    Op op;
    const OperatorInput *inputs;
    size_t inputCount;
    std::string_view output;
    size_t width;
};

/** Null for a class that is no operator. */
const OperatorClass *findOperatorClass(std::string_view name);

} // namespace Assimp::Legacy::O3D
