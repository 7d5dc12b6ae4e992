// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "ByteWriter.h"

#include <array>

namespace Assimp::Legacy::Testing {

/** The header of a DDS file. As it starts out, the pixels are B, G, R, A bytes. */
struct DdsHeader {
    static constexpr uint32_t kAlpha = 0x1;
    static constexpr uint32_t kRgb = 0x40;
    static constexpr uint32_t kLuminance = 0x20000;
    static constexpr uint32_t kCube = 0xFE00;

    uint32_t width;
    uint32_t height;
    /** If this is given, the flags, bits and masks are not used. */
    std::string fourCC = {};
    uint32_t flags = kRgb | kAlpha;
    uint32_t bits = 32;
    std::array<uint32_t, 4> masks = { 0xFF0000, 0xFF00, 0xFF, 0xFF000000 };
    uint32_t levels = 1;
    uint32_t shape = 0;
};

inline Bytes ddsOf(const DdsHeader &header, const Bytes &pixels) {
    using Words = std::vector<uint32_t>;
    ByteWriter out;
    out.raw("DDS ").putAll<uint32_t>(Words{ 124, 0x21007, header.height, header.width, 0, 0, header.levels });
    out.raw(Bytes(44)).put<uint32_t>(32);
    if (header.fourCC.empty()) {
        out.putAll<uint32_t>(Words{ header.flags, 0, header.bits }).putAll<uint32_t>(header.masks);
    } else {
        out.put<uint32_t>(4).raw(header.fourCC).raw(Bytes(20));
    }
    return out.putAll<uint32_t>(Words{ 0x1000, header.shape, 0, 0, 0 }).raw(pixels).bytes();
}

} // namespace Assimp::Legacy::Testing
