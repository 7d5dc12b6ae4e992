// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Disk/ModelFolder.h"
#include "AssetLib/LegacyCommon/ImportContext.h"

namespace Assimp::Legacy::O3D {

/** The files that a scene.json names: those in the model's folder, or after openArchive() the archive's members. */
class Package {
public:
    explicit Package(ImportContext &context) : mContext(context), mFolder(context.io, context.path) {}

    /** Reads the model as an archive, in memory, and returns its scene.json. */
    ByteView openArchive();

    bool isArchive() const { return !mMembers.empty(); }

    /** The content of a file, which lives as long as this does. One file always gives the same view. */
    std::optional<ByteView> find(std::string_view name);
    /** The same, but in a folder the file is searched for. */
    std::optional<ByteView> findImage(std::string_view uri);

private:
    std::optional<ByteView> findMember(std::string_view name) const;
    ByteView contentOf(const std::string &path);

    ImportContext &mContext;
    ModelFolder mFolder;
    Buffer mArchive;
    /** Where scene.json is in the archive. Someone who packs a folder again often includes the folder itself. */
    std::string mSceneFolder;
    std::map<std::string, ByteView> mMembers;
    std::map<std::string, ByteView> mMembersByLooseName;
    std::map<std::string, Buffer> mFolderFiles;
};

} // namespace Assimp::Legacy::O3D
