// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp/scene.h>

#include <string>

namespace Assimp::Legacy::Testing {

/** What @p scene gets wrong, beyond what Assimp's validator sees, one line a kind; empty if nothing. */
std::string brokenPromises(const aiScene &scene);

} // namespace Assimp::Legacy::Testing
