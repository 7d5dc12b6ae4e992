// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Job.h"

/**
 * @file What an export takes from the memory limit. Assimp's exporters cannot be stopped half way, so it is estimated
 * before they start. What only an exporter of ours can count, it charges to Request::budget itself.
 */

namespace Assimp::Legacy::Export {

/** Fails, naming the largest part, if writing the scene after the post-processing @p steps would take too much. */
void chargeExport(const aiScene &scene, const Request &request, unsigned steps);

/** For an image file that the scene does not hold. */
void chargeImage(size_t bytes, const Request &request);

} // namespace Assimp::Legacy::Export
