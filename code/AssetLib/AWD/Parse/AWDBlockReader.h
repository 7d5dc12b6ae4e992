// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AWDContainer.h"
#include "AssetLib/AWD/AWDDocument.h"

#include <set>
#include <unordered_map>

namespace Assimp::Legacy::AWD {

/** The Document's list that a block went into. */
enum class Kind { Skipped, Geometry, Object, LightPicker, Texture, Method, Material, Skeleton, Pose, Clip, Set, Other };

/** What a block's address stands for. */
struct Entry {
    Kind kind = Kind::Other;
    size_t index = kNone;
};

/** What the blocks read so far have built up. */
struct ParseState {
    ParseState(const Dialect &fileDialect, Budget &importBudget) : dialect(fileDialect), budget(importBudget) {}

    /** Adds @p item to one of the document's lists. */
    template <typename T>
    static Entry add(Kind kind, std::vector<T> &list, T item) {
        list.push_back(std::move(item));
        return { kind, list.size() - 1 };
    }

    const Dialect dialect;
    Budget &budget;
    Warnings warnings;
    Document document;
    std::unordered_map<uint32_t, Entry> entries;
    /** Whether the last positions were float64, for 2.0, whose flags cannot be trusted. */
    bool geometryWasWide = false;
    /** The children of the first objects, as far as a command has needed them. */
    std::vector<std::set<size_t>> children;
};

/** Reads the field types that blocks are made of. */
class BlockReader : public ByteReader {
public:
    BlockReader(const Block &source, ParseState &parseState) :
            ByteReader(source.body, parseState.dialect.order), block(source), state(parseState) {}

    std::string readName();
    Reals readReals(uint64_t count, bool wide);
    Reals readStoredMatrix();
    /** A matrix that is not finite is replaced by the identity. */
    Matrix readMatrix();
    Properties readProperties();
    /** A block may end before its last list. */
    Attributes readAttributes();
    /** Reads the attributes of something that has no better place for them than the scene's metadata. */
    void readLooseAttributes(const char *kind, std::string_view ownerName);

    /** What @p address stands for; Kind::Skipped for 0 and for a block of unknown type. Fails if there is none. */
    Entry lookUp(uint32_t address, const char *role) const;
    /** The index of a block of this @p kind, or kNone. Fails if it is of another. */
    size_t resolve(uint32_t address, Kind kind, const char *role) const;
    size_t readAddress(Kind kind, const char *role) { return resolve(read<uint32_t>(), kind, role); }
    /** A count, then that many addresses. */
    std::vector<size_t> readAddresses(Kind kind, const char *role);
    /** The geometry at @p address, or that of the mesh instance there. */
    size_t resolveGeometry(uint32_t address) const;

    void warn(const std::string &text, size_t count = 1) const { state.warnings.add(text, count); }
    /** Warns of properties other than the @p known ones. */
    void warnOfOthers(const Properties &properties, std::initializer_list<uint16_t> known) const;

    const Block &block;
    ParseState &state;
};

bool isFinite(const Matrix &matrix);

} // namespace Assimp::Legacy::AWD
