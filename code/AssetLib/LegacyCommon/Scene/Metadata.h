// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Budget.h"
#include "AssetLib/LegacyCommon/MetadataValue.h"

#include <assimp/scene.h>

#include <memory>
#include <string>
#include <vector>

namespace Assimp::Legacy {

/** Entries for an aiMetadata, which is slow to grow and takes a kilobyte for each key. */
class Metadata {
public:
    explicit Metadata(Budget &budget) : mBudget(&budget) {}

    /** A later value replaces an earlier one of the same key. A number that is not finite is kept as text. */
    void set(std::string key, MetadataValue value);
    void set(std::string key, const char *text) { set(std::move(key), MetadataValue(std::string(text))); }

    /** Null if there are no entries. */
    std::unique_ptr<aiMetadata> build() const;

private:
    Budget *mBudget;
    std::vector<std::pair<std::string, MetadataValue>> mEntries;
};

} // namespace Assimp::Legacy
