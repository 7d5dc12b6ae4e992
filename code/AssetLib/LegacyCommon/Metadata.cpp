// SPDX-License-Identifier: BSD-3-Clause
#include "Metadata.h"

#include "ImportError.h"
#include "Maths.h"
#include "Text.h"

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

uint64_t Metadata::builtSize() const {
    uint64_t size = 0;
    for (const auto &entry : mEntries) {
        size += 64 + sizeof(aiString) * (std::holds_alternative<std::string>(entry.second) ? 2 : 1);
    }
    return size;
}

std::unique_ptr<aiMetadata> Metadata::build(Budget &budget) const {
    if (mEntries.empty()) {
        return nullptr;
    }
    budget.charge(1, builtSize(), "the metadata");
    std::vector<std::pair<std::string, const Value *>> distinct;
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
