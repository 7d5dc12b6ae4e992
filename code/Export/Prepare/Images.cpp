// SPDX-License-Identifier: BSD-3-Clause
#include "Images.h"

#include "Export/Losses.h"
#include "SceneEdit.h"

#include "AssetLib/LegacyCommon/Images/Image.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Files.h"
#include "AssetLib/LegacyCommon/Reading/ModelFolder.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <assimp/DefaultIOSystem.h>

#include <cstring>
#include <filesystem>
#include <map>

namespace Assimp::Legacy::Export {

namespace {

// For reading and decoding one image: enough for 16384 x 16384 pixels.
constexpr uint64_t kImageMemoryMiB = 2048;

struct TextureSlot {
    void setPath(const std::string &newPath) const {
        const aiString text = toAiString(newPath);
        material->AddProperty(&text, AI_MATKEY_TEXTURE(type, index));
    }
    void clear() const { material->RemoveProperty(AI_MATKEY_TEXTURE(type, index)); }

    aiMaterial *material;
    aiTextureType type;
    unsigned index;
    std::string path;
};

std::vector<TextureSlot> textureSlotsOf(const aiScene &scene) {
    std::vector<TextureSlot> slots;
    for (aiMaterial *material : materialsOf(scene)) {
        for (const aiMaterialProperty *property : Items(material->mProperties, material->mNumProperties)) {
            const auto type = static_cast<aiTextureType>(property->mSemantic);
            aiString path;
            if (std::strcmp(property->mKey.C_Str(), _AI_MATKEY_TEXTURE_BASE) == 0 &&
                    material->Get(AI_MATKEY_TEXTURE(type, property->mIndex), path) == aiReturn_SUCCESS) {
                slots.push_back({ material, type, property->mIndex, path.C_Str() });
            }
        }
    }
    return slots;
}

const aiTexture *embeddedAt(const aiScene &scene, const std::string &path) {
    const aiTexture *texture = path.rfind('*', 0) == 0 ? scene.GetEmbeddedTexture(path.c_str()) : nullptr;
    return texture != nullptr && texture->mHeight == 0 ? texture : nullptr;
}

ByteView bytesOf(const aiTexture &texture) {
    return { reinterpret_cast<const uint8_t *>(texture.pcData), texture.mWidth };
}

// ModelFolder judges a name by its text, and a symbolic link could still lead out.
bool isFileInside(const std::string &path, const std::string &modelPath) {
    std::error_code error;
    const std::filesystem::path folder = std::filesystem::canonical(folderOf(modelPath), error);
    const std::filesystem::path file = std::filesystem::canonical(path, error);
    return !folder.empty() && std::filesystem::is_regular_file(file, error) &&
            std::mismatch(folder.begin(), folder.end(), file.begin(), file.end()).first == folder.end();
}

class ImageCollector {
public:
    ImageCollector(Job &job, OddImages oddImages) : mJob(job), mOddImages(oddImages), mFolder(mDisk, job.modelPath) {}

    /** The path that takes the place of @p path; empty if the texture is to go. */
    const std::string &newPathOf(const std::string &path) {
        const auto [entry, isNew] = mNewPaths.try_emplace(path);
        if (isNew) {
            const aiTexture *embedded = embeddedAt(mJob.scene, path);
            const std::string name = embedded != nullptr ? embedded->mFilename.C_Str() : path;
            try {
                entry->second = add(embedded != nullptr ? bytesOf(*embedded) : readBesideModel(path).view(), name);
            } catch (const ImportError &error) {
                const bool staysNamed = mOddImages == OddImages::Keep && embedded == nullptr;
                entry->second = staysNamed ? path : "";
                mJob.warnings.push_back(message("image ", inQuotes(name),
                        staysNamed ? " is only referred to: " : " is left out: ", error.what()));
            }
        }
        return entry->second;
    }

    std::vector<std::unique_ptr<aiTexture>> release() { return std::move(mTextures); }

private:
    Buffer readBesideModel(const std::string &name) {
        if (mJob.modelPath.empty()) {
            fail("the model was not read from a folder on disk");
        }
        const std::optional<std::string> found = mFolder.find(name);
        if (!found || !isFileInside(mFolder.pathOf(*found), mJob.modelPath)) {
            fail("it is not a file in the model's folder");
        }
        Budget budget(kImageMemoryMiB, 1);
        return readFile(mDisk, mFolder.pathOf(*found), budget);
    }

