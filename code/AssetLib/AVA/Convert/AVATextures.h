// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AVAOrientation.h"
#include "AssetLib/AVA/Maths/AVAAtlas.h"
#include "AssetLib/LegacyCommon/Images/Image.h"

namespace Assimp::Legacy::AVA {

/** Takes places on a patch to the texture coordinates of its image. */
struct UvMapping {
    aiVector3D operator()(Parameters at) const { return narrowed(origin + alongU * at.u + alongV * at.v); }

    Point origin;
    Point alongU;
    Point alongV;
};

/** Embeds a document's images in the scene, and knows where each one went. */
class Textures {
public:
    Textures(const Document &document, const Surface &surface, SceneBuilder &scene);

    /** The page that holds an image; kNone for kNone. */
    uint32_t pageOf(uint32_t image) const { return image == kNone ? kNone : mLayout.placements[image].page; }

    /** What a material calls a page. */
    const std::string &pathOf(uint32_t page) const { return mPaths[page]; }

    UvMapping mappingOf(uint32_t image) const;

private:
    Image paint(const Page &page, ImportContext &context) const;

    const std::vector<PackedImage> &mImages;
    PageLayout mLayout;
    Orientation mOrientation = Orientation::Plain;
    std::vector<std::string> mPaths;
};

} // namespace Assimp::Legacy::AVA
