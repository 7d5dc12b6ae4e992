// SPDX-License-Identifier: BSD-3-Clause
#include "AWDWriter.h"

#ifdef ASSIMP_LEGACY_HAVE_LZMA
#include <lzma.h>
#endif

#include <cmath>
#include <stdexcept>

namespace Assimp::Legacy::Testing::Awd {

namespace {

// liblzma's own .lzma file: five bytes of properties, a size of -1, and data with an end marker.
Bytes lzmaFile([[maybe_unused]] const Bytes &bytes) {
#ifdef ASSIMP_LEGACY_HAVE_LZMA
    lzma_options_lzma options;
    lzma_lzma_preset(&options, 0);
    lzma_stream stream = LZMA_STREAM_INIT;
    Bytes out(bytes.size() * 2 + 1024);
    if (lzma_alone_encoder(&stream, &options) == LZMA_OK) {
        stream.next_in = bytes.data();
        stream.avail_in = bytes.size();
        stream.next_out = out.data();
        stream.avail_out = out.size();
        const lzma_ret status = lzma_code(&stream, LZMA_FINISH);
        out.resize(stream.total_out);
        lzma_end(&stream);
        if (status == LZMA_STREAM_END) {
            return out;
        }
    }
#endif
    throw std::runtime_error("cannot write LZMA");
}

} // namespace

Transform translated(double x, double y, double z) {
    return turnedAboutY(0, x, y, z);
}

Transform turnedAboutY(double degrees, double x, double y, double z) {
    const double angle = degrees * std::acos(-1.0) / 180;
    return { std::cos(angle), 0, -std::sin(angle), 0, 1, 0, std::sin(angle), 0, std::cos(angle), x, y, z };
}

Bytes packed(const Bytes &bytes, Packing packing) {
    if (packing == Packing::None || packing == Packing::Zlib) {
        return packing == Packing::Zlib ? zlibCompressed(bytes) : bytes;
    }
    Bytes file = lzmaFile(bytes);
    if (packing == Packing::LzmaOfUnknownSize) {
        return file;
    }
    const Bytes properties(file.begin(), file.begin() + 5);
    ByteWriter out;
    if (packing == Packing::Lzma) {
        out.raw(properties).put<uint64_t>(bytes.size());
    } else {
        out.put<uint32_t>(bytes.size()).raw(properties);
    }
    return out.raw(Bytes(file.begin() + 13, file.end())).bytes();
}

Format draftFormat() {
    Format format;
    format.minor = 0;
    format.bigEndian = format.draft = true;
    return format;
}

Format specifiedFormat(bool wide) {
    Format format;
    format.specified = true;
    format.wide = wide;
    format.flags = wide ? 16 : 16 + 14;
    format.blockFlags = wide ? 7 : 0;
    return format;
}

Format darkOrbitFormat(uint8_t major) {
    Format format;
    format.major = major;
    format.frameByte = true;
    return format;
}

Part triangle() {
    return { { 0, 0, 0, 0, 1, 0, 1, 0, 0 }, { 0, 1, 2 }, { 0, 1, 0, 0, 1, 1 }, { 0, 0, -1, 0, 0, -1, 0, 0, -1 } };
}

Bytes Writer::file() const {
    const Bytes body = packed(mBlocks.bytes(), mFormat.filePacking);
    ByteWriter out = fields().raw("AWD").put<uint8_t>(mFormat.major).put<uint8_t>(mFormat.minor);
    out.put<uint16_t>(mFormat.flags).put<uint8_t>(std::min(int(mFormat.filePacking), 2));
    return out.sized<uint32_t>(body).bytes();
}

Address Writer::block(uint8_t type, const ByteWriter &body, uint8_t space) {
    mBlocks.put<uint32_t>(++mLastAddress).put<uint8_t>(space).put<uint8_t>(mFormat.draft && type == 23 ? 24 : type);
    if (!mFormat.draft) {
        const Packing packing = mFormat.blockPacking;
        mBlocks.put<uint8_t>(
                mFormat.blockFlags | (packing != Packing::None ? 8 : 0) | (packing > Packing::Zlib ? 16 : 0));
    }
    mBlocks.sized<uint32_t>(packed(body.bytes(), mFormat.blockPacking));
    return mLastAddress;
}

Bytes Writer::reals(const Numbers &values) const {
    return mFormat.wide ? fields().putAll<double>(values).bytes() : fields().putAll<float>(values).bytes();
}

Bytes Writer::matrix(const Transform &t, bool square) const {
    return reals(square ?
                    Numbers{ t[0], t[1], t[2], 0, t[3], t[4], t[5], 0, t[6], t[7], t[8], 0, t[9], t[10], t[11], 1 } :
                    Numbers(t.begin(), t.end()));
}

Bytes Writer::frameTime(uint16_t milliseconds) const {
    return fields().put<uint16_t>(milliseconds).raw(mFormat.frameByte ? Bytes{ 3 } : Bytes()).bytes();
}

Bytes Writer::valueInList(const Bytes &value) const {
    return mFormat.draft || mFormat.shortLengths ? fields().sized<uint16_t>(value).bytes() :
                                                   fields().sized<uint32_t>(value).bytes();
}

Bytes Writer::list(const Properties &properties) const {
    ByteWriter entries = fields();
    for (const Property &property : properties) {
        entries.put<uint16_t>(property.key).raw(valueInList(property.value));
    }
    return fields().sized<uint32_t>(entries.bytes()).bytes();
}

Bytes Writer::attributeList(const Attributes &attributes) const {
    ByteWriter entries = fields();
    for (const Attribute &attribute : attributes) {
        entries.put<uint8_t>(attribute.space).sized<uint16_t>(attribute.name).put<uint8_t>(attribute.type);
        entries.raw(valueInList(attribute.value));
    }
    return fields().sized<uint32_t>(entries.bytes()).bytes();
}

Bytes Writer::typedList(const Method &method, bool withAttributes) const {
    const Bytes attributes = withAttributes ? attributeList({}) : Bytes();
    return fields().put<uint16_t>(method.type).raw(list(method.properties)).raw(attributes).bytes();
}

Bytes Writer::addresses(const std::vector<Address> &targets) const {
    return fields().put<uint16_t>(targets.size()).putAll<uint32_t>(targets).bytes();
}

ByteWriter Writer::sceneHeader(const Place &place) const {
    return fields()
            .put<uint32_t>(place.parent)
            .raw(matrix(place.transform, mFormat.draft || mFormat.specified))
            .sized<uint16_t>(place.name);
}

Address Writer::finish(uint8_t type, ByteWriter body, const Properties &properties, const Attributes &attributes) {
    return finishWithAttributes(type, body.raw(list(properties)), attributes);
}

Address Writer::finishWithAttributes(uint8_t type, ByteWriter body, const Attributes &attributes) {
    return block(type, body.raw(attributeList(attributes)));
}

Bytes Writer::streamsOf(const Part &part) const {
    const auto realType = uint8_t((mFormat.specified ? 11 : 7) + int(mFormat.wide));
    const bool wideIndices = part.wideIndices || (mFormat.draft && mFormat.wide);
    std::vector<Stream> streams = { { 1, realType, reals(part.positions) },
        wideIndices ? Stream{ 2, 6, fields().putAll<uint32_t>(part.indices).bytes() } :
                      Stream{ 2, 5, fields().putAll<uint16_t>(part.indices).bytes() },
        { 3, realType, reals(part.uvs) }, { 4, realType, reals(part.normals) },
        { 6, 5, fields().putAll<uint16_t>(part.joints).bytes() }, { 7, realType, reals(part.weights) } };
    streams.insert(streams.end(), part.otherStreams.begin(), part.otherStreams.end());
    ByteWriter out = fields();
    for (const Stream &stream : streams) {
        if (!stream.data.empty()) {
            out.put<uint8_t>(stream.kind)
                    .raw(mFormat.draft ? Bytes() : Bytes{ stream.contentType })
                    .sized<uint32_t>(stream.data);
        }
    }
    return out.bytes();
}

Address Writer::geometry(const std::string &name, const std::vector<Part> &parts, const Properties &properties,
        const Attributes &attributes) {
    ByteWriter body = named(name).put<uint16_t>(parts.size()).raw(list(properties));
    for (const Part &part : parts) {
        const Bytes partProperties = list(part.properties);
        const Bytes streams = streamsOf(part);
        body.put<uint32_t>(streams.size() + (mFormat.lengthCountsProperties ? partProperties.size() : 0));
        body.raw(partProperties).raw(streams).raw(attributeList({}));
    }
    return finishWithAttributes(1, body, attributes);
}

Address Writer::primitive(const std::string &name, uint8_t type, const Properties &properties) {
    return finish(11, named(name).put<uint8_t>(type), properties);
}

Address Writer::container(const Place &place, uint8_t type) {
    return finish(type, sceneHeader(place), place.properties, place.attributes);
}

Address Writer::instance(const Place &place, Address geometry, const std::vector<Address> &materials) {
    return finish(23, sceneHeader(place).put<uint32_t>(geometry).raw(addresses(materials)), place.properties,
            place.attributes);
}

Address Writer::light(const Place &place, uint8_t type) {
    return finish(41, sceneHeader(place).put<uint8_t>(type), place.properties, place.attributes);
}

Address Writer::camera(const Place &place, const Method &lens) {
    return finish(42, sceneHeader(place).put<uint8_t>(1).put<uint16_t>(1).raw(typedList(lens, mFormat.specified)),
            place.properties, place.attributes);
}

Address Writer::projector(const Place &place, Address texture, float aspect, float fov) {
    const Bytes lens = mFormat.specified ? reals({ aspect, fov }) : fields().put<float>(aspect).put<float>(fov).bytes();
    return finish(43, sceneHeader(place).put<uint32_t>(texture).raw(lens), place.properties);
}

Address Writer::skybox(const std::string &name, Address cubeTexture) {
    return finish(31, named(name).put<uint32_t>(cubeTexture));
}

Address Writer::lightPicker(const std::string &name, const std::vector<Address> &lights) {
    return finishWithAttributes(51, named(name).raw(addresses(lights)));
}

Address Writer::command(const Place &place, const std::vector<Method> &commands, bool withPlace, bool flag) {
    ByteWriter body = fields().put<uint8_t>(flag).raw(withPlace ? sceneHeader(place).bytes() : Bytes());
    body.put<uint16_t>(commands.size());
    for (const Method &each : commands) {
        body.raw(typedList(each, mFormat.specified));
    }
    return finish(253, body, place.properties, place.attributes);
}

Address Writer::texture(const std::string &name, const Bytes &content, bool embedded) {
    return finish(82, named(name).put<uint8_t>(embedded).sized<uint32_t>(content));
}

Address Writer::cubeTexture(const std::string &name, const std::vector<Bytes> &faces, bool embedded) {
    ByteWriter body = fields().put<uint8_t>(embedded).sized<uint16_t>(name);
    for (const Bytes &face : faces) {
        body.raw(mFormat.specified ? face : fields().sized<uint32_t>(face).bytes());
    }
    return finish(83, body);
}

Address Writer::material(const std::string &name, uint8_t type, const Properties &properties,
        const std::vector<Method> &methods, const Attributes &attributes) {
    ByteWriter body = named(name).put<uint8_t>(type).put<uint8_t>(methods.size()).raw(list(properties));
    for (const Method &method : methods) {
        body.raw(typedList(method, true));
    }
    return finishWithAttributes(81, body, attributes);
}

Address Writer::sharedMethod(const Method &method, Address light) {
    ByteWriter body = named("shared");
    if (light != 0) {
        body.put<uint32_t>(light);
    }
    return finishWithAttributes(light != 0 ? 92 : 91, body.raw(typedList(method, true)));
}

Address Writer::skeleton(const std::string &name, const std::vector<Joint> &joints) {
    ByteWriter body = named(name).put<uint16_t>(joints.size()).raw(list({}));
    const auto idAt = [&](uint32_t place) {
        return joints[place - 1].id.value_or(place - uint32_t(mFormat.specified));
    };
    for (uint32_t place = 1; place <= joints.size(); ++place) {
        const Joint &joint = joints[place - 1];
        std::array<uint32_t, 2> numbers = { idAt(place), joint.parent };
        if (mFormat.specified) {
            numbers[1] = joint.parent == 0 ? UINT16_MAX : idAt(joint.parent);
        }
        body.raw(mFormat.draft ? fields().putAll<uint32_t>(numbers).bytes() :
                                 fields().putAll<uint16_t>(numbers).bytes());
        body.sized<uint16_t>(joint.name)
                .raw(matrix(joint.inverseBind, mFormat.draft))
                .raw(list({}))
                .raw(attributeList(joint.attributes));
    }
    return finishWithAttributes(101, body);
}

Address Writer::pose(const std::vector<Transform> &joints, const std::string &name) {
    ByteWriter body = named(name).put<uint16_t>(joints.size()).raw(list({}));
    for (const Transform &joint : joints) {
        const bool present = joint != Transform{};
        body.put<uint8_t>(present).raw(present ? matrix(joint, mFormat.draft) : Bytes());
    }
    return finishWithAttributes(102, body);
}

Address Writer::skeletonClip(const std::string &name, const std::vector<std::pair<Address, uint16_t>> &frames) {
    ByteWriter body = named(name).put<uint16_t>(frames.size()).raw(list({}));
    for (const auto &[poseAddress, duration] : frames) {
        body.put<uint32_t>(poseAddress).raw(frameTime(duration));
    }
    return finishWithAttributes(103, body);
}

Address Writer::vertexClip(const std::string &name, Address target, const std::vector<VertexFrame> &frames,
        const Properties &properties, const std::vector<uint16_t> &streams, uint8_t type) {
    ByteWriter body = named(name).put<uint32_t>(target);
    if (type == 112) {
        body.put<uint16_t>(frames.size());
    }
    body.put<uint16_t>(frames.empty() ? 0 : frames[0].parts.size());
    const bool positionsAsSpecified = mFormat.specified && streams == std::vector<uint16_t>{ 1 };
    const std::vector<uint16_t> kinds = positionsAsSpecified && mFormat.wide ? std::vector<uint16_t>{ 2 } : streams;
    body.put<uint16_t>(kinds.size()).putAll<uint16_t>(kinds).raw(list(properties));
    for (const VertexFrame &frame : frames) {
        body.raw(frameTime(frame.duration));
        if (frame.style >= 0) {
            body.put<uint16_t>(frame.style);
        }
        for (const Bytes &part : frame.parts) {
            body.sized<uint32_t>(positionsAsSpecified ? fields().sized<uint32_t>(part).bytes() : part);
        }
    }
    return finishWithAttributes(type, body);
}

Address Writer::uvClip(const std::string &name, const std::vector<std::array<float, 6>> &frames, uint16_t duration) {
    ByteWriter body = named(name).put<uint16_t>(frames.size()).raw(list({}));
    for (const auto &frame : frames) {
        body.putAll<float>(frame).put<uint16_t>(duration);
    }
    return finishWithAttributes(121, body);
}

Address Writer::animationSet(const std::string &name, const std::vector<Address> &clips) {
    return finishWithAttributes(113, named(name).put<uint16_t>(clips.size()).raw(list({})).putAll<uint32_t>(clips));
}

Address Writer::animator(
        const std::string &name, Address skeleton, Address set, const std::vector<Address> &targets, bool withCount) {
    ByteWriter body = named(name).raw(
            typedList(skeleton != 0 ? Method{ 1, { u32(1, skeleton) } } : Method{ 2 }, mFormat.specified));
    body.put<uint32_t>(set).raw(withCount ? addresses(targets) : fields().putAll<uint32_t>(targets).bytes());
    return finish(122, body.put<uint16_t>(0).put<uint8_t>(1));
}

Address Writer::metadata(const std::string &generator, const std::string &version) {
    return block(255,
            fields().raw(list({ u32(1, 1370563200), { 2, bytesOf("test writer") }, { 4, bytesOf(generator) },
                    { 5, bytesOf(version) } })));
}

Address Writer::declareNamespace(uint8_t handle, const std::string &uri) {
    return block(254, fields().put<uint8_t>(handle).sized<uint16_t>(uri));
}

} // namespace Assimp::Legacy::Testing::Awd
