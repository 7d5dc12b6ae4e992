// SPDX-License-Identifier: BSD-3-Clause
#include "Target.h"

#include <cstdlib>
#include <iostream>

namespace Assimp::Legacy::Testing {

void importOrAbort(Files files, const std::string &path, const Settings &settings) {
    static ImportJudge judge;
    if (const std::string defect = judge.defect(std::move(files), path, settings); !defect.empty()) {
        std::cerr << "Defect: " << defect << '\n';
        std::abort();
    }
}

} // namespace Assimp::Legacy::Testing

extern "C" int LLVMFuzzerInitialize(int * /*argc*/, char *** /*argv*/) {
    using namespace Assimp::Legacy::Testing;
    if (const char *folder = std::getenv("ASSIMP_LEGACY_SEED_FOLDER")) {
        size_t number = 0;
        for (const Bytes &seed : fuzzSeeds()) {
            saveFile(std::string(folder) + "/seed-" + std::to_string(number++), seed);
        }
    }
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Assimp::Legacy::Testing::fuzzOne({ data, data + size });
    return 0;
}
