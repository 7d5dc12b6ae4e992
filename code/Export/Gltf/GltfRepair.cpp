// SPDX-License-Identifier: BSD-3-Clause
#include "GltfRepair.h"

#include "Export/Prepare/SceneEdit.h"
#include "Export/Prepare/Transforms.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/ByteReader.h"
#include "AssetLib/LegacyCommon/Reading/Json.h"

#include <rapidjson/prettywriter.h>
#include <rapidjson/stringbuffer.h>

#include <limits>
#include <utility>

namespace Assimp::Legacy::Export {

namespace {

using Json = rapidjson::Value;
using CompactWriter = rapidjson::Writer<rapidjson::StringBuffer>;
using IndentedWriter = rapidjson::PrettyWriter<rapidjson::StringBuffer>;

constexpr std::string_view kGlbMagic = "glTF";
constexpr size_t kGlbHeaderSize = 12;
constexpr size_t kChunkHeaderSize = 8;

Json &memberOf(Json &object, const char *key) {
    const auto found = object.FindMember(key);
    if (found == object.MemberEnd()) {
        fail("Assimp's exporter wrote glTF without \"", key, '"');
    }
    return found->value;
}

struct GltfParts {
    ByteView json;
    ByteView buffer;
};

GltfParts splitGlb(ByteView file) {
    ByteReader in(file);
    in.skip(kGlbHeaderSize);
    const auto readChunk = [&] {
        const size_t size = in.read<uint32_t>();
        in.skip<uint32_t>();
        return in.readBytes(size);
    };
    const ByteView json = readChunk();
    return { json, in.atEnd() ? ByteView() : readChunk() };
}

std::string joinGlb(std::string json, ByteView buffer) {
    json.resize((json.size() + 3) / 4 * 4, ' ');
    std::string file(kGlbMagic);
    const auto put = [&](size_t number) {
        for (unsigned shift = 0; shift < 32; shift += 8) {
            file += static_cast<char>(number >> shift);
        }
    };
    put(2);
    put(kGlbHeaderSize + kChunkHeaderSize + json.size() + (buffer.empty() ? 0 : kChunkHeaderSize + buffer.size()));
    put(json.size());
    file.append("JSON").append(json);
    if (!buffer.empty()) {
        put(buffer.size());
        file.append("BIN\0", 4).append(buffer.text());
    }
    return file;
}

class GltfDocument {
public:
    explicit GltfDocument(const GltfParts &parts) : mBuffer(parts.buffer) {
        // Bounds must come back as the very floats they were.
        mJson.Parse<rapidjson::kParseFullPrecisionFlag>(parts.json.text().data(), parts.json.size());
        if (mJson.HasParseError()) {
            fail("Assimp's exporter wrote glTF that is not valid JSON");
        }
    }

    void correct(const GltfCorrections &corrections) {
        Json *node = listOf("nodes", corrections.nodes.size());
        for (const GltfCorrections::Node &correct : corrections.nodes) {
            setName(*node, correct.name);
            setTransform(*node++, correct.transform);
        }
        Json *clip = listOf("animations", corrections.clipNames.size());
        for (const std::string &name : corrections.clipNames) {
            setName(*clip++, name);
        }
        if (mBuffer.empty()) {
            mJson.EraseMember("buffers");
        } else if (mJson.HasMember("accessors")) {
            for (Json &accessor : memberOf(mJson, "accessors").GetArray()) {
                if (accessor.HasMember("sparse")) {
                    setSparseBounds(accessor);
                }
            }
        }
        removeUnusedExtensions();
    }

    template <typename Writer>
    std::string text() const {
        rapidjson::StringBuffer out;
        Writer writer(out);
        if (!mJson.Accept(writer)) {
            fail("the scene has a number that is too large for glTF");
        }
        return { out.GetString(), out.GetSize() };
    }

private:
    Json *listOf(const char *key, size_t expectedSize) {
        const size_t size = mJson.HasMember(key) ? memberOf(mJson, key).Size() : 0;
        if (size != expectedSize) {
            fail("Assimp's exporter wrote ", size, ' ', key, " for the scene's ", expectedSize);
        }
        return size == 0 ? nullptr : memberOf(mJson, key).Begin();
    }

    void setName(Json &object, const std::string &name) {
        memberOf(object, "name").SetString(name.c_str(), mJson.GetAllocator());
    }

