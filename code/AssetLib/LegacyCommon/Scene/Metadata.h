// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Budget.h"

#include <assimp/scene.h>

#include <memory>
#include <string>
#include <variant>
#include <vector>

namespace Assimp::Legacy {

/** Entries for an aiMetadata, which is slow to grow and takes a kilobyte for each key. */
class Metadata {
public:
    using Value = std::variant<bool, int32_t, uint64_t, float, double, std::string, aiVector3D>;

    explicit Metadata(Budget &budget) : mBudget(&budget) {}

    /** A later value replaces an earlier one of the same key. A number that is not finite is kept as text. */
    void set(std::string key, Value value);
    void set(std::string key, const char *text) { set(std::move(key), Value(std::string(text))); }

    /** Null if there are no entries. */
    std::unique_ptr<aiMetadata> build() const;

private:
    Budget *mBudget;
    std::vector<std::pair<std::string, Value>> mEntries;
};

} // namespace Assimp::Legacy
