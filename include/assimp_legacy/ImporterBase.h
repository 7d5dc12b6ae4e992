// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp/BaseImporter.h>

#include <string>

// The CMake target of the shared library defines ASSIMP_LEGACY_DLL for those who link it on Windows.
#if defined(ASSIMP_LEGACY_BUILDING_DLL)
#define ASSIMP_LEGACY_API __declspec(dllexport)
#elif defined(ASSIMP_LEGACY_DLL)
#define ASSIMP_LEGACY_API __declspec(dllimport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define ASSIMP_LEGACY_API __attribute__((visibility("default")))
#else
#define ASSIMP_LEGACY_API
#endif

namespace Assimp::Legacy {

class ImportContext;
class SceneBuilder;

/** What the four importers share: options, limits, logging, and an import that gives all or nothing. */
class ASSIMP_LEGACY_API ImporterBase : public BaseImporter {
public:
    void SetupProperties(const Importer *importer) override;

protected:
    /** @param format The short name that starts every message, such as "AWD". */
    explicit ImporterBase(const char *format);

    void InternReadFile(const std::string &file, aiScene *scene, IOSystem *io) override;

    /** Parses the context's file and converts it. */
    virtual void Import(ImportContext &context, SceneBuilder &scene) const = 0;

private:
    const char *mFormat;
    const Importer *mImporter = nullptr;
};

} // namespace Assimp::Legacy
