// SPDX-License-Identifier: BSD-3-Clause
// Converts the samples and every loadable corpus file with the launcher, and measures what other readers find.
#include "Export/Prepare/Materials.h"
#include "Export/Prepare/SceneEdit.h"
#include "conformance/Corpus.h"
#include "programs/Process.h"
#include "programs/Readers.h"
#include "programs/Witness.h"

#include <gmock/gmock.h>

#include <algorithm>

namespace Assimp::Legacy::Testing {

namespace {

using ::testing::Contains;
using ::testing::Not;

// Assimp's exporters round, and its glTF keeps four weights a vertex, as does three.js from COLLADA.
constexpr double kToleranceFactor = 3;

ExpectedMoments expectedFrom(const Moments &moments, const Moment &when = {}) {
    return { when.clip, when.seconds, std::nullopt, moments.area, moments.volume, moments.centroid, moments.spread,
        moments.facing, moments.uv };
}

// A scene has all levels of detail, and an export shows one.
Settings withFinestLevel(Settings settings) {
    settings.emplace("IMPORT_ARP_LOD", "0");
    return settings;
}

/** A model with what is expected of it. Where a case states no rest pose, that is the imported scene's. */
struct Model {
    explicit Model(const Case &given) : Model(given.path(), given.settings(), given) {}

    Model(const std::string &file, const Settings &options, const Case &given) :
            path(file), settings(options), entry(given), imported(Imported::fromDisk(file, withFinestLevel(options))) {
        entry.rest = entry.rest.value_or(expectedFrom(momentsOf(Pose(imported.scene()))));
    }

    std::string convertTo(const std::string &output, Words arguments = {}) const {
        arguments.insert(arguments.end(), { "export", path, output });
        for (const auto &[key, value] : settings) {
            arguments.insert(arguments.begin(), { "--set", std::string(key).append("=").append(value) });
        }
        if (const Outcome outcome = runLauncher(arguments); outcome.status != 0) {
            throw std::runtime_error(
                    path + ": exit status " + std::to_string(outcome.status) + '\n' + outcome.out + outcome.err);
        }
        return output;
    }

    void expect(const Moments &found, const ExpectedMoments &expected, double factor) const {
        SCOPED_TRACE(expected.clip.value_or("") + " at " + std::to_string(expected.time));
        expectMoments(found, expected, factor * expected.tolerance.value_or(entry.tolerance));
    }

    bool hasMesh(const std::function<bool(const aiMesh *)> &wanted) const {
        return std::any_of(imported->mMeshes, imported->mMeshes + imported->mNumMeshes, wanted);
    }

    std::string path;
    Settings settings;
    Case entry;
    Imported imported;
};

std::vector<Case> loadableCases() {
    std::vector<Case> cases;
    std::copy_if(corpusCases().begin(), corpusCases().end(), std::back_inserter(cases),
            [](const Case &entry) { return !entry.refuse; });
    return cases;
}

class CorpusExport : public ::testing::TestWithParam<Case> {
protected:
    TemporaryFolder mFolder;
    Model mModel{ GetParam() };
};

TEST_P(CorpusExport, GlbByAssimp) {
    const std::string path = mModel.convertTo(mFolder.path("model.glb"), { "--set", "EXPORT_LEGACY_GLTF=assimp" });
    EXPECT_EQ(validatorErrors(path), "");
    const ReadBack scene(path);
    mModel.expect(momentsOf(Pose(*scene)), *mModel.entry.rest, kToleranceFactor);
    if (GetParam().vertexClips) {
        return; // These poses need morph-weight tracks, which the exporter leaves out.
    }
    for (const ExpectedMoments &pose : GetParam().poses) {
        mModel.expect(momentsOf(Pose(*scene, &animationOf(*scene, pose), pose.time)), pose, kToleranceFactor);
    }
}

TEST_P(CorpusExport, FbxAndColladaByAssimp) {
    for (const char *name : { "model.fbx", "model.dae" }) {
        SCOPED_TRACE(name);
        const ReadBack scene(mModel.convertTo(mFolder.path(name)));
        mModel.expect(momentsOf(Pose(*scene)), *mModel.entry.rest, kToleranceFactor);
    }
}

// A case's moments take the faces of a mirrored instance as they are listed, so inside out. In OBJ they are turned,
// which adds twice what they gave, with the other sign.
ExpectedMoments withMirroredFacesTurned(ExpectedMoments expected, const aiScene &scene) {
    const Pose pose(scene);
    const Moments listed = momentsOf(pose);
    const Vector centroid = listed.centroid;
    for (const aiNode *node : pose.nodes()) {
        for (unsigned i = 0; i < node->mNumMeshes && pose.world(node->mName.C_Str()).Determinant() < 0; ++i) {
            const aiMesh &mesh = *scene.mMeshes[node->mMeshes[i]];
            const std::vector<Vector> points = pose.vertices(*node, i);
            for (const aiFace &face : Export::Items(mesh.mFaces, mesh.mNumFaces)) {
                if (const unsigned *at = face.mIndices; face.mNumIndices == 3) {
                    const Vector twiceArea = (points[at[1]] - points[at[0]]) ^ (points[at[2]] - points[at[0]]);
                    expected.volume =
                            expected.volume.value_or(listed.volume) - twiceArea * (points[at[0]] - centroid) / 3;
                    expected.facing = expected.facing.value_or(listed.facing) - twiceArea / listed.area;
                }
            }
        }
    }
    return expected;
}

TEST_P(CorpusExport, ObjByAssimp) {
    const ReadBack scene(mModel.convertTo(mFolder.path("model.obj")));
    mModel.expect(momentsOf(Pose(*scene)), withMirroredFacesTurned(*mModel.entry.rest, mModel.imported.scene()),
            kToleranceFactor);
}

INSTANTIATE_TEST_SUITE_P(Corpus, CorpusExport, ::testing::ValuesIn(loadableCases()), caseName);
GTEST_ALLOW_UNINSTANTIATED_PARAMETERIZED_TEST(CorpusExport);

// A witness takes a whole folder of models in one run: the samples, or one format's part of the corpus.
class Witnessed : public ::testing::TestWithParam<std::string> {
protected:
    using Check = std::function<void(const Model &, const Testimony &)>;

