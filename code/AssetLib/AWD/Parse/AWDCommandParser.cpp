// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include "AWDBlocks.h"

namespace Assimp::Legacy::AWD {

namespace {

constexpr uint16_t kPutIntoSceneGraph = 1;
constexpr uint16_t kCopyObject = 2;

struct Command {
    uint16_t type;
    size_t target;
    std::optional<size_t> parent;
};

struct CommandBlock {
    /** Where the target goes. Without it, the target keeps its own matrix. */
    std::optional<Object> place;
    std::vector<Command> commands;
    Attributes attributes;
};

CommandBlock readCommandBlock(BlockReader &in) {
    CommandBlock block;
    in.skip<uint8_t>();
    if (in.layout.hasSceneHeader) {
        block.place = readSceneHeader(in);
    }
    for (size_t count = in.read<uint16_t>(); count > 0; --count) {
        const auto type = in.read<uint16_t>();
        const Properties properties = in.readTypedProperties("command");
        if (type != kPutIntoSceneGraph && type != kCopyObject) {
            in.warn("a command of unknown type " + std::to_string(type) + " was skipped");
            continue;
        }
        Command command = { type, in.resolve(properties.integer(1).value_or(0), Kind::Object, "target"), std::nullopt };
        if (const auto parent = properties.integer(2)) {
            command.parent = in.resolve(*parent, Kind::Object, "parent");
        }
        block.commands.push_back(command);
    }
    const Properties properties = in.readProperties();
    in.warnOfOthers(properties, { 1, 2, 3, 4 });
    if (block.place) {
        applyContainerProperties(*block.place, properties, in.state.dialect);
    }
    block.attributes = in.readAttributes();
    in.checkFit();
    return block;
}

void listChildren(ParseState &state) {
    const std::vector<Object> &objects = state.document.objects;
    size_t next = state.children.size();
    state.children.resize(objects.size());
    for (; next < objects.size(); ++next) {
        if (objects[next].parent != kNone) {
            state.children[objects[next].parent].insert(next);
        }
    }
}

void setParent(ParseState &state, size_t child, size_t parent) {
    listChildren(state);
    size_t &current = state.document.objects[child].parent;
    if (current != kNone) {
        state.children[current].erase(child);
    }
    current = parent;
    if (parent != kNone) {
        state.children[parent].insert(child);
    }
}

uint64_t costOfCopy(const Object &object) {
    const auto *instance = std::get_if<MeshInstance>(&object.content);
    return 4 * kNodeCost + object.name.size() + object.attributes.size() * 3 * sizeof(aiString) +
            (instance != nullptr ? instance->materials.size() * sizeof(size_t) : 0);
}

// Returns the copy of the top object.
size_t copyWithDescendants(ParseState &state, size_t top) {
    listChildren(state);
    std::vector<Object> &objects = state.document.objects;
    const size_t firstCopy = objects.size();
    std::vector<std::pair<size_t, size_t>> originalsAndNewParents = { { top, objects[top].parent } };
    uint64_t cost = 0;
    for (size_t i = 0; i < originalsAndNewParents.size(); ++i) {
        const size_t original = originalsAndNewParents[i].first;
        if (i != 0 && original == top) {
            fail("the object to copy is its own ancestor");
        }
        cost += costOfCopy(objects[original]);
        for (const size_t child : state.children[original]) {
            originalsAndNewParents.emplace_back(child, firstCopy + i);
        }
    }
    state.budget.charge(1, cost, "the copies of objects");
    for (const auto &[original, parent] : originalsAndNewParents) {
        objects.push_back(objects[original]);
        objects.back().parent = parent;
    }
    return firstCopy;
}

} // namespace

Entry readCommand(BlockReader &in) {
    const CommandBlock block = readCommandBlock(in);
    ParseState &state = in.state;
    Entry result = { Kind::Skipped };
    for (const Command &command : block.commands) {
        if (command.target == kNone) {
            in.warn("a command without a target was skipped");
            continue;
        }
        const size_t index = command.type == kCopyObject ? copyWithDescendants(state, command.target) : command.target;
        Object &object = state.document.objects[index];
        if (const std::optional<Object> &place = block.place) {
            object.matrix = place->matrix;
            object.pivot = place->pivot;
            object.visible = place->visible ? place->visible : object.visible;
            if (command.type == kCopyObject && !place->name.empty()) {
                object.name = place->name;
            }
        }
        setParent(state, index, command.parent.value_or(block.place ? block.place->parent : object.parent));
        state.budget.charge(block.attributes.size(), 3 * sizeof(aiString), "the user attributes");
        object.attributes.insert(object.attributes.end(), block.attributes.begin(), block.attributes.end());
        result = { Kind::Object, index };
    }
    return result;
}

} // namespace Assimp::Legacy::AWD

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
