// SPDX-License-Identifier: BSD-3-Clause
#include "Export/Formats.h"

#include "Export/Losses.h"
#include "GltfExtras.h"

#include <assimp_legacy/AWDKeys.h>
#include <assimp_legacy/O3DKeys.h>

#include <rapidjson/document.h>

namespace Assimp::Legacy::Export::Gltf {

namespace {

template <typename T>
bool hasEntry(const Node &node, const char *key, const T &value) {
    T stored{};
    return node.source != nullptr && node.source->mMetaData != nullptr && node.source->mMetaData->Get(key, stored) &&
            stored == value;
}

void setNodeExtensions(Document &document, Json &json, const Node &node, bool isHidden) {
    if (node.light) {
        document.setExtension(json, "KHR_lights_punctual", [&] { json.set("light", node.light); });
    }
    if (!node.coarserLevels.empty()) {
        document.setExtension(json, "MSFT_lod", [&] { json.set("ids", node.coarserLevels); });
    }
    if (isHidden) {
        document.setExtension(json, "KHR_node_visibility", [&] { json.set("visible", false); });
    }
}

void writeNodes(Document &document) {
    const Placement none;
    JsonList nodes;
    size_t hiddenMeshes = 0;
    for (unsigned index = 0; index < document.tree.size(); ++index) {
        const Node &node = document.tree[index];
        const bool isHidden = hasEntry(node, AI_METADATA_O3D_HIDDEN, true);
        hiddenMeshes += isHidden && node.mesh ? 1U : 0U;
        nodes.append([&] {
            nodes.set("name", node.name);
            nodes.setUnlessEmpty("children", node.children);
            nodes.setUnless(none.translation, "translation", node.placement.translation);
            nodes.setUnless(none.rotation, "rotation", node.placement.rotation);
            nodes.setUnless(none.scale, "scale", node.placement.scale);
            nodes.set("mesh", node.mesh);
            nodes.set("skin", node.skin);
            nodes.set("camera", node.camera);
            if (node.light || !node.coarserLevels.empty() || isHidden) {
                nodes.set("extensions", [&] { setNodeExtensions(document, nodes, node, isHidden); });
            }
            setExtras(document, nodes, node.source != nullptr ? node.source->mMetaData : nullptr);
        });
    }
    nodes.moveTo(document.root, "nodes");
    warnOfUnshown(document.request, countSkyboxes(document.scene), "skybox node");
    if (hiddenMeshes != 0) {
        document.request.warnings.push_back(
                "a viewer without KHR_node_visibility will show " + counted(hiddenMeshes, "hidden node"));
    }
}

void writeScene(Document &document) {
    Json &root = document.root;
    root.set("scene", 0);
    root.setObjects("scenes", std::array{ &document.scene }, [&](const aiScene *scene) {
        root.setUnlessEmpty("name", std::string_view(scene->mName.C_Str()));
        root.set("nodes", std::array{ 0 });
        setExtras(document, root, scene->mMetaData);
    });
}

// As Assimp's exporter does.
void writeCallersExtras(Document &document) {
    const ExportProperties &properties = document.request.properties;
    const void *extras =
            properties.HasPropertyCallback("extras") ? properties.GetPropertyCallback("extras")(nullptr) : nullptr;
    if (extras != nullptr) {
        rapidjson::StringBuffer text;
        rapidjson::Writer<rapidjson::StringBuffer> writer(text);
        if (!static_cast<const rapidjson::Value *>(extras)->Accept(writer)) {
            fail("the extras hold a number that is not finite");
        }
        document.root.set("extras", RawJson{ { text.GetString(), text.GetSize() } });
    }
}

void writeImages(Document &document) {
    JsonList images;
    for (const Picture &picture : document.images.pictures()) {
        images.append([&] {
            images.set("name", picture.fileName);
            images.set("mimeType", picture.kind == "png" ? "image/png" : "image/jpeg");
            images.set("bufferView", document.binary.addImage(picture.bytes));
        });
    }
    images.moveTo(document.root, "images");
}

std::vector<Buffer> writeDocument(Document &document, const std::string &bufferUri) {
    Json &root = document.root;
    root.set("asset", [&] {
        root.set("version", "2.0");
        root.set("generator", "assimp-legacy");
    });
    const std::vector<unsigned> uvSets = writeMaterials(document);
    writeCameras(document);
    writeLights(document);
    writeMeshes(document, uvSets, writeSkins(document));
    writeAnimations(document);
    writeNodes(document);
    writeScene(document);
    writeCallersExtras(document);
    writeImages(document);
    root.setUnlessEmpty("extensionsUsed", document.extensionsUsed);
    return document.binary.finish(root, bufferUri);
}

/** All of a GLB file that comes before its binary data. */
std::string headOfGlb(std::string_view json, const Binary &binary) {
    constexpr size_t kFileHeader = 12;
    constexpr size_t kChunkHeader = 8;
    const size_t jsonSize = (json.size() + 3) / 4 * 4;
    const size_t headSize = kFileHeader + kChunkHeader + jsonSize + (binary.size() != 0 ? kChunkHeader : 0);
    binary.expect(headSize);
    std::string head = "glTF";
    head.reserve(headSize);
    const auto addNumber = [&](size_t number) {
        for (unsigned shift = 0; shift < 32; shift += 8) {
            head += static_cast<char>(number >> shift & 0xFFU);
        }
    };
    addNumber(2);
    addNumber(headSize + binary.size());
    addNumber(jsonSize);
    head.append("JSON").append(json).append(jsonSize - json.size(), ' ');
    if (binary.size() != 0) {
        addNumber(binary.size());
        head.append("BIN").push_back('\0');
    }
    return head;
}

} // namespace

Document::Document(const aiScene &source, const Request &asked) :
        scene(source), request(asked), binary(asked.format == "glb2" ? UINT32_MAX : SIZE_MAX, asked.budget,
                                               asked.properties.GetPropertyBool("GLTF2_SPARSE_ACCESSOR_EXP", true)),
        tree(source), images(source, asked, OddImages::Drop) {}

} // namespace Assimp::Legacy::Export::Gltf

namespace Assimp::Legacy::Export {

std::vector<OutputFile> exportCompleteGltf(const aiScene &scene, const Request &request) {
    warnIfEmpty(scene, request);
    const bool isGlb = request.format == "glb2";
    const std::string bufferPath = isGlb ? "" : companionStem(request) + ".bin";
    Gltf::Document document(scene, request);
    std::vector<Buffer> binary;
    document.root.add([&] { binary = Gltf::writeDocument(document, std::string(fileNameOf(bufferPath))); });

    std::vector<OutputFile> files;
    if (isGlb) {
        std::string head = Gltf::headOfGlb(document.root.text(), document.binary);
        files.push_back({ request.path, std::move(head), std::move(binary) });
        return files;
    }
    files.push_back({ request.path, std::string(document.root.text()) });
    if (!binary.empty()) {
        files.push_back({ bufferPath, "", std::move(binary) });
    }
    return files;
}

} // namespace Assimp::Legacy::Export
