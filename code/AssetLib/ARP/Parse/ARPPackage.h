// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "ARPZip.h"
#include "AssetLib/ARP/ARPDocument.h"
#include "AssetLib/LegacyCommon/ImportContext.h"

namespace Assimp::Legacy::ARP {

/** Where an avatar comes from: a definition with its texture beside it, or a bundle that holds both. */
class Package {
public:
    explicit Package(ImportContext &context);

    /** The result holds views into this object. */
    Document readDocument();

private:
    void openBundle();
    std::optional<BundledImage> readImage(std::string_view storedName);

    ImportContext &mContext;
    std::optional<ZipArchive> mBundle;
    std::string mPathInBundle;
    Buffer mDefinition;
    std::string mName;
};

} // namespace Assimp::Legacy::ARP
