// SPDX-License-Identifier: BSD-3-Clause
#include "O3DChecks.h"

namespace Assimp::Legacy::Testing {

namespace {

class O3DAnimation : public ::testing::Test {
protected:
    /** From one value at time 0 to another. */
    W::Json ramp(double from, double to, double seconds = 1) {
        return mScene.curve({ { 2, 0, from }, { 2, seconds, to } });
    }

    W::Json alongX(const W::Json &x) { return mScene.translate(mScene.gather(x, "{}", "{}")); }

    void bake(const W::Json &localMatrix, const Settings &settings = {}) {
        mScene.transform("mover", W::kRoot, localMatrix);
        mImported = std::make_unique<Imported>(load(mScene, settings));
    }

    Vector at(double seconds, const Vector &point = {}) const {
        return poseAt(*mImported, seconds).world("mover") * point;
    }
    const aiNodeAnim &channel() const { return *mImported->animation("animation").mChannels[0]; }

    /** The furthest that @p point strays from where it should be. */
    double worstError(double seconds, const Vector &point, const std::function<Vector(double)> &expected) const {
        double worst = 0;
        for (int i = 0; i <= 997; ++i) {
            worst = std::max(worst, (at(seconds * i / 997, point) - expected(seconds * i / 997)).Length());
        }
        return worst;
    }

