// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp/DefaultIOSystem.h>

namespace Assimp::Legacy::Launcher {

/** Assimp's DefaultIOSystem, which is final from version 6 on, in a form to derive from. */
class PlainDisk : public IOSystem {
public:
    bool Exists(const char *path) const override { return mDisk.Exists(path); }
    char getOsSeparator() const override { return mDisk.getOsSeparator(); }
    IOStream *Open(const char *path, const char *mode) override { return mDisk.Open(path, mode); }
    void Close(IOStream *stream) override { mDisk.Close(stream); }
    bool ComparePaths(const char *one, const char *other) const override { return mDisk.ComparePaths(one, other); }

private:
    DefaultIOSystem mDisk;
};

} // namespace Assimp::Legacy::Launcher
