// SPDX-License-Identifier: BSD-3-Clause
#include "TestScene.h"

#include "AssetLib/LegacyCommon/Reading/Bytes.h"
#include "AssetLib/LegacyCommon/Reading/Readers.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <rapidjson/pointer.h>

#include <cstring>

namespace Assimp::Legacy::Testing {

namespace {

template <typename T>
T &addNew(T **&array, unsigned &count) {
    std::vector<std::unique_ptr<T>> one;
    T &added = *one.emplace_back(std::make_unique<T>());
    Export::appendTo(array, count, std::move(one));
    return added;
}

template <typename T>
T *arrayOf(const std::vector<T> &values) {
    T *array = nullptr;
    unsigned count = 0;
    assignArray(values, array, count);
    return array;
}

} // namespace

aiMatrix4x4 placed(const aiVector3D &position, float turnAboutZ, const aiVector3D &scale) {
    aiMatrix4x4 scaling;
    return aiMatrix4x4(aiVector3D(1), aiQuaternion({ 0, 0, 1 }, turnAboutZ), position) *
            aiMatrix4x4::Scaling(scale, scaling);
}

TestScene::TestScene() {
    mScene->mRootNode = new aiNode("root");
    material("paint");
}

aiNode &TestScene::node(const std::string &name, const aiMatrix4x4 &transform, aiNode *parent) const {
    auto *added = new aiNode(name);
    added->mTransformation = transform;
    (parent != nullptr ? parent : mScene->mRootNode)->addChildren(1, &added);
    return *added;
}

aiMesh &TestScene::mesh(aiNode &node, unsigned corners) const {
    show(node, mScene->mNumMeshes);
    aiMesh &added = addNew(mScene->mMeshes, mScene->mNumMeshes);
    added.mName = node.mName;
    added.mPrimitiveTypes = AI_PRIMITIVE_TYPE_FOR_N_INDICES(corners);
    assignArray({ { 0, 0, 0 }, { 1, 0, 0 }, { 0, 2, 0 }, { 0, 0, 3 } }, added.mVertices, added.mNumVertices);
    added.mNormals = arrayOf<aiVector3D>({ { -0.6F, -0.8F, 0 }, { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } });
    added.mTextureCoords[0] = arrayOf<aiVector3D>({ { 0, 0, 0 }, { 1, 0, 0 }, { 0, 0.5, 0 }, { 1, 0.25, 0 } });
    added.mNumUVComponents[0] = 2;
    const std::vector<std::vector<unsigned>> faces = { { 0, 2, 1 }, { 1, 3, 0 }, { 2, 0, 3 }, { 3, 1, 2 } };
    added.mNumFaces = 4;
    added.mFaces = new aiFace[added.mNumFaces];
    for (unsigned i = 0; i < added.mNumFaces; ++i) {
        added.mFaces[i].mIndices = arrayOf(faces[i]);
        added.mFaces[i].mNumIndices = corners;
    }
    return added;
}

void TestScene::show(aiNode &node, unsigned mesh) {
    std::vector meshes(node.mMeshes, node.mMeshes + node.mNumMeshes);
    meshes.push_back(mesh);
    Export::replaceArray(meshes, node.mMeshes, node.mNumMeshes);
}

void TestScene::bind(aiMesh &mesh, const aiNode &joint, const std::vector<float> &weights, const aiMatrix4x4 &offset) {
    aiBone &bone = addNew(mesh.mBones, mesh.mNumBones);
    bone.mName = joint.mName;
    bone.mOffsetMatrix = offset;
    std::vector<aiVertexWeight> used;
    for (unsigned vertex = 0; vertex < weights.size(); ++vertex) {
        if (weights[vertex] > 0) {
            used.emplace_back(vertex, weights[vertex]);
        }
    }
    assignArray(used, bone.mWeights, bone.mNumWeights);
}

void TestScene::morph(aiMesh &mesh, const std::string &name, unsigned vertex, const aiVector3D &by) {
    aiAnimMesh &target = addNew(mesh.mAnimMeshes, mesh.mNumAnimMeshes);
    target.mName = name;
    assignArray({ mesh.mVertices, mesh.mVertices + mesh.mNumVertices }, target.mVertices, target.mNumVertices);
    target.mVertices[vertex] += by;
}

void TestScene::colour(aiMesh &mesh, const aiColor4D &colour) {
    mesh.mColors[0] = arrayOf(std::vector(mesh.mNumVertices, colour));
}

aiAnimation &TestScene::clip(const std::string &name, double seconds) const {
    aiAnimation &added = addNew(mScene->mAnimations, mScene->mNumAnimations);
    added.mName = name;
    added.mTicksPerSecond = 10;
    added.mDuration = seconds * added.mTicksPerSecond;
    return added;
}

aiNodeAnim &TestScene::move(aiAnimation &clip, const aiNode &node, const aiVector3D &to, float turn) {
    aiNodeAnim &channel = addNew(clip.mChannels, clip.mNumChannels);
    channel.mNodeName = node.mName;
    assignArray({ { 0, aiVector3D() }, { clip.mDuration, to } }, channel.mPositionKeys, channel.mNumPositionKeys);
    assignArray({ { 0, aiQuaternion() }, { clip.mDuration, aiQuaternion({ 0, 0, 1 }, turn) } }, channel.mRotationKeys,
            channel.mNumRotationKeys);
    assignArray({ { 0, aiVector3D(1) } }, channel.mScalingKeys, channel.mNumScalingKeys);
    return channel;
}

void TestScene::driveMorph(aiAnimation &clip, const aiNode &node) {
    aiMeshMorphAnim &channel = addNew(clip.mMorphMeshChannels, clip.mNumMorphMeshChannels);
    channel.mName = node.mName;
    channel.mNumKeys = 1;
    channel.mKeys = new aiMeshMorphKey[1];
    assignArray({ 0U }, channel.mKeys->mValues, channel.mKeys->mNumValuesAndWeights);
    channel.mKeys->mWeights = arrayOf<double>({ 1 });
}

aiMaterial &TestScene::material(const std::string &name) const {
    aiMaterial &added = addNew(mScene->mMaterials, mScene->mNumMaterials);
    const aiString text(name);
    added.AddProperty(&text, AI_MATKEY_NAME);
    return added;
}

std::string TestScene::embed(const Bytes &image, const std::string &name) const {
    aiTexture &added = addNew(mScene->mTextures, mScene->mNumTextures);
    added.mFilename = name;
    added.mWidth = static_cast<unsigned>(image.size());
    added.pcData = new aiTexel[image.size()];
    std::memcpy(added.pcData, image.data(), image.size());
    return '*' + std::to_string(mScene->mNumTextures - 1);
}

void TestScene::texture(aiMaterial &material, aiTextureType type, const std::string &path) {
    const aiString text(path);
    material.AddProperty(&text, AI_MATKEY_TEXTURE(type, 0));
}

aiCamera &TestScene::camera(const aiNode &node) const {
    aiCamera &added = addNew(mScene->mCameras, mScene->mNumCameras);
    added.mName = node.mName;
    added.mAspect = 1.5;
    return added;
}

aiLight &TestScene::light(const aiNode &node, aiLightSourceType type) const {
    aiLight &added = addNew(mScene->mLights, mScene->mNumLights);
    added.mName = node.mName;
    added.mType = type;
    added.mDirection = { 1, 0, 0 };
    return added;
}

Exported::Exported(const aiScene &scene, const std::string &fileName, ExportSettings settings) : mFileName(fileName) {
    if (fileName.find(".assimp.") != std::string::npos) {
        settings.properties.SetPropertyString(AI_CONFIG_EXPORT_LEGACY_GLTF, "assimp");
    }
    if (fileName.find(".text.fbx") != std::string::npos) {
        settings.format = "fbxa";
    }
    const ExportResult result = ExportScene(scene, mFolder.path(fileName), settings);
    if (!result) {
        throw std::runtime_error(result.error);
    }
    for (const std::string &line : result.warnings) {
        mWarnings += line + '\n';
    }
    const std::string extension = extensionOf(fileName);
    if (extension == "glb" || extension == "gltf") {
        EXPECT_EQ(validatorErrors(mFolder.path(fileName)), "");
    } else if (extension == "dae") {
        EXPECT_EQ(schemaErrors({ mFolder.path(fileName) }), "");
    }
    mReadBack = std::make_unique<ReadBack>(mFolder.path(fileName));
}

std::string Exported::text(const std::string &fileName) const {
    const Bytes bytes = loadFile(mFolder.path(fileName));
    return { bytes.begin(), bytes.end() };
}

rapidjson::Document Exported::json() const {
    std::string content = text(mFileName);
    if (extensionOf(mFileName) == "glb") {
        ByteReader in{ ByteView(content) };
        in.skip<uint32_t>(3);
        content = content.substr(20, in.read<uint32_t>());
    }
    rapidjson::Document document;
    document.Parse(content.c_str());
    return document;
}

std::vector<float> Exported::floats(const rapidjson::Value &accessorIndex) const {
    const rapidjson::Document document = json();
    const auto &accessor = document["accessors"][accessorIndex.GetUint()];
    const std::string type = accessor["type"].GetString();
    const size_t width = type == "SCALAR" ? 1 : (type == "MAT4" ? 16 : std::stoul(type.substr(3)));
    const std::string file = text(mFileName);
    const size_t start = file.size() - at(document, "/buffers/0/byteLength").GetUint() +
            document["bufferViews"][accessor["bufferView"].GetUint()]["byteOffset"].GetUint() +
            (accessor.HasMember("byteOffset") ? accessor["byteOffset"].GetUint() : 0);
    std::vector<float> values(width * accessor["count"].GetUint());
    std::memcpy(values.data(), &file.at(start), values.size() * sizeof(float));
    return values;
}

const rapidjson::Value &at(const rapidjson::Value &json, std::string_view pointer) {
    const rapidjson::Value *found = rapidjson::Pointer(pointer.data(), pointer.size()).Get(json);
    if (found == nullptr) {
        throw std::runtime_error("the JSON has nothing at " + std::string(pointer));
    }
    return *found;
}

std::vector<double> numbersAt(const rapidjson::Value &json, const std::string &pointer) {
    std::vector<double> numbers;
    for (const auto &each : at(json, pointer).GetArray()) {
        numbers.push_back(each.GetDouble());
    }
    return numbers;
}

const aiMaterial &Exported::material() const {
    return *(*this)->mMaterials[(*this)->mMeshes[0]->mMaterialIndex];
}

Bytes Exported::image(aiTextureType type) const {
    aiString path;
    if (material().Get(AI_MATKEY_TEXTURE(type, 0), path) != aiReturn_SUCCESS) {
        return {};
    }
    const aiTexture *embedded = (*this)->GetEmbeddedTexture(path.C_Str());
    return embedded != nullptr ? bytesOf({ reinterpret_cast<const char *>(embedded->pcData), embedded->mWidth }) :
                                 bytesOf(text(path.C_Str()));
}

bool haveSameShape(const Pose &a, const Pose &b, double tolerance) {
    return haveSameShape(momentsOf(a), momentsOf(b), tolerance);
}

bool haveSameShape(const Moments &x, const Moments &y, double tolerance) {
    const double size = y.spread.Length();
    return x.triangles == y.triangles && std::abs(x.area - y.area) <= tolerance * y.area &&
            std::abs(x.volume - y.volume) <= tolerance * y.area * size &&
            (x.centroid - y.centroid).Length() <= tolerance * size &&
            (x.spread - y.spread).Length() <= tolerance * size && (x.uv - y.uv).Length() <= tolerance;
}

void expectSameShape(const aiScene &actual, const aiScene &expected, const std::vector<double> &seconds) {
    EXPECT_TRUE(haveSameShape(Pose(actual), Pose(expected), 1e-3)) << "at rest";
    for (const double time : seconds) {
        ASSERT_NE(actual.mNumAnimations, 0U);
        EXPECT_TRUE(haveSameShape(
                Pose(actual, actual.mAnimations[0], time), Pose(expected, expected.mAnimations[0], time), 1e-3))
                << "at " << time << " s";
    }
}

Testimony expectWitnessedShape(
        Witness witness, const Exported &actual, const aiScene &expected, const std::vector<double> &seconds) {
    Question question = { actual.path() };
    for (const double time : seconds) {
        question.moments.push_back({ "", time });
    }
    Testimony found = ask(witness, { question }).at(0);
    EXPECT_EQ(found.error, "");
    EXPECT_TRUE(haveSameShape(found.rest, momentsOf(Pose(expected)))) << "witnessed at rest";
    for (size_t i = 0; i < found.poses.size(); ++i) {
        EXPECT_TRUE(haveSameShape(found.poses[i], momentsOf(Pose(expected, expected.mAnimations[0], seconds[i]))))
                << "witnessed at " << seconds[i] << " s";
    }
    return found;
}

} // namespace Assimp::Legacy::Testing
