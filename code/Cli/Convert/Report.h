// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Model.h"

namespace Assimp::Legacy::Launcher {

/** One line. */
std::string summaryOf(const Collection &collection, const std::string &outputFolder);

std::string jsonReportOf(const Collection &collection);

/** Whether a file starts as the reports of all releases do. */
bool isReport(const std::string &path);

} // namespace Assimp::Legacy::Launcher
