// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp_legacy/ARPImporter.h>
#include <assimp_legacy/AVAImporter.h>
#include <assimp_legacy/AWDImporter.h>
#include <assimp_legacy/CommonKeys.h>
#include <assimp_legacy/ImporterBase.h>
#include <assimp_legacy/O3DImporter.h>

#include <assimp/Importer.hpp>

#include <memory>

namespace Assimp::Legacy {

/**
 * Adds the AWD, O3D, ARP and AVA importers to @p importer, which then owns them. Those that it already has are not
 * added again. They go in front of the others, as RegisterImporter() explains.
 */
ASSIMP_LEGACY_API void RegisterImporters(Importer &importer);

/**
 * Adds one importer: `RegisterImporter(importer, std::make_unique<Assimp::AWDImporter>())`.
 *
 * Importer::RegisterLoader() works too, but puts it last. A file without a known extension goes to the first importer
 * that claims it, and Assimp's OBJ importer claims whatever has "v " or "f " in its first 200 bytes, as compressed data
 * sometimes does. This function puts it first.
 */
ASSIMP_LEGACY_API void RegisterImporter(Importer &importer, std::unique_ptr<BaseImporter> loader);

} // namespace Assimp::Legacy
