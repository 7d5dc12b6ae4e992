// SPDX-License-Identifier: BSD-3-Clause
#include "GltfExtras.h"

#include "Export/Origin.h"
#include "Export/Prepare/SceneEdit.h"

#include <assimp_legacy/ARPKeys.h>
#include <assimp_legacy/AWDKeys.h>
#include <assimp_legacy/CommonKeys.h>

#include <cmath>
#include <cstring>

namespace Assimp::Legacy::Export::Gltf {

namespace {

bool startsWith(std::string_view text, std::string_view prefix) {
    return text.substr(0, prefix.size()) == prefix;
}

template <typename T>
const T &valueOf(const aiMetadataEntry &entry) {
    return *static_cast<const T *>(entry.mData);
}

template <typename T>
void setNumbers(Json &json, std::string_view key, const std::vector<T> &numbers) {
    if (!std::all_of(numbers.begin(), numbers.end(), [](T number) { return std::isfinite(double(number)); })) {
        json.set(key, "not finite");
    } else if (numbers.size() == 1) {
        json.set(key, numbers.front());
    } else {
        json.set(key, numbers);
    }
}

// A missing image keeps its path.
std::string imageNameOf(Document &document, const std::string &path, bool isNormalMap = false) {
    const std::optional<size_t> picture = document.images.find(path, isNormalMap);
    return picture ? document.images.pictures()[*picture].fileName : path;
}

void setText(Document &document, Json &json, std::string_view key, const std::string &text) {
    // Only AWD's skyboxes, projectors and shading methods name images. The rest may be an author's own text.
    const bool isImage = startsWith(key, AI_METADATA_AWD_TEXTURE) ||
            (startsWith(key, "awd.") && !startsWith(key, "awd.attribute.") &&
                    embeddedAt(document.scene, text) != nullptr);
    json.set(key, isImage ? imageNameOf(document, text) : text);
}

void setEntry(Document &document, Json &json, std::string_view key, const aiMetadataEntry &entry) {
    switch (entry.mType) {
    case AI_BOOL: json.set(key, valueOf<bool>(entry)); break;
    case AI_INT32: json.set(key, valueOf<int32_t>(entry)); break;
    case AI_UINT64: json.set(key, valueOf<uint64_t>(entry)); break;
    case AI_FLOAT: setNumbers(json, key, std::vector{ valueOf<float>(entry) }); break;
    case AI_DOUBLE: setNumbers(json, key, std::vector{ valueOf<double>(entry) }); break;
    case AI_AISTRING: setText(document, json, key, valueOf<aiString>(entry).C_Str()); break;
    case AI_AIVECTOR3D: {
        const auto &vector = valueOf<aiVector3D>(entry);
        setNumbers(json, key, std::vector{ vector.x, vector.y, vector.z });
        break;
    }
    default: document.request.warnings.push_back(message("metadata ", inQuotes(key), " is of a type that is left out"));
    }
}

template <typename T>
std::vector<T> numbersOf(const aiMaterialProperty &property) {
    std::vector<T> numbers(property.mDataLength / sizeof(T));
    std::copy_n(property.mData, numbers.size() * sizeof(T), reinterpret_cast<char *>(numbers.data()));
    return numbers;
}

bool isImportersOwn(const aiMaterialProperty &property) {
    constexpr std::array kAssimps = { "?", "$mat.", "$clr.", "$tex." };
    return std::none_of(kAssimps.begin(), kAssimps.end(),
            [&](const char *prefix) { return startsWith(property.mKey.C_Str(), prefix); });
}

// "o3d.minFilter.diffuse", or with ".1" for the second texture of that type.
std::string keyOf(std::string_view name, unsigned type, unsigned index) {
    std::string key(name.substr(startsWith(name, "$") ? 1 : 0));
    key += type != aiTextureType_NONE ? '.' + std::string(nameOf(static_cast<aiTextureType>(type))) : "";
    return index != 0 ? key + '.' + std::to_string(index) : key;
}

void setProperty(Document &document, Json &json, const aiMaterial &material, const aiMaterialProperty &property) {
    const char *name = property.mKey.C_Str();
    const std::string key = keyOf(name, property.mSemantic, property.mIndex);
    switch (property.mType) {
    case aiPTI_Float: setNumbers(json, key, numbersOf<float>(property)); break;
    case aiPTI_Double: setNumbers(json, key, numbersOf<double>(property)); break;
    case aiPTI_Integer: setNumbers(json, key, numbersOf<int32_t>(property)); break;
    case aiPTI_String:
        setText(document, json, key, valueOr(material, name, property.mSemantic, property.mIndex, aiString()).C_Str());
        break;
    default: json.set(key, numbersOf<uint8_t>(property));
    }
}

} // namespace

void setExtras(Document &document, Json &json, const aiMetadata *metadata) {
    if (metadata == nullptr || metadata->mNumProperties == 0) {
        return;
    }
    json.set("extras", [&] {
        for (unsigned i = 0; i < metadata->mNumProperties; ++i) {
            const std::string_view key = metadata->mKeys[i].C_Str();
            if (!isOriginNote(key) && key != AI_METADATA_LEGACY_UNIT_SCALE_FACTOR &&
                    metadata->mValues[i].mData != nullptr) {
                setEntry(document, json, key, metadata->mValues[i]);
            }
        }
    });
}

void setExtras(Document &document, Json &json, const aiMaterial &material, const std::vector<TextureSlot> &unshown) {
    const Items properties(material.mProperties, material.mNumProperties);
    const auto isKept = [](const aiMaterialProperty *property) { return isImportersOwn(*property); };
    if (unshown.empty() && std::none_of(properties.begin(), properties.end(), isKept)) {
        return;
    }
    json.set("extras", [&] {
        for (const aiMaterialProperty *property : properties) {
            if (isKept(property)) {
                setProperty(document, json, material, *property);
            }
        }
        for (const TextureSlot &slot : unshown) {
            json.set(keyOf("texture", slot.type, slot.index),
                    imageNameOf(document, slot.path, slot.type == aiTextureType_NORMALS));
        }
    });
}

Glosses::Glosses(const aiScene &scene) {
    for (unsigned i = 0; scene.mMetaData != nullptr && i < scene.mMetaData->mNumProperties; ++i) {
        mEntries.emplace(scene.mMetaData->mKeys[i].C_Str(), &scene.mMetaData->mValues[i]);
    }
}

void Glosses::setExtras(Json &json, const aiAnimation &clip) const {
    std::vector<std::pair<const aiString *, double>> signs;
    while (true) {
        const std::string place = clip.mName.C_Str() + ('.' + std::to_string(signs.size()));
        const auto gloss = mEntries.find(AI_METADATA_ARP_GLOSS_PREFIX + place);
        const auto start = mEntries.find(AI_METADATA_ARP_GLOSS_START_PREFIX + place);
        if (gloss == mEntries.end() || start == mEntries.end() || gloss->second->mType != AI_AISTRING ||
                start->second->mType != AI_DOUBLE) {
            break;
        }
        signs.emplace_back(&valueOf<aiString>(*gloss->second), valueOf<double>(*start->second));
    }
    if (!signs.empty()) {
        json.set("extras", [&] {
            json.setObjects("signs", signs, [&](const auto &sign) {
                json.set("gloss", *sign.first);
                json.set("start", sign.second);
            });
        });
    }
}

} // namespace Assimp::Legacy::Export::Gltf
