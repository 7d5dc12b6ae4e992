// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "support/Robustness.h"

// Each file in targets/ defines the first two functions, and becomes a program.
namespace Assimp::Legacy::Testing {

/** Inputs to start from, made by our own writers. */
std::vector<Bytes> fuzzSeeds();

/** Makes files of @p input, adding whatever compression and checksums they need, and calls importOrAbort(). */
void fuzzOne(const Bytes &input);

/** Aborts unless the import gives a valid scene or a clean error. */
void importOrAbort(Files files, const std::string &path, const Settings &settings = {});

} // namespace Assimp::Legacy::Testing
