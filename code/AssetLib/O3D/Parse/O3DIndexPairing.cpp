// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "O3DParser.h"

#include <map>

namespace Assimp::Legacy::O3D {

namespace {

/** What an index buffer shows by itself. */
struct IndexList {
    size_t buffer;
    uint64_t lowest = UINT32_MAX;
    /** One more than the highest. */
    uint64_t needed = 0;
    bool canBeTriangles = false;
    bool canBeLines = false;
};

IndexList examineIndices(const Field &field, size_t buffer) {
    const PackedArray<uint32_t> indices = field.values<uint32_t>();
    IndexList list = { buffer };
    size_t flatTriangles = 0;
    bool hasFlatLine = false;
    for (size_t i = 0; i < indices.size(); ++i) {
        const uint32_t index = indices[i];
        list.lowest = std::min<uint64_t>(list.lowest, index);
        list.needed = std::max(list.needed, uint64_t(index) + 1);
        hasFlatLine |= i % 2 == 1 && index == indices[i - 1];
        if (i % 3 == 2 && (index == indices[i - 1] || index == indices[i - 2] || indices[i - 1] == indices[i - 2])) {
            ++flatTriangles;
        }
    }
    const bool inThrees = indices.size() % 3 == 0 && field.components != 2;
    list.canBeLines = indices.size() % 2 == 0 && field.components != 3 && !(inThrees && hasFlatLine);
    // Joined lines name each vertex twice running, so read in threes most of them repeat one.
    list.canBeTriangles = inThrees && !(list.canBeLines && 2 * flatTriangles > indices.size() / 3);
    return list;
}

// Succeeds if each vertex buffer has one list that ends at its last vertex, in whatever order.
bool pairBySize(
        const std::vector<IndexList> &lists, const std::vector<LoneVertices> &vertices, std::vector<IndexUse> &uses) {
    std::multimap<uint64_t, size_t> unpaired;
    for (size_t i = 0; i < vertices.size(); ++i) {
        unpaired.emplace(vertices[i].count, i);
    }
    for (const IndexList &list : lists) {
        const auto match = unpaired.lower_bound(list.needed);
        if (match == unpaired.end() || match->first != list.needed) {
            return false;
        }
        uses[list.buffer].vertexBuffer = match->second;
        unpaired.erase(match);
    }
    return unpaired.empty();
}

// The converter writes the lists of one vertex buffer together, and each goes on where the last one stopped.
void pairByOrder(
        const std::vector<IndexList> &lists, const std::vector<LoneVertices> &vertices, std::vector<IndexUse> &uses) {
    std::vector<uint64_t> largestFrom(vertices.size() + 1);
    for (size_t i = vertices.size(); i-- > 0;) {
        largestFrom[i] = std::max<uint64_t>(largestFrom[i + 1], vertices[i].count);
    }
    size_t current = 0;
    uint64_t reached = 0;
    for (size_t i = 0; i < lists.size(); ++i) {
        const IndexList &list = lists[i];
        if (list.needed > largestFrom[current]) {
            uses[list.buffer].vertexBuffer = kNone;
            continue;
        }
        const bool startsAgain = list.lowest == 0 && reached == vertices[current].count;
        const bool isNeededLater = list.lowest < reached && lists.size() - i < vertices.size() - current;
        if (list.needed > vertices[current].count ||
                ((startsAgain || isNeededLater) && list.needed <= largestFrom[current + 1])) {
            do {
                ++current;
            } while (list.needed > vertices[current].count);
            reached = 0;
        }
        reached = std::max(reached, list.needed);
        uses[list.buffer].vertexBuffer = current;
    }
}

} // namespace

std::vector<IndexUse> pairIndexBuffers(
        const std::vector<Field> &indexBuffers, const std::vector<LoneVertices> &vertexBuffers) {
    std::vector<IndexList> lists;
    for (size_t i = 0; i < indexBuffers.size(); ++i) {
        if (const IndexList list = examineIndices(indexBuffers[i], i); list.canBeTriangles || list.canBeLines) {
            lists.push_back(list);
        }
    }
    std::vector<IndexUse> uses(indexBuffers.size());
    if (!pairBySize(lists, vertexBuffers, uses)) {
        pairByOrder(lists, vertexBuffers, uses);
    }
    // A list that can be either is triangles, unless the file plainly has lines and tells them by their lack of
    // normals.
    const bool linesLackNormals = std::any_of(lists.begin(), lists.end(), [&](const IndexList &list) {
        const size_t paired = uses[list.buffer].vertexBuffer;
        return !list.canBeTriangles && paired != kNone && !vertexBuffers[paired].hasNormals;
    }) && std::any_of(vertexBuffers.begin(), vertexBuffers.end(), [](const LoneVertices &v) { return v.hasNormals; });
    for (const IndexList &list : lists) {
        IndexUse &use = uses[list.buffer];
        const bool isBare = use.vertexBuffer != kNone && !vertexBuffers[use.vertexBuffer].hasNormals;
        if (!list.canBeTriangles || (list.canBeLines && linesLackNormals && isBare)) {
            use.type = PrimitiveType::Lines;
        }
    }
    return uses;
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