    std::string add(ByteView file, const std::string &name) {
        const std::string kind = imageKind(file);
        if (kind != "png" && kind != "jpg" && canDecode(kind)) {
            Budget budget(kImageMemoryMiB, 1);
            return store(encodePng(decodeImage(file, budget)).view(), "png", name);
        }
        if (kind.empty()) {
            fail("it is no known kind of image");
        }
        if (kind != "png" && kind != "jpg" && mOddImages == OddImages::Drop) {
            fail("it is a .", kind, " file, and only PNG and JPEG are allowed");
        }
        return store(file, kind, name);
    }

    std::string store(ByteView file, const std::string &kind, const std::string &name) {
        constexpr size_t kMaxStemBytes = 64;
        const size_t index = mTextures.size();
        aiTexture &texture = *mTextures.emplace_back(std::make_unique<aiTexture>());
        texture.pcData = new aiTexel[file.size() / sizeof(aiTexel) + 1];
        std::memcpy(texture.pcData, file.data(), file.size());
        texture.mWidth = static_cast<unsigned>(file.size());
        kind.copy(texture.achFormatHint, sizeof(texture.achFormatHint) - 1);
        texture.mFilename = message(index + 1, '_', plainName(toUtf8(stemOf(name), kMaxStemBytes)), '.', kind);
        return message('*', index);
    }

    Job &mJob;
    OddImages mOddImages;
    DefaultIOSystem mDisk;
    ModelFolder mFolder;
    std::map<std::string, std::string> mNewPaths;
    std::vector<std::unique_ptr<aiTexture>> mTextures;
};

} // namespace

void keepTextureTypes(Job &job, const std::set<aiTextureType> &types) {
    const std::map<aiTextureType, const char *> names = { { aiTextureType_SPECULAR, "specular" },
        { aiTextureType_AMBIENT, "ambient" }, { aiTextureType_EMISSIVE, "emissive" },
        { aiTextureType_HEIGHT, "height" }, { aiTextureType_OPACITY, "opacity" },
        { aiTextureType_LIGHTMAP, "light-map" }, { aiTextureType_REFLECTION, "reflection" } };
    std::map<std::string, size_t> lost;
    for (const TextureSlot &slot : textureSlotsOf(job.scene)) {
        if (slot.index != 0 || types.count(slot.type) == 0) {
            const auto name = names.find(slot.type);
            ++lost[name != names.end() ? name->second : "further"];
            slot.clear();
        }
    }
    for (const auto &[name, count] : lost) {
        warnOfLoss(job, count, name + " texture");
    }
}

void embedImages(Job &job, OddImages oddImages) {
    ImageCollector collector(job, oddImages);
    for (const TextureSlot &slot : textureSlotsOf(job.scene)) {
        if (const std::string &path = collector.newPathOf(slot.path); path.empty()) {
            slot.clear();
        } else {
            slot.setPath(path);
        }
    }
    eraseAll(job.scene.mTextures, job.scene.mNumTextures);
    appendTo(job.scene.mTextures, job.scene.mNumTextures, collector.release());
}

void referToImagesByName(aiScene &scene, const std::string &prefix) {
    for (const TextureSlot &slot : textureSlotsOf(scene)) {
        if (const aiTexture *texture = embeddedAt(scene, slot.path)) {
            slot.setPath(prefix + texture->mFilename.C_Str());
        }
    }
}

std::vector<OutputFile> moveImagesToFiles(Job &job) {
    // With the output's name in front, models converted into one folder keep their images apart.
    const std::string stem = companionStem(job) + '_';
    referToImagesByName(job.scene, std::string(fileNameOf(stem)));
    std::vector<OutputFile> files;
    for (const aiTexture *texture : Items(job.scene.mTextures, job.scene.mNumTextures)) {
        files.push_back({ stem + texture->mFilename.C_Str(), std::string(bytesOf(*texture).text()) });
    }
    eraseAll(job.scene.mTextures, job.scene.mNumTextures);
    return files;
}

} // namespace Assimp::Legacy::Export
