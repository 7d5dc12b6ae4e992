// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include "AWDBlocks.h"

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

ClipStream clipStreamOf(unsigned kind) {
    switch (kind) {
    case 1:
    case 2: return { &VertexChange::positions, 3, kind == 2 };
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
        mFollowsGeometry = in.block.precision.geometry && kinds.size() == 1 && kinds[0] == 1;
        for (size_t i = 0; i < kinds.size(); ++i) {
            mBytesPerVertex += mStreams.emplace_back(clipStreamOf(kinds[i])).bytesPerVertex();
        }
    }

    /** @param target The part that the data is for, if the clip names it. */
    VertexChange read(BlockReader &in, const SubGeometry *target) const {
        ByteReader data = in.readSection(in.read<uint32_t>());
        VertexChange change;
        if (mFollowsGeometry && isWholePartInFloat64(data.remaining(), target, in.state.dialect)) {
            change.positions = Reals(data.rest(), in.order(), true);
            return change;
        }
        const bool hasLengths = hasStreamLengths(data);
        const size_t dataSize = data.remaining() - (hasLengths ? lengthsSize() : 0);
        if (dataSize % mBytesPerVertex != 0) {
            fail("its ", dataSize, " bytes are not a whole number of vertices, at ", mBytesPerVertex, " bytes each");
        }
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
    // Stream 1 is float32 by the specification, but in real files as wide as the geometry.
    static bool isWholePartInFloat64(size_t size, const SubGeometry *target, const Dialect &dialect) {
        return target != nullptr ? size == target->positions.size() * sizeof(double) :
                                   size % (3 * sizeof(double)) == 0 && !dialect.hasUnreliableFlags();
    }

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
    bool mFollowsGeometry = false;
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
    const Geometry *geometry = frames.geometry != kNone ? &in.state.document.geometries[frames.geometry] : nullptr;
    for (size_t frame = 0; frame < frameCount; ++frame) {
        clip.durations.push_back(in.readDuration());
        const auto style = ParsingStyle(styleInFrames ? in.read<uint16_t>() : clipStyle);
        for (size_t part = 0; part < frames.partCount; ++part) {
            const SubGeometry *target = geometry != nullptr && !geometry->primitive && part < geometry->parts.size() ?
                    &geometry->parts[part] :
                    nullptr;
            inPlace([&] { return message("frame ", frame, ", sub-geometry ", part); },
                    [&] {
                        applyStyle(frames.changes.emplace_back(changeReader.read(in, target)), style,
                                properties.find(6), part);
                    });
        }
    }
    clip.frames = std::move(frames);
    in.readLooseAttributes("clip", clip.name);
    return in.add(Kind::Clip, in.state.document.clips, std::move(clip));
}

} // namespace Assimp::Legacy::AWD

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
