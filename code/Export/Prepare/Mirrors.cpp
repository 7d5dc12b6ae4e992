// SPDX-License-Identifier: BSD-3-Clause
#include "Mirrors.h"

#include "ImageLibrary.h"
#include "Materials.h"
#include "SceneEdit.h"

namespace Assimp::Legacy::Export {

namespace {

std::optional<aiColor3D> meanColourOf(ByteView file, Budget &budget) {
    constexpr size_t kRowsSampled = 64;
    Image image;
    try {
        image = decodeImage(file, budget);
    } catch (const LimitError &) {
        throw;
    } catch (const ImportError &) {
        return std::nullopt;
    }
    std::array<uint64_t, Image::kChannels> sums = {};
    uint64_t whole = 0;
    for (size_t y = 0; y < image.height; y += image.height / kRowsSampled | 1U) {
        for (size_t x = 0; x < image.rowBytes(); ++x) {
            sums[x % Image::kChannels] += image.row(y)[x];
        }
        whole += uint64_t(image.width) * UINT8_MAX;
    }
    budget.release(image.pixels.size());
    return aiColor3D(float(sums[0]), float(sums[1]), float(sums[2])) * (1 / float(whole));
}

/** Only looks at images. It is for the export itself to keep them, and to warn of those that cannot be had. */
class MeanColours {
public:
    MeanColours(const aiScene &scene, const Request &request) :
            mRequest{ request.format, request.path, request.modelPath, request.modelFiles, request.properties,
                mUnusedWarnings, request.budget },
            mImages(scene, mRequest, OddImages::Drop) {}

    /** Of the material's images of one type, in linear light. White if none of them can be read. */
    Rgb of(const aiMaterial &material, aiTextureType type) {
        aiColor3D sum(0);
        float count = 0;
        for (const TextureSlot &slot : textureSlotsOf(material)) {
            if (const std::optional<aiColor3D> mean = slot.type == type ? ofImage(slot.path) : std::nullopt) {
                sum = sum + *mean;
                ++count;
            }
        }
        return linearOf(count > 0 ? sum * (1 / count) : aiColor3D(1));
    }

private:
    std::optional<aiColor3D> ofImage(const std::string &path) {
        const auto [entry, isNew] = mKnown.try_emplace(path);
        if (const std::optional<size_t> picture = isNew ? mImages.find(path) : std::nullopt) {
            entry->second = meanColourOf(mImages.pictures()[*picture].bytes, mRequest.budget);
        }
        return entry->second;
    }

    std::vector<std::string> mUnusedWarnings;
    Request mRequest;
    ImageLibrary mImages;
    std::map<std::string, std::optional<aiColor3D>> mKnown;
};

} // namespace

std::vector<std::optional<Rgb>> mirrorColoursOf(const aiScene &scene, const Request &request) {
    constexpr float kDarkestImage = 1e-3F;
    MeanColours means(scene, request);
    std::vector<std::optional<Rgb>> colours;
    for (const aiMaterial *material : materialsOf(scene)) {
        const float share = withinUnit(valueOr(*material, AI_MATKEY_REFLECTIVITY, ai_real(0)));
        if (!(share > 0) || isUnlit(*material)) {
            colours.emplace_back();
            continue;
        }
        const Surface surface = surfaceOf(*material);
        const Rgb mirrored = means.of(*material, aiTextureType_REFLECTION);
        // In the players the surface's image did not tint the reflection, but here it multiplies this colour.
        const Rgb image = means.of(*material, surface.texture);
        Rgb colour = linearOf(surface.colour);
        for (size_t i = 0; i < colour.size(); ++i) {
            colour[i] = withinUnit((1 - share) * colour[i] + share * mirrored[i] / std::max(image[i], kDarkestImage));
        }
        colours.emplace_back(colour);
    }
    return colours;
}

} // namespace Assimp::Legacy::Export
