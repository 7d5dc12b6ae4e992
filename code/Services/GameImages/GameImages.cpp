// SPDX-License-Identifier: BSD-3-Clause
#include "GameImages.h"

#include "AssetLib/LegacyCommon/Disk/DiskPath.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "ImageChoice.h"

#include <assimp_legacy/AWDKeys.h>

#include <assimp/GltfMaterial.h>
#include <assimp/IOSystem.hpp>

#include <algorithm>
#include <cstring>

namespace Assimp::Legacy {

namespace {

bool namesAnImage(const aiMaterial &material) {
    return std::any_of(material.mProperties, material.mProperties + material.mNumProperties,
            [](const aiMaterialProperty *property) {
                return std::strcmp(property->mKey.C_Str(), _AI_MATKEY_TEXTURE_BASE) == 0;
            });
}

// Those that have no image, and a mesh with UVs.
std::set<unsigned> bareMaterialsOf(SceneBuilder &scene) {
    std::set<unsigned> bare;
    for (const auto &mesh : scene.meshes()) {
        if (mesh->HasTextureCoords(0) && !namesAnImage(*scene.materials()[mesh->mMaterialIndex])) {
            bare.insert(mesh->mMaterialIndex);
        }
    }
    return bare;
}

// A mesh without UVs would show one texel of an image, so it keeps a copy of its material as it is.
void spareMeshesWithoutUvs(SceneBuilder &scene, const std::set<unsigned> &bare) {
    std::map<unsigned, unsigned> copies;
    for (const auto &mesh : scene.meshes()) {
        if (mesh->HasTextureCoords(0) || bare.count(mesh->mMaterialIndex) == 0) {
            continue;
        }
        const auto [copy, isNew] = copies.try_emplace(mesh->mMaterialIndex);
        if (isNew) {
            Budget &budget = scene.context().budget;
            const aiMaterial &source = *scene.materials()[mesh->mMaterialIndex];
            budget.charge(source.mNumProperties, 2 * sizeof(aiMaterialProperty), "the materials");
            copy->second = scene.addMaterial({ scene.materialName(mesh->mMaterialIndex) + "_plain", budget });
            aiMaterial::CopyPropertyList(scene.materials()[copy->second].get(), &source);
        }
        mesh->mMaterialIndex = copy->second;
    }
}

/** Sets a material up as Away3D's TextureMaterial would show the images. */
class MaterialDresser {
public:
    MaterialDresser(aiMaterial &material, const ChosenImages &images) : mMaterial(material), mImages(images) {}

    void dress() {
        const aiColor3D white(1);
        if (addTexture(ImageRole::Diffuse, aiTextureType_DIFFUSE)) {
            set(white, AI_MATKEY_COLOR_DIFFUSE);
        }
        addTexture(ImageRole::Normal, aiTextureType_NORMALS);
        if (addTexture(ImageRole::Specular, aiTextureType_SPECULAR) && !hasHighlight()) {
            constexpr float kUsualGloss = 50;
            set(white, AI_MATKEY_COLOR_SPECULAR);
            set(kUsualGloss, AI_MATKEY_SHININESS);
            set(int(aiShadingMode_Blinn), AI_MATKEY_SHADING_MODEL);
        }
        if (addTexture(ImageRole::Glow, aiTextureType_EMISSIVE)) {
            set(white, AI_MATKEY_COLOR_EMISSIVE);
        }
        setTransparency(addTexture(ImageRole::Alpha, aiTextureType_OPACITY));
    }

private:
    template <typename T>
    void set(const T &value, const char *key, unsigned type, unsigned index) {
        mMaterial.AddProperty(&value, 1, key, type, index);
    }

    void setText(const std::string &text, const char *key, unsigned type, unsigned index) {
        const aiString value(text);
        mMaterial.AddProperty(&value, key, type, index);
    }

    bool addTexture(ImageRole role, aiTextureType type) {
        const auto image = mImages.find(role);
        if (image == mImages.end()) {
            return false;
        }
        setText(image->second.path, AI_MATKEY_TEXTURE(type, 0));
        set(int(aiTextureMapMode_Wrap), AI_MATKEY_MAPPINGMODE_U(type, 0));
        set(int(aiTextureMapMode_Wrap), AI_MATKEY_MAPPINGMODE_V(type, 0));
        set(0, AI_MATKEY_UVWSRC(type, 0));
        return true;
    }

    bool hasHighlight() const {
        aiColor3D colour;
        return mMaterial.Get(AI_MATKEY_COLOR_SPECULAR, colour) == aiReturn_SUCCESS && !colour.IsBlack();
    }

