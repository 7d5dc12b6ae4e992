// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "MemoryFiles.h"
#include "writers/Pixels.h"

#include <assimp/Importer.hpp>
#include <assimp/scene.h>

#include <memory>
#include <stdexcept>

namespace Assimp::Legacy::Testing {

/** Whether the importers search for the images that a model names, which they do not in Assimp's own tree. */
#ifdef ASSIMP_LEGACY_OUT_OF_TREE
inline constexpr bool kSearchesForImages = true;
#else
inline constexpr bool kSearchesForImages = false;
#endif

/** Importer options, as a user would type them. */
using Settings = std::map<std::string, std::string>;

/** An Importer that has the four importers, whether or not they are built into Assimp. */
std::unique_ptr<Importer> newImporter(const Settings &settings = {});

/**
 * The outcome of one import with validation. Its accessors throw when what they look for is absent, which fails a
 * test with a readable message. It takes over Assimp's logger while it runs, so use it from one thread.
 */
class Imported {
public:
    static Imported fromDisk(const std::string &path, const Settings &settings = {});
    static Imported fromFiles(const Files &files, const std::string &path, const Settings &settings = {});
    static Imported fromBytes(const Bytes &bytes, const std::string &path, const Settings &settings = {}) {
        return fromFiles({ { path, bytes } }, path, settings);
    }

    bool loaded() const { return mImporter->GetScene() != nullptr; }
    /** Empty if the file loaded. */
    std::string error() const { return mImporter->GetErrorString(); }
    /** The warnings that were logged, one a line. */
    const std::string &warnings() const { return mWarnings; }
    /** The same for the information, which includes Assimp's own. */
    const std::string &notes() const { return mNotes; }
    Importer &importer() const { return *mImporter; }

    const aiScene &scene() const;
    const aiScene *operator->() const { return &scene(); }
    const aiNode &node(const std::string &name) const;
    const aiMesh &meshAt(const std::string &nodeName, unsigned index = 0) const;
    const aiMaterial &material(const std::string &name) const;
    const aiAnimation &animation(const std::string &name) const;
    /** The embedded image that a material's texture refers to. */
    const aiTexture &texture(const aiMaterial &material, aiTextureType type, unsigned index = 0) const;

private:
    Imported(std::unique_ptr<Importer> importer, const std::string &path);

    std::unique_ptr<Importer> mImporter;
    std::string mWarnings;
    std::string mNotes;
};

Pixels pixelsOf(const aiTexture &texture);

template <typename T>
T metadataValue(const aiMetadata *metadata, const std::string &key) {
    T value{};
    if (metadata == nullptr || !metadata->Get(key, value)) {
        throw std::runtime_error("no metadata of that type under " + key);
    }
    return value;
}

inline std::string metadataText(const aiMetadata *metadata, const std::string &key) {
    return metadataValue<aiString>(metadata, key).C_Str();
}

template <typename T>
T materialValue(const aiMaterial &material, const char *key, unsigned type = 0, unsigned index = 0) {
    T value{};
    if (material.Get(key, type, index, value) != aiReturn_SUCCESS) {
        throw std::runtime_error(std::string("no material property ") + key);
    }
    return value;
}

inline std::string materialText(const aiMaterial &material, const char *key, unsigned type = 0, unsigned index = 0) {
    return materialValue<aiString>(material, key, type, index).C_Str();
}

/** A new folder that is removed, with its content, when this goes. */
class TemporaryFolder {
public:
    TemporaryFolder();
    TemporaryFolder(const TemporaryFolder &) = delete;
    TemporaryFolder &operator=(const TemporaryFolder &) = delete;
    ~TemporaryFolder();

    std::string path(const std::string &name = "") const { return mPath + "/" + name; }
    /** Returns the file's path. */
    std::string save(const std::string &name, const Bytes &bytes) const;

private:
    std::string mPath;
};

} // namespace Assimp::Legacy::Testing
