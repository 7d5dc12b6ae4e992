// SPDX-License-Identifier: BSD-3-Clause
// Compiled alone: jxrlib's macros break the standard headers that follow them.
#include "AtfWriter.h"

#include <memory>
#include <stdexcept>

#ifdef ASSIMP_LEGACY_HAVE_JXR
#ifndef _MSC_VER
#define __ANSI__ // NOLINT(bugprone-reserved-identifier): the library is built with it.
#endif
#include <JXRGlue.h>
#endif

namespace Assimp::Legacy::Testing::Atf {

#ifdef ASSIMP_LEGACY_HAVE_JXR

Bytes jpegXrOf(Bytes rows, int width, int height, int pixelBytes) {
    const auto check = [](ERR status) {
        if (status != WMP_errSuccess) {
            throw std::runtime_error("cannot write JPEG XR");
        }
    };
    const std::array formats = { GUID_PKPixelFormat8bppGray, GUID_PKPixelFormat16bppRGB565, GUID_PKPixelFormat24bppRGB,
        GUID_PKPixelFormat32bppBGRA };
    const auto settings = std::make_unique<CWMIStrCodecParam>();
    settings->cfColorFormat = pixelBytes == 1 ? Y_ONLY : YUV_444;
    settings->bdBitDepth = BD_LONG;
    settings->uAlphaMode = pixelBytes == 4 ? 3 : 0; // Interleaved, as Adobe's tools have it.
    settings->uiDefaultQPIndex = settings->uiDefaultQPIndexAlpha = 1;

    Bytes file(4 * rows.size() + 8192);
    WMPStream *stream = nullptr;
    PKImageEncode *encoder = nullptr;
    check(CreateWS_Memory(&stream, file.data(), file.size()));
    check(PKImageEncode_Create_WMP(&encoder));
    check(encoder->Initialize(encoder, stream, settings.get(), sizeof(*settings)));
    check(encoder->SetPixelFormat(encoder, formats.at(size_t(pixelBytes - 1))));
    check(encoder->SetSize(encoder, width, height));
    check(encoder->WritePixels(encoder, U32(height), rows.data(), U32(width * pixelBytes)));
    const auto size = size_t(encoder->WMP.nOffImage + encoder->WMP.nCbImage);
    check(encoder->Release(&encoder)); // And its stream.
    file.resize(size);
    return file;
}

#else

// NOLINTNEXTLINE(performance-unnecessary-value-param): the library needs a copy.
Bytes jpegXrOf(Bytes /*rows*/, int /*width*/, int /*height*/, int /*pixelBytes*/) {
    throw std::runtime_error("cannot write JPEG XR");
}

#endif

} // namespace Assimp::Legacy::Testing::Atf
