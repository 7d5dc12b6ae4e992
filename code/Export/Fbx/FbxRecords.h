// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <cstdint>
#include <list>
#include <string>
#include <string_view>
#include <vector>

/** @file An FBX file as a tree of records, to add what no scene makes Assimp's exporter write. */

namespace Assimp::Legacy::Export::Fbx {

// A value as the binary format stores it: a letter for its type, then its bytes.
std::string encoded(int32_t number);
std::string encoded(int64_t number);
std::string encoded(double number);
std::string encoded(std::string_view text);
std::string encoded(const std::vector<int32_t> &numbers);
std::string encoded(const std::vector<int64_t> &numbers);
std::string encoded(const std::vector<float> &numbers);
std::string encoded(const std::vector<double> &numbers);

/** An object's second value. */
std::string nameAndClass(std::string_view name, std::string_view className);

struct Record {
    template <typename... Values>
    Record &add(std::string_view childName, const Values &...childValues) {
        return children.emplace_back(Record{ std::string(childName), { encoded(childValues)... }, {} });
    }

    /** The first child of this name, which is added if there is none. */
    Record &child(std::string_view childName);

    /** Sets one of an object's properties, in place of any of its name. */
    template <typename... Values>
    void set(std::string_view property, std::string_view type, std::string_view label, std::string_view flags,
            const Values &...propertyValues) {
        Record &list = child("Properties70");
        list.children.remove_if([&](const Record &each) { return each.text(0) == property; });
        list.add("P", property, type, label, flags, propertyValues...);
    }

    int64_t id(size_t index = 0) const;
    std::string_view text(size_t index) const;
    /** Of an object, without its class. */
    std::string objectName() const;

    std::string name;
    std::vector<std::string> values;
    std::list<Record> children;
};

class File {
public:
    /** Reads what Assimp's binary exporter wrote. */
    explicit File(const std::string &binary);

    /** The records of this name under "Objects", in order; given a @p kind, only those of that kind. */
    std::vector<Record *> objects(std::string_view name, std::string_view kind = {});

    /** Adds an object with a new ID. */
    Record &addObject(std::string_view name, std::string_view objectName, std::string_view className);

    Record &connections() { return mRoot.child("Connections"); }

    std::string asBinary() const;
    std::string asText() const;

private:
    Record mRoot;
    std::string mFooter;
    int64_t mLastId = 0;
};

} // namespace Assimp::Legacy::Export::Fbx
