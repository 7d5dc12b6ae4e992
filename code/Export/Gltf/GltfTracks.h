// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "GltfDocument.h"

#include <variant>

/** @file The keys of one clip, as glTF's tracks. */

namespace Assimp::Legacy::Export::Gltf {

enum class Path { Translation, Rotation, Scale, Weights };

/** What a track drives: a node, and which of its properties. */
using Target = std::pair<unsigned, Path>;

struct Track {
    Target target;
    unsigned times;
    /** Weights stay as numbers until it is known how many the file has in all. */
    std::variant<unsigned, SparseValues> values;
};

struct ClipTracks {
    /** The nodes that the clip has a channel for, even one that leaves them at rest. */
    std::vector<unsigned> placed;
    /** The same for morph weights. */
    std::vector<unsigned> morphed;
    /** Only those that leave the rest pose. */
    std::vector<Track> tracks;
};

/** The last key of one of the tracks, if there are any, is at the clip's end. */
ClipTracks tracksOf(Document &document, const aiAnimation &clip);

/** A track that holds @p target at rest from the start to @p end. */
Track restingTrack(Document &document, Target target, float end);

} // namespace Assimp::Legacy::Export::Gltf
