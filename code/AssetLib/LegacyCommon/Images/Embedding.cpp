// SPDX-License-Identifier: BSD-3-Clause
#include "Embedding.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "AssetLib/LegacyCommon/Scene/SceneParts.h"

namespace Assimp::Legacy {

std::string embedViewable(ImageStore &images, ByteView file, std::string_view name) {
    ImportContext &context = images.context();
    const std::string kind = imageKind(file);
    if (kind == "png" || kind == "jpg" || context.options.flag(kKeepImagesOption)) {
        return images.store(file, kind, name);
    }
    const auto place = [&] { return "image " + inQuotes(name); };
    if (canDecode(kind)) {
        return embedPixels(images, inPlace(place, [&] { return decodeImage(file, context.budget); }), name);
    }
    context.warnings.add(message(place(), " is ", kind.empty() ? "of an unknown kind" : "a ." + kind + " file",
            " and is embedded as it is; few programs can show it"));
    return images.store(file, kind, name);
}

std::string embedPixels(ImageStore &images, Image image, std::string_view name) {
    Budget &budget = images.context().budget;
    budget.expect(image.pixels.size(), 2, "encoding an image");
    const Buffer png = encodePng(image);
    budget.release(image.pixels.size());
    image = {};
    return images.store(png.view(), "png", name);
}

} // namespace Assimp::Legacy
