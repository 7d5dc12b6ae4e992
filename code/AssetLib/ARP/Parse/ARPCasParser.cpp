// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include "ARPCasParser.h"

#include "ARPRecognition.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <cmath>
#include <limits>

namespace Assimp::Legacy::ARP {

Motion parseCas(ByteView bytes, Budget &budget) {
    std::string storage;
    const std::string_view text = decodeText(bytes, storage);
    MotionBuilder motion(budget);
    (casFormOf(text) == CasForm::Json ? readCasJson : readCasXml)(text, motion, budget);
    if (motion.frameCount() == 0) {
        fail("it has no frames");
    }
    return motion.finish();
}

float narrowed(double value) {
    using Limits = std::numeric_limits<float>;
    return std::abs(value) <= Limits::max() ? static_cast<float>(value) : Limits::infinity();
}

} // namespace Assimp::Legacy::ARP

#endif // ASSIMP_BUILD_NO_ARP_IMPORTER
