// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include "ARPPackage.h"

#include "ARPParser.h"
#include "ARPRecognition.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <assimp/MemoryIOWrapper.h>

namespace Assimp::Legacy::ARP {

namespace {

// Empty if the path says nothing about the avatar.
std::string_view nameFromPath(std::string_view path) {
    const std::string_view stem = stemOf(path);
    if (lowerCase(stem) != kDefinitionStem) {
        return stem == AI_MEMORYIO_MAGIC_FILENAME ? "" : stem;
    }
    const std::string_view folder = folderOf(path);
    return stemOf(folder.substr(0, folder.find_last_not_of("/\\") + 1));
}

} // namespace

Package::Package(ImportContext &context) : mContext(context) {
    if (isZip(context.io, context.path)) {
        openBundle();
    } else {
        mDefinition = context.readModel();
    }
    for (const std::string_view name : { nameFromPath(mPathInBundle), nameFromPath(context.path) }) {
        if (!name.empty()) {
            mName = toUtf8(name);
            return;
        }
    }
    mName = "avatar";
}

void Package::openBundle() {
    ZipArchive &bundle = mBundle.emplace(mContext.io, mContext.path);
    size_t definitions = 0;
    const auto entry = bundle.findBest([&](const std::string &path) {
        const int rating = rateAsDefinition(path);
        definitions += rating > 0 ? 1U : 0U;
        return rating;
    });
    if (!entry) {
        fail("the bundle holds no avatar: it has no avatardef.jarp or avatardef.arp. Import an avatar's own bundle, "
             "such as anna.jar; COMMON.jar has only settings");
    }
    if (definitions > 1) {
        mContext.warnings.add(message("the bundle holds ", definitions, " avatar definitions; only ",
                inQuotes(entry->path), " was imported"));
    }
    mPathInBundle = entry->path;
    mDefinition = bundle.read(*entry, mContext.budget);
}

Document Package::readDocument() {
    const auto parse = [&] { return parseAvatar(mDefinition.view(), mContext.budget, mContext.warnings); };
    Document document;
    document.name = mName;
    document.avatar = mBundle ? inPlace([&] { return "entry " + inQuotes(mPathInBundle); }, parse) : parse();
    document.readImage = [this](std::string_view storedName) { return readImage(storedName); };
    document.signFiles = listSignFiles(mContext);
    document.readSign = [this](const SignFile &file) { return readSignFile(file, mContext); };
    return document;
}

std::optional<BundledImage> Package::readImage(std::string_view storedName) {
    if (!mBundle) {
        return std::nullopt;
    }
    const std::string name = lowerCase(withForwardSlashes(toUtf8(storedName)));
    const std::string folder = lowerCase(folderOf(mPathInBundle));
    const std::string exactPath = folder + name;
    const std::string_view fileName = fileNameOf(name);
    const auto entry = mBundle->findBest([&](const std::string &path) {
        if (fileName.empty() || fileNameOf(path) != fileName) {
            return 0;
        }
        return 1 + int(folderOf(path) == folder) + 2 * int(path == exactPath);
    });
    if (!entry) {
        return std::nullopt;
    }
    return BundledImage{ std::string(fileNameOf(entry->path)), mBundle->read(*entry, mContext.budget) };
}

} // namespace Assimp::Legacy::ARP

#endif // ASSIMP_BUILD_NO_ARP_IMPORTER
