// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include "AWDBlocks.h"
#include "AWDParser.h"

#include <algorithm>

namespace Assimp::Legacy::AWD {

namespace {

FileKind identifyContent(ByteView head) {
    if (head.startsWith("AWD")) {
        return FileKind::Binary;
    }
    std::string storage;
    const std::string_view text = trim(decodeText(head, storage));
    const bool hasVersion = contains(text, "\n#v:") || contains(text, "\r#v:");
    return text.substr(0, 2) == "//" && hasVersion ? FileKind::Text : FileKind::Unknown;
}

constexpr size_t kFileHeaderSize = 12;
constexpr size_t kBlockHeaderSize = 11;
constexpr size_t kDraftBlockHeaderSize = 10;
constexpr uint8_t kDraftMeshInstance = 24;

enum class Compression : uint8_t { None, Zlib, Lzma };

struct FileHeader {
    Dialect dialect;
    bool streaming = false;
    Precision precision;
    Compression compression = Compression::None;
    uint32_t bodySize = 0;
};

// The length of the body is right in only one byte order. In a file that is cut short, it is nearer to right.
ByteOrder byteOrderOf(ByteView file) {
    const ByteView length(file.data() + 8, sizeof(uint32_t));
    const auto error = [&](ByteOrder order) {
        return std::abs(int64_t(ByteReader(length, order).read<uint32_t>()) - int64_t(file.size() - kFileHeaderSize));
    };
    const bool couldBeDraft = file.text().substr(3, 3) == std::string_view("\2\0\0", 3);
    return couldBeDraft && error(ByteOrder::Big) < error(ByteOrder::Little) ? ByteOrder::Big : ByteOrder::Little;
}

FileHeader readFileHeader(ByteView file, Warnings &warnings) {
    if (file.size() < kFileHeaderSize) {
        fail("the header needs ", kFileHeaderSize, " bytes, but the file ends after ", file.size());
    }
    FileHeader header;
    header.dialect.order = byteOrderOf(file);
    ByteReader in(file, header.dialect.order);
    in.skip(3);
    const unsigned major = header.dialect.major = in.read<uint8_t>();
    const unsigned minor = header.dialect.minor = in.read<uint8_t>();
    if (major != 2 && major != 3 && !header.dialect.isDarkOrbit()) {
        fail("version ", major, ".", minor, major < 2 ? " is a prototype from before AWD 2.0" : " is unknown",
                " and cannot be read; export the model again as AWD 2.1");
    }
    if (minor > (major == 3 ? 0 : 1)) {
        warnings.add(message("version ", major, ".", minor, " is unknown, and is read as 2.1"));
    }
    const unsigned flags = in.read<uint16_t>();
    header.streaming = (flags & 1) != 0;
    if (major != 3) {
        header.precision = { (flags & 2) != 0, (flags & 4) != 0, (flags & 8) != 0 };
    }
    header.compression = Compression(in.read<uint8_t>());
    if (header.compression > Compression::Lzma) {
        fail("the header names compression ", unsigned(header.compression),
                ", which is none of 0, 1 (zlib) and 2 (LZMA)");
    }
    header.bodySize = in.read<uint32_t>();
    return header;
}

// How much of the body is whole blocks, when their headers have this size.
size_t bytesInWholeBlocks(ByteView body, ByteOrder order, size_t headerSize) {
    ByteReader in(body, order);
    while (in.remaining() >= headerSize) {
        const size_t start = in.offset();
        in.skip(headerSize - sizeof(uint32_t));
        const size_t size = in.read<uint32_t>();
        if (size > in.remaining()) {
            return start;
        }
        in.skip(size);
    }
    return in.offset();
}

bool isDraftLayout(ByteView body, ByteOrder order) {
    const size_t asFinal = bytesInWholeBlocks(body, order, kBlockHeaderSize);
    if (asFinal == body.size()) {
        return false;
    }
    const size_t asDraft = bytesInWholeBlocks(body, order, kDraftBlockHeaderSize);
    if (order == ByteOrder::Little && asDraft == body.size()) {
        fail("the blocks have little-endian headers of 10 bytes: this is a private variant of AWD 2.0, which cannot be "
             "read; export the model again as AWD 2.1");
    }
    return order == ByteOrder::Big && asDraft >= asFinal;
}

Buffer decompress(ByteView compressed, Compression compression, Budget &budget) {
    return compression == Compression::Lzma ? decompressLzma(compressed, budget) :
                                              inflateAll(compressed, Wrapper::Zlib, budget);
}

class Unpacker {
public:
    Unpacker(Buffer file, ImportContext &context) :
            mContext(context), mHeader(readFileHeader(file.view(), context.warnings)),
            mStoredSize(file.size() - kFileHeaderSize) {
        mBlocks.dialect = mHeader.dialect;
        mBlocks.storage.push_back(std::move(file));
    }

    Blocks unpack() {
        const ByteView body = mHeader.compression == Compression::None ? plainBody() : decompressedBody();
        mBlocks.dialect.draft = isDraftLayout(body, mHeader.dialect.order);
        for (ByteReader in(body, mHeader.dialect.order); !in.atEnd();) {
            mContext.budget.charge(1, kBlockCost, "the blocks");
            mBlocks.list.push_back(readBlock(in));
        }
        checkBodyIsWhole();
        return std::move(mBlocks);
    }

private:
    // An allowance for the Block and for what any reader makes of it, growing lists included.
    static constexpr size_t kBlockCost = 1024;

    ByteView storedBody() const { return { mBlocks.storage.front().view().data() + kFileHeaderSize, mStoredSize }; }

