// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include "AWDBlocks.h"

#include "AssetLib/LegacyCommon/ImportError.h"

namespace Assimp::Legacy::AWD {

namespace {

enum class ParsingStyle : uint32_t { EveryVertex, FromOffset, ListedVertices };

struct ClipStream {
    /** Null for the indices of the listed vertices. */
    Reals VertexChange::*values;
    size_t components;
    bool wide;

    size_t bytesPerVertex() const { return components * Reals::widthOf(wide); }
};

ClipStream clipStreamOf(unsigned kind, bool wideGeometry) {
    switch (kind) {
    case 1:
    case 2: return { &VertexChange::positions, 3, kind == 2 || wideGeometry };
    case 3: return { nullptr, 1, false };
    case 4:
    case 5: return { &VertexChange::uvs, 2, kind == 5 };
    case 6:
    case 7: return { &VertexChange::normals, 3, kind == 7 };
    default: fail("it has a stream of unknown kind ", kind);
    }
}

/** Reads one part's data in one frame. */
class ChangeReader {
public:
    explicit ChangeReader(BlockReader &in) {
        constexpr size_t kStreamKinds = 7;
        const PackedArray<uint16_t> kinds = in.readArray<uint16_t>(in.read<uint16_t>());
        if (kinds.empty() || kinds.size() > kStreamKinds) {
            fail("it has ", kinds.size(), " streams, but must have from 1 to ", kStreamKinds);
        }
        const bool wide =
                in.state.dialect.hasUnreliableFlags() ? in.state.geometryWasWide : in.block.precision.geometry;
        for (size_t i = 0; i < kinds.size(); ++i) {
            mBytesPerVertex += mStreams.emplace_back(clipStreamOf(kinds[i], wide)).bytesPerVertex();
        }
    }

    VertexChange read(BlockReader &in) const {
        ByteReader data = in.readSection(in.read<uint32_t>());
        const bool hasLengths = hasStreamLengths(data);
        const size_t dataSize = data.remaining() - (hasLengths ? lengthsSize() : 0);
        if (dataSize % mBytesPerVertex != 0) {
            fail("its ", dataSize, " bytes are not a whole number of vertices, at ", mBytesPerVertex, " bytes each");
        }
        VertexChange change;
        for (const ClipStream &stream : mStreams) {
            data.skip<uint32_t>(hasLengths ? 1 : 0);
            const ByteView bytes = data.readBytes(dataSize / mBytesPerVertex * stream.bytesPerVertex());
            if (stream.values != nullptr) {
                change.*stream.values = Reals(bytes, in.order(), stream.wide);
            } else {
                change.indices = Indices(bytes, in.order(), true);
            }
        }
        if (change.count() != dataSize / mBytesPerVertex) {
            fail("it has no stream of positions");
        }
        return change;
    }

private:
    size_t lengthsSize() const { return mStreams.size() * sizeof(uint32_t); }

    // The specification gives each stream a length of its own, which real files leave out.
    bool hasStreamLengths(ByteReader data) const {
        if (data.remaining() < lengthsSize() || (data.remaining() - lengthsSize()) % mBytesPerVertex != 0) {
            return false;
        }
        const size_t vertices = (data.remaining() - lengthsSize()) / mBytesPerVertex;
        return std::all_of(mStreams.begin(), mStreams.end(), [&](const ClipStream &stream) {
            const size_t length = data.read<uint32_t>();
            data.skip(vertices * stream.bytesPerVertex());
            return length == vertices * stream.bytesPerVertex();
        });
    }

    std::vector<ClipStream> mStreams;
    size_t mBytesPerVertex = 0;
};

void applyStyle(VertexChange &change, ParsingStyle style, const Property *offsets, size_t part) {
    switch (style) {
    case ParsingStyle::EveryVertex: change.whole = true; return;
    case ParsingStyle::FromOffset:
        if (offsets != nullptr && part >= offsets->integers().size()) {
            fail("it has no vertex offset");
        }
        change.firstVertex = offsets != nullptr ? offsets->integers()[part] : 0;
        return;
    case ParsingStyle::ListedVertices:
        if (change.indices.size() != change.count()) {
            fail("parsing style 2 needs a stream of vertex indices");
        }
        change.indexed = true;
        return;
    }
    fail("parsing style ", uint32_t(style), " is unknown");
}

} // namespace

Entry readVertexClip(BlockReader &in) {
    Clip clip;
    VertexFrames frames;
    clip.name = in.readName();
    frames.geometry = in.resolveGeometry(in.read<uint32_t>());
    const size_t frameCount = in.block.type == BlockType::VertexPose ? 1 : in.read<uint16_t>();
    frames.partCount = in.read<uint16_t>();
    const ChangeReader changeReader(in);

    const Properties properties = in.readProperties();
    frames.loop = properties.flag(1).value_or(frames.loop);
    frames.stitch = properties.flag(2).value_or(frames.stitch);
    frames.useTranslation = properties.flag(3).value_or(frames.useTranslation);
    frames.absolute = properties.flag(4).value_or(frames.absolute);
    const uint32_t clipStyle = properties.integer(5).value_or(0);
    const bool styleInFrames = properties.flag(7).value_or(false);
    in.warnOfOthers(properties, { 1, 2, 3, 4, 5, 6, 7 });

    in.checkCount(frameCount, sizeof(uint16_t) + frames.partCount * sizeof(uint32_t), "frames");
    in.state.budget.charge(frameCount * frames.partCount, sizeof(VertexChange), "the frames");
    frames.changes.reserve(frameCount * frames.partCount);
    for (size_t frame = 0; frame < frameCount; ++frame) {
        clip.durations.push_back(in.read<uint16_t>());
        const auto style = ParsingStyle(styleInFrames ? in.read<uint16_t>() : clipStyle);
        for (size_t part = 0; part < frames.partCount; ++part) {
            inPlace([&] { return message("frame ", frame, ", sub-geometry ", part); },
                    [&] {
                        applyStyle(frames.changes.emplace_back(changeReader.read(in)), style, properties.find(6), part);
                    });
        }
    }
    clip.frames = std::move(frames);
    in.readLooseAttributes("clip", clip.name);
    return ParseState::add(Kind::Clip, in.state.document.clips, std::move(clip));
}

} // namespace Assimp::Legacy::AWD

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
