// SPDX-License-Identifier: BSD-3-Clause
#pragma once

// The parts of a scene, which a converter makes and then hands to the SceneBuilder.
#include "AssetLib/LegacyCommon/ImportContext.h"

#include <assimp/material.h>
#include <assimp/mesh.h>
#include <assimp/scene.h>
#include <assimp/texture.h>

#include <algorithm>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace Assimp::Legacy {

/** Fills one of Assimp's array and count pairs, whose owner then frees it. An empty array stays null. */
template <typename T>
void assignArray(const std::vector<T> &values, T *&array, unsigned &count) {
    if (!values.empty()) {
        array = new T[values.size()];
        std::copy(values.begin(), values.end(), array);
        count = static_cast<unsigned>(values.size());
    }
}

template <typename T>
void replaceArray(const std::vector<T> &values, T *&array, unsigned &count) {
    delete[] array;
    array = nullptr;
    count = 0;
    assignArray(values, array, count);
}

/** As assignArray(), for an array of pointers, which takes the objects over. */
template <typename T>
void moveToArray(std::vector<std::unique_ptr<T>> objects, T **&array, unsigned &count) {
    if (!objects.empty()) {
        array = new T *[objects.size()];
        std::transform(objects.begin(), objects.end(), array, [](std::unique_ptr<T> &each) { return each.release(); });
        count = static_cast<unsigned>(objects.size());
    }
}

// Meshes.cpp
/** A mesh with @p vertexCount positions, all zero. */
std::unique_ptr<aiMesh> newMesh(std::string_view name, size_t vertexCount, Budget &budget);

/** An array for a mesh or morph target to own: normals, tangents, a UV set or a colour set. */
template <typename T>
T *newVertexArray(size_t vertexCount, Budget &budget) {
    budget.charge(vertexCount, sizeof(T), "the vertices");
    return new T[vertexCount];
}

/** Gives @p mesh faces of @p Corners indices each; @p indexAt(face, corner) says which. */
template <unsigned Corners, typename IndexAt>
void setFaces(aiMesh &mesh, size_t faceCount, Budget &budget, const IndexAt &indexAt) {
    budget.charge(faceCount, kFaceCost, "the faces");
    mesh.mPrimitiveTypes = AI_PRIMITIVE_TYPE_FOR_N_INDICES(Corners);
    mesh.mFaces = new aiFace[faceCount];
    mesh.mNumFaces = static_cast<unsigned>(faceCount);
    for (size_t face = 0; face < faceCount; ++face) {
        auto *indices = new unsigned[Corners];
        mesh.mFaces[face].mIndices = indices;
        mesh.mFaces[face].mNumIndices = Corners;
        for (unsigned corner = 0; corner < Corners; ++corner) {
            indices[corner] = indexAt(face, corner);
        }
    }
}

/** A morph target that starts as a copy of the positions, and if wanted the normals, of @p mesh. */
std::unique_ptr<aiAnimMesh> newMorphTarget(const aiMesh &mesh, std::string_view name, bool withNormals, Budget &budget);

/**
 * Makes a mesh and its morph targets keep the promises of every scene. Normals get unit length, and are computed
 * where they have no direction. Other values that are not finite become 0, but such a position is an error.
 */
void repairMesh(aiMesh &mesh, Warnings &warnings);

// Directions.cpp
// Normals and tangents for meshes that lack them. Assimp's own steps give a shared vertex those of its last face.
/**
 * Fills @p normals for the triangles of @p mesh at @p positions, which may be a morph target's. Every face of a vertex
 * counts the same, whatever its area, as in Away3D. A vertex whose faces give no direction gets +Y.
 */
void computeNormals(const aiMesh &mesh, const aiVector3D *positions, aiVector3D *normals);

/** Gives a mesh of triangles normals, unless it has them. */
void addMissingNormals(aiMesh &mesh, Budget &budget);

/**
 * Gives a mesh of triangles that has normals and this UV set tangents, unless it has them. They point along U, and the
 * bitangents down the image.
 */
void addMissingTangents(aiMesh &mesh, unsigned uvSet, Budget &budget);

/** Gives a direction to each tangent and bitangent that has none, from the other and the normal. */
void repairTangents(aiMesh &mesh);

// Materials.cpp
enum class Filter { None, Nearest, Linear };

