// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AVA_IMPORTER

#include "AVAMeshes.h"

#include "AssetLib/AVA/AVAOptions.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Scene/SceneParts.h"

namespace Assimp::Legacy::AVA {

MeshMaker::MeshMaker(const Document &document, const Surface &surface, Skeleton &skeleton, SceneBuilder &scene) :
        mDocument(document), mContext(scene.context()), mControlGrids(mContext.options.flag(kControlGridsOption)),
        mTessellator(surface) {
    if (skeleton.movesVertices()) {
        mSkin.emplace(surface, skeleton, mControlGrids, scene);
    }
    if (!mControlGrids) {
        chooseDensities(surface);
    }
    checkBudget();
}

void MeshMaker::chooseDensities(const Surface &surface) {
    const auto grid = static_cast<uint32_t>(mContext.options.integer(kGridOption));
    const double tolerance = mContext.options.number(kToleranceOption);
    mContext.budget.charge(surface.patchCount(), sizeof(PatchDensity), "the patches");
    mDensities = matchAlongCurves(surface,
            grid != 0 ?
                    std::vector(surface.patchCount(), PatchNeed{ { grid, grid } }) :
                    needsForTolerance(mDocument, surface, mSkin ? mSkin->flexes() : std::vector<Flex>(), tolerance));
}

void MeshMaker::checkBudget() const {
    // These include the working copies. The sums are in floating point, where they cannot overflow.
    constexpr double kCostOfFace = kFaceCost + 4 * sizeof(unsigned);
    constexpr double kCostOfVertex = 3 * sizeof(aiVector3D);
    constexpr double kCostOfWeight = 4 * sizeof(aiVertexWeight);
    constexpr double kCostInTessellator = 2 * sizeof(aiVector3D) + sizeof(Parameters) + 7 * sizeof(unsigned);
    constexpr double kBeyondAnyLimit = 1e18;
    double bytes = 0;
    double largestPatch = 0;
    for (size_t patch = 0; patch < mDocument.patches.size(); ++patch) {
        const double weights = mSkin ? double(mSkin->mostWeights(patch)) : 0;
        const auto vertices = double(vertexCount(patch));
        bytes += vertices * (kCostOfVertex + weights * kCostOfWeight) + double(faceCount(patch)) * kCostOfFace;
        largestPatch = std::max(largestPatch, vertices);
    }
    bytes = std::min(bytes + largestPatch * kCostInTessellator, kBeyondAnyLimit);
    mContext.budget.expect(static_cast<uint64_t>(bytes), 1,
            mControlGrids ? "the control grids" :
                            "tessellating as finely as " AI_CONFIG_IMPORT_AVA_TOLERANCE " or " AI_CONFIG_IMPORT_AVA_GRID
                            " asks");
}

uint64_t MeshMaker::vertexCount(size_t patch) const {
    return mControlGrids ? kControlGridVertices : mDensities.patches[patch].vertices();
}

uint64_t MeshMaker::faceCount(size_t patch) const {
    return mControlGrids ? kControlGridQuads : mDensities.patches[patch].triangles();
}

std::unique_ptr<aiMesh> MeshMaker::make(const PatchGroup &group, const Textures &textures, const std::string &name) {
    std::unique_ptr<aiMesh> mesh = newEmptyMesh(group, name);
    if (mSkin) {
        mSkin->startMesh(group);
    }
    for (const uint32_t index : group) {
        if (mControlGrids) {
            append(*mesh, index, controlGridOf(mDocument.controlPoints(mDocument.patches[index])), textures);
        } else {
            append(*mesh, index, mTessellator.tessellate(index, mDensities), textures);
        }
        mContext.reportProgress(0.5 + 0.5 * double(++mPatchesDone) / double(mDocument.patches.size()));
    }
    if (mIndices.empty()) {
        return nullptr;
    }
    if (mSkin) {
        mSkin->applyTo(*mesh);
    }
    const unsigned *indices = mIndices.data();
    if (mControlGrids) {
        setFaces<4>(*mesh, mIndices.size() / 4, mContext.budget,
                [=](size_t face, unsigned corner) { return indices[4 * face + corner]; });
    } else {
        setFaces<3>(*mesh, mIndices.size() / 3, mContext.budget,
                [=](size_t face, unsigned corner) { return indices[3 * face + corner]; });
    }
    return mesh;
}

// The mesh has room for every planned vertex, of which a few may turn out to be unused.
std::unique_ptr<aiMesh> MeshMaker::newEmptyMesh(const PatchGroup &group, const std::string &name) {
    size_t vertices = 0;
    size_t faces = 0;
    for (const uint32_t patch : group) {
        vertices += static_cast<size_t>(vertexCount(patch));
        faces += static_cast<size_t>(faceCount(patch));
    }
    std::unique_ptr<aiMesh> mesh = newMesh(name, vertices, mContext.budget);
    if (!mControlGrids) {
        mesh->mNormals = newVertexArray<aiVector3D>(vertices, mContext.budget);
    }
    if (mDocument.patches[group[0]].image != kNone) {
        mesh->mTextureCoords[0] = newVertexArray<aiVector3D>(vertices, mContext.budget);
        mesh->mNumUVComponents[0] = 2;
    }
    mesh->mNumVertices = 0;
    mIndices.clear();
    mIndices.reserve(faces * (mControlGrids ? 4 : 3));
    return mesh;
}

void MeshMaker::append(aiMesh &mesh, size_t patch, const PatchMesh &part, const Textures &textures) {
    if (part.indices.empty()) {
        mContext.warnings.addFor(nameOfPatch(patch), "a patch without any area was left out");
        return;
    }
    const unsigned first = mesh.mNumVertices;
    mesh.mNumVertices += static_cast<unsigned>(part.positions.size());
    std::copy(part.positions.begin(), part.positions.end(), mesh.mVertices + first);
    if (mesh.mNormals != nullptr) {
        std::copy(part.normals.begin(), part.normals.end(), mesh.mNormals + first);
    }
    if (const uint32_t image = mDocument.patches[patch].image; image != kNone) {
        std::transform(part.parameters.begin(), part.parameters.end(), mesh.mTextureCoords[0] + first,
                textures.mappingOf(image));
    }
    if (mSkin) {
        mSkin->addVertices(patch, part);
    }
    const auto added = mIndices.insert(mIndices.end(), part.indices.begin(), part.indices.end());
    std::for_each(added, mIndices.end(), [first](unsigned &index) { index += first; });
}

} // namespace Assimp::Legacy::AVA

#endif // ASSIMP_BUILD_NO_AVA_IMPORTER
