// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "O3DPackage.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Readers.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "O3DRecords.h"
#include "O3DTar.h"

namespace Assimp::Legacy::O3D {

namespace {

// What is left of a name that has been through another system's disk.
std::string looseName(std::string_view name) {
    const std::string loose = lowerCase(withForwardSlashes(name));
    return loose.rfind("./", 0) == 0 ? loose.substr(2) : loose;
}

} // namespace

ByteView Package::openArchive() {
    constexpr size_t kMaxSceneNameBytes = 1024;
    mArchive = mContext.readModel();
    if (isGzip(mArchive.view())) {
        const size_t compressedSize = mArchive.size();
        mArchive = inflateAll(mArchive.view(), Wrapper::Gzip, mContext.budget);
        mContext.budget.release(compressedSize);
    }
    if (!isTar(mArchive.view())) {
        fail("the file is compressed with gzip, but what it holds is not the tar archive of an O3D scene");
    }
    const std::vector<TarMember> members = readTar(mArchive.view());
    const TarMember *scene = nullptr;
    for (const TarMember &member : members) {
        mContext.budget.charge(3, member.name.size() + 100, "the archive's members");
        mMembers[member.name] = member.content;
        mMembersByLooseName[looseName(member.name)] = member.content;
        if (lowerCase(fileNameOf(member.name)) == kSceneFile &&
                member.name.size() <= (scene == nullptr ? kMaxSceneNameBytes : scene->name.size())) {
            scene = &member;
        }
    }
    if (scene == nullptr) {
        fail("the archive has no scene.json, so it holds no model; `tar xf` unpacks the images or other files in it");
    }
    mSceneFolder = folderOf(scene->name);
    return scene->content;
}

std::optional<ByteView> Package::find(std::string_view name) {
    if (isArchive()) {
        return findMember(name);
    }
    const std::optional<std::string> found = mFolder.find(name);
    return found ? std::optional(contentOf(mFolder.pathOf(*found))) : std::nullopt;
}

std::optional<ByteView> Package::findImage(std::string_view uri) {
    if (isArchive()) {
        return findMember(uri);
    }
    const std::optional<FoundImage> found = mContext.services->findImage(uri);
    return found ? std::optional(contentOf(found->file)) : std::nullopt;
}

std::optional<ByteView> Package::findMember(std::string_view name) const {
    if (const auto exact = mMembers.find(mSceneFolder + std::string(name)); exact != mMembers.end()) {
        return exact->second;
    }
    const auto loose = mMembersByLooseName.find(looseName(mSceneFolder) + looseName(name));
    return loose != mMembersByLooseName.end() ? std::optional(loose->second) : std::nullopt;
}

ByteView Package::contentOf(const std::string &path) {
    const auto [file, isNew] = mFolderFiles.try_emplace(path);
    if (isNew) {
        file->second = readFile(mContext.io, path, mContext.budget);
    }
    return file->second.view();
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
