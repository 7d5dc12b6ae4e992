// SPDX-License-Identifier: BSD-3-Clause
#include "Corpus.h"

#include <assimp_legacy/AVAKeys.h>

namespace Assimp::Legacy::Testing {

namespace {

// The cases themselves hold the default to what they allow.
TEST(AVAAccuracy, TheDefaultIsLightAndAFineToleranceIsWithinAThousandth) {
    constexpr size_t kTrianglesPerPatch = 468; // 15,000 for the teapot.
    constexpr double kAllowed = 0.001;
    size_t checked = 0;
    for (const Case &entry : corpusCases()) {
        if (entry.file.rfind("ava/", 0) == 0 && entry.rest) {
            SCOPED_TRACE(entry.file);
            const Imported light = Imported::fromDisk(entry.path());
            EXPECT_LT(momentsOf(Pose(light.scene())).triangles,
                    kTrianglesPerPatch * metadataValue<uint64_t>(light->mMetaData, AI_METADATA_AVA_PATCHES));
            const Imported fine = Imported::fromDisk(entry.path(), { { AI_CONFIG_IMPORT_AVA_TOLERANCE, "0.00015" } });
            expectMoments(momentsOf(Pose(fine.scene())), *entry.rest, kAllowed);
            ++checked;
        }
    }
    if (checked == 0) {
        GTEST_SKIP() << "the corpus has no AVA model";
    }
}

} // namespace

} // namespace Assimp::Legacy::Testing
