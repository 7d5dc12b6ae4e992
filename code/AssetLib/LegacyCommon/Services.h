// SPDX-License-Identifier: BSD-3-Clause
#pragma once

// The seam between an importer and what a host may add round it. Assimp's own tree links PlainServices.cpp, which adds
// nothing. The plug-in links its code/Services/ instead.
#include "AssetLib/LegacyCommon/Reading/Bytes.h"

#include <optional>
#include <string>

struct aiScene;

namespace Assimp {
class BaseImporter;
class Importer;
class IOSystem;
} // namespace Assimp

namespace Assimp::Legacy {

namespace AWD {
struct Document;
} // namespace AWD
class ImageStore;
class ImportContext;
class SceneBuilder;

struct FoundImage {
    /** As a material stores it: relative to the model's folder, wherever that can be said. */
    std::string path;
    /** To open through the IOSystem. */
    std::string file;
};

/** The services of one import. */
class Services {
public:
    static std::unique_ptr<Services> create(ImportContext &context);
    virtual ~Services() = default;

    /** For a format that reads the images that it names. */
    virtual std::optional<FoundImage> findImage(std::string_view storedName) = 0;

    /** These two return the path that a material stores: for an image in the model, and for one that it names. */
    virtual std::string embed(ImageStore &images, ByteView file, std::string_view name) = 0;
    virtual std::string refer(ImageStore &images, std::string_view storedName) = 0;

    /** Tells of a material's @p path at which there is no image. The caller gives the warning. */
    virtual void noteMissingImage(const std::string & /*path*/) {}

    /** May change which objects are mesh instances, before skins and clips are bound to them. */
    virtual void revise(AWD::Document & /*document*/) {}

    /** Has the last word on a scene that the importer of @p format has converted. */
    virtual void complete(SceneBuilder & /*scene*/, std::string_view /*format*/) {}
};

/** Whether another importer has filled @p scene from a file that @p reader was given, but does not recognise. */
bool handOver(BaseImporter &reader, const Importer &importer, const std::string &file, IOSystem &io,
        bool startsLikeOwnFormat, aiScene &scene);

enum class Wrapper;

/** A library that does zlib's work in less time. */
struct FastDeflate {
    /** Nothing if the stream is damaged, or gives more than @p capacity bytes. */
    std::optional<Buffer> (*inflate)(ByteView compressed, Wrapper wrapper, size_t capacity);
    Buffer (*deflate)(ByteView bytes, int level);
    uint32_t (*checksum)(ByteView bytes);
};

/** Null if there is none. */
const FastDeflate *fastDeflate();

} // namespace Assimp::Legacy
