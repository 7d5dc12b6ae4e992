// SPDX-License-Identifier: BSD-3-Clause
#include "AtfImport.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AtfFile.h"

namespace Assimp::Legacy {

namespace {

template <typename Decode>
std::optional<Image> decodeOrWarn(ImportContext &context, std::string_view name, const Decode &decode) {
    try {
        return decode();
    } catch (const LimitError &error) {
        throw LimitError(message("image ", inQuotes(name), ": ", error.what()));
    } catch (const ImportError &error) {
        context.warnings.addFor(name, message("an image was not decoded, because ", error.what()));
        return std::nullopt;
    }
}

Image decodeIfAllowed(ImportContext &context, ByteView file) {
    const AtfFile atf(file);
    if (atf.needsJpegXr() && !context.options.flag(kJpegXrOption)) {
        fail("it is an ATF file with JPEG XR data; set ", kJpegXrOption.key, "=true if you trust the file");
    }
    return atf.decode(context.budget);
}

} // namespace

std::optional<Image> decodeAtf(ImportContext &context, ByteView file, std::string_view name) {
    return decodeOrWarn(context, name, [&] { return decodeIfAllowed(context, file); });
}

std::optional<Image> readAtf(ImportContext &context, const FoundImage &found) {
    return decodeOrWarn(context, found.path, [&] {
        Budget briefly = context.budget;
        return decodeIfAllowed(context, readFile(context.io, found.file, briefly).view());
    });
}

} // namespace Assimp::Legacy
