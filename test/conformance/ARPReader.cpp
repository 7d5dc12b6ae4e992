// SPDX-License-Identifier: BSD-3-Clause
#include "ARPReader.h"

#include "AssetLib/LegacyCommon/Reading/Readers.h"

#include <rapidjson/document.h>
#include <unzip.h>

namespace Assimp::Legacy::Testing::Arp {

namespace {

class DefinitionReader {
public:
    explicit DefinitionReader(const Bytes &bytes) : mIn(bytes) {}

    std::optional<Avatar> read() {
        Avatar avatar;
        avatar.version = text();
        mIs31 = avatar.version == "3.1";
        if (!mIs31 && avatar.version != "3.0") {
            return std::nullopt;
        }
        avatar.scale = number();
        avatar.volumeMin = vector();
        avatar.volumeMax = vector();
        avatar.diffuse = vector();
        avatar.rootOffset = number();
        avatar.meshes = list([&] { return mesh(); });
        avatar.defaultPose = list([&] { return bonePose(); });
        avatar.bones = list([&] { return bone(); });
        if (mIs31) {
            avatar.ambient.resize(mIn.read<uint32_t>());
            avatar.ambientRate = avatar.ambient.empty() ? 0 : number();
            std::generate(avatar.ambient.begin(), avatar.ambient.end(), [&] { return frame(); });
        }
        avatar.textureName = text();
        mIn.readArray<uint8_t>(avatar.textureFlags.size()).copyTo(avatar.textureFlags.data());
        if (avatar.textureFlags[kEmbedded] != 0) {
            avatar.image = bytesOf(text());
        }
        return avatar;
    }

private:
    double number() { return mIn.read<float>(); }
    Vector vector() { return { number(), number(), number() }; }
    std::string text() { return std::string(mIn.readBytes(mIn.read<uint32_t>()).text()); }

    std::string tag() {
        const std::string_view padded = mIn.readBytes(4).text();
        return std::string(padded.substr(0, padded.find('\0')));
    }

    Quaternion quaternion() {
        const Vector xyz = vector();
        return { number(), xyz.x, xyz.y, xyz.z };
    }

    template <typename Read>
    std::vector<std::invoke_result_t<Read>> list(const Read &read) {
        std::vector<std::invoke_result_t<Read>> items;
        std::generate_n(std::back_inserter(items), mIn.read<uint32_t>(), read);
        return items;
    }

    Point point() {
        Point links = list([&] { return Link{ "", vector() }; });
        std::for_each(links.begin(), links.end(), [&](Link &link) { link.normal = vector(); });
        std::for_each(links.begin(), links.end(), [&](Link &link) { link.bone = text(); });
        std::for_each(links.begin(), links.end(), [&](Link &link) { link.weight = number(); });
        std::for_each(links.begin(), links.end(), [&](Link &link) { link.distance = number(); });
        return links;
    }

    MorphEntry morphEntry() {
        const auto index = mIn.read<uint32_t>();
        const double weight = number();
        return { index, vector(), vector(), weight };
    }

    Mesh mesh() {
        return { number(), list([&] { return point(); }), list([&] { return mIn.read<uint16_t>(); }),
            list([&] { return mIn.read<uint32_t>(); }), list([&] {
                return std::array{ number(), number() };
            }),
            list([&] {
                return Morph{ text(), list([&] { return morphEntry(); }) };
            }) };
    }

    BonePose bonePose() {
        const std::string name = tag();
        const Vector translation = vector();
        return { name, quaternion(), translation };
    }

    Bone bone() {
        Bone result = { mIs31 ? tag() : text(), mIs31 ? tag() : text(), vector(), quaternion() };
        result.inverseRoll = quaternion();
        result.length = number();
        return result;
    }

    Frame frame() {
        const auto morphs = list([&] { return std::pair{ tag(), number() }; });
        return { 0, list([&] { return bonePose(); }), morphs };
    }

    ByteReader mIn;
    bool mIs31 = false;
};

Frame frameOfJson(const rapidjson::Value &json) {
    Frame frame = { json["time"].GetDouble() };
    for (const auto &bone : json["bones"].GetArray()) {
        const auto &q = bone["rot"];
        const auto &t = bone["trans"];
        frame.bones.push_back(
                { bone["id4cc"].GetString(), { q[3].GetDouble(), q[0].GetDouble(), q[1].GetDouble(), q[2].GetDouble() },
                        { t[0].GetDouble(), t[1].GetDouble(), t[2].GetDouble() } });
    }
    for (const auto &morph : json["morphs"].GetArray()) {
        frame.morphs.emplace_back(morph["id4cc"].GetString(), morph["amount"].GetDouble());
    }
    return frame;
}

} // namespace

Bytes loadDefinition(const std::string &path) {
    const std::unique_ptr<void, decltype(&unzClose)> zip(unzOpen(path.c_str()), unzClose);
    for (int status = unzGoToFirstFile(zip.get()); status == UNZ_OK; status = unzGoToNextFile(zip.get())) {
        unz_file_info info{};
        std::array<char, 256> name{};
        unzGetCurrentFileInfo(zip.get(), &info, name.data(), name.size() - 1, nullptr, 0, nullptr, 0);
        if (std::strstr(name.data(), "avatardef.") != nullptr) {
            Bytes definition(info.uncompressed_size);
            unzOpenCurrentFile(zip.get());
            unzReadCurrentFile(zip.get(), definition.data(), static_cast<unsigned>(definition.size()));
            return definition;
        }
    }
    return loadFile(path);
}

std::optional<Avatar> readDefinition(const Bytes &definition) {
    return DefinitionReader(definition).read();
}

std::vector<Frame> loadFrames(const std::string &path) {
    const Bytes text = loadFile(path);
    rapidjson::Document signs;
    std::vector<Frame> frames;
    if (!signs.Parse(reinterpret_cast<const char *>(text.data()), text.size()).HasParseError()) {
        for (const auto &sign : signs.GetArray()) {
            const auto list = sign["frames"].GetArray();
            std::transform(list.begin(), list.end(), std::back_inserter(frames), frameOfJson);
        }
    }
    return frames;
}

} // namespace Assimp::Legacy::Testing::Arp
