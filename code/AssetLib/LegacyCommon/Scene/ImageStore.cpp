// SPDX-License-Identifier: BSD-3-Clause
#include "SceneParts.h"

#include <climits>
#include <cstring>

namespace Assimp::Legacy {

namespace {

// The end of a PNG holds its checksums, and the end of a JPEG is as good as random.
size_t sampleHash(ByteView file) {
    constexpr size_t kSampleBytes = 4096;
    return std::hash<std::string_view>()(file.text().substr(file.size() - std::min(file.size(), kSampleBytes))) ^
            file.size();
}

std::string embeddedPath(size_t index) {
    return AI_EMBEDDED_TEXNAME_PREFIX + std::to_string(index);
}

} // namespace

std::string referenceTo(std::string_view path) {
    // Assimp takes a path that starts with a star for the number of an embedded image.
    const char *prefix = path.rfind(AI_EMBEDDED_TEXNAME_PREFIX, 0) == 0 ? "./" : "";
    return prefix + withForwardSlashes(toUtf8(path, sizeof(aiString::data) - 1));
}

std::string ImageStore::store(ByteView file, const std::string &kind, std::string_view name) {
    if (file.empty() || file.size() > UINT_MAX) {
        fail("image ", inQuotes(name), " has ", file.size(), " bytes, which cannot be embedded");
    }
    // Files made to collide must not cost a comparison with each other.
    constexpr size_t kMaxComparisons = 8;
    const size_t hash = sampleHash(file);
    size_t comparisons = 0;
    for (auto same = mTexturesByHash.find(hash);
            same != mTexturesByHash.end() && same->first == hash && comparisons < kMaxComparisons;
            ++same, ++comparisons) {
        const aiTexture &texture = *mTextures[same->second];
        if (texture.mWidth == file.size() && std::memcmp(texture.pcData, file.data(), file.size()) == 0) {
            return embeddedPath(same->second);
        }
    }

    mContext.budget.charge(1, sizeof(aiTexture) + file.size(), "the embedded images");
    auto texture = std::make_unique<aiTexture>();
    const size_t texels = (file.size() + sizeof(aiTexel) - 1) / sizeof(aiTexel);
    texture->pcData = new aiTexel[texels];
    texture->pcData[texels - 1] = aiTexel();
    std::memcpy(texture->pcData, file.data(), file.size());
    texture->mWidth = static_cast<unsigned>(file.size());
    texture->mFilename = toAiString(withForwardSlashes(name));
    kind.copy(texture->achFormatHint, sizeof(texture->achFormatHint) - 1);
    mTexturesByHash.emplace(hash, mTextures.size());
    mTextures.push_back(std::move(texture));
    return embeddedPath(mTextures.size() - 1);
}

} // namespace Assimp::Legacy
