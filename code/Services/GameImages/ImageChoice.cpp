// SPDX-License-Identifier: BSD-3-Clause
#include "ImageChoice.h"

#include "AssetLib/LegacyCommon/Disk/DiskPath.h"
#include "AssetLib/LegacyCommon/Images/Embedding.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "ImageIndex.h"
#include "Services/Atf/AtfFile.h"
#include "Services/Atf/AtfImport.h"
#include "Services/ImageSearch.h"

#include <assimp/IOSystem.hpp>

#include <algorithm>

namespace Assimp::Legacy {

namespace {

constexpr Option kImageListOption = { kImageListProperty, Option::Type::Text, "unset", "" };

// Not trimmed, since a file's name may start with a space.
std::vector<std::string> linesOf(const std::string &text) {
    std::vector<std::string> lines;
    std::istringstream in(text);
    for (std::string line; std::getline(in, line);) {
        lines.push_back(line);
    }
    return lines;
}

bool hasClearParts(const Image &image) {
    constexpr uint8_t kHalf = 128;
    const ByteView bytes = image.pixels.view();
    bool hasClear = false;
    bool hasSolid = false;
    for (size_t alpha = Image::kChannels - 1; alpha < bytes.size(); alpha += Image::kChannels) {
        (bytes.data()[alpha] < kHalf ? hasClear : hasSolid) = true;
    }
    // Alpha that would hide everything means something else.
    return hasClear && hasSolid;
}

} // namespace

ImageChoice::ImageChoice(ImportContext &context, const std::string &choice) : mContext(context) {
    const std::string stem = lowerCase(choice) == "auto" ? imageStemOf(context.path) : choice;
    for (const std::string &file : filesNearModel(choice, stem)) {
        const std::vector<ImageName> readings = readImageName(file);
        const auto own = std::find_if(readings.begin(), readings.end(),
                [wanted = lowerCase(stem)](const ImageName &name) { return name.stem == wanted; });
        if (own != readings.end()) {
            mCandidates[own->role].push_back({ file, own->size });
        } else if (!readings.empty()) {
            mSkins.insert(readings.front().stem);
        }
    }
}

std::vector<std::string> ImageChoice::filesNearModel(const std::string &choice, const std::string &stem) const {
    const OptionReader &options = mContext.options;
    if (const std::string list = options.text(kImageListOption); list != kImageListOption.defaultValue) {
        return linesOf(list);
    }
    const std::vector<std::string> folders = splitList(options.text(kImageFoldersOption), ';');
    if (std::error_code error; std::filesystem::exists(diskPath(mContext.path), error)) {
        return linesOf(ImageIndex(folders).listFor(mContext.path, choice));
    }
    // An IOSystem cannot be listed, only asked.
    std::vector<std::string> files;
    ModelFolder folder(mContext.io, mContext.path);
    for (const std::string &name : likelyImageNames(stem)) {
        if (const std::optional<std::string> found = folder.find(name)) {
            files.push_back(*found);
        }
    }
    return files;
}

ChosenImages ImageChoice::embed(ImageStore &images) {
    ChosenImages chosen;
    for (auto &[role, candidates] : mCandidates) {
        putBestFirst(candidates);
        for (const Candidate &candidate : candidates) {
            if (std::optional<ChosenImage> image = tryToEmbed(images, candidate.file, role)) {
                chosen[role] = std::move(*image);
                break;
            }
        }
    }
    return chosen;
}

std::string ImageChoice::pathToOpen(const std::string &file) const {
    return diskPath(file).is_absolute() ? file : std::string(folderOf(mContext.path)) + file;
}

uint32_t ImageChoice::measure(const std::string &file) const {
    try {
        Budget budget = mContext.budget;
        const Buffer bytes = readFile(mContext.io, pathToOpen(file), budget);
        if (imageKind(bytes.view()) == "atf") {
            const AtfFile atf(bytes.view());
            return std::max(atf.width(), atf.height());
        }
        const Image image = decodeImage(bytes.view(), budget);
        return std::max(image.width, image.height);
    } catch (const ImportError &) {
        return 0; // Should its turn come, it gets a warning.
    }
}

void ImageChoice::putBestFirst(std::vector<Candidate> &candidates) const {
    // An image whose name states no size is measured only to compete with one whose name does.
    if (std::any_of(candidates.begin(), candidates.end(), [](const Candidate &each) { return each.size != 0; })) {
        for (Candidate &candidate : candidates) {
            candidate.size = candidate.size != 0 ? candidate.size : measure(candidate.file);
        }
    }
    const auto merit = [](const Candidate &each) { return std::pair(each.size, extensionOf(each.file) != "atf"); };
    std::stable_sort(candidates.begin(), candidates.end(),
            [&](const Candidate &a, const Candidate &b) { return merit(a) > merit(b); });
}

std::optional<ChosenImage> ImageChoice::tryToEmbed(ImageStore &images, const std::string &file, ImageRole role) const {
    const std::string_view name = fileNameOf(file);
    try {
        Budget briefly = mContext.budget;
        const Buffer bytes = readFile(mContext.io, pathToOpen(file), briefly);
        const std::string kind = imageKind(bytes.view());
        if (kind != "atf" && !canDecode(kind)) {
            fail("it is no known kind of image");
        }
        const bool isColour = role == ImageRole::Diffuse;
        if (kind == "atf" && !mContext.options.flag(kKeepImagesOption)) {
            std::optional<Image> image = decodeAtf(mContext, bytes.view(), name);
            if (!image) {
                return std::nullopt;
            }
            const bool hasHoles = isColour && hasClearParts(*image);
            return ChosenImage{ file, embedPixels(images, std::move(*image), name), hasHoles };
        }
        bool hasHoles = false;
        if (kind != "atf") {
            // Whatever its role, so that a broken download gives way to the next image.
            const Image image = decodeImage(bytes.view(), briefly);
            hasHoles = isColour && hasClearParts(image);
        }
        return ChosenImage{ file, embedViewable(images, bytes.view(), name), hasHoles };
    } catch (const LimitError &) {
        throw;
    } catch (const ImportError &error) {
        mContext.warnings.addFor(file, message("an image was not taken, because ", error.what()));
        return std::nullopt;
    }
}

} // namespace Assimp::Legacy