    void setTransparency(bool hasMask) {
        const auto colour = mImages.find(ImageRole::Diffuse);
        const bool hasHoles = colour != mImages.end() && colour->second.hasHoles;
        aiString mode("OPAQUE");
        mMaterial.Get(AI_MATKEY_GLTF_ALPHAMODE, mode);
        const bool blends = mode == aiString("BLEND");
        if (!blends && (hasMask || hasHoles)) {
            float threshold = 0;
            mMaterial.Get(AI_MATKEY_AWD_ALPHA_THRESHOLD, threshold);
            setText("MASK", AI_MATKEY_GLTF_ALPHAMODE);
            set(threshold > 0 ? std::min(threshold, 1.0F) : 0.5F, AI_MATKEY_GLTF_ALPHACUTOFF);
        }
        if (colour != mImages.end()) {
            set(int(blends || hasHoles ? aiTextureFlags_UseAlpha : aiTextureFlags_IgnoreAlpha),
                    AI_MATKEY_TEXFLAGS_DIFFUSE(0));
        }
    }

    aiMaterial &mMaterial;
    const ChosenImages &mImages;
};

// As it is, and as "ship", "Ship" and "SHIP".
std::set<std::string> usualCasesOf(const std::string &name) {
    std::string text = lowerCase(name);
    std::set<std::string> cases = { name, text };
    for (size_t i = 0; i < text.size(); ++i) {
        if (text[i] >= 'a' && text[i] <= 'z') {
            text[i] = static_cast<char>(text[i] - 'a' + 'A');
        }
        if (i == 0 || i + 1 == text.size()) {
            cases.insert(text);
        }
    }
    return cases;
}

// Listing the folder would make every import pay for its size, so this only asks the disk for a few names.
void pointOutImageBeside(ImportContext &context) {
    const std::string stem = imageStemOf(context.path);
    std::set<std::string> bases = usualCasesOf(stem);
    bases.insert(stem + "_diffuse");
    for (const std::string &base : bases) {
        for (const char *extension : { ".png", ".jpg", ".jpeg", ".atf", ".PNG", ".JPG", ".JPEG", ".ATF" }) {
            const std::string file = std::string(folderOf(context.path)).append(base).append(extension);
            std::error_code error;
            if (std::filesystem::is_regular_file(diskPath(file), error) && context.io.Exists(file.c_str())) {
                context.warnings.add(message("the model does not name ", inQuotes(fileNameOf(file)),
                        ", which lies beside it; ", kGameImagesOption.key, "=auto takes it"));
                return;
            }
        }
    }
}

std::string describeSkins(const std::set<std::string> &skins) {
    std::string text;
    for (const std::string &skin : skins) {
        text += (text.empty() ? "" : ", ") + inQuotes(skin);
    }
    return message(kGameImagesOption.key, " can choose a skin, such as ", text);
}

// The folder is named once for a run of images that share it.
std::string describeChosen(const ChosenImages &images) {
    std::string text;
    for (auto image = images.begin(); image != images.end();) {
        const std::string &file = image->second.file;
        text += (text.empty() ? "" : ", ") + inQuotes(fileNameOf(file));
        ++image;
        if (!folderOf(file).empty() && (image == images.end() || folderOf(image->second.file) != folderOf(file))) {
            text += " in " + inQuotes(folderOf(file));
        }
    }
    return message("images that the model does not name were taken (", kGameImagesOption.key, "): ", text);
}

} // namespace

void addGameImages(SceneBuilder &scene) {
    ImportContext &context = scene.context();
    const std::string choice = context.options.text(kGameImagesOption);
    const bool isAuto = lowerCase(choice) == "auto";
    const bool isNone = choice.empty() || lowerCase(choice) == "none";
    const std::set<unsigned> bare = bareMaterialsOf(scene);
    if (bare.empty() && (isAuto || isNone)) {
        return;
    }
    if (isNone) {
        pointOutImageBeside(context);
        return;
    }

    ImageChoice found(context, choice);
    if (found.isEmpty() && !isAuto) {
        fail("no image has the stem ", inQuotes(choice), " that ", kGameImagesOption.key, " names",
                found.skins().empty() ? "" : "; " + describeSkins(found.skins()));
    }
    if (bare.empty()) {
        context.warnings.add(message(kGameImagesOption.key,
                " changes nothing, because every mesh either lacks UVs or has a material that names an image"));
        return;
    }
    if (!found.skins().empty()) {
        context.warnings.add("no colour image was found for the model; " + describeSkins(found.skins()));
    }
    const ChosenImages images = found.embed(scene.images());
    if (images.empty()) {
        return;
    }
    context.warnings.note(describeChosen(images));
    spareMeshesWithoutUvs(scene, bare);
    constexpr size_t kPropertiesOfImage = 7;
    context.budget.charge(
            bare.size(), images.size() * kPropertiesOfImage * sizeof(aiMaterialProperty), "the materials");
    for (const unsigned material : bare) {
        MaterialDresser(*scene.materials()[material], images).dress();
    }
}

} // namespace Assimp::Legacy
