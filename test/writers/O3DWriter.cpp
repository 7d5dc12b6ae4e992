// SPDX-License-Identifier: BSD-3-Clause
#include "O3DWriter.h"

#include <charconv>
#include <stdexcept>

namespace Assimp::Legacy::Testing {

O3DWriter::Json O3DWriter::number(double value) {
    std::array<char, 32> digits{};
    char *const begin = digits.data();
    if (value >= 0 && value <= UINT32_MAX && value == static_cast<uint32_t>(value)) {
        return std::to_string(static_cast<uint32_t>(value));
    }
    return Json(begin, std::to_chars(begin, begin + digits.size(), static_cast<float>(value)).ptr);
}

O3DWriter::Json O3DWriter::numbers(const Numbers &values) {
    std::vector<Json> items(values.size());
    std::transform(values.begin(), values.end(), items.begin(), number);
    return list(items);
}

O3DWriter::Json O3DWriter::list(const std::vector<Json> &items) {
    Json joined = "[";
    for (const Json &item : items) {
        joined.append(joined.size() > 1 ? "," : "").append(item);
    }
    return joined += ']';
}

O3DWriter::Json O3DWriter::object(const Members &members) {
    Json joined = "{";
    for (const auto &[key, content] : members) {
        joined.append(joined.size() > 1 ? ",\"" : "\"").append(key).append("\":").append(content);
    }
    return joined += '}';
}

O3DWriter::Json O3DWriter::matrix(const std::array<double, 16> &columns) {
    const auto column = [&](size_t i) { return numbers({ columns.data() + 4 * i, columns.data() + 4 * i + 4 }); };
    return list({ column(0), column(1), column(2), column(3) });
}

O3DWriter::Json O3DWriter::translation(double x, double y, double z) {
    return matrix({ 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1 });
}

O3DWriter::Id O3DWriter::add(Object content) {
    mObjects.emplace_hint(mObjects.end(), ++mLastId, std::move(content));
    return mLastId;
}

O3DWriter::Json O3DWriter::output(Id owner, const std::string &param) {
    const auto [known, isNew] = mOutputs.try_emplace({ owner, param }, mLastId + 1);
    if (isNew) {
        Json &entry = mObjects.at(owner).params[param];
        entry = "{\"id\":" + std::to_string(++mLastId) + (entry.empty() ? "}" : "," + entry.substr(1));
    }
    return bind(known->second);
}

O3DWriter::Id O3DWriter::transform(const std::string &name, Id parent, const Json &localMatrix) {
    return add({ "o3d.Transform", { { "name", text(name) }, { "parent", ref(parent) } },
            { { "o3d.localMatrix", localMatrix } } });
}

O3DWriter::Json O3DWriter::addRecord(const std::string &file, const Bytes &record) {
    Bytes &content = others[file];
    content.insert(content.end(), record.begin(), record.end());
    return numbers({ double(content.size() - record.size()), double(content.size()) });
}

// Returns the ids of the fields. That of the buffer follows them.
std::vector<O3DWriter::Id> O3DWriter::addBuffer(const std::string &className, const std::vector<Field> &fields) {
    constexpr std::array kTypeNames = { "", "o3d.FloatField", "o3d.UInt32Field", "o3d.UByteNField" };
    std::vector<Id> ids;
    std::vector<Json> entries;
    for (const Field &field : fields) {
        ids.push_back(++mLastId);
        Numbers data = inlineData ? field.values : Numbers();
        for (double &each : data) {
            each /= field.type == UByteN ? 255 : 1;
        }
        entries.push_back(!inlineData ?
                        number(mLastId) :
                        object({ { "id", number(mLastId) }, { "type", text(kTypeNames.at(field.type)) },
                                { "numComponents", number(field.components) }, { "data", numbers(data) } }));
    }
    Object buffer = { className };
    buffer.custom[inlineData ? "fieldData" : "fields"] = list(entries);
    if (!inlineData) {
        const char *file = className == "o3d.IndexBuffer" ? "index-buffers.bin" : "vertex-buffers.bin";
        buffer.custom["binaryRange"] = addRecord(file, bufferRecord(fields));
    }
    add(std::move(buffer));
    return ids;
}

std::vector<O3DWriter::Json> O3DWriter::addStreams(const std::string &bufferClass, const std::vector<Stream> &streams) {
    std::vector<Field> fields(streams.size());
    std::transform(streams.begin(), streams.end(), fields.begin(), [](const Stream &stream) { return stream.field; });
    const std::vector<Id> ids = addBuffer(bufferClass, fields);
    std::vector<Json> entries;
    for (size_t i = 0; i < streams.size(); ++i) {
        entries.push_back(object({ { "stream",
                object({ { "field", number(ids[i]) }, { "startIndex", number(streams[i].startIndex) },
                        { "semantic", number(streams[i].semantic) },
                        { "semanticIndex", number(streams[i].set) } }) } }));
    }
    return entries;
}

O3DWriter::Id O3DWriter::bank(const std::vector<Stream> &streams) {
    return add({ "o3d.StreamBank", {}, {}, { { "vertexStreams", list(addStreams("o3d.VertexBuffer", streams)) } } });
}

O3DWriter::Id O3DWriter::skinnedBank(const std::vector<Stream> &streams, const Influences &influences,
        const std::vector<Joint> &joints, Id carrier) {
    Object array = { "o3d.ParamArray" };
    std::vector<Json> inverseBinds;
    for (const Joint &joint : joints) {
        array.paramList.push_back(output(joint.transform, "o3d.worldMatrix"));
        inverseBinds.push_back(joint.inverseBind);
    }
    Object skin = { "o3d.Skin", { { "inverseBindPoseMatrices", list(inverseBinds) } } };
    if (inlineData) {
        std::vector<Json> vertices(influences.size());
        std::transform(influences.begin(), influences.end(), vertices.begin(), numbers);
        skin.properties["influences"] = list(vertices);
    } else {
        skin.custom["binaryRange"] = addRecord("skins.bin", skinRecord(influences));
    }
    std::vector<Stream> moving;
    std::vector<Stream> still;
    for (const Stream &stream : streams) {
        (stream.semantic < Colour ? moving : still).push_back(stream);
    }
    const Id eval = add({ "o3d.SkinEval", {},
            { { "o3d.base", output(carrier, "o3d.worldMatrix") }, { "o3d.matrices", value(ref(add(array))) },
                    { "o3d.skin", value(ref(add(skin))) } },
            { { "vertexStreams", list(addStreams("o3d.SourceBuffer", moving)) } } });

    std::vector<Json> entries = still.empty() ? std::vector<Json>() : addStreams("o3d.VertexBuffer", still);
    std::vector<Json> results;
    for (const Stream &stream : moving) {
        const Json field = number(++mLastId);
        results.push_back(object({ { "id", field }, { "type", text("o3d.FloatField") },
                { "numComponents", number(stream.field.components) } }));
        entries.push_back(object({ { "bind", number(eval) },
                { "stream",
                        object({ { "field", field }, { "startIndex", "0" }, { "semantic", number(stream.semantic) },
                                { "semanticIndex", number(stream.set) } }) } }));
    }
    add({ "o3djs.DestinationBuffer", {}, {},
            { { "numElements", number(double(influences.size())) }, { "fields", list(results) } } });
    return add({ "o3d.StreamBank", {}, {}, { { "vertexStreams", list(entries) } } });
}

O3DWriter::Id O3DWriter::primitive(Id bank, PrimitiveType type, size_t count, const Numbers &indices, Id material) {
    const Json buffer = indices.empty() ? "null" : ref(addBuffer("o3d.IndexBuffer", { { 1, indices, UInt32 } })[0] + 1);
    return add({ "o3d.Primitive",
            { { "name", text("primitive") }, { "primitiveType", number(type) },
                    { "numberPrimitives", number(double(count)) }, { "indexBuffer", buffer } },
            { { "o3d.streamBank", value(ref(bank)) },
                    { "o3d.material", value(material == 0 ? "null" : ref(material)) } } });
}

O3DWriter::Id O3DWriter::shape(const std::vector<Id> &primitives) {
    std::vector<Json> elements;
    for (const Id id : primitives) {
        elements.push_back(ref(id));
        mObjects.at(id).properties["owner"] = ref(mLastId + 1);
    }
    return add({ "o3d.Shape", { { "elements", list(elements) } } });
}

void O3DWriter::show(Id transform, const std::vector<Id> &shapes) {
    std::vector<Json> references(shapes.size());
    std::transform(shapes.begin(), shapes.end(), references.begin(), ref);
    mObjects.at(transform).properties["shapes"] = list(references);
}

O3DWriter::Id O3DWriter::material(const std::string &name, Members params) {
    return add({ "o3d.Material", { { "name", text(name) } }, std::move(params) });
}

O3DWriter::Id O3DWriter::texture(const std::string &uri, const Bytes &image, const std::string &className) {
    if (!image.empty()) {
        others[uri] = image;
    }
    Json escaped;
    for (const char letter : uri) {
        escaped.append(letter == '\\' ? 2 : 1, letter);
    }
    return add({ className, {}, { { "o3d.uri", value(text(escaped)) } } });
}

O3DWriter::Json O3DWriter::sampler(Id texture, Members params) {
    params["o3d.texture"] = value(ref(texture));
    return object({ { "class", text("o3d.ParamSampler") }, { "value", ref(add({ "o3d.Sampler", {}, params })) } });
}

O3DWriter::Json O3DWriter::time() {
    if (mTime.empty()) {
        const Id owner =
                add({ "o3d.ParamObject", { { "name", text("o3d.animSourceOwner") } }, { { "animSource", value(0) } } });
        mTime = output(owner, "animSource");
    }
    return mTime;
}

O3DWriter::Json O3DWriter::curve(const Keys &keys, int preInfinity, int postInfinity, const Json &input) {
    Object function = { "o3d.Curve",
        { { "preInfinity", number(preInfinity) }, { "postInfinity", number(postInfinity) } } };
    if (inlineData) {
        std::vector<Json> entries(keys.size());
        std::transform(keys.begin(), keys.end(), entries.begin(), numbers);
        function.custom["keys"] = list(entries);
    } else {
        function.custom["binaryRange"] = addRecord("curve-keys.bin", curveRecord(keys));
    }
    return compute("FunctionEval",
            { { "input", input.empty() ? time() : input }, { "functionObject", value(ref(add(function))) } });
}

O3DWriter::Json O3DWriter::compute(const std::string &className, const Members &inputs) {
    Object operation = { "o3d." + className };
    for (const auto &[name, entry] : inputs) {
        operation.params["o3d." + name] = entry;
    }
    return output(add(operation), className.rfind("Matrix4", 0) == 0 ? "o3d.outputMatrix" : "o3d.output");
}

O3DWriter::Json O3DWriter::gather(const Json &x, const Json &y, const Json &z) {
    return compute("ParamOp3FloatsToFloat3", { { "input0", x }, { "input1", y }, { "input2", z } });
}

O3DWriter::Json O3DWriter::translate(const Json &by, const Json &matrix) {
    return compute("Matrix4Translation", { { "inputMatrix", matrix }, { "translation", by } });
}

O3DWriter::Json O3DWriter::rotate(const Numbers &axis, const Json &angle, const Json &matrix) {
    return compute("Matrix4AxisRotation", { { "inputMatrix", matrix }, { "axis", vector(axis) }, { "angle", angle } });
}

O3DWriter::Json O3DWriter::scale(const Json &by, const Json &matrix) {
    return compute("Matrix4Scale", { { "inputMatrix", matrix }, { "scale", by } });
}

O3DWriter::Object &O3DWriter::first(const std::string &className) {
    for (auto &entry : mObjects) {
        if (entry.second.className == className) {
            return entry.second;
        }
    }
    throw std::runtime_error("the scene has no " + className);
}

O3DWriter::Json O3DWriter::json() const {
    std::map<std::string, std::vector<Json>> byClass;
    for (const auto &[id, content] : mObjects) {
        Members parts = { { "id", number(id) }, { "properties", object(content.properties) } };
        if (!content.params.empty() || !content.paramList.empty()) {
            parts["params"] = content.params.empty() ? list(content.paramList) : object(content.params);
        }
        if (!content.custom.empty()) {
            parts["custom"] = object(content.custom);
        }
        byClass[content.className].push_back(object(parts));
    }
    Members classes;
    for (const auto &[className, entries] : byClass) {
        classes[className] = list(entries);
    }
    return R"({"version":6,"o3d_rootObject_root":1,"objects":)" + object(classes) + "}";
}

O3DWriter::Files O3DWriter::files() const {
    Files all = others;
    all["aaaaaaaa.o3d"] = bytesOf("o3d");
    all["scene.json"] = bytesOf(json());
    return all;
}

} // namespace Assimp::Legacy::Testing
