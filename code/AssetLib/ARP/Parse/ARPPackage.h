// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "ARPZip.h"
#include "AssetLib/ARP/ARPDocument.h"
#include "AssetLib/LegacyCommon/Scene/ImageStore.h"

namespace Assimp::Legacy::ARP {

/** Whether a ZIP archive has an avatar definition in it. */
bool isBundle(IOSystem &io, const std::string &path);

/** Where an avatar comes from: a definition with its texture beside it, or a bundle that holds both. */
class Source {
public:
    Source(ImportContext &context, bool isZip);

    /** The avatar's name, which the definition does not store: that of its file, or of its folder or bundle. */
    const std::string &name() const { return mName; }

    /** The result holds views into this object. */
    Avatar readAvatar();

    /** The path that a material stores for an image that the definition names. One from the bundle is embedded. */
    std::string findImage(std::string_view storedName, ImageStore &images);

private:
    void openBundle();

    ImportContext &mContext;
    std::optional<ZipArchive> mBundle;
    std::string mPathInBundle;
    Buffer mDefinition;
    std::string mName;
};

} // namespace Assimp::Legacy::ARP