    void hear(Witness witness, const std::string &extension, double factor, const Check &check) {
        if (mModels.empty() || !isInstalled(witness)) {
            GTEST_SKIP() << "there are no such models, or the witness is not installed";
        }
        std::vector<Question> questions;
        Words paths;
        for (const Model &model : mModels) {
            Question &question = questions.emplace_back();
            question.path = model.convertTo(mFolder.path(std::to_string(questions.size()) + '.' + extension));
            paths.push_back(question.path);
            for (const ExpectedMoments &pose : model.entry.poses) {
                question.moments.push_back(extension == "dae" ? inJoinedClips(model.imported.scene(), pose) :
                                                                Moment{ pose.clip.value_or(""), pose.time });
            }
            if (extension == "glb" && witness == Witness::ThreeJs) {
                EXPECT_EQ(validatorErrors(question.path), "") << model.path;
            }
        }
        if (extension == "dae") {
            EXPECT_EQ(schemaErrors(paths), "");
        }
        const std::vector<Testimony> answers = ask(witness, questions);
        for (size_t i = 0; i < mModels.size(); ++i) {
            const Model &model = mModels[i];
            const Testimony &found = answers.at(i);
            SCOPED_TRACE(model.path);
            EXPECT_EQ(found.error, "");
            if (found.error.empty()) {
                model.expect(found.rest, *model.entry.rest, factor);
                for (size_t pose = 0; pose < found.poses.size(); ++pose) {
                    model.expect(found.poses[pose], model.entry.poses[pose], factor);
                }
                check(model, found);
            }
        }
    }

    static void expectMorphsAndArmature(const Model &model, const Testimony &found) {
        unsigned morphs = 0;
        std::set<const aiNode *> skeletons;
        for (const aiMesh *mesh : Export::meshesOf(model.imported.scene())) {
            morphs = std::max(morphs, mesh->mNumAnimMeshes);
            if (mesh->HasBones()) {
                const aiNode *top = &model.imported.node(mesh->mBones[0]->mName.C_Str());
                while (top->mParent != model.imported->mRootNode && top->mParent->mNumMeshes == 0) {
                    top = top->mParent;
                }
                skeletons.insert(top);
            }
        }
        EXPECT_EQ(found.morphs, morphs);
        EXPECT_EQ(found.armatures, skeletons.size());
    }

    TemporaryFolder mFolder;
    std::vector<Model> mModels = GetParam() == "samples" ? samples() : corpusModels();

private:
    // In COLLADA each clip starts at the first whole second after the one before it.
    static Moment inJoinedClips(const aiScene &scene, const ExpectedMoments &pose) {
        double start = 0;
        for (aiAnimation **clip = scene.mAnimations; *clip != &animationOf(scene, pose); ++clip) {
            start += std::floor((*clip)->mDuration / (*clip)->mTicksPerSecond) + 1;
        }
        return { "", start + pose.time };
    }

    static std::vector<Model> corpusModels() {
        std::vector<Model> models;
        for (const Case &entry : loadableCases()) {
            if (entry.file.rfind(GetParam(), 0) == 0) {
                models.emplace_back(entry);
            }
        }
        return models;
    }

