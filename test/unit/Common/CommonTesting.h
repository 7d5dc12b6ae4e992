// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Scene/SceneBuilder.h"
#include "support/Matchers.h"

namespace Assimp::Legacy::Testing {

/** The message that @p work fails with; empty if it does not. */
template <typename Work>
std::string failureOf(const Work &work) {
    try {
        work();
    } catch (const ImportError &error) {
        return error.what();
    }
    return "";
}

/** What an importer has while it converts "art/model". */
class LegacyImport : public ::testing::Test {
protected:
    Importer importer;
    MemoryFiles io{ {} };
    ImportContext context{ importer, "art/model", io };
    SceneBuilder builder{ context, "root" };
    aiScene scene;
};

} // namespace Assimp::Legacy::Testing
