// SPDX-License-Identifier: BSD-3-Clause
#include "AssetLib/LegacyCommon/Scene/SceneParts.h"
#include "Services.h"

namespace Assimp::Legacy {

namespace {

class PlainServices : public Services {
public:
    explicit PlainServices(ImportContext &context) : mContext(context) {}

    // Only below the model's folder. An IOSystem that takes URLs could decode a percent sign into a way out.
    std::optional<FoundImage> findImage(std::string_view storedName) override {
        const std::string path = referenceTo(storedName);
        const std::string file = std::string(folderOf(mContext.path)) + path;
        const bool leadsOut = path[0] == '/' || contains(path, "..") || contains(path, ":") || contains(path, "%");
        return !leadsOut && mContext.io.Exists(file.c_str()) ? std::optional(FoundImage{ path, file }) : std::nullopt;
    }

    std::string embed(ImageStore &images, ByteView file, std::string_view name) override {
        const char *otherKind = file.startsWith("\xFF\xD8") ? "jpg" : (file.startsWith("ATF") ? "atf" : "");
        return images.store(file, file.startsWith("\x89PNG") ? "png" : otherKind, name);
    }

    std::string refer(ImageStore & /*images*/, std::string_view storedName) override { return referenceTo(storedName); }

private:
    ImportContext &mContext;
};

} // namespace

std::unique_ptr<Services> Services::create(ImportContext &context) {
    return std::make_unique<PlainServices>(context);
}

bool handOver(BaseImporter & /*reader*/, const Importer & /*importer*/, const std::string & /*file*/, IOSystem & /*io*/,
        bool /*startsLikeOwnFormat*/, aiScene & /*scene*/) {
    return false;
}

const FastDeflate *fastDeflate() {
    return nullptr;
}

} // namespace Assimp::Legacy
