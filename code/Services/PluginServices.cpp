// SPDX-License-Identifier: BSD-3-Clause
#include "AssetLib/LegacyCommon/Images/Embedding.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "AssetLib/LegacyCommon/Scene/SceneBuilder.h"
#include "ImageSearch.h"
#include "Markers.h"
#include "Services/Atf/AtfImport.h"
#include "Services/GameImages/GameImages.h"

#include <set>

namespace Assimp::Legacy {

namespace {

/** Searches the disk for the images that a model names, and turns those in it into a kind that viewers show. */
class PluginServices : public Services {
public:
    explicit PluginServices(ImportContext &context) :
            mContext(context),
            mSearch(context.io, context.path, context.options.text(kImageFoldersOption), context.warnings) {
        // A wrong value is an error even where there is no image.
        mKeepsImages = context.options.flag(kKeepImagesOption);
        context.options.flag(kJpegXrOption);
    }

    std::optional<FoundImage> findImage(std::string_view storedName) override { return mSearch.find(storedName); }

    std::string embed(ImageStore &images, ByteView file, std::string_view name) override {
        if (imageKind(file) != "atf" || mKeepsImages) {
            return embedViewable(images, file, name);
        }
        std::optional<Image> image = decodeAtf(mContext, file, name);
        return image ? embedPixels(images, std::move(*image), name) : undecoded(images.store(file, "atf", name));
    }

    // Under the name that the image has on disk. Few programs could open an ATF file, so that is embedded.
    std::string refer(ImageStore &images, std::string_view storedName) override {
        const auto [reference, isNew] = mReferences.try_emplace(std::string(storedName));
        if (isNew) {
            const std::optional<FoundImage> &found = mSearch.find(storedName);
            if (!found) {
                noteMissingImage(referenceTo(storedName));
                mNotFound.push_back(inQuotes(storedName));
            }
            const bool isAtf = found && extensionOf(found->path) == "atf" && !mKeepsImages;
            reference->second = isAtf ? embedNamedAtf(images, *found) : referenceTo(found ? found->path : storedName);
        }
        return reference->second;
    }

    void noteMissingImage(const std::string &path) override { mMissing.insert(path); }

    void revise(AWD::Document &document) override {
        AWD::emptyMarkers(document, splitList(mContext.options.text(AWD::kMarkersOption), ';'));
    }

    void complete(SceneBuilder &scene, std::string_view format) override {
        if (format == "AWD") {
            addGameImages(scene);
        }
        warnOfImagesNotFound();
        size_t number = 0;
        for (const std::string &path : mMissing) {
            scene.metadata().set(kMissingImagePrefix + std::to_string(number++), path);
        }
    }

private:
    // One line, since one cause is behind them all as a rule. The names that it has no room for are notes.
    void warnOfImagesNotFound() {
        constexpr size_t kMaxNamedImages = 3;
        const size_t count = mNotFound.size();
        std::string names;
        for (size_t i = 0; i < count; ++i) {
            if (i < kMaxNamedImages) {
                names += (i == 0 ? "" : ", ") + mNotFound[i];
            } else {
                mContext.warnings.note("image " + mNotFound[i] + " is missing too");
            }
        }
        names += count > kMaxNamedImages ? message(" and ", count - kMaxNamedImages, " more") : "";
        if (count != 0) {
            mContext.warnings.add(message(count == 1 ? "image " : "images ", names, count == 1 ? " was" : " were",
                    " not found in the model's folder or below it; ", kImageFoldersOption.key, " can name others"));
        }
    }

    std::string embedNamedAtf(ImageStore &images, const FoundImage &found) {
        const auto [entry, isNew] = mNamedAtfs.try_emplace(found.path);
        if (isNew) {
            std::optional<Image> image = readAtf(mContext, found);
            entry->second =
                    image ? embedPixels(images, std::move(*image), found.path) : undecoded(referenceTo(found.path));
        }
        return entry->second;
    }

    // It has had its warning, and is to get no other from export.
    std::string undecoded(std::string path) {
        noteMissingImage(path);
        return path;
    }

    ImportContext &mContext;
    ImageSearch mSearch;
    bool mKeepsImages;
    std::unordered_map<std::string, std::string> mReferences;
    std::set<std::string> mMissing;
    /** In quotes. */
    std::vector<std::string> mNotFound;
    /** By the path that was found, which many names may lead to. */
    std::unordered_map<std::string, std::string> mNamedAtfs;
};

} // namespace

std::unique_ptr<Services> Services::create(ImportContext &context) {
    return std::make_unique<PluginServices>(context);
}

} // namespace Assimp::Legacy
