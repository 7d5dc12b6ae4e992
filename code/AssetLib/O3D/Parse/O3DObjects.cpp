// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "O3DObjects.h"

#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "O3DParser.h"

#include <utility>

namespace Assimp::Legacy::O3D {

namespace {

// The first class of a kind names it in messages.
constexpr std::pair<std::string_view, Kind> kClasses[] = { { "o3d.Transform", Kind::Transform },
    { "o3d.Shape", Kind::Shape }, { "o3d.Primitive", Kind::Primitive }, { "o3d.StreamBank", Kind::StreamBank },
    { "o3d.IndexBuffer", Kind::Buffer }, { "o3d.VertexBuffer", Kind::Buffer }, { "o3d.SourceBuffer", Kind::Buffer },
    { "o3djs.DestinationBuffer", Kind::Buffer }, { "o3d.Material", Kind::Material }, { "o3d.Sampler", Kind::Sampler },
    { "o3d.Texture2D", Kind::Texture }, { "o3d.TextureCUBE", Kind::Texture }, { "o3d.Effect", Kind::Effect },
    { "o3d.State", Kind::State }, { "o3d.Curve", Kind::Curve }, { "o3d.Skin", Kind::Skin },
    { "o3d.SkinEval", Kind::SkinEval }, { "o3d.ParamArray", Kind::ParamArray }, { "o3d.ParamObject", Kind::Other },
    { "o3d.SecondCounter", Kind::Other } };

std::optional<Kind> kindOfClass(std::string_view className) {
    for (const auto &[name, kind] : kClasses) {
        if (name == className) {
            return kind;
        }
    }
    return findOperatorClass(className) != nullptr ? std::optional(Kind::Operator) : std::nullopt;
}

std::string_view classOfKind(Kind kind) {
    return std::find_if(std::begin(kClasses), std::end(kClasses), [&](const auto &each) {
        return each.second == kind;
    })->first;
}

std::pair<size_t, size_t> rangeOf(const Object &object) {
    const JsonValue range = object.custom["binaryRange"];
    if (range.size() != 2) {
        fail("binaryRange must be two numbers");
    }
    return { range.item(0).whole(), range.item(1).whole() };
}

} // namespace

std::string Object::describe() const {
    constexpr size_t kMaxClassBytes = 60;
    return message(
            className.substr(0, kMaxClassBytes), " ", id, storedName.isText() ? " " + inQuotes(storedName.text()) : "");
}

std::string Object::label() const {
    constexpr size_t kMaxLabelBytes = 256;
    return storedName.isText() && !storedName.text().empty() ? toUtf8(storedName.text(), kMaxLabelBytes) : describe();
}

JsonValue Object::param(std::string_view shortName) const {
    for (size_t i = 0, count = params.memberCount(); i < count; ++i) {
        if (const JsonValue entry = params.member(i); shortNameOf(entry.name()) == shortName) {
            return entry;
        }
    }
    return JsonValue().renamed(shortName);
}

std::string_view shortNameOf(std::string_view name) {
    return name.substr(0, 4) == "o3d." ? name.substr(4) : name;
}

Objects::Objects(JsonValue classes, Package &package, ImportContext &context) : mPackage(package), mContext(context) {
    for (size_t i = 0; i < classes.memberCount(); ++i) {
        addClass(classes.member(i));
    }
    for (size_t kind = 0; kind < mByKind.size(); ++kind) {
        forEach(static_cast<Kind>(kind), [&](const Object &object) {
            mById.add(object.id, &object);
            addParams(object);
        });
    }
    mById.seal("objects");
    mParams.seal("params");
}

void Objects::addClass(JsonValue list) {
    // The object here, and what is made of it in the document.
    constexpr size_t kObjectCost = 4 * sizeof(Object);
    const std::optional<Kind> known = kindOfClass(list.name());
    const Kind kind = known.value_or(Kind::Other);
    if (!known) {
        mContext.warnings.add("an object of the unknown class " + inQuotes(list.name()) + " was skipped", list.size());
    }
    mContext.budget.charge(list.size(), kObjectCost, "the objects");
    std::vector<Object> &objects = mByKind[static_cast<size_t>(kind)];
    if (objects.empty()) {
        objects.reserve(list.size());
    }
    for (size_t i = 0; i < list.size(); ++i) {
        inPlace([&] { return message("entry ", i, " of ", inQuotes(list.name())); },
                [&] {
                    const JsonValue entry = list.item(i);
                    objects.push_back({ kind, list.name(), entry["id"].whole(), objects.size(), entry["properties"],
                            entry["params"], entry["custom"] });
                });
    }
}

void Objects::addParams(const Object &object) {
    const JsonValue &params = object.params;
    const bool isList = params.isList();
    for (size_t i = 0, count = isList ? params.size() : params.memberCount(); i < count; ++i) {
        const JsonValue entry = isList ? params.item(i) : params.member(i);
        if (const JsonValue id = entry["id"]) {
            mContext.budget.charge(2, sizeof(Param), "the params");
            mParams.add(id.whole(), { { &object, shortNameOf(entry.name()), entry["value"] }, entry["bind"] });
        }
    }
}

const Object &Objects::follow(JsonValue reference) {
    const Object *const *found = mById.find(reference.id());
    if (found == nullptr) {
        fail(inQuotes(reference.name()), " refers to object ", reference.id(), ", which does not exist");
    }
    return **found;
}

size_t Objects::require(JsonValue reference, Kind kind) {
    const Object &object = follow(reference);
    if (object.kind != kind) {
        fail(inQuotes(reference.name()), " refers to ", object.describe(), ", which is not an ", classOfKind(kind));
    }
    return object.index;
}

Objects::Param &Objects::boundParam(JsonValue bind) {
    Param *param = mParams.find(bind.whole());
    if (param == nullptr) {
        fail("it is bound to param ", bind.whole(), ", which does not exist");
    }
    return *param;
}

ParamSource Objects::sourceOf(JsonValue entry) {
    const JsonValue bind = entry["bind"];
    if (!bind) {
        return { nullptr, {}, entry["value"].renamed(entry.name()) };
    }
    return inPlace([&] { return "param " + inQuotes(entry.name()); },
            [&] {
                std::vector<Param *> chain;
                Param *param = &boundParam(bind);
                for (; param->bind; param = &boundParam(param->bind)) {
                    if (std::exchange(param->visited, true)) {
                        fail("its binds form a cycle");
                    }
                    chain.push_back(param);
                }
                for (Param *link : chain) {
                    *link = *param;
                }
                return ParamSource{ param->source.owner, param->source.name,
                    param->source.value.renamed(entry.name()) };
            });
}

JsonValue Objects::valueOf(JsonValue entry) {
    const ParamSource source = sourceOf(entry);
    if (source.owner != nullptr && !source.value) {
        mContext.warnings.addFor(source.owner->label(),
                "param " + inQuotes(entry.name()) +
                        " was skipped: only a matrix can be animated, and it is computed by another object");
    }
    return source.value;
}

Settings Objects::settingsOf(const Object &object, bool withBuiltIn) {
    constexpr size_t kMaxTextBytes = sizeof(aiString::data);
    Settings settings;
    for (size_t i = 0, count = object.params.memberCount(); i < count; ++i) {
        const JsonValue entry = object.params.member(i);
        const std::string_view name = shortNameOf(entry.name());
        const JsonValue value = withBuiltIn || name.size() == entry.name().size() ? valueOf(entry) : JsonValue();
        if (!value || value.isObject()) {
            continue;
        }
        mContext.budget.charge(1, 2 * kMaxTextBytes, "the params");
        Matrix4 numbers;
        if (value.isFlag()) {
            settings.push_back({ std::string(name), value.flag() });
        } else if (value.isText()) {
            settings.push_back({ std::string(name), toUtf8(value.text(), kMaxTextBytes) });
        } else if (const size_t width = value.numbers(numbers); width != 0) {
            std::vector<float> floats(width);
            std::transform(numbers.data(), numbers.data() + width, floats.begin(), narrowed);
            settings.push_back({ std::string(name), std::move(floats) });
        } else {
            mContext.warnings.addFor(
                    object.label(), "param " + inQuotes(name) + " was skipped: its value is of an unknown type");
        }
    }
    return settings;
}

void Objects::chargeRecords(Kind kind) {
    uint64_t bytes = 0;
    forEach(kind, [&](const Object &object) {
        if (object.custom["binaryRange"]) {
            bytes += openRange(object, kind == Kind::Curve ? kCurveFile : kSkinFile).remaining();
        }
    });
    mContext.budget.charge(bytes, kRecordExpansion, kind == Kind::Curve ? "the curve keys" : "the skin weights");
}

ByteView Objects::recordFile(const char *file) {
    auto known = mRecordFiles.find(file);
    if (known == mRecordFiles.end()) {
        const std::optional<ByteView> content = mPackage.find(file);
        if (!content) {
            fail("its data is in ", file, ", which is missing from the ", mPackage.isArchive() ? "archive" : "folder");
        }
        known = mRecordFiles.emplace(file, *content).first;
    }
    return known->second;
}

ByteReader Objects::openRange(const Object &object, const char *file) {
    const auto [begin, end] = rangeOf(object);
    const ByteView content = recordFile(file);
    if (begin > end || end > content.size()) {
        fail("binaryRange [", begin, ", ", end, "] is not a part of the ", content.size(), " bytes of ", file);
    }
    return ByteReader(ByteView(content.data() + begin, end - begin), ByteOrder::Little, begin);
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
