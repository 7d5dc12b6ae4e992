// SPDX-License-Identifier: BSD-3-Clause
#include "ExportShapes.h"

#include <cmath>
#include <cstring>

namespace Assimp::Legacy::Testing {

namespace {

template <typename T>
T &append(T *&array, unsigned &count, T item) {
    if ((count & (count - 1)) == 0) { // The capacity is the next power of two.
        T *larger = new T[2 * count + 1];
        std::copy_n(array, count, larger);
        delete[] array;
        array = larger;
    }
    return array[count++] = item;
}

/** All different, and with as many digits as a text format will write. */
aiVector3D scattered(unsigned number) {
    const auto at = [&](double step) { return static_cast<float>(std::sin(number * step + 1)); };
    return { at(0.7), at(1.3), at(2.9) };
}

aiVector3D *scatteredArray(unsigned count, unsigned first) {
    auto *array = new aiVector3D[count];
    std::generate_n(array, count, [&] { return scattered(first++).Normalize(); });
    return array;
}

aiNode &addNode(aiNode &parent, const std::string &name) {
    aiNode &node = *append(parent.mChildren, parent.mNumChildren, new aiNode(name));
    node.mParent = &parent;
    aiMatrix4x4::Translation(scattered(parent.mNumChildren), node.mTransformation);
    node.mTransformation *= aiMatrix4x4().FromEulerAnglesXYZ(scattered(parent.mNumChildren));
    return node;
}

aiNode &addNode(aiScene &scene, const std::string &stem = "node") {
    return addNode(*scene.mRootNode, stem + std::to_string(scene.mRootNode->mNumChildren));
}

aiMaterial &addMaterial(aiScene &scene, const std::string &stem) {
    const aiString name(stem + std::to_string(scene.mNumMaterials));
    aiMaterial &material = *append(scene.mMaterials, scene.mNumMaterials, new aiMaterial);
    material.AddProperty(&name, AI_MATKEY_NAME);
    return material;
}

aiMesh &addMesh(aiScene &scene, aiNode &node, unsigned vertices = 3, unsigned faces = 1) {
    append(node.mMeshes, node.mNumMeshes, scene.mNumMeshes);
    aiMesh &mesh = *append(scene.mMeshes, scene.mNumMeshes, new aiMesh);
    mesh.mName = node.mName;
    mesh.mPrimitiveTypes = aiPrimitiveType_TRIANGLE;
    mesh.mNumVertices = vertices;
    mesh.mVertices = scatteredArray(vertices, scene.mNumMeshes);
    mesh.mNormals = scatteredArray(vertices, scene.mNumMeshes);
    mesh.mTextureCoords[0] = scatteredArray(vertices, scene.mNumMeshes);
    mesh.mNumUVComponents[0] = 2;
    mesh.mNumFaces = faces;
    mesh.mFaces = new aiFace[faces];
    for (unsigned i = 0; i < faces; ++i) {
        const unsigned first = 3 * i;
        mesh.mFaces[i].mNumIndices = 3;
        mesh.mFaces[i].mIndices =
                new unsigned[3]{ first % vertices, (first + 1) % vertices, (first + 2 + first / vertices) % vertices };
    }
    return mesh;
}

void addInstances(aiScene &scene, unsigned count) {
    while (count-- > 0) {
        aiNode &node = addNode(scene);
        append(node.mMeshes, node.mNumMeshes, scene.mNumMeshes - 1);
    }
}

void addBone(aiMesh &mesh, const aiNode &joint, unsigned firstVertex, unsigned vertices, float weight = 1) {
    aiBone &bone = *append(mesh.mBones, mesh.mNumBones, new aiBone);
    bone.mName = joint.mName;
    bone.mOffsetMatrix = aiMatrix4x4(joint.mTransformation).Inverse();
    for (unsigned i = 0; i < vertices; ++i) {
        append(bone.mWeights, bone.mNumWeights, aiVertexWeight(firstVertex + i, weight));
    }
}

void addTargets(aiMesh &mesh, unsigned count) {
    for (unsigned i = 0; i < count; ++i) {
        aiAnimMesh &target = *append(mesh.mAnimMeshes, mesh.mNumAnimMeshes, new aiAnimMesh);
        target.mName = "target" + std::to_string(i);
        target.mNumVertices = mesh.mNumVertices;
        target.mVertices = scatteredArray(mesh.mNumVertices, i + 9);
        target.mNormals = scatteredArray(mesh.mNumVertices, i + 9);
    }
}

aiAnimation &addClip(aiScene &scene, unsigned keys) {
    aiAnimation &clip = *append(scene.mAnimations, scene.mNumAnimations, new aiAnimation);
    clip.mName = "clip" + std::to_string(scene.mNumAnimations);
    clip.mTicksPerSecond = 30;
    clip.mDuration = keys;
    return clip;
}

void addChannel(aiAnimation &clip, const aiNode &node, unsigned keys, unsigned seed = 0) {
    aiNodeAnim &channel = *append(clip.mChannels, clip.mNumChannels, new aiNodeAnim);
    channel.mNodeName = node.mName;
    for (unsigned i = 0; i < keys; ++i) {
        const aiVector3D value = scattered(i + keys * (clip.mNumChannels + seed)) * 0.01F;
        append(channel.mPositionKeys, channel.mNumPositionKeys, aiVectorKey(i, value));
        append(channel.mRotationKeys, channel.mNumRotationKeys, aiQuatKey(i, { value.x, value.y, value.z }));
        append(channel.mScalingKeys, channel.mNumScalingKeys, aiVectorKey(i, value + aiVector3D(1)));
    }
}

/** Each key shows the next target. */
void addMorphChannel(aiAnimation &clip, const aiNode &node, unsigned keys, unsigned firstTarget, unsigned targets) {
    aiMeshMorphAnim &channel = *append(clip.mMorphMeshChannels, clip.mNumMorphMeshChannels, new aiMeshMorphAnim);
    channel.mName = node.mName;
    channel.mNumKeys = keys;
    channel.mKeys = new aiMeshMorphKey[keys];
    for (unsigned i = 0; i < keys; ++i) {
        aiMeshMorphKey &key = channel.mKeys[i];
        key.mTime = i;
        key.mNumValuesAndWeights = 1;
        key.mValues = new unsigned[1]{ firstTarget + i % targets };
        key.mWeights = new double[1]{ std::abs(scattered(i).x) };
    }
}

/** Each with a mesh, a material and a channel. */
void addParts(aiScene &scene, unsigned count, const std::string &stem) {
    aiAnimation &clip = addClip(scene, 2);
    while (count-- > 0) {
        aiNode &node = addNode(scene, stem);
        addMesh(scene, node).mMaterialIndex = scene.mNumMaterials;
        addMaterial(scene, stem);
        addChannel(clip, node, 2);
    }
}

void addImage(aiScene &scene, unsigned bytes) {
    constexpr std::string_view kPngStart("\x89PNG\r\n\x1A\n\0\0\0\0IDAT", 16);
    aiTexture &texture = *append(scene.mTextures, scene.mNumTextures, new aiTexture);
    texture.mWidth = bytes;
    texture.pcData = new aiTexel[bytes / sizeof(aiTexel) + 1]();
    kPngStart.copy(reinterpret_cast<char *>(texture.pcData), kPngStart.size());
    std::memcpy(texture.achFormatHint, "png", 4);
    const aiString path("*0");
    scene.mMaterials[0]->AddProperty(&path, AI_MATKEY_TEXTURE_DIFFUSE(0));
}

} // namespace

std::unique_ptr<aiScene> ExportShape::make(unsigned count) const {
    auto scene = std::make_unique<aiScene>();
    scene->mRootNode = new aiNode("root");
    addMaterial(*scene, "paint");
    addMesh(*scene, addNode(*scene));
    fill(*scene, count);
    return scene;
}

const std::vector<ExportShape> &exportShapes() {
    // clang-format off
    static const std::vector<ExportShape> shapes = {
        { "nodes", 500, [](aiScene &scene, unsigned count) { while (count-- > 0) { addNode(scene); } } },
        { "instances", 500, addInstances },
        { "parts", 200, [](aiScene &scene, unsigned count) { addParts(scene, count, "part"); } },
        { "long_names", 200, [](aiScene &scene, unsigned count) { addParts(scene, count, std::string(900, 'n')); } },
        { "vertices", 9000, [](aiScene &scene, unsigned count) { addMesh(scene, addNode(scene), count, count / 3); } },
        { "faces", 9000, [](aiScene &scene, unsigned count) { addMesh(scene, addNode(scene), 499, count); } },
        { "forest", 30, [](aiScene &scene, unsigned count) {
            addMesh(scene, addNode(scene), 200, 300);
            addInstances(scene, count);
        } },
        { "bones", 300, [](aiScene &scene, unsigned count) {
            aiMesh &mesh = addMesh(scene, addNode(scene), count, count / 3);
            for (unsigned i = 0; i < count; ++i) { addBone(mesh, addNode(scene), i, 1); }
        } },
        { "weights", 100, [](aiScene &scene, unsigned count) {
            aiMesh &mesh = addMesh(scene, addNode(scene), 600, 200);
            for (unsigned i = 0; i < count; ++i) { addBone(mesh, addNode(scene), 0, 600, 1 / float(count)); }
        } },
        { "rigs", 200, [](aiScene &scene, unsigned count) {
            while (count-- > 0) { addBone(addMesh(scene, addNode(scene)), addNode(scene), 0, 3); }
        } },
        { "skins_on_a_chain", 50, [](aiScene &scene, unsigned count) {
            aiNode *joint = &addNode(scene);
            for (unsigned i = 0; i < 100; ++i) { joint = &addNode(*joint, "joint" + std::to_string(i)); }
            while (count-- > 0) { addBone(addMesh(scene, addNode(scene)), *joint, 0, 3); }
        } },
        { "targets", 500, [](aiScene &scene, unsigned count) { addTargets(*scene.mMeshes[0], count); } },
        { "target_vertices", 30, [](aiScene &scene, unsigned count) {
            addTargets(addMesh(scene, addNode(scene), 900, 300), count);
        } },
        { "morphed_forest", 30, [](aiScene &scene, unsigned count) {
            addTargets(addMesh(scene, addNode(scene), 90, 30), 10);
            addInstances(scene, count);
        } },
        { "channels", 20, [](aiScene &scene, unsigned count) {
            for (unsigned i = 0; i < 30; ++i) { addNode(scene); }
            while (count-- > 0) {
                aiAnimation &clip = addClip(scene, 2);
                for (unsigned i = 0; i < 30; ++i) { addChannel(clip, *scene.mRootNode->mChildren[i], 2, 30 * count); }
            }
        } },
        { "clips", 100, [](aiScene &scene, unsigned count) {
            while (count-- > 0) { addChannel(addClip(scene, 2), addNode(scene), 2); }
        } },
        { "keys", 20, [](aiScene &scene, unsigned count) {
            const aiNode &node = addNode(scene);
            while (count-- > 0) { addChannel(addClip(scene, 250), node, 250, count); }
        } },
        { "morph_keys", 10000, [](aiScene &scene, unsigned count) {
            addTargets(*scene.mMeshes[0], 5);
            addMorphChannel(addClip(scene, count), *scene.mRootNode->mChildren[0], count, 0, 5);
        } },
        { "morph_clips", 20, [](aiScene &scene, unsigned count) {
            addTargets(*scene.mMeshes[0], 10 * count);
            for (unsigned i = 0; i < count; ++i) {
                addMorphChannel(addClip(scene, 10), *scene.mRootNode->mChildren[0], 10, 10 * i, 10);
            }
        } },
        { "image", 1000000, addImage },
    };
    // clang-format on
    return shapes;
}

} // namespace Assimp::Legacy::Testing
