// SPDX-License-Identifier: BSD-3-Clause
#include "ImageLibrary.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Readers.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "Export/Charges.h"
#include "Masks.h"
#include "NormalMaps.h"

#include <assimp/MemoryIOWrapper.h>

#include <algorithm>

namespace Assimp::Legacy::Export {

namespace {

// For a model without a folder, so that only the further folders are searched.
constexpr const char *kNowhere = AI_MEMORYIO_MAGIC_FILENAME "/model";

Image imageOfTexels(const aiTexture &texture, Budget &budget) {
    Image image = Image::allocate(texture.mWidth, texture.mHeight, budget);
    uint8_t *out = image.pixels.data();
    std::for_each_n(texture.pcData, size_t(image.width) * image.height, [&](const aiTexel &texel) {
        for (const uint8_t channel : { texel.r, texel.g, texel.b, texel.a }) {
            *out++ = channel;
        }
    });
    return image;
}

Picture pictureOf(Buffer file) {
    const ByteView bytes = file.view();
    return { "", imageKind(bytes), bytes, std::move(file) };
}

// glTF allows a JPEG only one or three components, where one for print has four.
bool isCmyk(ByteView jpeg) {
    constexpr uint8_t kMarker = 0xFF;
    constexpr uint8_t kFirstFrameMarker = 0xC0;
    constexpr uint8_t kLastFrameMarker = 0xC2;
    constexpr size_t kBytesBeforeComponents = 5;
    ByteReader in(jpeg, ByteOrder::Big);
    in.skip<uint16_t>();
    while (true) {
        while (in.read<uint8_t>() != kMarker) {
        }
        uint8_t marker = kMarker;
        while (marker == kMarker) {
            marker = in.read<uint8_t>();
        }
        const size_t length = in.read<uint16_t>();
        if (marker >= kFirstFrameMarker && marker <= kLastFrameMarker) {
            in.skip(kBytesBeforeComponents);
            return in.read<uint8_t>() == 4;
        }
        in.skip(std::max(length, sizeof(uint16_t)) - sizeof(uint16_t));
    }
}

// A glTF file is invalid unless each of its PNGs is whole as far as the pixels.
void checkPngHeader(ByteView png) {
    constexpr size_t kSignatureBytes = 8;
    ByteReader in(png, ByteOrder::Big);
    in.skip(kSignatureBytes);
    for (size_t length = in.read<uint32_t>(); in.readBytes(4).text() != "IDAT"; length = in.read<uint32_t>()) {
        in.skip(length);
        in.skip<uint32_t>();
    }
}

bool isShownByViewers(const Picture &picture) {
    const auto place = [&] { return "it is a damaged or unusual ." + picture.kind + " file"; };
    return inPlace(place, [&] {
        if (picture.kind == "png") {
            checkPngHeader(picture.bytes);
        }
        return picture.kind == "png" || (picture.kind == "jpg" && !isCmyk(picture.bytes));
    });
}

} // namespace

const aiTexture *embeddedAt(const aiScene &scene, const std::string &path) {
    const bool isNumber = path.size() > 1 && path.find_first_not_of("0123456789", 1) == std::string::npos;
    return isNumber && path.rfind(AI_EMBEDDED_TEXNAME_PREFIX, 0) == 0 ? scene.GetEmbeddedTexture(path.c_str()) :
                                                                        nullptr;
}

ImageLibrary::ImageLibrary(const aiScene &scene, const Request &request, OddImages oddImages) :
        mScene(scene), mRequest(request), mOddImages(oddImages),
        mSearch(request.modelFiles, request.modelPath.empty() ? kNowhere : request.modelPath,
                request.properties.GetPropertyString(kImageFoldersOption.key), mUnused) {}

std::optional<size_t> ImageLibrary::find(const std::string &path, bool isNormalMap) {
    const auto [entry, isNew] = mFound.try_emplace({ path, isNormalMap });
    if (!isNew) {
        return entry->second;
    }
    const aiTexture *embedded = embeddedAt(mScene, path);
    const std::string name = imageName(path);
    // The caller may have named other folders than the import had. If those fail too, one warning is enough.
    const bool importWarned = mRequest.missedImages.count(path) != 0;
    if (importWarned && embedded == nullptr && !mSearch.find(path)) {
        return std::nullopt;
    }
    try {
        Picture picture = load(path, embedded);
        if (const std::optional<Image> turned = isNormalMap ? turnedGreenUp(picture, name) : std::nullopt) {
            picture = pictureOf(encodePng(*turned));
        }
        entry->second = add(std::move(picture), name);
    } catch (const LimitError &error) {
        throw LimitError(message("image ", inQuotes(name), ": ", error.what()));
    } catch (const ImportError &error) {
        // The import has said why it did not decode an ATF file.
        if (importWarned && (embedded != nullptr || extensionOf(path) == "atf")) {
            return std::nullopt;
        }
        const bool staysNamed = mOddImages == OddImages::Keep && embedded == nullptr;
        mRequest.warnings.push_back(message(
                "image ", inQuotes(name), staysNamed ? " is only referred to: " : " is left out: ", error.what()));
    }
    return entry->second;
}

std::optional<size_t> ImageLibrary::findMasked(
        const std::string &path, bool ignoresAlpha, const std::string &maskPath) {
    const auto [entry, isNew] = mMasked.try_emplace({ path, ignoresAlpha, maskPath });
    if (!isNew) {
        return entry->second;
    }
    try {
        Budget &budget = mRequest.budget;
        const auto pixelsAt = [&](const std::string &at) {
            return decodeImage(load(at, embeddedAt(mScene, at)).bytes, budget);
        };
        Image colour = path.empty() ? whiteDot(budget) : pixelsAt(path);
        if (ignoresAlpha) {
            makeOpaque(colour);
        }
        const Image masked = withMask(colour, pixelsAt(maskPath), budget);
        entry->second = add(pictureOf(encodePng(masked)), imageName(path.empty() ? maskPath : path));
    } catch (const LimitError &) {
        throw;
    } catch (const ImportError &) {
        return std::nullopt; // find() gives the warning.
    }
    return entry->second;
}

std::string ImageLibrary::imageName(const std::string &path) const {
    const aiTexture *embedded = embeddedAt(mScene, path);
    return embedded != nullptr ? embedded->mFilename.C_Str() : path;
}

Picture ImageLibrary::load(const std::string &path, const aiTexture *embedded) {
    Picture picture;
    if (embedded == nullptr) {
        picture = pictureOf(readOutsideImage(path));
    } else if (embedded->mHeight != 0) {
        picture = pictureOf(encodePng(imageOfTexels(*embedded, mRequest.budget)));
    } else {
        picture.bytes = { reinterpret_cast<const uint8_t *>(embedded->pcData), embedded->mWidth };
        picture.kind = imageKind(picture.bytes);
    }
    if (isShownByViewers(picture)) {
        return picture;
    }
    if (canDecode(picture.kind)) {
        return pictureOf(encodePng(decodeImage(picture.bytes, mRequest.budget)));
    }
    if (picture.kind.empty()) {
        fail("it is no known kind of image");
    }
    if (mOddImages == OddImages::Drop) {
        fail("it is a .", picture.kind, " file, and only PNG and JPEG are allowed");
    }
    return picture;
}

Buffer ImageLibrary::readOutsideImage(const std::string &name) {
    const std::optional<FoundImage> &found = mSearch.find(name);
    if (!found) {
        fail(mRequest.modelPath.empty() ? "the model was not read from a folder" :
                                          "it is not a file in the model's folder");
    }
    if (found->path != name) {
        mRequest.warnings.push_back(message("image ", inQuotes(name), " was taken to be ", inQuotes(found->path)));
    }
    return readFile(mRequest.modelFiles, found->file, mRequest.budget);
}

std::optional<Image> ImageLibrary::turnedGreenUp(const Picture &normalMap, const std::string &name) const {
    const std::string choice = mRequest.choice(kNormalMapsOption);
    if (choice == "up") {
        return std::nullopt;
    }
    std::string doubt = "it does not show where its green points; if bumps look like dents, "
                        "set " AI_CONFIG_EXPORT_LEGACY_NORMAL_MAPS "=down";
    try {
        Image image = decodeImage(normalMap.bytes, mRequest.budget);
        const Green green = choice == "down" ? Green::Down : greenOf(image);
        if (green == Green::Down) {
            invertGreen(image);
            return image;
        }
        if (green != Green::Unclear) {
            return std::nullopt;
        }
    } catch (const LimitError &) {
        throw;
    } catch (const ImportError &error) {
        doubt = error.what();
    }
    mRequest.warnings.push_back(message("normal map ", inQuotes(name), " is written as it is: ", doubt));
    return std::nullopt;
}

size_t ImageLibrary::add(Picture picture, const std::string &name) {
    constexpr size_t kMaxStemBytes = 64;
    chargeImage(picture.storage.size(), mRequest);
    picture.fileName =
            message(mPictures.size() + 1, '_', plainName(toUtf8(stemOf(name), kMaxStemBytes)), '.', picture.kind);
    mPictures.push_back(std::move(picture));
    return mPictures.size() - 1;
}

} // namespace Assimp::Legacy::Export
