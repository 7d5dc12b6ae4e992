// SPDX-License-Identifier: BSD-3-Clause
#include "Corpus.h"

namespace Assimp::Legacy::Testing {

namespace {

// A case may allow for a coarse tessellation; the default must do better than that.
TEST(AVAAccuracy, TheDefaultIsWithinAThousandthOfEachCase) {
    constexpr double kAllowed = 0.001;
    size_t checked = 0;
    for (const Case &entry : corpusCases()) {
        if (entry.file.rfind("ava/", 0) == 0 && entry.rest) {
            SCOPED_TRACE(entry.file);
            expectMoments(momentsOf(Pose(Imported::fromDisk(entry.path()).scene())), *entry.rest, kAllowed);
            ++checked;
        }
    }
    if (checked == 0) {
        GTEST_SKIP() << "the corpus has no AVA model";
    }
}

} // namespace

} // namespace Assimp::Legacy::Testing
