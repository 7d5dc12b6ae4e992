// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Job.h"

/** @file Each prepares the job's scene for one of Assimp's exporters, runs that, and returns the files to save. */

namespace Assimp::Legacy::Export {

std::vector<OutputFile> exportGltf(Job &job);
std::vector<OutputFile> exportFbx(Job &job);
std::vector<OutputFile> exportCollada(Job &job);
std::vector<OutputFile> exportObj(Job &job);

} // namespace Assimp::Legacy::Export
