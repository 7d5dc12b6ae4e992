// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Model.h"

namespace Assimp::Legacy::Launcher {

/** One line. */
std::string summaryOf(const Collection &collection, const std::string &outputFolder);

std::string jsonReportOf(const Collection &collection);

} // namespace Assimp::Legacy::Launcher
