// SPDX-License-Identifier: BSD-3-Clause
#include "ConvertTesting.h"
#include "support/Pose.h"

#include <rapidjson/document.h>
#include <rapidjson/pointer.h>

namespace Assimp::Legacy::Testing {

namespace {

constexpr double kFactor = 0.125;

class ConvertScale : public ConvertCommand, public ::testing::WithParamInterface<std::string> {
protected:
    void convertAtBothSizes(const std::string &format) const {
        folder.save("in/all.awd", Awd::everything());
        folder.save("in/tang.o3dtgz", loadFile(ASSIMP_TEST_MODELS_DIR "/O3D/tang.o3dtgz"));
        ASSERT_EQ(converted({ "in", "--to", format, "-o", "whole" }), 2);
        ASSERT_EQ(converted({ "in", "--to", format, "-o", "scaled", "--scale", std::to_string(kFactor) }), 2);
    }
};

void expectScaledPose(const Pose &whole, const Pose &scaled) {
    const Moments expected = momentsOf(whole);
    const Moments actual = momentsOf(scaled);
    const double tolerance = 1e-3 * expected.spread.Length() * kFactor;
    ASSERT_GT(tolerance, 0);
    EXPECT_THAT(actual.centroid, IsWithin(tolerance, expected.centroid * kFactor));
    EXPECT_THAT(actual.spread, IsWithin(tolerance, expected.spread * kFactor));
    for (size_t i = 0; i < whole.nodes().size(); ++i) {
        EXPECT_THAT(scaled.origin(scaled.nodes().at(i)->mName.C_Str()),
                IsWithin(tolerance, whole.origin(whole.nodes()[i]->mName.C_Str()) * kFactor));
    }
}

TEST_P(ConvertScale, ScalesEveryPoseOfEveryClip) {
    convertAtBothSizes(GetParam());
    for (const std::string &name : { "all." + GetParam(), "tang." + GetParam() }) {
        const ReadBack whole(folder.path("whole/" + name));
        const ReadBack scaled(folder.path("scaled/" + name));
        expectScaledPose(Pose(*whole), Pose(*scaled));
        ASSERT_EQ(scaled->mNumAnimations, whole->mNumAnimations);
        for (unsigned i = 0; i < whole->mNumAnimations; ++i) {
            const double seconds = 0.7 * whole->mAnimations[i]->mDuration / whole->mAnimations[i]->mTicksPerSecond;
            expectScaledPose(
                    Pose(*whole, whole->mAnimations[i], seconds), Pose(*scaled, scaled->mAnimations[i], seconds));
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Formats, ConvertScale, ::testing::Values("glb", "fbx", "dae", "obj", "stl", "ply"),
        [](const auto &each) { return each.param; });

TEST_F(ConvertScale, ScalesTheVerticesInEveryOtherFormat) {
    constexpr float kSide = 7531;
    saveModels({ "a.awd" }); // A triangle whose short sides are 1 long.
    const auto scaledTo = [&](const std::string &format) {
        EXPECT_EQ(converted({ "a.awd", "--to", format, "--scale=7531" }), 1);
        return "converted/a." + format;
    };
    for (const char *format : { "gltf", "x", "x3d", "stp", "pbrt", "json", "assxml" }) {
        EXPECT_THAT(textOf(scaledTo(format)), HasSubstr("7531")) << format;
    }
    for (const char *format : { "3ds", "assbin" }) {
        EXPECT_THAT(
                textOf(scaledTo(format)), HasSubstr(std::string(reinterpret_cast<const char *>(&kSide), sizeof(kSide))))
                << format;
    }
    const ReadBack zipped(folder.path(scaledTo("3mf")));
    const aiVector3D *corners = zipped->mMeshes[0]->mVertices;
    EXPECT_NEAR(corners[0].Length() + corners[1].Length() + corners[2].Length(), 2 * kSide, 0.01);
}

TEST_F(ConvertScale, ScalesRangesInGltfAndLightsTheModelAsBefore) {
    convertAtBothSizes("gltf");
    const auto ratioAt = [&](const std::string &pointer) {
        const auto numberIn = [&](const char *name) {
            rapidjson::Document json;
            const rapidjson::Value *value = rapidjson::Pointer(pointer.c_str()).Get(json.Parse(textOf(name).c_str()));
            return value != nullptr ? value->GetDouble() : 0;
        };
        return numberIn("scaled/all.gltf") / numberIn("whole/all.gltf");
    };
    const std::string lights = "/extensions/KHR_lights_punctual/lights/";
    for (const std::string &length :
            Words{ "/cameras/0/perspective/znear", "/cameras/0/perspective/zfar", lights + "1/range" }) {
        EXPECT_NEAR(ratioAt(length), kFactor, 1e-6) << length;
    }
    EXPECT_NEAR(ratioAt(lights + "0/intensity"), 1, 1e-6);
    EXPECT_NEAR(ratioAt(lights + "1/intensity"), kFactor * kFactor, 1e-6);
}

TEST_F(ConvertScale, ScalesRangesInCollada) {
    convertAtBothSizes("dae");
    const auto ratioOf = [&](const std::string &tag) {
        const auto numberIn = [&](const std::string &text) {
            return std::stod(text.substr(text.find('>', text.find(tag)) + 1));
        };
        return numberIn(textOf("scaled/all.dae")) / numberIn(textOf("whole/all.dae"));
    };
    EXPECT_NEAR(ratioOf("<zfar"), kFactor, 1e-4);
    EXPECT_NEAR(ratioOf("<quadratic_attenuation"), 1 / kFactor / kFactor, 1e-2);
}

TEST_F(ConvertScale, DimsALampButNotTheSunInFbx) {
    convertAtBothSizes("fbx");
    const ReadBack whole(folder.path("whole/all.fbx"));
    const ReadBack scaled(folder.path("scaled/all.fbx"));
    ASSERT_EQ(whole->mNumLights, 2U);
    for (unsigned i = 0; i < whole->mNumLights; ++i) {
        EXPECT_NEAR(scaled->mLights[i]->mColorDiffuse.r / whole->mLights[i]->mColorDiffuse.r,
                whole->mLights[i]->mType == aiLightSource_DIRECTIONAL ? 1 : kFactor * kFactor, 1e-5);
    }
}

TEST_F(ConvertScale, RefusesToMakeANumberInfinite) {
    Awd::Writer out;
    out.instance({ "far", Awd::translated(1e35, 0, 0) }, out.geometry("shape", { Awd::triangle() }));
    folder.save("far.awd", out.file());
    EXPECT_THAT(convert({ "far.awd", "--scale=1e6" }).err, HasSubstr("far.awd: error: --scale makes"));
}

} // namespace

} // namespace Assimp::Legacy::Testing