    static std::vector<Model> samples() {
        const std::string folder = ASSIMP_TEST_MODELS_DIR "/";
        std::vector<Model> models;
        for (const char *file : { "AWD/sunflower.awd", "O3D/tang.o3dtgz", "ARP/signer.jar", "AVA/clownfish.ava" }) {
            Model &model = models.emplace_back(
                    folder + file, Settings{ { "IMPORT_ARP_ANIMATIONS", folder + "ARP/wave.cas.json" } }, Case());
            for (const aiAnimation *clip : Export::clipsOf(model.imported.scene())) {
                const Moment when = { clip->mName.C_Str(), 0.37 * clip->mDuration / clip->mTicksPerSecond };
                model.entry.poses.push_back(
                        expectedFrom(momentsOf(Pose(model.imported.scene(), clip, when.seconds)), when));
                model.entry.vertexClips |= clip->mNumMorphMeshChannels != 0;
            }
        }
        return models;
    }
};

TEST_P(Witnessed, GlbInThreeJs) {
    hear(Witness::ThreeJs, "glb", 1, [](const Model &model, const Testimony &found) {
        EXPECT_EQ(found.cameras, model.entry.cameras.value_or(found.cameras));
        EXPECT_EQ(found.lights, model.entry.lights.value_or(found.lights));
        EXPECT_EQ(found.morphs, model.entry.morphs.value_or(found.morphs));
        EXPECT_EQ(found.rest.triangles, model.entry.triangles.value_or(found.rest.triangles));
    });
}

TEST_P(Witnessed, GlbSwitchesClipsInBabylon) {
    const auto cannotSwitch = [](const Model &model) {
        return model.imported->mNumAnimations < 2 || model.entry.poses.empty();
    };
    mModels.erase(std::remove_if(mModels.begin(), mModels.end(), cannotSwitch), mModels.end());
    hear(Witness::Babylon, "glb", 1, [](const Model &model, const Testimony &found) {
        EXPECT_EQ(found.morphs, model.entry.morphs.value_or(found.morphs));
    });
}

TEST_P(Witnessed, ColladaInThreeJs) {
    for (Model &model : mModels) {
        if (model.entry.vertexClips) {
            model.entry.poses.clear(); // The exporter leaves out morph targets.
        }
    }
    hear(Witness::ThreeJs, "dae", kToleranceFactor, [](const Model &model, const Testimony &found) {
        EXPECT_EQ(found.rest.triangles, model.entry.triangles.value_or(found.rest.triangles));
    });
}

TEST_P(Witnessed, GlbInBlender) {
    const auto isStill = [](const Model &model) { return GetParam() != "samples" && model.entry.poses.empty(); };
    mModels.erase(std::remove_if(mModels.begin(), mModels.end(), isStill), mModels.end());
    for (Model &model : mModels) {
        model.settings = withFinestLevel(model.settings); // Blender knows no MSFT_lod, and would show every level.
        // It also gives a part without UVs the top left corner, where the moments count the bottom left.
        if (model.hasMesh([](const aiMesh *mesh) { return !mesh->HasTextureCoords(0); })) {
            model.entry.rest->uv.reset();
            std::for_each(model.entry.poses.begin(), model.entry.poses.end(), [](auto &pose) { pose.uv.reset(); });
        }
    }
    hear(Witness::Blender, "glb", 1, expectMorphsAndArmature);
}

void expectOnlySeeThroughMaterialsBlended(const aiScene &scene, const Testimony &found) {
    for (const aiMaterial *material : Export::materialsOf(scene)) {
        if (Export::alphaModeOf(*material) == "OPAQUE" && material->GetTextureCount(aiTextureType_OPACITY) == 0) {
            EXPECT_THAT(found.features, Not(Contains(std::string("blended ") + material->GetName().C_Str())));
        }
    }
}

// In Blender a sun of strength pi shows a white surface as white, as a light of level 1 does in Away3D.
void expectSunsAsBright(const aiScene &scene, const Testimony &found) {
    std::vector<double> suns;
    for (const aiLight *light : Export::Items(scene.mLights, scene.mNumLights)) {
        if (const aiColor3D &colour = light->mColorDiffuse; light->mType == aiLightSource_DIRECTIONAL) {
            suns.push_back(AI_MATH_PI * std::pow(std::max({ colour.r, colour.g, colour.b }), 2.2));
        }
    }
    std::sort(suns.begin(), suns.end());
    ASSERT_EQ(found.suns.size(), suns.size());
    for (size_t i = 0; i < suns.size(); ++i) {
        EXPECT_NEAR(found.suns[i], suns[i], 0.03 + 0.1 * suns[i]); // A power of 2.2 is only nearly sRGB's curve.
    }
}

TEST_P(Witnessed, FbxInBlender) {
    hear(Witness::Blender, "fbx", 1, [](const Model &model, const Testimony &found) {
        expectMorphsAndArmature(model, found);
        expectOnlySeeThroughMaterialsBlended(model.imported.scene(), found);
        expectSunsAsBright(model.imported.scene(), found);
        const bool mirrors = model.hasMesh([&](const aiMesh *mesh) {
            float reflectivity = 0;
            model.imported->mMaterials[mesh->mMaterialIndex]->Get(AI_MATKEY_REFLECTIVITY, reflectivity);
            return reflectivity > 0;
        });
        const auto isMetal = [](const std::string &each) {
            return each.rfind("metal ", 0) == 0 && each != "metal 0.00";
        };
        EXPECT_EQ(std::any_of(found.features.begin(), found.features.end(), isMetal), mirrors);
    });
}

INSTANTIATE_TEST_SUITE_P(Folders, Witnessed, ::testing::Values("samples", "awd", "o3d", "arp", "ava"),
        [](const auto &each) { return each.param; });

} // namespace

} // namespace Assimp::Legacy::Testing
