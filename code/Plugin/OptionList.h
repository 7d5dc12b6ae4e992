// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/ARP/ARPOptions.h"
#include "AssetLib/AVA/AVAOptions.h"
#include "AssetLib/AWD/AWDOptions.h"
#include "AssetLib/LegacyCommon/Images/Embedding.h"
#include "AssetLib/LegacyCommon/Options.h"
#include "AssetLib/O3D/O3DOptions.h"
#include "Export/ExportOptions.h"
#include "Services/Atf/AtfImport.h"
#include "Services/GameImages/GameImages.h"
#include "Services/ImageSearch.h"
#include "Services/Markers.h"

#include <algorithm>
#include <iterator>
#include <string>
#include <vector>

namespace Assimp::Legacy {

/** Every option that `--set` takes, in the order of `--help`. */
inline std::vector<Option> allOptions() {
    std::vector<Option> options;
    const auto add = [&](const auto &...lists) {
        (std::copy(lists.begin(), lists.end(), std::back_inserter(options)), ...);
    };
    add(std::array{ kMemoryLimitOption, kMaxDepthOption, kKeepImagesOption, kImageFoldersOption, kJpegXrOption });
    add(std::array{ kGameImagesOption }, AWD::kOptions, std::array{ AWD::kMarkersOption });
    add(O3D::kOptions, ARP::kOptions, AVA::kOptions, Export::kOptions);
    return options;
}

/** The launcher sets this for Assimp's own program, which would print a line for each step of an import's progress. */
inline constexpr const char *kHideProgressVariable = "ASSIMP_LEGACY_HIDE_PROGRESS";

/** The environment variable in which the launcher hands a value to the preload library. */
inline std::string variableOf(const Option &option) {
    return std::string("ASSIMP_LEGACY_") + option.key;
}

} // namespace Assimp::Legacy
