// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <functional>
#include <map>
#include <string>

namespace Assimp::Legacy::Launcher {

struct FileRole {
    /** Empty unless the file is a model, or has an extension that promises one. */
    std::string format;
    /** For a file that is read with another in its folder, that one's name. */
    std::string partOf = {};
    bool holdsSigns = false;
    /** Why it cannot be told whether the file is a model, and what to do. */
    std::string problem = {};
};

using FileRoles = std::map<std::string, FileRole>;

/** Fills in what each file of one folder is, by its content. @p folder is empty or ends with a slash. */
void recogniseFiles(const std::string &folder, FileRoles &files);

/** recogniseFiles(), in this process or another. */
using Recogniser = std::function<void(const std::string &folder, FileRoles &files)>;

/** The format whose extension a file has, or empty. It does not open the file. */
std::string formatPromisedBy(const std::string &path);

} // namespace Assimp::Legacy::Launcher