/**
 * Fills an aiMaterial, charging each property to the budget and refusing numbers that are not finite. The three
 * parameters after a value are those that the AI_MATKEY_ macros expand to.
 */
class MaterialBuilder {
public:
    MaterialBuilder(std::string name, Budget &budget);

    void setInteger(int value, const char *key, unsigned type = 0, unsigned index = 0);
    void setNumber(double value, const char *key, unsigned type = 0, unsigned index = 0);
    void setNumbers(const std::vector<float> &values, const char *key, unsigned type = 0, unsigned index = 0);
    void setColour(const aiColor3D &colour, const char *key, unsigned type = 0, unsigned index = 0);
    void setColour(const aiColor4D &colour, const char *key, unsigned type = 0, unsigned index = 0);
    void setText(std::string_view text, const char *key, unsigned type = 0, unsigned index = 0);

    /** Adds a texture after those of its type, and returns its index among them. */
    unsigned addTexture(
            aiTextureType type, const std::string &path, aiTextureMapMode wrapU, aiTextureMapMode wrapV, int uvSet = 0);

    /** As OpenGL's numbers. Linear filters between linear mipmaps, which glTF viewers assume, are left out. */
    void setFilters(aiTextureType type, unsigned index, Filter magnifying, Filter minifying, Filter betweenMipmaps);

    const std::string &name() const { return mName; }
    std::unique_ptr<aiMaterial> release() { return std::move(mMaterial); }

private:
    void setFloats(const float *values, size_t count, const char *key, unsigned type, unsigned index);
    void chargeProperty(const char *key, size_t valueBytes);

    std::string mName;
    Budget &mBudget;
    std::unique_ptr<aiMaterial> mMaterial;
};

// ImageStore.cpp
/** The path of an image that is not embedded, as a material stores it. */
std::string referenceTo(std::string_view path);

/** The images of a scene. Each call returns the path that a material stores for the image. */
class ImageStore {
public:
    explicit ImageStore(ImportContext &context) : mContext(context) {}

    ImportContext &context() { return mContext; }

    /** An image file in the model, and an image outside it that it names. The Services decide what becomes of them. */
    std::string embed(ByteView file, std::string_view name) { return mContext.services->embed(*this, file, name); }
    std::string refer(std::string_view storedName) { return mContext.services->refer(*this, storedName); }

    /** Embeds a file byte for byte, with its usual extension as @p kind. Equal files are stored once. */
    std::string store(ByteView file, const std::string &kind, std::string_view name);

    std::vector<std::unique_ptr<aiTexture>> release() { return std::move(mTextures); }

private:
    ImportContext &mContext;
    std::vector<std::unique_ptr<aiTexture>> mTextures;
    /** Keyed by a hash of the size and a sample of the bytes. */
    std::unordered_multimap<size_t, size_t> mTexturesByHash;
};

// Metadata.cpp
/** Entries for an aiMetadata, which is slow to grow and takes a kilobyte for each key. */
class Metadata {
public:
    explicit Metadata(Budget &budget) : mBudget(&budget) {}

    /** A later value replaces an earlier one of the same key. A number that is not finite is kept as text. */
    void set(std::string key, MetadataValue value);
    void set(std::string key, const char *text) { set(std::move(key), MetadataValue(std::string(text))); }

    /** Null if there are no entries. */
    std::unique_ptr<aiMetadata> build() const;

private:
    Budget *mBudget;
    std::vector<std::pair<std::string, MetadataValue>> mEntries;
};

// UniqueNames.cpp
/**
 * Makes every name valid UTF-8, short enough for an aiString, and different from the others. The first bearer of a
 * name keeps it; a later one gets "_2", "_3" and so on, never taking a name that another already has. An empty name
 * becomes @p fallback. Tells @p onClash of each name that clashed.
 */
void makeUnique(std::vector<std::string> &names, const std::string &fallback,
        const std::function<void(const std::string &)> &onClash = {});

/**
 * The same for embedded images, which Assimp and its FBX exporter tell apart by the last part of their file name. The
 * number goes before the extension.
 */
void makeFileNamesUnique(aiTexture *const *images, unsigned count);

/** Whether Assimp's glTF exporter gives this ID to an object of its own, and so cannot find a node by it. */
bool isTakenByGltfExporter(std::string_view name, size_t materialCount, bool hasImages);

} // namespace Assimp::Legacy
