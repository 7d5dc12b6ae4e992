// SPDX-License-Identifier: BSD-3-Clause
#include "Dxt.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Readers.h"

#ifdef ASSIMP_LEGACY_HAVE_SQUISH
#include <squish.h>
#endif

namespace Assimp::Legacy {

void decodeDxt([[maybe_unused]] ByteView blocks, [[maybe_unused]] Dxt kind, [[maybe_unused]] Image &image) {
#ifdef ASSIMP_LEGACY_HAVE_SQUISH
    // Block by block, because the library's own loop counts in int and starts threads.
    const int format = kind == Dxt::One ? squish::kDxt1 : (kind == Dxt::Three ? squish::kDxt3 : squish::kDxt5);
    const size_t blockSize = kind == Dxt::One ? 8 : 16;
    constexpr size_t kBlockSide = 4;
    constexpr size_t kBlockRowBytes = kBlockSide * Image::kChannels;
    std::array<uint8_t, kBlockSide * kBlockRowBytes> texels{};
    ByteReader in(blocks);
    for (size_t top = 0; top < image.height; top += kBlockSide) {
        for (size_t left = 0; left < image.rowBytes(); left += kBlockRowBytes) {
            squish::Decompress(texels.data(), in.readBytes(blockSize).data(), format);
            const size_t rowBytes = std::min(kBlockRowBytes, image.rowBytes() - left);
            for (size_t y = 0; y < kBlockSide && top + y < image.height; ++y) {
                std::memcpy(image.row(top + y) + left, &texels[y * kBlockRowBytes], rowBytes);
            }
        }
    }
#else
    fail("decoding DXT needs a build with libsquish");
#endif
}

} // namespace Assimp::Legacy
