// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/AWD/AWDDocument.h"
#include "AssetLib/LegacyCommon/Budget.h"

namespace Assimp::Legacy::AWD {

/** The lines of one geometry in AWD1 text. Each setter takes what follows the line's colon. */
class TextGeometry {
public:
    void setPositions(std::string_view list);
    void setUvs(std::string_view list);
    void setFaces(std::string_view list);
    void setFaceMaterials(std::string_view list);

    bool hasFaces() const { return mHasFaces; }

    /** One part for each material number in use; @p materials gets those numbers. */
    Geometry build(Document &document, std::vector<size_t> &materials) const;

private:
    SubGeometry buildPart(Document &document, const std::vector<size_t> &triangles) const;

    std::vector<float> mPositions;
    std::vector<float> mUvs;
    /** For each triangle, three indices of positions and then three of UVs. */
    std::vector<uint32_t> mCorners;
    std::vector<uint32_t> mFaceMaterials;
    bool mHasFaces = false;
};

} // namespace Assimp::Legacy::AWD
