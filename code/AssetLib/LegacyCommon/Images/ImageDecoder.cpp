// SPDX-License-Identifier: BSD-3-Clause
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Readers.h"
#include "Image.h"

#include <algorithm>
#include <cstring>

// A private copy with five decoders: Assimp's own is not exported, and reads only PNG.
#if defined(__GNUC__)
#pragma GCC diagnostic ignored "-Wunused-function"
#endif
#ifndef __clang_analyzer__
#define STB_IMAGE_STATIC
#define STB_IMAGE_IMPLEMENTATION
#endif
#define STBI_ONLY_TGA
#define STBI_ONLY_BMP
#define STBI_ONLY_GIF
#define STBI_ONLY_PNG
#define STBI_ONLY_JPEG
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#define STBI_ASSERT(condition) ((void)0)
#define STBI_MALLOC(size) std::calloc(size, 1)
// Its buffer for a PNG grows for as long as the data inflates, whatever size the header states.
#define STBI_REALLOC(data, size) (size_t(size) > (size_t(512) << 20U) ? nullptr : std::realloc(data, size))
#define STBI_FREE(data) std::free(data)
#if __has_include(<stb/stb_image.h>)
#include <stb/stb_image.h>
#else
#include <stb_image.h> // As vcpkg has it.
#endif

namespace Assimp::Legacy {

namespace {

/** Feeds stb_image, which pads a short file with zeros, and notices when it does. */
class ImageSource {
public:
    explicit ImageSource(ByteView bytes) : mBytes(bytes) {}

    bool ranOut() const { return mRanOut; }

    static int read(void *source, char *out, int size) {
        auto &self = *static_cast<ImageSource *>(source);
        const size_t given = std::min(static_cast<size_t>(size), self.remaining());
        if (self.mReadAhead == nullptr) {
            self.mReadAhead = out;
        }
        // Only a read into stb_image's own buffer may ask for more than is needed.
        self.mRanOut |= given < static_cast<size_t>(size) && (given == 0 || out != self.mReadAhead);
        std::memcpy(out, self.mBytes.data() + self.mPosition, given);
        self.mPosition += given;
        return static_cast<int>(given);
    }

    static void skip(void *source, int size) {
        auto &self = *static_cast<ImageSource *>(source);
        self.mPosition += std::min(static_cast<size_t>(size), self.remaining());
    }

    static int atEnd(void *source) { return static_cast<ImageSource *>(source)->remaining() == 0 ? 1 : 0; }

private:
    size_t remaining() const { return mBytes.size() - mPosition; }

    ByteView mBytes;
    size_t mPosition = 0;
    const char *mReadAhead = nullptr;
    bool mRanOut = false;
};

constexpr stbi_io_callbacks kImageCallbacks = { ImageSource::read, ImageSource::skip, ImageSource::atEnd };

// The most pixels that one byte of a file can stand for: a TGA run, a one-bit BMP, a one-bit PNG deflated to the limit.
uint64_t maxPixelsPerByte(const std::string &kind) {
    return kind == "tga" ? 64 : (kind == "bmp" ? 8 : 8256);
}

Image decodeWithStb(ByteView bytes, const std::string &kind, Budget &budget) {
    int width = 0;
    int height = 0;
    ImageSource header(bytes);
    if (!canDecode(kind) || stbi_info_from_callbacks(&kImageCallbacks, &header, &width, &height, nullptr) == 0) {
        fail("the image is not a PNG, JPEG, TGA, BMP or GIF file of a kind that can be read");
    }
    const auto pixelsAcross = static_cast<uint32_t>(width);
    const auto pixelsDown = static_cast<uint32_t>(std::abs(int64_t(height))); // Negative in a top-down BMP.
    const uint64_t pixelCount = uint64_t(pixelsAcross) * pixelsDown;
    if (pixelCount / maxPixelsPerByte(kind) > bytes.size()) {
        fail("the image claims ", pixelsAcross, " x ", pixelsDown, " pixels, which ", bytes.size(),
                " bytes cannot hold");
    }
    budget.expect(pixelCount, 4 * Image::kChannels, "decoding the image");
    Image image = Image::allocate(pixelsAcross, pixelsDown, budget);

    ImageSource source(bytes);
    const std::unique_ptr<stbi_uc, decltype(&stbi_image_free)> pixels(
            stbi_load_from_callbacks(&kImageCallbacks, &source, &width, &height, nullptr, Image::kChannels),
            stbi_image_free);
    if (source.ranOut()) {
        fail("the image is cut short: it ends after ", bytes.size(), " bytes");
    }
    if (!pixels || int64_t(width) != pixelsAcross || int64_t(height) != pixelsDown) {
        fail("the ", kind, " image is damaged");
    }
    std::memcpy(image.pixels.data(), pixels.get(), image.pixels.size());
    return image;
}

// stb_image takes the number of a palette's first entry for a count of bytes, so the palette is padded to start at 0.
// Empty if the file needs no change.
std::vector<uint8_t> withWholePalette(ByteView tga) {
    constexpr size_t kHeaderSize = 18;
    ByteReader in(tga);
    const size_t paletteStart = kHeaderSize + in.read<uint8_t>();
    const bool hasPalette = in.read<uint8_t>() != 0;
    in.skip(1);
    const size_t first = in.read<uint16_t>();
    const size_t length = std::min<size_t>(first + in.read<uint16_t>(), UINT16_MAX);
    const size_t entrySize = (in.read<uint8_t>() + 7U) / 8;
    if (!hasPalette || first == 0 || paletteStart > tga.size()) {
        return {};
    }
    std::vector<uint8_t> file(tga.begin(), tga.end());
    file.insert(file.begin() + static_cast<std::ptrdiff_t>(paletteStart), first * entrySize, 0);
    file[3] = file[4] = 0;
    file[5] = static_cast<uint8_t>(length);
    file[6] = static_cast<uint8_t>(length >> 8U);
    return file;
}

// Of the header's last byte, stb_image heeds only the order of the rows.
void applyTgaDescriptor(uint8_t descriptor, Image &image) {
    constexpr unsigned kAlphaBits = 0x0F;
    constexpr unsigned kRightToLeft = 0x10;
    constexpr size_t kTexel = Image::kChannels;
    for (size_t y = 0; (descriptor & kRightToLeft) != 0 && y < image.height; ++y) {
        for (uint8_t *left = image.row(y), *right = image.row(y + 1) - kTexel; left < right;
                left += kTexel, right -= kTexel) {
            std::swap_ranges(left, left + kTexel, right);
        }
    }
    // Writers of real alpha also leave its bits undeclared, so only a channel that is 0 throughout is padding.
    uint8_t *bytes = image.pixels.data();
    bool isPadding = (descriptor & kAlphaBits) == 0;
    for (size_t i = kTexel - 1; isPadding && i < image.pixels.size(); i += kTexel) {
        isPadding = bytes[i] == 0;
    }
    for (size_t i = kTexel - 1; isPadding && i < image.pixels.size(); i += kTexel) {
        bytes[i] = UINT8_MAX;
    }
}

} // namespace

Image decodeImage(ByteView bytes, Budget &budget) {
    constexpr size_t kTgaDescriptorOffset = 17;
    const std::string kind = imageKind(bytes);
    if (kind != "tga") {
        return decodeWithStb(bytes, kind, budget);
    }
    const std::vector<uint8_t> padded = withWholePalette(bytes);
    Image image = decodeWithStb(padded.empty() ? bytes : ByteView(padded), kind, budget);
    applyTgaDescriptor(bytes.data()[kTgaDescriptorOffset], image);
    return image;
}

} // namespace Assimp::Legacy
