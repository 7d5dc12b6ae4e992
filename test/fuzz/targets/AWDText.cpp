// SPDX-License-Identifier: BSD-3-Clause
#include "fuzz/Target.h"
#include "writers/AWDWriter.h"

namespace Assimp::Legacy::Testing {

std::vector<Bytes> fuzzSeeds() {
    return { bytesOf(Awd::textModel()), bytesOf(Awd::textLevel()), bytesOf(Awd::textOfClones()),
        utf16Encoded(Awd::textModel()) };
}

void fuzzOne(const Bytes &input) {
    importOrAbort({ { "art/model.awd", input }, { "art/images/left.png", {} } }, "art/model.awd");
}

} // namespace Assimp::Legacy::Testing
