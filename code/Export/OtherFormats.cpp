// SPDX-License-Identifier: BSD-3-Clause
#include "Export/Prepare/Images.h"
#include "Export/Prepare/MaterialEdit.h"
#include "Export/Prepare/MeshEdit.h"
#include "Export/Prepare/Names.h"
#include "Export/Prepare/SkinEdit.h"
#include "Formats.h"
#include "Losses.h"

#include <assimp/config.h>

#include <iterator>

namespace Assimp::Legacy::Export {

namespace {

enum class Holds { Surfaces, Tree, TreeAndImageFiles };

struct OtherFormat {
    Holds holds;
    unsigned lost;
};

constexpr unsigned kAllButShape = kAllButStillMeshes | kFurtherUvSets | kFurtherColourSets;
constexpr unsigned kAllButTriangles = kAllButShape | kUvs | kLines | kPoints;
constexpr unsigned kAllButImageAndColour = kAllButShape | kFinerPointsOfMaterials;

const std::map<std::string, OtherFormat> kOtherFormats = {
    { "objnomtl", { Holds::Surfaces, kAllButShape | kMaterials | kVertexAlpha } },
    { "stl", { Holds::Surfaces, kAllButTriangles | kMaterials | kVertexColours } },
    { "stlb", { Holds::Surfaces, kAllButTriangles | kMaterials | kVertexColours } },
    { "ply", { Holds::Surfaces, kAllButStillMeshes | kMaterials } },
    { "plyb", { Holds::Surfaces, kAllButStillMeshes | kMaterials } },
    { "stp", { Holds::Surfaces, kAllButTriangles | kMaterials } },
    { "3mf", { Holds::Surfaces, kAllButTriangles | kTextures | kVertexColours } },
    { "3ds",
            { Holds::TreeAndImageFiles,
                    (kAllButImageAndColour & ~kTwoSidedness) | kVertexColours | kLines | kPoints } },
    { "x", { Holds::TreeAndImageFiles, kAllButImageAndColour } },
    // Assimp cannot read an X3D file that names an image, and for pbrt it would make a folder of its own choosing.
    { "x3d", { Holds::Tree, kAllButImageAndColour } },
    { "pbrt", { Holds::Tree, (kAllButImageAndColour & ~(kCameras | kLights)) | kVertexColours | kAmbientTerms } },
};

enum class Encoding { Binary, Text };

const std::map<std::string, Encoding> kSceneDumps = { { "assbin", Encoding::Binary }, { "assxml", Encoding::Text },
    { "assjson", Encoding::Text } };

// These exporters put names between quotes or tags, or on a line of their own, just as they are.
std::string withoutMarkup(std::string name) {
    constexpr std::string_view kMarkup = R"("'<>&\)";
    std::replace_if(
            name.begin(), name.end(),
            [&](char c) { return static_cast<unsigned char>(c) < ' ' || kMarkup.find(c) != std::string_view::npos; },
            '_');
    return name;
}

// They would be written as broken triangles.
void eraseLostPrimitives(Job &job, unsigned lost) {
    const bool keepsPoints = (lost & kPoints) == 0 || job.properties.GetPropertyBool(AI_CONFIG_EXPORT_POINT_CLOUDS);
    eraseMeshes(job.scene, [&](const aiMesh &mesh) {
        return (mesh.mPrimitiveTypes == aiPrimitiveType_LINE && (lost & kLines) != 0) ||
                (mesh.mPrimitiveTypes == aiPrimitiveType_POINT && !keepsPoints);
    });
}

// Leaves each mesh still: without morph targets, and where its bones hold it at rest.
void bakeSkins(aiScene &scene) {
    for (aiMesh *mesh : meshesOf(scene)) {
        eraseAll(mesh->mAnimMeshes, mesh->mNumAnimMeshes);
    }
    clearRoot(scene);
    moveSkinnedMeshesToRoot(scene);
    const NodeIndex nodes(scene);
    const WorldMatrices worlds = worldMatricesOf(scene);
    for (aiMesh *mesh : meshesOf(scene)) {
        if (mesh->HasBones()) {
            bakeRestPose(*mesh, nodes, worlds);
        }
    }
}

} // namespace

bool isSceneDump(const std::string &format) {
    return kSceneDumps.count(format) != 0;
}

std::vector<OutputFile> exportOtherFormat(Job &job) {
    std::vector<OutputFile> images;
    const auto known = kOtherFormats.find(job.format);
    if (known != kOtherFormats.end()) {
        const auto [holds, lost] = known->second;
        simplifyMaterials(job.scene);
        warnOfLosses(job, lost);
        eraseLostPrimitives(job, lost);
        if ((lost & kLights) != 0) {
            eraseAll(job.scene.mLights, job.scene.mNumLights); // Given any, the X3D exporter reads past the last.
        }
        holds == Holds::Surfaces ? flatten(job.scene) : bakeSkins(job.scene);
        if (holds != Holds::Surfaces) {
            keepTextureTypes(job, holds == Holds::Tree ? std::set<aiTextureType>() : std::set{ aiTextureType_DIFFUSE });
            embedImages(job);
            images = moveImagesToFiles(job);
        }
    } else if (job.format == "gltf" || job.format == "glb") {
        warnOfLosses(job, kMorphTracks | kMorphTargets | kCameras | kLights | kVertexColours);
    }
    const bool isTextDump = isSceneDump(job.format) && kSceneDumps.at(job.format) == Encoding::Text;
    if (known != kOtherFormats.end() || isTextDump) {
        renameAll(job.scene, withoutMarkup);
    }
    if (job.scene.mMetaData == nullptr) {
        job.scene.mMetaData = new aiMetadata; // The pbrt exporter would crash.
    }
    std::vector<OutputFile> files =
            job.format == "ply" || job.format == "plyb" ? runPlyExporter(job) : runExporter(job);
    std::move(images.begin(), images.end(), std::back_inserter(files));
    return files;
}

} // namespace Assimp::Legacy::Export
