// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp/Importer.hpp>
#include <assimp/scene.h>

#include <string>
#include <vector>

/** @file The judges of an exported file, none of which we wrote. */

namespace Assimp::Legacy::Testing {

/** A file as Assimp reads it without our importers. Throws if it cannot. */
class ReadBack {
public:
    explicit ReadBack(const std::string &path);

    const aiScene &operator*() const { return *mImporter.GetScene(); }
    const aiScene *operator->() const { return mImporter.GetScene(); }

private:
    Importer mImporter;
};

/** Whether node, the Khronos validator and three.js are installed. */
bool hasNodeModules();

/** What the Khronos validator objects to; empty if nothing, or if it is not installed. */
std::string validatorErrors(const std::string &path);

/** What the COLLADA 1.4.1 schema objects to in these files, but for their names; empty if it is not installed. */
std::string schemaErrors(const std::vector<std::string> &paths);

} // namespace Assimp::Legacy::Testing
