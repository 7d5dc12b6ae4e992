// SPDX-License-Identifier: BSD-3-Clause
// What the scene builder does, for every format, so that Assimp's steps leave a scene as it should be.
#include "AWDTesting.h"

#include <assimp/postprocess.h>

namespace Assimp::Legacy::Testing::Awd {
namespace {

Imported loadProcessed(const Writer &out, unsigned steps) {
    Imported imported = load(out);
    imported.importer().ApplyPostProcessing(steps | aiProcess_ValidateDataStructure);
    return imported;
}

TEST(AWDPostProcessing, OptimizeGraphKeepsMorphedNodes) {
    Writer out;
    const Transform sheared = { 1, 0, 0, 1, 1, 0, 0, 0, 1, 0, 0, 0 };
    for (const Place &place :
            { Place{ "left" }, Place{ "right", turnedAboutY(90, 5, 0, 0) }, Place{ "skew", sheared } }) {
        const Address instance = out.instance(place, out.geometry(place.name, { triangle() }));
        out.vertexClip(place.name, instance, { { 0, { out.reals({ 0, 0, 2, 0, 1, 2, 1, 0, 2 }) } } });
    }
    const Imported imported = loadProcessed(out, aiProcess_OptimizeGraph);
    EXPECT_THAT(vertexAt(imported, "left", 1, "left"), IsNear(0, 1, -2));
    EXPECT_THAT(vertexAt(imported, "right", 1, "right"), IsNear(7, 1, 0));
    EXPECT_THAT(vertexAt(imported, "skew_mesh", 1, "skew"), IsNear(1, 1, -2));
}

TEST(AWDPostProcessing, OptimizeGraphKeepsAMorphedNodeThatIsSkinned) {
    Writer out;
    out.skeleton("s", { { "hip" }, { "knee", 1 } });
    for (const char *name : { "body", "face" }) {
        const Address instance = out.instance({ name }, out.geometry(name, { skinnedTriangle() }));
        out.vertexClip(name, instance, { { 0, { out.reals({ 0, 0, 2, 0, 1, 2, 1, 0, 2 }) } } });
    }
    out.instance({ "prop" }, out.geometry("prop", { triangle() }));
    EXPECT_THAT(vertexAt(loadProcessed(out, aiProcess_OptimizeGraph), "face", 1, "face"), IsNear(0, 1, -2));
}

TEST(AWDPostProcessing, ConvertToLeftHandedGivesTheFilesOwnAims) {
    for (const bool withChildren : { false, true }) {
        Writer out;
        const Address sun =
                out.light({ "sun", kIdentity, 0, { out.real(21, 2), out.real(22, -6), out.real(23, 3) } }, 2);
        const Address eye =
                out.camera({ "eye", turnedAboutY(30, 0, 0, -9) }, { 5003, { out.real(103, 0), out.real(104, 4) } });
        if (withChildren) {
            out.container({ "halo", kIdentity, sun });
            out.container({ "sight", translated(0, 0, 2), eye });
        }
        const Imported imported = loadProcessed(out, aiProcess_ConvertToLeftHanded);
        const Pose pose(imported.scene());
        const auto inWorld = [&](const aiString &node, const aiVector3D &direction) {
            return pose.world(node.C_Str()) * Vector(direction) - pose.origin(node.C_Str());
        };
        const aiLight &light = *imported->mLights[0];
        const aiCamera &camera = *imported->mCameras[0];
        EXPECT_THAT(inWorld(light.mName, light.mDirection), IsNear(2.0 / 7, -6.0 / 7, 3.0 / 7));
        EXPECT_THAT(inWorld(camera.mName, camera.mLookAt), IsNear(0.5, 0, std::sqrt(0.75)));
        EXPECT_THAT(inWorld(camera.mName, camera.mUp), IsNear(0, 1, 0));
        EXPECT_THAT(pose.world(camera.mName.C_Str()) * Vector(camera.mPosition), IsNear(0, 2, -9));
        EXPECT_STREQ(light.mName.C_Str(), withChildren ? "sun_light" : "sun");
        if (withChildren) {
            EXPECT_THAT(pose.origin("sight"), IsNear(1, 0, 2 * std::sqrt(0.75) - 9));
        }
    }
}

Writer withNormalMap(const Part &part) {
    Writer out;
    const Address bumpy = out.material("bumpy", 1, { out.u32(3, out.texture("bumps", pngOf(testPattern()))) });
    out.instance({ "wall" }, out.geometry("g", { part }), { bumpy });
    return out;
}

TEST(AWDPostProcessing, ASharedVertexGetsTheNormalAndTangentOfAllItsFaces) {
    // A roof whose ridge is the first two vertices. U runs over it, along X.
    const Part roof = { { 0, 0, 0, 0, 1, 0, 1, 0, 1, -1, 0, 1 }, { 0, 1, 2, 1, 0, 3 }, { 0, 1, 0, 0, 1, 1, -1, 1 } };
    const Imported imported =
            loadProcessed(withNormalMap(roof), aiProcess_GenSmoothNormals | aiProcess_CalcTangentSpace);
    const aiMesh &mesh = imported.meshAt("wall");
    EXPECT_THAT(mesh.mNormals[0], IsNear(0, 0, 1));
    EXPECT_THAT(mesh.mTangents[0], IsNear(1, 0, 0));
    EXPECT_THAT(mesh.mBitangents[0], IsNear(0, -1, 0));
    EXPECT_THAT(mesh.mTangents[2], IsNear(std::sqrt(0.5), 0, -std::sqrt(0.5)));
}

TEST(AWDPostProcessing, TangentsFollowMirroredUvsAndSurviveUselessOnes) {
    Part part = triangle();
    part.uvs = { 1, 1, 1, 0, 0, 1 };
    const Imported mirrored = load(withNormalMap(part));
    EXPECT_THAT(mirrored.meshAt("wall").mTangents[0], IsNear(-1, 0, 0));
    EXPECT_THAT(mirrored.meshAt("wall").mBitangents[0], IsNear(0, -1, 0));
    part.uvs.assign(6, 0.5);
    const Imported useless = load(withNormalMap(part));
    EXPECT_THAT(useless.meshAt("wall").mTangents[0] ^ useless.meshAt("wall").mBitangents[0], IsNear(0, 0, -1));
}

} // namespace
} // namespace Assimp::Legacy::Testing::Awd
