// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AWDLayouts.h"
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
    ParseState(const Dialect &fileDialect, Budget &importBudget, Warnings &importWarnings) :
            dialect(fileDialect), budget(importBudget), warnings(importWarnings) {}

    const Dialect dialect;
    Budget &budget;
    Warnings &warnings;
    Document document;
    std::unordered_map<uint32_t, Entry> entries;
    /** The children of the first objects, as far as a command has needed them. */
    std::vector<std::set<size_t>> children;
};

/** Whether a layout counts as wrong if it leaves bytes over. */
enum class Fit { Exact, Loose };

/**
 * Reads the field types that blocks are made of, in one layout. As that may prove wrong, a block changes the document
 * only after checkFit(), and what it has to report waits for commit().
 */
class BlockReader : public ByteReader {
public:
    BlockReader(const Block &source, const Layout &blockLayout, Fit fit, ParseState &parseState) :
            ByteReader(source.body, parseState.dialect.order), block(source), layout(blockLayout), state(parseState),
            mFit(fit) {}

    /** The first name is the block's own. */
    std::string readName();
    Reals readReals(uint64_t count, bool wide);
    Reals readStoredMatrix();
    /** A matrix that is not finite is replaced by the identity. */
    Matrix readMatrix();
    Properties readProperties();
    /** What follows the type in the typed list of a lens, an animator or a command. */
    Properties readTypedProperties(const char *kind);
    uint16_t readDuration();
    /** A block may end before its last list. */
    Attributes readAttributes();
    /** Reads the attributes of something that has no better place for them than the scene's metadata. */
    void readLooseAttributes(const char *kind, std::string_view ownerName);

    /** What @p address stands for; Kind::Skipped for 0 and for a block of unknown type. Fails if there is none. */
    Entry lookUp(uint32_t address, const char *role);
    /** The index of a block of this @p kind, or kNone. Fails if it is of another. */
    size_t resolve(uint32_t address, Kind kind, const char *role);
    size_t readAddress(Kind kind, const char *role) { return resolve(read<uint32_t>(), kind, role); }
    /** A count, then that many addresses. */
    std::vector<size_t> readAddresses(Kind kind, const char *role);
    /** The geometry at @p address, or that of the mesh instance there. */
    size_t resolveGeometry(uint32_t address);

    void warn(const std::string &text, size_t count = 1) { mWarnings[text] += count; }
    /** Warns of properties other than the @p known ones. */
    void warnOfOthers(const Properties &properties, std::initializer_list<uint16_t> known);

    void checkFit();
    /** Whether checkFit() has passed, so that a later failure is not the layout's. */
    bool fits() const { return mFits; }
    /** Adds @p item, which has been read to its end, to one of the document's lists. */
    template <typename T>
    Entry add(Kind kind, std::vector<T> &list, T item) {
        checkFit();
        list.push_back(std::move(item));
        return { kind, list.size() - 1 };
    }
    /** Passes on the warnings, under the block's name, and the loose attributes. */
    void commit();

    const Block &block;
    const Layout layout;
    ParseState &state;

private:
    const Fit mFit;
    bool mFits = false;
    std::optional<std::string> mName;
    std::map<std::string, size_t> mWarnings;
    std::vector<LooseAttributes> mLooseAttributes;
};

bool isFinite(const Matrix &matrix);

} // namespace Assimp::Legacy::AWD
