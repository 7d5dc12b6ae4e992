// SPDX-License-Identifier: BSD-3-Clause
// Binary AWD. The input is a file whose body is not yet compressed, and whose length is yet to be filled in.
#include "fuzz/Target.h"
#include "writers/AWDWriter.h"

namespace Assimp::Legacy::Testing {

namespace {
constexpr size_t kHeaderSize = 12;
constexpr size_t kCompressionAt = 7;
constexpr size_t kLengthAt = 8;
// Stand-ins in the length field, which tell fuzzOne() what to do.
constexpr uint8_t kLittleEndian = 0;
constexpr uint8_t kBigEndian = 1;
constexpr uint8_t kCompress = 2;
constexpr uint8_t kLeaveAsItIs = 4;
constexpr uint8_t kGzip = 8;
} // namespace

std::vector<Bytes> fuzzSeeds() {
    using namespace Awd;
    std::vector<Bytes> seeds;
    for (const Format &format : { Format(), Format{ 2, 0, 6 }, Format{ 3, 0 }, draftFormat(), specifiedFormat(false),
                 specifiedFormat(true), darkOrbitFormat(99), Format{ 2, 1, 14, Packing::None, Packing::None, true },
                 Format{ 2, 1, 1, Packing::None, Packing::Zlib }, Format{ 2, 1, 0, Packing::Lzma },
                 Format{ 2, 1, 0, Packing::LzmaOfUnknownSize } }) {
        seeds.push_back(everything(format));
        seeds.back()[kLengthAt] = format.bigEndian ? kBigEndian : kLittleEndian;
    }
    for (const uint8_t packing : { kCompress, kGzip }) {
        seeds.push_back(seeds.front());
        seeds.back()[kLengthAt] = packing;
    }
    for (uint8_t type = 1; type <= 7; ++type) {
        Writer out;
        out.primitive(
                "p", type, { out.real(101, 2), out.u16(301, 3), out.u16(302, 2), out.u8(701, 0), out.u8(702, 1) });
        const Bytes listed = ByteWriter().put<uint32_t>(1).raw(out.reals({ 1, 2, 3, 0, 1, 0, 1, 1 })).bytes();
        out.vertexClip("c", out.geometry("g", { triangle() }), { { 1, { listed }, 2 } },
                { out.u8(7, 1), out.u32(6, 1) }, { 3, 1, 6, 4 });
        seeds.push_back(out.file());
        seeds.back()[kLengthAt] = kLittleEndian;
    }
    return seeds;
}

void fuzzOne(const Bytes &input) {
    Bytes file = input;
    if (input.size() >= kHeaderSize && (input[kLengthAt] & kLeaveAsItIs) == 0) {
        Bytes body(input.begin() + kHeaderSize, input.end());
        file.resize(kLengthAt);
        if ((input[kLengthAt] & kCompress) != 0) {
            body = zlibCompressed(body);
            file[kCompressionAt] = 1;
        }
        file = ByteWriter((input[kLengthAt] & kBigEndian) != 0).raw(file).sized<uint32_t>(body).bytes();
        file = (input[kLengthAt] & kGzip) != 0 ? gzipCompressed(file) : file;
    }
    importOrAbort({ { "model.awd", file } }, "model.awd",
            { { "IMPORT_AWD_UNUSED_GEOMETRY", input.size() % 2 == 0 ? "true" : "false" },
                    { "IMPORT_LEGACY_MEMORY_LIMIT_MB", "8" } });
}

} // namespace Assimp::Legacy::Testing
