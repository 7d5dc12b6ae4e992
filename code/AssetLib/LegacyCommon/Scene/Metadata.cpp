// SPDX-License-Identifier: BSD-3-Clause
#include "AssetLib/LegacyCommon/Maths.h"
#include "SceneParts.h"

#include <unordered_map>

namespace Assimp::Legacy {

namespace {

struct EntryWriter {
    aiMetadata &metadata;
    unsigned index;
    const std::string &key;

    void operator()(const std::string &text) const { metadata.Set(index, key, toAiString(text)); }

    void operator()(const aiVector3D &vector) const {
        if (isFinite(vector)) {
            metadata.Set(index, key, vector);
        } else {
            (*this)(message(vector.x, " ", vector.y, " ", vector.z));
        }
    }

    template <typename Number>
    void operator()(Number number) const {
        if (std::isfinite(static_cast<double>(number))) {
            metadata.Set(index, key, number);
        } else {
            (*this)(message(number));
        }
    }
};

} // namespace

void Metadata::set(std::string key, MetadataValue value) {
    // The entry is held twice: here, and in the aiMetadata.
    const auto *text = std::get_if<std::string>(&value);
    const size_t textSize = text != nullptr ? sizeof(aiString) + text->size() : 0;
    mBudget->charge(1, 2 * sizeof(mEntries.front()) + sizeof(aiString) + key.size() + textSize, "the metadata");
    mEntries.emplace_back(std::move(key), std::move(value));
}

std::unique_ptr<aiMetadata> Metadata::build() const {
    if (mEntries.empty()) {
        return nullptr;
    }
    std::vector<std::pair<std::string, const MetadataValue *>> distinct;
    std::unordered_map<std::string, size_t> indexOfKey;
    for (const auto &[storedKey, value] : mEntries) {
        std::string key = toUtf8(storedKey, sizeof(aiString::data) - 1);
        const auto [known, isNew] = indexOfKey.try_emplace(key.empty() ? "unnamed" : key, distinct.size());
        if (isNew) {
            distinct.emplace_back(known->first, &value);
        } else {
            distinct[known->second].second = &value;
        }
    }
    std::unique_ptr<aiMetadata> metadata(aiMetadata::Alloc(static_cast<unsigned>(distinct.size())));
    for (unsigned i = 0; i < distinct.size(); ++i) {
        std::visit(EntryWriter{ *metadata, i, distinct[i].first }, *distinct[i].second);
    }
    return metadata;
}

} // namespace Assimp::Legacy
