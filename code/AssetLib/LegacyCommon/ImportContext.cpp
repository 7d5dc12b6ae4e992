// SPDX-License-Identifier: BSD-3-Clause
#include "ImportContext.h"

#include <assimp/Importer.hpp>
#include <assimp/ProgressHandler.hpp>

#include <algorithm>

namespace Assimp::Legacy {

ImportContext::ImportContext(const Importer &importer, const std::string &file, IOSystem &system) :
        path(file), io(system), options(importer), budget(static_cast<uint64_t>(options.integer(kMemoryLimitOption)),
                                                           static_cast<size_t>(options.integer(kMaxDepthOption))),
        services(Services::create(*this)), mProgress(importer.GetProgressHandler()) {}

void ImportContext::reportProgress(double fraction) {
    // Assimp's command line prints a line for each report.
    constexpr int kStep = 10;
    const int percent = fraction > 0 ? static_cast<int>(std::min(fraction, 1.0) * 100) / kStep * kStep : 0;
    if (percent > mPercentReported) {
        mPercentReported = percent;
        mProgress->UpdateFileRead(percent, 100);
    }
}

} // namespace Assimp::Legacy
