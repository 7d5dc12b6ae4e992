// SPDX-License-Identifier: BSD-3-Clause
#pragma once

// From bytes to a Document.
#include "AssetLib/AWD/AWDDocument.h"

namespace Assimp::Legacy::AWD {

/** How much of a file's start identify() needs. */
inline constexpr size_t kHeadSize = 4096;

enum class FileKind {
    /** Whatever starts with "AWD", so that an unknown version gets its own error and no other importer. */
    Binary,
    Text,
    /** Either of those, saved as a web server sent it. */
    Gzipped,
    Unknown
};

FileKind identify(ByteView head);

/** Why a file of FileKind::Unknown cannot be read. */
const char *describeForeignFile(ByteView head);

/** Reads a file that starts with "AWD". The document takes over the bytes that it refers to. */
Document parseBinary(Buffer file, ImportContext &context);

/** Reads AWD1 text into a document in the conventions of AWD 2. */
Document parseText(ByteView file, ImportContext &context);

/**
 * Settles what a file leaves to the program that loads it: which geometry is shown, which skeleton moves which mesh
 * instance, and what each clip drives. Afterwards every skin and vertex clip is known to fit what it is bound to.
 */
void link(Document &document, ImportContext &context);

} // namespace Assimp::Legacy::AWD
