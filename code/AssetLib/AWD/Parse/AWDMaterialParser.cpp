// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include "AWDBlocks.h"

namespace Assimp::Legacy::AWD {

namespace {

// The specification gives both links this number too, which is the gradient method's.
constexpr uint16_t kMisprintedMethodLink = 52;
constexpr uint16_t kShadowMethodLink = 998;
constexpr uint16_t kEffectMethodLink = 999;
constexpr size_t kMaxParameterBytes = 500;

std::vector<float> floatsOf(const Property &property, bool flaggedWide) {
    // The only list that a known method has.
    constexpr size_t kColourMatrixSize = 20;
    if (property.isNumber()) {
        return { static_cast<float>(property.number()) };
    }
    const bool wide = property.numbers(true).size() == kColourMatrixSize ||
            (flaggedWide && property.numbers(false).size() != kColourMatrixSize);
    std::vector<float> values(property.numbers(wide).size());
    property.numbers(wide).visit([&](const auto &stored) { stored.copyTo(values.data()); });
    return values;
}

// A block that is no use to the method is passed over, as Away3D does: the look changes, but not the model.
void addLink(BlockReader &in, Method &method, const Property &property) {
    const Entry entry = in.lookUp(property.integer(), "method's texture or object");
    if (entry.kind == Kind::Texture) {
        method.parameters[property.key()] = TextureLink{ entry.index };
    } else if (entry.kind == Kind::Object) {
        method.parameters[property.key()] = in.state.document.objects[entry.index].name;
    } else if (entry.kind == Kind::Method) {
        method.baseMethod = entry.index;
    } else if (entry.kind != Kind::Skipped) {
        in.warn("a shading method's link to a block of another kind was left out");
    }
}

// The hundreds of a key give its type.
Parameter parameterOf(const Property &property, const Precision &precision) {
    const int range = (property.key() - 1) / 100;
    const bool isReal = range == 1 || range == 8;
    if (isReal && property.bytes().size() % sizeof(float) == 0) {
        return floatsOf(property, range == 1 ? precision.properties : precision.matrices);
    }
    // The specification has a shadow's number of samples as a real. Real files have an integer, far below 1.0's bits.
    if (property.key() == 201 && property.isNumber() && property.number() >= 1 && property.number() <= UINT16_MAX) {
        return static_cast<int32_t>(property.number());
    }
    if (range == 5) {
        return toUtf8(property.bytes().text());
    }
    if (!isReal && range < 8 && property.isInteger()) {
        return range == 6 ? Parameter(ColourValue{ property.integer() }) : static_cast<int32_t>(property.integer());
    }
    return hexadecimal(property.bytes());
}

Method readMethod(BlockReader &in, const std::string &ownerName) {
    constexpr uint16_t kLastAddressKey = 100;
    Method method;
    // The tables of the shared methods leave out the type.
    method.type = in.layout.asSpecified ? uint16_t(0) : in.read<uint16_t>();
    const Properties properties = in.readProperties();
    for (const Property &property : properties.all()) {
        if (property.bytes().size() > kMaxParameterBytes) {
            in.warn("a shading method's parameter of over 500 bytes was skipped");
        } else if (property.key() <= kLastAddressKey) {
            addLink(in, method, property);
        } else {
            method.parameters[property.key()] = parameterOf(property, in.block.precision);
        }
    }
    in.state.budget.charge(1 + method.parameters.size(), 2 * kMaxParameterBytes, "the shading methods");
    in.readLooseAttributes("method", ownerName);
    return method;
}

void readMaterialProperties(BlockReader &in, Material &material) {
    const Properties properties = in.readProperties();
    const auto link = [&](uint16_t key, Kind kind, const char *role) {
        const Entry entry = in.lookUp(properties.integer(key).value_or(0), role);
        if (entry.kind != kind && entry.kind != Kind::Skipped) {
            in.warn(message("a material's ", role, " is a block of another kind, and was left out"));
        }
        return entry.kind == kind ? entry.index : kNone;
    };
    material.colour = properties.integer(1).value_or(material.colour);
    material.diffuseTexture = link(2, Kind::Texture, "texture");
    material.normalTexture = link(3, Kind::Texture, "normal texture");
    material.multiPass = properties.flag(4);
    material.smooth = properties.flag(5);
    material.mipmap = properties.flag(6);
    material.bothSides = properties.flag(7).value_or(false);
    material.premultiplied = properties.flag(8);
    material.blendMode = properties.integer(9);
    material.alpha = properties.number(10).value_or(material.alpha);
    material.alphaBlending = properties.flag(11);
    material.alphaThreshold = properties.number(12);
    material.repeat = properties.flag(13);
    material.diffuseLevel = properties.number(14);
    material.ambientLevel = properties.number(15);
    material.ambientColour = properties.integer(16).value_or(material.ambientColour);
    material.ambientTexture = link(17, Kind::Texture, "ambient texture");
    material.specularLevel = properties.number(18);
    material.gloss = properties.number(19).value_or(material.gloss);
    material.specularColour = properties.integer(20).value_or(material.specularColour);
    material.specularTexture = link(21, Kind::Texture, "specular texture");
    material.lightPicker = link(22, Kind::LightPicker, "light picker");
    in.warnOfOthers(properties, { 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22 });
}

// The specification gives the faces of a cube no lengths, but a PNG, a JPEG and a file name each show their end.
size_t lengthOfFace(std::string_view rest, bool embedded, bool isLast) {
    constexpr size_t kMaxPathBytes = 4096;
    constexpr std::string_view kPngEnd = "IEND\xAE\x42\x60\x82";
    constexpr std::string_view kJpegEnd = "\xFF\xD9";
    size_t length = SIZE_MAX;
    const auto endWith = [&length](size_t at, std::string_view ending) {
        length = at != std::string_view::npos ? std::min(length, at + ending.size()) : length;
    };
    if (!embedded) {
        const std::string path = lowerCase(rest.substr(0, kMaxPathBytes));
        for (const std::string_view extension : { ".png", ".jpg", ".jpeg", ".atf" }) {
            endWith(path.find(extension), extension);
        }
    } else if (rest.substr(0, 4) == "\x89PNG") {
        endWith(rest.find(kPngEnd), kPngEnd);
    } else if (rest.substr(0, 2) == "\xFF\xD8") {
        // A thumbnail inside a JPEG ends in the same way, but no image follows it.
        endWith(isLast ? rest.rfind(kJpegEnd) : std::min(rest.find("\xFF\xD9\xFF\xD8"), rest.find("\xFF\xD9\x89PNG")),
                kJpegEnd);
    }
    if (length == SIZE_MAX) {
        fail("the end of a face cannot be found");
    }
    return length;
}

} // namespace

Entry readMaterial(BlockReader &in) {
    constexpr uint8_t kTextureMaterial = 2;
    Document &document = in.state.document;
    Material material;
    material.name = in.readName();
    material.textured = in.read<uint8_t>() == kTextureMaterial;
    const size_t methodCount = in.read<uint8_t>();
    readMaterialProperties(in, material);
    for (size_t i = 0; i < methodCount; ++i) {
        Method method = readMethod(in, material.name);
        const bool isLink = method.type == kShadowMethodLink || method.type == kEffectMethodLink ||
                (method.type == kMisprintedMethodLink && method.baseMethod != kNone);
        if (!isLink) {
            material.methods.push_back(in.add(Kind::Method, document.methods, std::move(method)).index);
        } else if (method.baseMethod != kNone) {
            material.methods.push_back(method.baseMethod);
        }
    }
    material.attributes = in.readAttributes();
    return in.add(Kind::Material, document.materials, std::move(material));
}

Entry readTexture(BlockReader &in) {
    const bool isCube = in.block.type == BlockType::CubeTexture;
    Texture texture;
    // The two blocks have these fields in opposite order.
    if (isCube) {
        texture.embedded = in.read<uint8_t>() != 0;
        texture.name = in.readName();
    } else {
        texture.name = in.readName();
        texture.embedded = in.read<uint8_t>() != 0;
    }
    texture.images.resize(isCube ? 6 : 1);
    for (ByteView &image : texture.images) {
        const bool isLast = &image == &texture.images.back();
        image = in.readBytes(
                in.layout.asSpecified ? lengthOfFace(in.rest().text(), texture.embedded, isLast) : in.read<uint32_t>());
    }
    in.warnOfOthers(in.readProperties(), {});
    in.readLooseAttributes("texture", texture.name);
    return in.add(Kind::Texture, in.state.document.textures, std::move(texture));
}

Entry readSharedMethod(BlockReader &in) {
    const std::string name = in.readName();
    const size_t light = in.block.type == BlockType::ShadowMethod ? in.readAddress(Kind::Object, "light") : kNone;
    Method method = readMethod(in, name);
    method.light = light;
    in.readLooseAttributes("method", name);
    return in.add(Kind::Method, in.state.document.methods, std::move(method));
}

} // namespace Assimp::Legacy::AWD

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
