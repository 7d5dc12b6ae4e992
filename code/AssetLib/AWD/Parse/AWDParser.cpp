// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include "AWDParser.h"
#include "AWDBlocks.h"

#include <cmath>

namespace Assimp::Legacy::AWD {

namespace {

using Layouts = std::vector<Layout>;

Layouts matrixLayouts(const Block &block, const Dialect &dialect) {
    const bool wide = block.precision.matrices && !dialect.hasUnreliableFlags();
    return dialect.draft ? Layouts{ Layout{ wide, 16 } } :
                           Layouts{ { wide, 12 }, { !wide, 12 }, { wide, 16 }, { !wide, 16 } };
}

bool isSquareMatrix(const Reals &n) {
    constexpr double kRounding = 1e-4;
    return n.size() >= 16 && std::abs(n[3]) + std::abs(n[7]) + std::abs(n[11]) + std::abs(n[15] - 1) < kRounding;
}

// A matrix of 16 numbers shows itself by its last row. That puts it first even where the rest of the block is faulty.
Layouts sceneLayouts(const Block &block, const Dialect &dialect, size_t matrixOffset) {
    Layouts layouts = matrixLayouts(block, dialect);
    if (dialect.draft) {
        return layouts;
    }
    const auto isSquare = [](const Layout &layout) { return layout.matrixNumbers == 16; };
    layouts.erase(std::remove_if(layouts.begin(), layouts.end(), isSquare), layouts.end());
    const size_t offset = std::min(matrixOffset, block.body.size());
    for (const bool wide : { false, true }) {
        if (isSquareMatrix(Reals({ block.body.data() + offset, block.body.size() - offset }, dialect.order, wide))) {
            layouts.insert(layouts.begin(), Layout{ wide, 16 });
        }
    }
    return layouts;
}

Layouts eachAlsoAsSpecified(const Layouts &layouts) {
    Layouts both;
    for (const Layout &layout : layouts) {
        both.insert(both.end(), 2, layout);
        both.back().asSpecified = true;
    }
    return both;
}

// Away3D reads a scene header whatever the flag before it says, so a writer may have left the flag clear.
Layouts commandLayouts(const Block &block, const Dialect &dialect) {
    Layouts layouts = sceneLayouts(block, dialect, sizeof(uint8_t) + sizeof(uint32_t));
    if (!block.body.empty() && *block.body.data() == 0) {
        layouts.emplace(layouts.begin())->hasSceneHeader = false;
    }
    return eachAlsoAsSpecified(layouts);
}

// Version 99 is known to have the byte only in vertex clips, and 100 only in skeleton clips, so the length decides.
Layouts clipLayouts(const Dialect &dialect) {
    Layouts layouts(dialect.isDarkOrbit() ? 2 : 1);
    layouts.front().hasFrameByte = dialect.isDarkOrbit();
    return layouts;
}

// Real files have one to a block, but the specification allows a list.
Entry readNamespaces(BlockReader &in) {
    const auto anotherFollows = [&in] {
        ByteReader ahead(in.rest(), in.order());
        if (ahead.remaining() < sizeof(uint8_t) + sizeof(uint16_t) || ahead.read<uint8_t>() == 0) {
            return false;
        }
        const size_t length = ahead.read<uint16_t>();
        return length <= ahead.remaining();
    };
    do {
        const auto handle = in.read<uint8_t>();
        in.state.document.namespaces[handle] = in.readName();
    } while (anotherFollows());
    return {};
}

void readMetadataList(ByteReader list, bool shortLengths, Document &document) {
    const std::array<std::string *, 4> texts = { &document.encoder, &document.encoderVersion, &document.generator,
        &document.generatorVersion };
    const size_t listLength = list.read<uint32_t>();
    for (const size_t start = list.offset(); list.offset() - start < listLength;) {
        const auto key = list.read<uint16_t>();
        const size_t length = shortLengths ? list.read<uint16_t>() : list.read<uint32_t>();
        const bool isText = key >= 2 && key - 2U < texts.size();
        // Prefab3D repeats the length in front of a string, without counting it.
        if (isText && list.remaining() >= sizeof(uint16_t) + length && list.peek<uint16_t>() == length) {
            list.skip<uint16_t>();
        }
        ByteReader value = list.readSection(length);
        if (isText) {
            *texts[key - 2U] = toUtf8(value.rest().text(), sizeof(aiString::data));
        } else if (key == 1 && length == sizeof(uint32_t)) {
            document.timestamp = value.read<uint32_t>();
        }
    }
}

// Exporters get this block wrong in many ways, and nothing depends on it.
Entry readMetadata(BlockReader &in) {
    const ByteReader content = in.readSection(in.remaining());
    if (content.remaining() <= sizeof(uint32_t)) {
        return {};
    }
    for (const bool shortLengths : { in.state.dialect.draft, !in.state.dialect.draft }) {
        try {
            readMetadataList(content, shortLengths, in.state.document);
            return {};
        } catch (const ImportError &) {
            continue;
        }
    }
    in.warn("the metadata block is malformed, and was read only in part");
    return {};
}

struct KnownBlock {
    BlockType type;
    const char *name;
    Entry (*read)(BlockReader &);
};

constexpr KnownBlock kKnownBlocks[] = {
    { BlockType::Geometry, "geometry", readGeometry },
    { BlockType::Primitive, "primitive", readPrimitive },
    { BlockType::Scene, "scene", readContainer },
    { BlockType::Container, "container", readContainer },
    { BlockType::MeshInstance, "mesh instance", readMeshInstance },
    { BlockType::Skybox, "skybox", readSkybox },
    { BlockType::Light, "light", readLight },
    { BlockType::Camera, "camera", readCamera },
    { BlockType::Projector, "texture projector", readProjector },
    { BlockType::LightPicker, "light picker", readLightPicker },
    { BlockType::Material, "material", readMaterial },
    { BlockType::Texture, "texture", readTexture },
    { BlockType::CubeTexture, "cube texture", readTexture },
    { BlockType::SharedMethod, "shared method", readSharedMethod },
    { BlockType::ShadowMethod, "shadow method", readSharedMethod },
    { BlockType::Skeleton, "skeleton", readSkeleton },
    { BlockType::Pose, "skeleton pose", readPose },
    { BlockType::SkeletonClip, "skeleton clip", readSkeletonClip },
    { BlockType::VertexPose, "vertex pose", readVertexClip },
    { BlockType::VertexClip, "vertex clip", readVertexClip },
    { BlockType::AnimationSet, "animation set", readAnimationSet },
    { BlockType::UvClip, "UV clip", readUvClip },
    { BlockType::Animator, "animator", readAnimator },
    { BlockType::Command, "command", readCommand },
    { BlockType::Namespace, "namespace", readNamespaces },
    { BlockType::Metadata, "metadata", readMetadata },
};

const KnownBlock *findKnownBlock(BlockType type) {
    const auto isIt = [type](const KnownBlock &known) { return known.type == type; };
    const auto *found = std::find_if(std::begin(kKnownBlocks), std::end(kKnownBlocks), isIt);
    return found != std::end(kKnownBlocks) ? found : nullptr;
}

Entry readAndCommit(BlockReader &in) {
    const Entry entry = findKnownBlock(in.block.type)->read(in);
    if (!in.atEnd() && entry.kind != Kind::Skipped) {
        in.warn(message("spare bytes at the end of a block of type \"", nameOf(in.block.type), "\" were skipped"));
    }
    in.commit();
    return entry;
}

// If no layout fills the block, the likeliest is the one to read it loosely, or to say what is wrong with it.
Entry readAsItFits(const Block &block, ParseState &state) {
    constexpr uint64_t kStepsOfWrongLayout = 32;
    const std::vector<Layout> layouts = layoutsOf(block, state.dialect);
    for (size_t i = 0; layouts.size() > 1 && i < layouts.size(); ++i) {
        BlockReader trial(block, layouts[i], Fit::Exact, state);
        try {
            return readAndCommit(trial);
        } catch (const LimitError &) {
            throw;
        } catch (const ImportError &) {
            if (trial.fits()) {
                throw;
            }
            state.budget.takeSteps(kStepsOfWrongLayout, "finding the layout of the blocks");
        }
    }
    BlockReader in(block, layouts.front(), Fit::Loose, state);
    return readAndCommit(in);
}

bool holds3dContent(const Block &block, const Dialect &dialect, Budget budget) {
    if (block.type != BlockType::Geometry) {
        return block.type == BlockType::MeshInstance || block.type == BlockType::Primitive ||
                block.type == BlockType::Skeleton;
    }
    Warnings ignored;
    ParseState scratch(dialect, budget, ignored);
    try {
        readAsItFits(block, scratch);
    } catch (const ImportError &) {
        return false;
    }
    const std::vector<SubGeometry> &parts = scratch.document.geometries.front().parts;
    return std::any_of(parts.begin(), parts.end(), [](const SubGeometry &part) { return part.vertexCount() != 0; });
}

Document readBlocks(const Blocks &blocks, ImportContext &context) {
    ParseState state(blocks.dialect, context.budget, context.warnings);
    state.entries.reserve(blocks.list.size());
    size_t done = 0;
    for (const Block &block : blocks.list) {
        Entry entry = { Kind::Skipped };
        if (block.space == 0 && nameOf(block.type) != nullptr) {
            entry = inPlace([&] { return describe(block, state.dialect); }, [&] { return readAsItFits(block, state); });
        } else {
            const std::string space = block.space != 0 ? " in namespace " + std::to_string(block.space) : "";
            context.warnings.addFor("block " + std::to_string(block.id),
                    "a block of unknown type " + std::to_string(unsigned(block.type)) + space + " was skipped");
        }
        state.entries[block.id] = entry;
        context.reportProgress(0.3 + 0.2 * double(++done) / double(blocks.list.size()));
    }
    return std::move(state.document);
}

} // namespace

std::vector<Layout> layoutsOf(const Block &block, const Dialect &dialect) {
    switch (block.type) {
    // Float64 goes first: float32 read as that has too few vertices for its faces, but the reverse would pass.
    case BlockType::Geometry:
        return block.geometryIsDisputed ? Layouts{ Layout{ true }, Layout{ false } } :
                                          Layouts{ Layout{ block.precision.geometry } };
    case BlockType::Scene:
    case BlockType::Container:
    case BlockType::MeshInstance:
    case BlockType::Light: return sceneLayouts(block, dialect, sizeof(uint32_t));
    case BlockType::Camera:
    case BlockType::Projector: return eachAlsoAsSpecified(sceneLayouts(block, dialect, sizeof(uint32_t)));
    case BlockType::Command: return commandLayouts(block, dialect);
    case BlockType::Skeleton:
    case BlockType::Pose: return matrixLayouts(block, dialect);
    case BlockType::UvClip: return { Layout{ false }, Layout{ true } };
    case BlockType::SkeletonClip:
    case BlockType::VertexPose:
    case BlockType::VertexClip: return clipLayouts(dialect);
    case BlockType::CubeTexture:
    case BlockType::SharedMethod:
    case BlockType::ShadowMethod:
    case BlockType::Animator: return eachAlsoAsSpecified(Layouts(1));
    default: return Layouts(1);
    }
}

const char *nameOf(BlockType type) {
    const KnownBlock *known = findKnownBlock(type);
    return known != nullptr ? known->name : nullptr;
}

Document parseBinary(Buffer file, ImportContext &context) {
    Blocks blocks = unpack(std::move(file), context);
    const Dialect &dialect = blocks.dialect;
    const auto is3d = [&](const Block &block) { return holds3dContent(block, dialect, context.budget); };
    if (dialect.major == 3 && std::none_of(blocks.list.begin(), blocks.list.end(), is3d)) {
        fail("this is an AWD3 file with only 2D content (shapes and timelines exported from Flash or Animate), so "
             "there is no model to import");
    }
    Document document = readBlocks(blocks, context);
    document.version = message(unsigned(dialect.major), ".", unsigned(dialect.minor), dialect.draft ? " draft" : "");
    document.storage = std::move(blocks.storage);
    return document;
}

} // namespace Assimp::Legacy::AWD

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
