// SPDX-License-Identifier: BSD-3-Clause
#include "Image.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Readers.h"

namespace Assimp::Legacy {

namespace {

// TGA has no signature, so the header's fields must all make sense.
bool looksLikeTga(ByteView bytes) {
    constexpr size_t kHeaderSize = 18;
    if (bytes.size() < kHeaderSize) {
        return false;
    }
    ByteReader in(bytes);
    in.skip(1);
    const unsigned hasPalette = in.read<uint8_t>();
    const unsigned type = in.read<uint8_t>() & ~8U; // 8 marks run-length encoding.
    in.skip(13);
    const unsigned bits = in.read<uint8_t>();
    return hasPalette <= 1 && type >= 1 && type <= 3 &&
            (bits == 8 || bits == 15 || bits == 16 || bits == 24 || bits == 32);
}

// Where the pixels have no alpha channel, a tRNS chunk before them can still make some colours clear.
bool pngMayHaveAlpha(ByteView bytes) {
    constexpr size_t kSignatureSize = 8;
    constexpr size_t kColourTypeOffset = 25;
    constexpr size_t kFrameSize = 12;
    if (bytes.size() > kColourTypeOffset && (bytes.data()[kColourTypeOffset] & 4U) != 0) {
        return true;
    }
    ByteReader in(bytes, ByteOrder::Big);
    in.skip(std::min(kSignatureSize, in.remaining()));
    while (in.remaining() >= kFrameSize) {
        const uint64_t size = in.read<uint32_t>();
        if (const std::string_view type = in.readBytes(4).text(); type == "tRNS" || type == "IDAT") {
            return type == "tRNS";
        }
        in.skip(static_cast<size_t>(std::min<uint64_t>(size + 4, in.remaining())));
    }
    return false;
}

} // namespace

Image Image::allocate(uint32_t width, uint32_t height, Budget &budget) {
    if (width == 0 || height == 0) {
        fail("the image has no pixels (", width, " x ", height, ")");
    }
    budget.charge(uint64_t(width) * height, kChannels, "the image's pixels");
    return { width, height, Buffer(size_t(width) * height * kChannels) };
}

bool Image::isOpaque() const {
    const ByteView bytes = pixels.view();
    uint8_t alpha = UINT8_MAX;
    for (size_t i = kChannels - 1; i < bytes.size(); i += kChannels) {
        alpha &= bytes.data()[i];
    }
    return alpha == UINT8_MAX;
}

std::string imageKind(ByteView bytes) {
    constexpr std::pair<std::string_view, const char *> kSignatures[] = { { "\x89PNG", "png" },
        { "\xFF\xD8\xFF", "jpg" }, { "GIF8", "gif" }, { "BM", "bmp" }, { "DDS ", "dds" }, { "ATF", "atf" } };
    for (const auto &[signature, kind] : kSignatures) {
        if (bytes.startsWith(signature)) {
            return kind;
        }
    }
    return looksLikeTga(bytes) ? "tga" : "";
}

bool mayHaveAlpha(ByteView bytes) {
    constexpr size_t kTgaDepthOffset = 16;
    const std::string kind = imageKind(bytes);
    if (kind == "png") {
        return pngMayHaveAlpha(bytes);
    }
    return kind == "tga" ? bytes.data()[kTgaDepthOffset] != 24 : kind != "jpg";
}

bool canDecode(const std::string &kind) {
    return kind == "png" || kind == "jpg" || kind == "tga" || kind == "bmp" || kind == "gif";
}

} // namespace Assimp::Legacy
