// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/AWD/AWDDocument.h"
#include "AssetLib/LegacyCommon/Scene/Metadata.h"

namespace Assimp::Legacy::AWD {

/** The key of each attribute: its name, with "@" and its namespace if another namespace has used the name first. */
std::vector<std::string> keysOf(const Attributes &attributes, const Document &document);

void addAttributes(
        const Attributes &attributes, const Document &document, Metadata &metadata, const std::string &prefix = "");

/** The names of the listed items with ';' between them, as many as an aiString holds. */
template <typename Item>
std::string joinNames(const std::vector<Item> &items, const std::vector<size_t> &indices) {
    std::string text;
    for (size_t i = 0; i < indices.size() && i < sizeof(aiString::data) && text.size() < sizeof(aiString::data); ++i) {
        if (indices[i] != kNone) {
            text += (text.empty() ? "" : ";") + items[indices[i]].name;
        }
    }
    return text;
}

/** What the file says of itself, and of the blocks that have no place in an aiScene. */
void addSceneMetadata(const Document &document, Metadata &metadata);

} // namespace Assimp::Legacy::AWD