    ByteView plainBody() const {
        const ByteView stored = storedBody();
        if (mHeader.streaming || mHeader.bodySize >= stored.size()) {
            return stored;
        }
        if (mHeader.bodySize == 0 ||
                bytesInWholeBlocks(stored, mHeader.dialect.order, kBlockHeaderSize) == stored.size()) {
            mContext.warnings.add("the header gives too small a length; all of the file was read");
            return stored;
        }
        mContext.warnings.add(
                message(stored.size() - mHeader.bodySize, " bytes after the end of the body were ignored"));
        return { stored.data(), mHeader.bodySize };
    }

    ByteView decompressedBody() {
        checkBodyIsWhole();
        Buffer body = inPlace([] { return "the body"; },
                [&] { return decompress(storedBody(), mHeader.compression, mContext.budget); });
        mContext.budget.release(mBlocks.storage.front().size());
        mBlocks.storage.front() = std::move(body);
        return mBlocks.storage.front().view();
    }

    void checkBodyIsWhole() const {
        if (mHeader.bodySize <= mStoredSize) {
            return;
        }
        const std::string problem =
                message("the body needs ", mHeader.bodySize, " bytes, but the file ends after ", mStoredSize);
        if (!mHeader.streaming || mHeader.compression != Compression::None) {
            fail(problem);
        }
        mContext.warnings.add(problem + "; as the file is a stream, the blocks that arrived were read");
    }

    Block readBlock(ByteReader &in) {
        const Dialect &dialect = mBlocks.dialect;
        const size_t headerSize = dialect.draft ? kDraftBlockHeaderSize : kBlockHeaderSize;
        if (in.remaining() < headerSize) {
            fail("the block header at offset ", in.offset(), " of the body needs ", headerSize,
                    " bytes, but the file ends after ", in.remaining());
        }
        Block block;
        block.id = in.read<uint32_t>();
        const auto space = in.read<uint8_t>();
        block.space = dialect.major == 3 ? 0 : space; // AWD3's writers leave this byte uninitialised.
        const auto type = in.read<uint8_t>();
        block.type = dialect.draft && type == kDraftMeshInstance ? BlockType::MeshInstance : BlockType(type);
        const unsigned flags = dialect.draft ? 0 : in.read<uint8_t>();
        const Precision &global = mHeader.precision;
        block.precision = { global.matrices || (flags & 1) != 0,
            (dialect.draft ? global.matrices : global.geometry) || (flags & 2) != 0,
            global.properties || (flags & 4) != 0 };
        block.geometryIsDisputed = !dialect.draft && global.geometry != ((flags & 2) != 0);
        const bool compressed = (flags & 8) != 0;

        const size_t size = in.read<uint32_t>();
        if (size > in.remaining()) {
            block.body = compressed ? ByteView() : in.rest();
            fail(describe(block, dialect), " needs ", size, " bytes, but the file ends after ", in.remaining());
        }
        const ByteView stored = in.readBytes(size);
        if (!compressed) {
            block.body = stored;
        } else if (size != 0) {
            const Compression compression = (flags & 16) != 0 ? Compression::Lzma : Compression::Zlib;
            mBlocks.storage.push_back(inPlace([&] { return describe(block, dialect); },
                    [&] { return decompress(stored, compression, mContext.budget); }));
            block.body = mBlocks.storage.back().view();
        }
        return block;
    }

    ImportContext &mContext;
    const FileHeader mHeader;
    const size_t mStoredSize;
    Blocks mBlocks;
};

std::optional<size_t> offsetOfName(const Block &block, const Dialect &dialect) {
    const Layout layout = layoutsOf(block, dialect).front();
    const size_t afterMatrix = sizeof(uint32_t) + layout.matrixNumbers * (layout.wide ? sizeof(double) : sizeof(float));
    switch (block.type) {
    case BlockType::Scene:
    case BlockType::Container:
    case BlockType::MeshInstance:
    case BlockType::Light:
    case BlockType::Camera:
    case BlockType::Projector: return afterMatrix;
    case BlockType::Command: return layout.hasSceneHeader ? std::optional(afterMatrix + 1) : std::nullopt;
    case BlockType::CubeTexture:
    case BlockType::Namespace: return 1;
    case BlockType::Metadata: return std::nullopt;
    default: return 0;
    }
}

} // namespace

FileKind identify(ByteView head) {
    head = { head.data(), std::min(head.size(), kHeadSize) };
    if (!isGzip(head)) {
        return identifyContent(head);
    }
    const Buffer content = inflateHead(head, Wrapper::Gzip, kHeadSize);
    return identifyContent(content.view()) != FileKind::Unknown ? FileKind::Gzipped : FileKind::Unknown;
}

const char *describeForeignFile(ByteView head) {
    if (head.empty()) {
        return "the file is empty";
    }
    return isGzip(head) ? "this is a gzip file, and what it holds is damaged or not an Away3D file" :
                          "this is not an Away3D file: it starts with neither \"AWD\" nor AWD1's comment";
}

Blocks unpack(Buffer file, ImportContext &context) {
    return Unpacker(std::move(file), context).unpack();
}

std::string describe(const Block &block, const Dialect &dialect) {
    const char *kind = block.space == 0 ? nameOf(block.type) : nullptr;
    if (kind == nullptr) {
        return message("block ", block.id, " (type ", unsigned(block.type), ")");
    }
    std::string name;
    const std::optional<size_t> offset = offsetOfName(block, dialect);
    if (offset && block.body.size() >= *offset + sizeof(uint16_t)) {
        ByteReader in(block.body, dialect.order);
        in.skip(*offset);
        const size_t length = in.read<uint16_t>();
        if (length != 0 && length <= in.remaining()) {
            name = " " + inQuotes(in.readBytes(length).text());
        }
    }
    return message("block ", block.id, " (", kind, name, ")");
}

} // namespace Assimp::Legacy::AWD

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
