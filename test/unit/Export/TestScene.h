// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Export/Prepare/SceneEdit.h"
#include "programs/Process.h"
#include "programs/Readers.h"
#include "programs/Witness.h"
#include "support/Matchers.h"

#include <assimp_legacy/Export.h>

#include <rapidjson/document.h>

namespace Assimp::Legacy::Testing {

aiMatrix4x4 placed(const aiVector3D &position, float turnAboutZ = 0, const aiVector3D &scale = aiVector3D(1));

/** A scene built by hand, with one material, "paint". */
class TestScene {
public:
    TestScene();

    aiScene &operator*() const { return *mScene; }
    aiMaterial &paint() const { return *mScene->mMaterials[0]; }

    /** Below the root unless @p parent is given. */
    aiNode &node(const std::string &name, const aiMatrix4x4 &transform = {}, aiNode *parent = nullptr) const;

    /** An uneven tetrahedron with normals and UVs, or with fewer @p corners its edges or points. */
    aiMesh &mesh(aiNode &node, unsigned corners = 3) const;
    static void show(aiNode &node, unsigned mesh);
    static void bind(
            aiMesh &mesh, const aiNode &joint, const std::vector<float> &weights, const aiMatrix4x4 &offset = {});
    static void morph(aiMesh &mesh, const std::string &name, unsigned vertex, const aiVector3D &by);
    static void colour(aiMesh &mesh, const aiColor4D &colour);

    /** At 10 ticks a second. */
    aiAnimation &clip(const std::string &name, double seconds = 2) const;
    /** Slides the node from the origin to @p to, and turns it about z, over the whole clip. */
    static aiNodeAnim &move(aiAnimation &clip, const aiNode &node, const aiVector3D &to, float turn = 1);
    static void driveMorph(aiAnimation &clip, const aiNode &node);

    aiMaterial &material(const std::string &name) const;
    /** Returns the path that a material stores. */
    std::string embed(const Bytes &image, const std::string &name = "image") const;
    static void texture(aiMaterial &material, aiTextureType type, const std::string &path);

    aiCamera &camera(const aiNode &node) const;
    aiLight &light(const aiNode &node, aiLightSourceType type) const;

private:
    std::unique_ptr<aiScene> mScene = std::make_unique<aiScene>();
};

/** A scene exported to a file, which is validated if it is glTF or COLLADA, and read back. */
class Exported {
public:
    /** A name that ends in ".assimp.glb" picks Assimp's glTF exporter, and ".text.fbx" text FBX. */
    Exported(const aiScene &scene, const std::string &fileName, ExportSettings settings = {});

    const aiScene &operator*() const { return **mReadBack; }
    const aiScene *operator->() const { return &**mReadBack; }
    const std::string &warnings() const { return mWarnings; }
    std::string path() const { return mFolder.path(mFileName); }
    std::string text(const std::string &fileName) const;

    /** For what Assimp's importers skip. */
    bool mentions(const std::string &words) const { return text(mFileName).find(words) != std::string::npos; }

    /** Of a .glb or .gltf file. */
    rapidjson::Document json() const;

    /** The numbers of one of a .glb file's accessors of floats, which must not be sparse. */
    std::vector<float> floats(const rapidjson::Value &accessorIndex) const;

    /** The material that the first mesh has. */
    const aiMaterial &material() const;

    /** The image file of one of that material's textures, embedded or beside the output; empty if there is none. */
    Bytes image(aiTextureType type) const;

private:
    TemporaryFolder mFolder;
    std::string mFileName;
    std::string mWarnings;
    std::unique_ptr<ReadBack> mReadBack;
};

/** The member of @p json at a JSON pointer, such as "/nodes/1/name". Throws if there is none. */
const rapidjson::Value &at(const rapidjson::Value &json, std::string_view pointer);
std::vector<double> numbersAt(const rapidjson::Value &json, const std::string &pointer);

bool haveSameShape(const Moments &x, const Moments &y, double tolerance = 1e-3);
bool haveSameShape(const Pose &a, const Pose &b, double tolerance = 1e-4);

/** Compares the two at rest, and, given @p seconds, then in their first animations. */
void expectSameShape(const aiScene &actual, const aiScene &expected, const std::vector<double> &seconds = {});

/** The same, by what a witness finds in the file. */
Testimony expectWitnessedShape(
        Witness witness, const Exported &actual, const aiScene &expected, const std::vector<double> &seconds = {});

} // namespace Assimp::Legacy::Testing
