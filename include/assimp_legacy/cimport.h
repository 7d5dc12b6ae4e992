/* SPDX-License-Identifier: BSD-3-Clause */
#ifndef ASSIMP_LEGACY_CIMPORT_H
#define ASSIMP_LEGACY_CIMPORT_H

/**
 * @file The interface for C, and for the languages that reach Assimp through it.
 *
 * Paths and messages are UTF-8. `options` is a list of "KEY=VALUE" strings that ends with NULL, or is NULL itself; the
 * keys are those that `assimp-legacy --help` lists. Any number of threads may call these functions at once.
 */

#include <assimp/cimport.h>

#if defined(ASSIMP_LEGACY_BUILDING_DLL)
#define ASSIMP_LEGACY_C_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define ASSIMP_LEGACY_C_API __attribute__((visibility("default")))
#else
#define ASSIMP_LEGACY_C_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Reads a model in one of the four formats, or in any that Assimp reads. Free the scene with aiReleaseImport().
 * @param postProcessing aiPostProcessSteps, as for aiImportFile().
 * @return NULL on failure.
 */
ASSIMP_LEGACY_C_API const struct aiScene *aiLegacyImportFile(
        const char *path, unsigned postProcessing, const char *const *options);

/** The same for a file in memory, which is recognised by its content and is not needed after the call. */
ASSIMP_LEGACY_C_API const struct aiScene *aiLegacyImportFileFromMemory(
        const void *bytes, size_t size, unsigned postProcessing, const char *const *options);

/** Converts as `assimp-legacy export INPUT OUTPUT` does. The output's extension chooses the format. */
ASSIMP_LEGACY_C_API enum aiReturn aiLegacyConvert(const char *input, const char *output, const char *const *options);

/** Why this thread's last import or conversion failed, or "". Valid until its next one. */
ASSIMP_LEGACY_C_API const char *aiLegacyGetErrorString(void); /* NOLINT(modernize-redundant-void-arg) */

/** Likewise, what that call warned of: a line for each, which ends in a line feed. */
ASSIMP_LEGACY_C_API const char *aiLegacyGetWarnings(void); /* NOLINT(modernize-redundant-void-arg) */

#ifdef __cplusplus
}
#endif

#endif