    void setNumbers(Json &object, const char *key, const std::vector<double> &numbers) {
        Json list(rapidjson::kArrayType);
        for (const double number : numbers) {
            list.PushBack(static_cast<float>(number), mJson.GetAllocator());
        }
        object.EraseMember(key);
        object.AddMember(rapidjson::StringRef(key), list, mJson.GetAllocator());
    }

    void setTransform(Json &node, const aiMatrix4x4 &transform) {
        const auto set = [&](const char *key, const std::vector<double> &numbers, const std::vector<double> &usual) {
            node.EraseMember(key);
            if (numbers != usual) {
                setNumbers(node, key, numbers);
            }
        };
        const auto [t, rotation, s] = decompose(transform);
        const auto r = aiQuaterniont<double>(rotation).Normalize();
        node.EraseMember("matrix");
        set("translation", { t.x, t.y, t.z }, { 0, 0, 0 });
        set("rotation", { r.x, r.y, r.z, r.w }, { 0, 0, 0, 1 });
        set("scale", { s.x, s.y, s.z }, { 1, 1, 1 });
    }

    // The exporter's sparse accessors are all morph offsets: three floats each, zero where they are not listed.
    void setSparseBounds(Json &accessor) {
        Json &sparse = memberOf(accessor, "sparse");
        const size_t listed = memberOf(sparse, "count").GetUint();
        ByteReader in(mBuffer);
        const unsigned view = memberOf(memberOf(sparse, "values"), "bufferView").GetUint();
        in.skip(memberOf(memberOf(mJson, "bufferViews")[view], "byteOffset").GetUint64());
        const PackedArray<float> values = in.readArray<float>(3 * listed);
        const bool hasZeros = listed < memberOf(accessor, "count").GetUint();
        const double widest = hasZeros ? 0 : std::numeric_limits<double>::max();
        std::vector<double> low(3, widest);
        std::vector<double> high(3, -widest);
        for (size_t i = 0; i < values.size(); ++i) {
            low[i % 3] = std::min(low[i % 3], double(values[i]));
            high[i % 3] = std::max(high[i % 3], double(values[i]));
        }
        setNumbers(accessor, "min", low);
        setNumbers(accessor, "max", high);
    }

    void removeUnusedExtensions() {
        if (!mJson.HasMember("extensionsUsed")) {
            return;
        }
        const std::string all = text<CompactWriter>();
        Json &names = memberOf(mJson, "extensionsUsed");
        for (const Json *name = names.Begin(); name != names.End();) {
            const bool isUsed = all.find(message('"', name->GetString(), "\":")) != std::string::npos;
            name = isUsed ? name + 1 : names.Erase(name);
        }
        if (names.Empty()) {
            mJson.EraseMember("extensionsUsed");
        }
    }

    rapidjson::Document mJson;
    ByteView mBuffer;
};

} // namespace

GltfCorrections takeCorrections(aiScene &scene) {
    GltfCorrections corrections;
    // The control character keeps these apart from the names of meshes, which are IDs too.
    const auto idOf = [](const char *kind, size_t index) { return aiString(message('\1', kind, index, '\1')); };
    const NodeIndex index(scene);
    for (aiNode *node : nodesOf(scene)) {
        corrections.nodes.push_back({ node->mName.C_Str(), std::exchange(node->mTransformation, {}) });
        node->mName = idOf("node", corrections.nodes.size());
    }
    for (const aiMesh *mesh : meshesOf(scene)) {
        for (aiBone *bone : bonesOf(*mesh)) {
            bone->mName = index.at(bone->mName).mName;
        }
    }
    for (aiAnimation *clip : clipsOf(scene)) {
        corrections.clipNames.emplace_back(clip->mName.C_Str());
        clip->mName = idOf("clip", corrections.clipNames.size());
        for (aiNodeAnim *channel : channelsOf(*clip)) {
            channel->mNodeName = index.at(channel->mNodeName).mName;
        }
    }
    return corrections;
}

void repairGltf(std::vector<OutputFile> &files, const GltfCorrections &corrections) {
    const ByteView first(files.front().bytes);
    const bool isGlb = first.startsWith(kGlbMagic);
    const GltfParts parts =
            isGlb ? splitGlb(first) : GltfParts{ first, files.size() > 1 ? ByteView(files[1].bytes) : ByteView() };
    GltfDocument document(parts);
    document.correct(corrections);
    files.front().bytes =
            isGlb ? joinGlb(document.text<CompactWriter>(), parts.buffer) : document.text<IndentedWriter>();
    if (parts.buffer.empty()) {
        files.resize(1);
    }
}

} // namespace Assimp::Legacy::Export
