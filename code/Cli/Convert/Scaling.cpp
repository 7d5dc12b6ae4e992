// SPDX-License-Identifier: BSD-3-Clause
#include "Scaling.h"

#include "Cli/Usage.h"
#include "Export/Prepare/SceneEdit.h"

#include <assimp_legacy/ARPKeys.h>
#include <assimp_legacy/AWDKeys.h>

#include <cmath>
#include <limits>

namespace Assimp::Legacy::Launcher {

namespace {

using Export::Items;

class Scaler {
public:
    explicit Scaler(double factor) : mFactor(factor) {}

    void scale(aiScene &scene) const {
        scale(scene.mMetaData);
        for (aiNode *node : Export::nodesOf(scene)) {
            scale(node->mTransformation);
            scale(node->mMetaData);
        }
        for (aiMesh *mesh : Export::meshesOf(scene)) {
            scale(*mesh);
        }
        for (const aiAnimation *clip : Export::clipsOf(scene)) {
            for (const aiNodeAnim *channel : Export::channelsOf(*clip)) {
                for (aiVectorKey &key : Items(channel->mPositionKeys, channel->mNumPositionKeys)) {
                    scale(key.mValue);
                }
            }
        }
        for (aiCamera *camera : Items(scene.mCameras, scene.mNumCameras)) {
            scale(camera->mPosition);
            multiply(mFactor, camera->mClipPlaneNear, camera->mClipPlaneFar, camera->mOrthographicWidth);
        }
        for (aiLight *light : Items(scene.mLights, scene.mNumLights)) {
            scale(light->mPosition);
            multiply(mFactor, light->mSize.x, light->mSize.y);
            multiply(1 / mFactor, light->mAttenuationLinear);
            multiply(1 / mFactor / mFactor, light->mAttenuationQuadratic);
        }
    }

private:
    template <typename Real>
    static Real product(Real value, double factor) {
        const double scaled = value * factor;
        if (std::abs(scaled) > std::numeric_limits<Real>::max()) {
            fail(kScaleFlag.name, " makes a number in the model too large to store");
        }
        return static_cast<Real>(scaled);
    }

    template <typename... Reals>
    static void multiply(double factor, Reals &...values) {
        ((values = product(values, factor)), ...);
    }

    void scale(aiVector3D &point) const { multiply(mFactor, point.x, point.y, point.z); }

    // The same transform in the new unit.
    void scale(aiMatrix4x4 &matrix) const {
        multiply(mFactor, matrix.a4, matrix.b4, matrix.c4);
        multiply(1 / mFactor, matrix.d1, matrix.d2, matrix.d3);
    }

    void scale(aiVector3D *points, unsigned count) const {
        for (aiVector3D &point : Items(points, points != nullptr ? count : 0)) {
            scale(point);
        }
    }

    void scale(aiMesh &mesh) const {
        scale(mesh.mVertices, mesh.mNumVertices);
        scale(mesh.mAABB.mMin);
        scale(mesh.mAABB.mMax);
        for (const aiAnimMesh *target : Items(mesh.mAnimMeshes, mesh.mNumAnimMeshes)) {
            scale(target->mVertices, target->mNumVertices);
        }
        for (aiBone *bone : Export::bonesOf(mesh)) {
            scale(bone->mOffsetMatrix);
        }
    }

    void scale(aiMetadata *metadata) const {
        constexpr std::array<std::string_view, 8> kLengths = { AI_METADATA_AWD_PIVOT, AI_METADATA_AWD_RADIUS,
            AI_METADATA_AWD_FALLOFF, AI_METADATA_ARP_VOLUME_MIN, AI_METADATA_ARP_VOLUME_MAX,
            AI_METADATA_ARP_ROOT_OFFSET, AI_METADATA_ARP_SWITCH_DISTANCE, AI_METADATA_ARP_BONE_LENGTH };
        for (unsigned i = 0; metadata != nullptr && i < metadata->mNumProperties; ++i) {
            const aiMetadataEntry &entry = metadata->mValues[i];
            if (std::count(kLengths.begin(), kLengths.end(), metadata->mKeys[i].C_Str()) == 0) {
                continue;
            }
            switch (entry.mType) {
            case AI_FLOAT: multiply(mFactor, *static_cast<float *>(entry.mData)); break;
            case AI_DOUBLE: multiply(mFactor, *static_cast<double *>(entry.mData)); break;
            case AI_AIVECTOR3D: scale(*static_cast<aiVector3D *>(entry.mData)); break;
            default: break;
            }
        }
    }

    double mFactor;
};

} // namespace

void scaleScene(aiScene &scene, double factor) {
    Scaler(factor).scale(scene);
}

} // namespace Assimp::Legacy::Launcher