    W mScene;
    std::unique_ptr<Imported> mImported;
};

TEST_F(O3DAnimation, OperatorsMultiplyFromTheRight) {
    const W::Json moved = mScene.translate(mScene.gather(ramp(0, 10), W::value(20), W::value(30)));
    bake(mScene.scale(W::vector({ 2, 3, 4 }), mScene.rotate({ 0, 0, 1 }, ramp(0, kQuarterTurn), moved)));
    EXPECT_THAT(at(1, { 1, 1, 1 }), IsNear(7, 22, 34));
    EXPECT_THAT(Pose(mImported->scene()).world("mover") * Vector(1), IsNear(2, 23, 34));
    EXPECT_EQ(mImported->warnings(), "");
}

TEST_F(O3DAnimation, ARotationAboutAnyAxisIsRightHanded) {
    bake(mScene.rotate({ 1, 1, 1 }, ramp(0, kQuarterTurn * 4 / 3)));
    EXPECT_THAT(at(1, { 1, 2, 3 }), IsNear(3, 1, 2));
}

TEST_F(O3DAnimation, ANegativeAxisTurnsBackAndAZeroAxisNotAtAll) {
    bake(mScene.rotate({ 0, 0, 0 }, W::value(1), mScene.rotate({ 0, -1, 0 }, ramp(0, kQuarterTurn))));
    EXPECT_THAT(at(1, { 1, 0, 0 }), IsNear(0, 0, 1));
}

TEST_F(O3DAnimation, SixteenFloatsAreColumnsAndComposeAfterTheInput) {
    const W::Json local = mScene.compute("ParamOp16FloatsToMatrix4",
            { { "input0", W::value(0) }, { "input1", W::value(1) }, { "input4", W::value(-1) },
                    { "input5", W::value(0) }, { "input12", ramp(0, 5) } });
    bake(mScene.compute("Matrix4Composition",
            { { "inputMatrix", mScene.scale(W::vector({ 2, 2, 2 })) }, { "localMatrix", local } }));
    EXPECT_THAT(at(1, { 1, 0, 1 }), IsNear(10, 2, 2));
}

TEST_F(O3DAnimation, TrsScalesThenTurnsAboutXYAndZ) {
    const W::Json quarter = ramp(0, kQuarterTurn);
    bake(mScene.compute("TRSToMatrix4",
            { { "translateZ", W::value(10) }, { "rotateX", quarter }, { "rotateY", quarter }, { "rotateZ", quarter },
                    { "scaleY", W::value(2) } }));
    // (1, 4, 3), then (1, -3, 4), (4, -3, -1) and (3, 4, -1).
    EXPECT_THAT(at(1, { 1, 2, 3 }), IsNear(3, 4, 9));
}

TEST_F(O3DAnimation, VectorsOfTwoAndFourHaveTheirWidths) {
    for (const std::string name : { "ParamOp2FloatsToFloat2", "ParamOp4FloatsToFloat4" }) {
        W scene;
        scene.translate(scene.compute(name, {}));
        EXPECT_THAT(errorOf(scene),
                HasSubstr("must be a list of 3 numbers, but is bound to a list of " + name.substr(name.size() - 1)));
    }
}

TEST_F(O3DAnimation, AMatrixCanFollowAnotherTransformsWorldMatrix) {
    const W::Id arm = mScene.transform("arm", W::kRoot, mScene.rotate({ 0, 0, 1 }, ramp(0, kQuarterTurn)));
    bake(mScene.output(mScene.transform("hand", arm, W::value(W::translation(2, 0, 0))), "o3d.worldMatrix"));
    EXPECT_THAT(at(1), IsNear(0, 2, 0));
}

TEST_F(O3DAnimation, ACounterIsTimeAndAFunctionEvalWithoutACurvePassesItOn) {
    ramp(0, 0, 4);
    bake(alongX(mScene.compute(
            "FunctionEval", { { "input", mScene.output(mScene.add({ "o3d.SecondCounter" }), "o3d.count") } })));
    EXPECT_THAT(at(3), IsNear(3, 0, 0));
}

TEST_F(O3DAnimation, AGraphWithoutTimeIsAFixedMatrix) {
    const W::Id knob = mScene.add({ "o3d.ParamObject", {}, { { "setting", W::value(0.5) } } });
    bake(alongX(mScene.curve({ { 2, 0, 0 }, { 2, 1, 8 } }, 0, 0, mScene.output(knob, "setting"))));
    EXPECT_EQ(mImported->scene().mNumAnimations, 0U);
    EXPECT_THAT(Pose(mImported->scene()).origin("mover"), IsNear(4, 0, 0));
}

TEST_F(O3DAnimation, ACurveCanWarpTheTimeOfAnother) {
    const W::Keys spike = { { 2, 0, 0 }, { 2, 70, 0 }, { 2, 71, 1 }, { 2, 72, 0 } };
    bake(alongX(mScene.curve(spike, 0, 0, ramp(0, 100, 2))));
    EXPECT_DOUBLE_EQ(mImported->animation("animation").mDuration, 2);
    EXPECT_THAT(at(1.42), IsNear(1, 0, 0, 1e-3));
    EXPECT_THAT(at(1.43), IsNear(0.5, 0, 0, 1e-3));
}

TEST_F(O3DAnimation, KeysStayOnTheFilesTimeLineAndThoseThatAddNothingGo) {
    W::Keys keys;
    for (int i = 0; i <= 64; ++i) {
        keys.push_back({ 2, 2 + i / 32.0, double(i) });
    }
    bake(alongX(mScene.curve(keys)));
    EXPECT_EQ(mImported->animation("animation").mTicksPerSecond, 1);
    ASSERT_EQ(channel().mNumPositionKeys, 3U);
    EXPECT_EQ(channel().mPositionKeys[1].mTime, 2);
    EXPECT_EQ(channel().mPositionKeys[2].mTime, 4);
    EXPECT_EQ(channel().mNumRotationKeys, 3U); // Or Assimp's COLLADA exporter would skip the channel.
    EXPECT_EQ(channel().mNumScalingKeys, 3U);
}

TEST_F(O3DAnimation, WhatLiesBeforeTimeZeroIsLeftOutWithAWarning) {
    bake(alongX(mScene.curve({ { 2, -1, 0 }, { 2, 1, 4 } })));
    EXPECT_EQ(channel().mPositionKeys[0].mTime, 0);
    EXPECT_THAT(at(0), IsNear(2, 0, 0));
    EXPECT_THAT(mImported->warnings(), HasSubstr("before time 0"));
}

TEST_F(O3DAnimation, StepsStaySharpInSinglePrecision) {
    mScene.inlineData = true;
    bake(alongX(mScene.curve({ { 1, 0, 1 }, { 1, 0.5, 5 }, { 1, 1000, 2 } })));
    EXPECT_THAT(at(0.4999), IsNear(1, 0, 0));
    EXPECT_THAT(at(0.5), IsNear(5, 0, 0));
    EXPECT_THAT(at(999.999), IsNear(5, 0, 0));
    EXPECT_THAT(at(1000), IsNear(2, 0, 0));
    ASSERT_EQ(channel().mNumPositionKeys, 5U);
    EXPECT_LT(float(channel().mPositionKeys[3].mTime), float(channel().mPositionKeys[4].mTime));
}

TEST_F(O3DAnimation, ACycleRepeatsUntilTheLastKeyOfAnyCurve) {
    ramp(0, 0, 10);
    bake(alongX(mScene.curve({ { 2, 1, 0 }, { 2, 1.5, 1 } }, 2, 2)));
    for (const double seconds : { 0.0, 0.2, 0.4999, 0.5, 1.4999, 1.5001, 7.4999, 7.5, 9.9 }) {
        EXPECT_THAT(at(seconds), IsNear(std::fmod(seconds, 0.5) * 2, 0, 0)) << seconds;
    }
}

TEST_F(O3DAnimation, ABezierIsFollowedWithinTheTolerance) {
    // The S-shaped 3 t^2 - 2 t^3 meets the straight line in the middle.
    const W::Json ease = alongX(mScene.curve({ { 3, 0, 0, 0, 0, 1, 0 }, { 3, 3, 1, 2, 1, 3, 1 } }));
    const auto exact = [](double s) { return Vector(s * s / 3 - 2 * s * s * s / 27, 0, 0); };
    bake(ease);
    EXPECT_LT(worstError(3, {}, exact), 0.0002);
    const unsigned fineKeys = channel().mNumPositionKeys;
    mImported = std::make_unique<Imported>(load(mScene, { { AI_CONFIG_IMPORT_O3D_TOLERANCE, "0.01" } }));
    EXPECT_LT(worstError(3, {}, exact), 0.01);
    EXPECT_LT(channel().mNumPositionKeys, fineKeys / 4);
}

TEST_F(O3DAnimation, WholeTurnsBetweenTwoKeysAreNotLost) {
    constexpr double kAngle = 16 * kQuarterTurn;
    bake(mScene.rotate({ 0, 0, 1 }, ramp(0, kAngle)));
    EXPECT_LT(
            worstError(1, { 1, 0, 0 }, [](double s) { return Vector(std::cos(kAngle * s), std::sin(kAngle * s), 0); }),
            0.0002);
    EXPECT_LT(channel().mNumRotationKeys, 20U);
    for (unsigned i = 1; i < channel().mNumRotationKeys; ++i) {
        const aiQuaternion &a = channel().mRotationKeys[i - 1].mValue;
        const aiQuaternion &b = channel().mRotationKeys[i].mValue;
        EXPECT_GT(a.w * b.w + a.z * b.z, 0.49F);
    }
}

TEST_F(O3DAnimation, ATurnAboutAPivotMovesOnACircle) {
    bake(mScene.translate(
            W::vector({ 5, 0, 0 }), mScene.rotate({ 1, 0, 0 }, ramp(0, 6), mScene.rotate({ 0, 1, 0 }, ramp(0, 6)))));
    EXPECT_LT(worstError(1, {}, [](double s) { return Vector(5 * std::cos(6 * s), 0, -5 * std::sin(6 * s)); }),
            10 * 0.0002);
}

TEST_F(O3DAnimation, AScaleThatPassesThroughZeroNeedsNoRotation) {
    const W::Json turned = mScene.rotate({ 0, 0, 1 }, W::value(kQuarterTurn));
    bake(mScene.scale(
            mScene.gather(W::value(1), mScene.curve({ { 2, 0, 1 }, { 2, 1, 0 }, { 2, 2, -1 } }), W::value(1)), turned));
    EXPECT_LT(worstError(2, { 1, 1, 1 }, [](double s) { return Vector(s - 1, 1, 1); }), 0.0002);
    ASSERT_EQ(channel().mNumRotationKeys, 2U);
    EXPECT_EQ(channel().mRotationKeys[0].mValue, channel().mRotationKeys[1].mValue);
    EXPECT_EQ(channel().mNumScalingKeys, 2U);
}

TEST_F(O3DAnimation, ANodeCanGrowFromAPointOrALine) {
    const W::Json late = mScene.curve({ { 2, 1, 0 }, { 2, 2, 1 } });
    bake(mScene.scale(mScene.gather(ramp(0, 2, 2), late, late), mScene.rotate({ 0, 0, 1 }, W::value(kQuarterTurn))));
    const auto exact = [](double s) { return Vector(-std::max(s - 1, 0.0), s, std::max(s - 1, 0.0)); };
    EXPECT_LT(worstError(2, { 1, 1, 1 }, exact), 0.0004);
    EXPECT_EQ(mImported->warnings(), "");
}

TEST_F(O3DAnimation, ShearIsReported) {
    bake(mScene.rotate({ 0, 0, 1 }, ramp(0, 1), mScene.scale(W::vector({ 1, 3, 1 }))));
    EXPECT_THAT(mImported->warnings(), AllOf(HasSubstr("has shear"), HasSubstr("\"mover\"")));
    EXPECT_THAT(at(1, { 1, 0, 0 }), IsNear(std::cos(1.0), 3 * std::sin(1.0), 0));
}

TEST_F(O3DAnimation, AMatrixThatOverflowsIsAnError) {
    const W::Json huge = mScene.gather(ramp(1, 1e30), W::value(1), W::value(1));
    bake(mScene.scale(huge, mScene.scale(huge)));
    EXPECT_THAT(mImported->error(), HasSubstr("transform \"mover\": at 1 s its matrix"));
}

TEST_F(O3DAnimation, ACycleOfOperatorsIsAnError) {
    const W::Json last = mScene.scale("{}", mScene.translate("{}"));
    mScene.first("o3d.Matrix4Translation").params["o3d.inputMatrix"] = last;
    bake(last);
    EXPECT_THAT(mImported->error(), AllOf(HasSubstr("o3d.Matrix4"), HasSubstr("cycle")));
}

TEST_F(O3DAnimation, ACycleOfBindsOrThroughAWorldMatrixIsAnError) {
    const W::Id child = mScene.transform("child", mScene.transform("parent"));
    W binds = mScene;
    mScene.first("o3d.Transform").params["o3d.localMatrix"] = mScene.output(child, "o3d.worldMatrix");
    EXPECT_THAT(errorOf(mScene), AllOf(HasSubstr("o3d.Transform"), HasSubstr("cycle")));
    binds[child].params["o3d.localMatrix"] = R"({"id":50,"bind":50})";
    EXPECT_THAT(errorOf(binds), HasSubstr("\"child\": param \"o3d.localMatrix\": its binds form a cycle"));
}

} // namespace

} // namespace Assimp::Legacy::Testing
