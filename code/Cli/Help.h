// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <string>

namespace Assimp::Legacy::Launcher {

std::string helpText();

} // namespace Assimp::Legacy::Launcher
