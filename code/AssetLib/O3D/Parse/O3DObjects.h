// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/O3D/O3DDocument.h"
#include "O3DJson.h"
#include "O3DPackage.h"
#include "O3DRecords.h"

namespace Assimp::Legacy::O3D {

/** Classes that can stand in for each other are of one kind. */
enum class Kind {
    Transform,
    Shape,
    Primitive,
    StreamBank,
    Buffer,
    Material,
    Sampler,
    Texture,
    Effect,
    State,
    Curve,
    Skin,
    SkinEval,
    ParamArray,
    Operator,
    Other
};

struct Object {
    Kind kind;
    std::string_view className;
    uint32_t id;
    /** Among the objects of its kind. */
    size_t index;
    JsonValue properties;
    JsonValue params;
    JsonValue custom;
    /** Looked up once, since any number of warnings may give it. */
    JsonValue storedName = properties.isObject() ? properties["name"] : JsonValue();

    std::string name() const { return std::string(storedName.text()); }
    /** For warnings: its name, or else its class and id. */
    std::string label() const;
    /** For messages: `o3d.Shape 12 "hull"`. */
    std::string describe() const;
    /** The entry of a built-in param, whose name may start with "o3d.". */
    JsonValue param(std::string_view shortName) const;
};

/** A param's name without "o3d.". */
std::string_view shortNameOf(std::string_view name);

/** Where a param's value comes from, once its binds are followed. */
struct ParamSource {
    /** Null if the param is not bound. */
    const Object *owner = nullptr;
    /** The short name of the owner's param. */
    std::string_view name;
    /** Absent for a computed output. */
    JsonValue value;
};

/** Finds items by id. Sorting, unlike hashing, is as quick for any choice of ids. */
template <typename Item>
class IdMap {
public:
    void add(uint32_t id, Item item) { mItems.emplace_back(id, std::move(item)); }

    /** Call after the last add(). @p what is the plural of what the items are. */
    void seal(const char *what) {
        const auto lower = [](const Entry &a, const Entry &b) { return a.first < b.first; };
        if (!std::is_sorted(mItems.begin(), mItems.end(), lower)) {
            std::stable_sort(mItems.begin(), mItems.end(), lower); // Merging suits ids that come in rising runs.
        }
        const auto twin = std::adjacent_find(
                mItems.begin(), mItems.end(), [](const Entry &a, const Entry &b) { return a.first == b.first; });
        if (twin != mItems.end()) {
            fail("two ", what, " have the id ", twin->first);
        }
    }

    Item *find(uint32_t id) {
        const auto found = std::lower_bound(
                mItems.begin(), mItems.end(), id, [](const Entry &entry, uint32_t key) { return entry.first < key; });
        return found != mItems.end() && found->first == id ? &found->second : nullptr;
    }

private:
    using Entry = std::pair<uint32_t, Item>;
    std::vector<Entry> mItems;
};

/** The objects of a scene.json, by kind and by id, and the ways in which they refer to each other and to records. */
class Objects {
public:
    Objects(JsonValue classes, Package &package, ImportContext &context);

    ImportContext &context() const { return mContext; }
    const std::vector<Object> &all(Kind kind) const { return mByKind[static_cast<size_t>(kind)]; }

    /** Calls @p read for each object of a kind, and names the object if that fails. */
    template <typename Read>
    void forEach(Kind kind, const Read &read) const {
        for (const Object &object : all(kind)) {
            inPlace([&] { return object.describe(); }, [&] { read(object); });
        }
    }

    bool has(uint32_t id) { return mById.find(id) != nullptr; }
    const Object &follow(JsonValue reference);
    /** The index of the object that @p reference names, which must be of that kind. */
    size_t require(JsonValue reference, Kind kind);
    /** The same, but kNone for an absent reference. */
    size_t indexOf(JsonValue reference, Kind kind) { return reference ? require(reference, kind) : kNone; }

    ParamSource sourceOf(JsonValue entry);
    /** The constant that a param has or is bound to. One that is computed is absent, with a warning. */
    JsonValue valueOf(JsonValue entry);

    /** The params of an object that hold flags, text or numbers, leaving out those of its class if so asked. */
    Settings settingsOf(const Object &object, bool withBuiltIn);

    /** Charges the records of a kind all at once: many objects can name the same bytes. */
    void chargeRecords(Kind kind);

    /** Reads the record at an object's binaryRange in @p file, which it must fill exactly. */
    template <typename Record>
    Record readRecord(const Object &object, const char *file, Record (*read)(ByteReader &)) {
        ByteReader in = openRange(object, file);
        const size_t begin = in.offset();
        const size_t end = begin + in.remaining();
        return inPlace([&] { return message("binaryRange [", begin, ", ", end, "] in ", file); },
                [&] {
                    Record record = read(in);
                    if (!in.atEnd()) {
                        fail("the record ends at byte ", in.offset(), ", before its range does");
                    }
                    return record;
                });
    }

private:
    struct Param {
        ParamSource source;
        /** Absent once source is the end of the chain of binds. */
        JsonValue bind;
        bool visited = false;
    };

    void addClass(JsonValue list);
    void addParams(const Object &object);
    Param &boundParam(JsonValue bind);
    ByteView recordFile(const char *file);
    ByteReader openRange(const Object &object, const char *file);

    Package &mPackage;
    ImportContext &mContext;
    std::array<std::vector<Object>, static_cast<size_t>(Kind::Other) + 1> mByKind;
    IdMap<const Object *> mById;
    IdMap<Param> mParams;
    std::map<std::string_view, ByteView> mRecordFiles;
};

} // namespace Assimp::Legacy::O3D
