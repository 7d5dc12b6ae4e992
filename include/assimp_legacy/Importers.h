// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp_legacy/ARPImporter.h>
#include <assimp_legacy/AVAImporter.h>
#include <assimp_legacy/AWDImporter.h>
#include <assimp_legacy/CommonKeys.h>
#include <assimp_legacy/ImporterBase.h>
#include <assimp_legacy/O3DImporter.h>

#include <assimp/Importer.hpp>

namespace Assimp {
namespace Legacy {

/**
 * Adds the AWD, O3D, ARP and AVA importers to @p importer, which then owns them. Those that it already has are not
 * added again. To add just one: `importer.RegisterLoader(new Assimp::AWDImporter)`.
 */
ASSIMP_LEGACY_API void RegisterImporters(Importer &importer);

} // namespace Legacy
} // namespace Assimp
