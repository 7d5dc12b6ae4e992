// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "support/Matchers.h"

#include <optional>

namespace Assimp::Legacy::Testing {

/** The moments that a case gives. Those it leaves out are not checked. */
struct ExpectedMoments {
    std::optional<std::string> clip;
    double time = 0;
    std::optional<double> tolerance, area, volume;
    std::optional<Vector> centroid, spread, facing, uv;
};

/** One entry of the corpus's cases.json. */
struct Case {
    std::string file;
    std::optional<std::string> animations, refuse;
    std::optional<double> cameras, lights, triangles, morphs;
    double tolerance = 0.001;
    bool vertexClips = false;
    std::map<std::string, Vector> colours;
    std::optional<ExpectedMoments> rest;
    std::vector<ExpectedMoments> poses;

    std::string path() const;
    Settings settings() const;
};

std::ostream &operator<<(std::ostream &out, const Case &entry);

/** The folder in ASSIMP_LEGACY_CORPUS with a closing slash, or empty. */
std::string corpusFolder();

/** The cases whose format has an importer; none without a corpus. */
const std::vector<Case> &corpusCases();

/** A test name that starts with the format, so that `--gtest_filter='*awd_*'` picks one. */
std::string caseName(const ::testing::TestParamInfo<Case> &info);

/** The animation that a pose names, or the first. */
const aiAnimation &animationOf(const aiScene &scene, const ExpectedMoments &pose);

void expectMoments(const Moments &actual, const ExpectedMoments &expected, double tolerance);

} // namespace Assimp::Legacy::Testing
