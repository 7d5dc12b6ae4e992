// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "O3DObjects.h"

namespace Assimp::Legacy::O3D {

/** Reads the curves and operators into Document::graph, and binds transforms to them. */
class GraphParser {
public:
    GraphParser(Objects &objects, Document &document);

    /** Gives @p transform the matrix in a param's entry, be it a constant or computed. */
    void readMatrix(JsonValue entry, Transform &transform);

    /** Sorts the graph. Call it when the transforms have been read. */
    void finish();

private:
    void readCurve(const Object &object);
    void readOperator(const Object &object);
    size_t operationFor(const ParamSource &source, std::string_view name, size_t width, const double *fallback);
    size_t boundOperation(const ParamSource &source);
    size_t worldMatrixOf(size_t transform);
    size_t add(Operation operation, const Object *origin);
    size_t addConstant(const double *numbers, size_t width);

    Objects &mObjects;
    Document &mDocument;
    Graph &mGraph;
    size_t mTime = kNone;
    /** For each operation, the object to name in messages. */
    std::vector<const Object *> mOrigins;
    /** The operations of those transforms whose world matrix is an input, and the ones that still lack their own. */
    std::map<size_t, size_t> mWorldMatrices;
    std::vector<size_t> mUnlinkedTransforms;
};

} // namespace Assimp::Legacy::O3D
