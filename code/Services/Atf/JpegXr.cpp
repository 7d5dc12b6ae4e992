// SPDX-License-Identifier: BSD-3-Clause
// Compiled alone: jxrlib's macros break the standard headers that follow them.
#include "JpegXr.h"

#include "AssetLib/LegacyCommon/ImportError.h"

#ifdef ASSIMP_LEGACY_HAVE_JXR

#include "AssetLib/LegacyCommon/Reading/Readers.h"

#include <algorithm>
#include <cstring>
#include <vector>

#ifndef _MSC_VER
#define __ANSI__ // NOLINT(bugprone-reserved-identifier): the library is built with it.
#endif
#include <JXRGlue.h>

namespace Assimp::Legacy {

namespace {

struct ReleaseDecoder {
    void operator()(PKImageDecode *decoder) const { decoder->Release(&decoder); }
};

struct CloseStream {
    void operator()(WMPStream *stream) const { stream->Close(&stream); }
};

void check(ERR status) {
    if (status == WMP_errOutOfMemory) {
        throw std::bad_alloc();
    }
    if (status != WMP_errSuccess) {
        fail("its JPEG XR data is damaged");
    }
}

// The library prints a line for each tag that it does not know, and damage can make thousands of them.
std::vector<uint8_t> withNeededTagsOnly(ByteView file) {
    constexpr size_t kEntryBytes = 12;
    constexpr std::array<uint16_t, 6> kNeeded = { WMP_tagPixelFormat, WMP_tagTransformation, WMP_tagImageOffset,
        WMP_tagImageByteCount, WMP_tagAlphaOffset, WMP_tagAlphaByteCount };
    ByteReader in(file);
    in.skip<uint32_t>();
    const size_t directory = in.read<uint32_t>();
    in = ByteReader(file);
    in.skip(directory);
    const size_t entries = in.readCount<uint16_t>(kEntryBytes, "tags");
    std::vector<uint8_t> copy(file.begin(), file.end());
    uint8_t *next = copy.data() + in.offset();
    size_t kept = 0;
    for (size_t i = 0; i < entries; ++i) {
        const bool isNeeded = std::count(kNeeded.begin(), kNeeded.end(), in.peek<uint16_t>()) != 0;
        const ByteView entry = in.readBytes(kEntryBytes);
        if (isNeeded && kept < kNeeded.size()) {
            next = std::copy(entry.begin(), entry.end(), next);
            ++kept;
        }
    }
    copy[directory] = static_cast<uint8_t>(kept);
    copy[directory + 1] = 0;
    return copy;
}

bool hasFormat(const PKImageDecode &decoder, const PKPixelFormatGUID &format) {
    return std::memcmp(&decoder.guidPixFormat, &format, sizeof(format)) == 0;
}

// The container and the coded image each state the pixels, and the library writes by a mixture of the two.
bool hasPixels(const PKImageDecode &decoder, JpegXrPixels pixels) {
    const auto isCodedAs = [&](COLORFORMAT colours, BITDEPTH_BITS depth) {
        return decoder.WMP.wmiI.cfColorFormat == colours && decoder.WMP.wmiI.bdBitDepth == depth;
    };
    switch (pixels) {
    case JpegXrPixels::Grey: return hasFormat(decoder, GUID_PKPixelFormat8bppGray) && isCodedAs(Y_ONLY, BD_8);
    case JpegXrPixels::Rgb565: return hasFormat(decoder, GUID_PKPixelFormat16bppRGB565) && isCodedAs(CF_RGB, BD_565);
    case JpegXrPixels::Rgb:
        return (hasFormat(decoder, GUID_PKPixelFormat24bppRGB) || hasFormat(decoder, GUID_PKPixelFormat24bppBGR)) &&
                isCodedAs(CF_RGB, BD_8);
    default:
        return (hasFormat(decoder, GUID_PKPixelFormat32bppRGBA) || hasFormat(decoder, GUID_PKPixelFormat32bppBGRA)) &&
                isCodedAs(CF_RGB, BD_8);
    }
}

} // namespace

Buffer decodeJpegXr(ByteView file, uint32_t width, uint32_t height, JpegXrPixels pixels) {
    if (!file.startsWith("II\xBC")) {
        fail("it has no JPEG XR image where one belongs");
    }
    std::vector<uint8_t> bytes =
            inPlace([] { return "its JPEG XR data is damaged"; }, [&] { return withNeededTagsOnly(file); });
    WMPStream *newStream = nullptr;
    check(CreateWS_Memory(&newStream, bytes.data(), bytes.size()));
    const std::unique_ptr<WMPStream, CloseStream> stream(newStream);
    PKImageDecode *newDecoder = nullptr;
    check(PKImageDecode_Create_WMP(&newDecoder));
    const std::unique_ptr<PKImageDecode, ReleaseDecoder> decoder(newDecoder);
    check(decoder->Initialize(decoder.get(), stream.get()));

    CWMImageInfo &info = decoder->WMP.wmiI;
    if (info.cWidth != width || info.cHeight != height) {
        fail("its JPEG XR image has ", info.cWidth, " x ", info.cHeight, " pixels, where ", width, " x ", height,
                " belong");
    }
    if (!hasPixels(*decoder, pixels) || info.oOrientation != O_NONE) {
        fail("its JPEG XR image has another pixel format than its header says");
    }
    constexpr U8 kColourAndAlpha = 2;
    decoder->WMP.wmiSCP.uAlphaMode = pixels == JpegXrPixels::Rgba ? kColourAndAlpha : 0;
    info.bRGB = TRUE;

    const uint32_t rowBytes = width * static_cast<uint32_t>(pixels);
    Buffer rows(size_t(rowBytes) * height);
    // An image that lacks its alpha plane leaves those bytes alone.
    std::fill_n(rows.data(), rows.size(), UINT8_MAX);
    const PKRect whole = { 0, 0, static_cast<I32>(width), static_cast<I32>(height) };
    check(decoder->Copy(decoder.get(), &whole, rows.data(), rowBytes));
    return rows;
}

} // namespace Assimp::Legacy

#else

namespace Assimp::Legacy {

Buffer decodeJpegXr(ByteView /*file*/, uint32_t /*width*/, uint32_t /*height*/, JpegXrPixels /*pixels*/) {
    fail("decoding JPEG XR needs a build with jxrlib");
}

} // namespace Assimp::Legacy

#endif
