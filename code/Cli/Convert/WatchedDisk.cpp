// SPDX-License-Identifier: BSD-3-Clause
#include "WatchedDisk.h"

#include "AssetLib/LegacyCommon/Reading/Bytes.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

namespace Assimp::Legacy::Launcher {

namespace {

std::string withoutLastExtension(std::string_view path) {
    const std::string_view name = fileNameOf(path);
    return lowerCase(name.substr(0, name.rfind('.')));
}

} // namespace

bool WatchedDisk::Exists(const char *path) const {
    const bool exists = PlainDisk::Exists(path);
    if (!exists) {
        mMissed.insert(path);
    }
    return exists;
}

IOStream *WatchedDisk::Open(const char *path, const char *mode) {
    if (const auto [opened, isNew] = mOpened.try_emplace(path); isNew) {
        opened->second = stampOf(path);
    }
    return PlainDisk::Open(path, mode);
}

void WatchedDisk::moveNotesTo(Entry &entry, const std::string &model) {
    entry.read = { mOpened[model].value_or(FileStamp{ model }) };
    for (auto &[path, stamp] : std::exchange(mOpened, {})) {
        if (stamp && path != model) {
            entry.read.push_back(std::move(*stamp));
        }
    }
    // A search tries an image's name with every extension, and then in every subfolder. The name stands for all that.
    std::set<std::string> images;
    for (const std::string &path : mMissed) {
        if (const std::string extension = extensionOf(path); extension == "png" || extension == "jpg") {
            images.insert(withoutLastExtension(path));
        }
    }
    for (const std::string &path : std::exchange(mMissed, {})) {
        // One that exists could not be read, and must not look as if it had appeared.
        if (images.count(withoutLastExtension(path)) == 0 && !statusOf(path)) {
            entry.absent.push_back(path);
        }
    }
    entry.sought.assign(images.begin(), images.end());
}

} // namespace Assimp::Legacy::Launcher
