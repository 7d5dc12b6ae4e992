// SPDX-License-Identifier: BSD-3-Clause
#include "Robustness.h"

#include "Promises.h"

#include <assimp_legacy/CommonKeys.h>
#include <assimp_legacy/ImporterBase.h>

#include <assimp/postprocess.h>

#include <cmath>
#include <ctime>
#include <random>

#if defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define ASSIMP_LEGACY_SANITIZED
#endif
#endif
#if defined(__linux__) && defined(__OPTIMIZE__) && !defined(ASSIMP_LEGACY_SANITIZED) &&                                \
        !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#define ASSIMP_LEGACY_CAPS_APPLY
#include <sys/resource.h>
#endif

namespace Assimp::Legacy::Testing {

namespace {

// Low enough that damage which asks for a huge scene is refused rather than served.
constexpr const char *kJudgedMemoryLimitMiB = "64";

bool isOurError(const std::string &error) {
    for (const char *start : { "AWD: ", "O3D: ", "ARP: ", "AVA: ", "No suitable reader" }) {
        if (error.rfind(start, 0) == 0) {
            return error.rfind(start + std::string("the system ran out of memory"), 0) != 0;
        }
    }
    return false;
}

} // namespace

ImportJudge::ImportJudge() : mImporter(newImporter()), mFiles(new MemoryFiles({})) {
    mImporter->SetIOHandler(mFiles);
    for (size_t i = mImporter->GetImporterCount(); i-- > 0;) {
        BaseImporter *loader = mImporter->GetImporter(i);
        if (dynamic_cast<ImporterBase *>(loader) == nullptr) {
            mImporter->UnregisterLoader(loader);
            delete loader;
        }
    }
    mImporter->SetPropertyString(AI_CONFIG_IMPORT_LEGACY_MEMORY_LIMIT_MB, kJudgedMemoryLimitMiB);
}

std::string ImportJudge::defect(Files files, const std::string &path, const Settings &settings,
        const std::function<void(Importer &)> &useScene) {
    for (const auto &earlier : mEarlierSettings) {
        if (settings.count(earlier.first) == 0) {
            return "an Importer cannot unset " + earlier.first + ", so give it a value in every import";
        }
    }
    mEarlierSettings = settings;
    for (const auto &[key, value] : settings) {
        mImporter->SetPropertyString(key.c_str(), value);
    }
    mFiles->files = std::move(files);
    mFiles->pathsAsked.clear();
    const aiScene *scene = mImporter->ReadFile(path, aiProcess_ValidateDataStructure);
    if (scene == nullptr) {
        return isOurError(lastError()) ? "" : "not an error of ours: " + lastError();
    }
    std::string broken = brokenPromises(*scene);
    if (useScene) {
        useScene(*mImporter);
    }
    mImporter->FreeScene();
    return broken;
}

std::string firstDefectUnderDamage(
        const Bytes &original, const std::string &path, const Packer &pack, const Settings &settings) {
    ImportJudge judge;
    const auto defectOf = [&](const Bytes &bytes) {
        return judge.defect(pack ? pack(bytes) : Files{ { path, bytes } }, path, settings);
    };
    if (const std::string defect = defectOf(original); !defect.empty() || !judge.lastError().empty()) {
        return "undamaged: " + defect + judge.lastError();
    }
    for (size_t size = 0; size < original.size(); ++size) {
        if (const std::string defect = defectOf(Bytes(original.data(), original.data() + size)); !defect.empty()) {
            return "cut to " + std::to_string(size) + " bytes: " + defect;
        }
    }
    constexpr size_t kMaxChanges = 1500;
    const size_t stride = original.size() / kMaxChanges + 1;
    std::mt19937 random(1);
    for (size_t at = random() % stride; at < original.size(); at += 1 + random() % (2 * stride - 1)) {
        const uint8_t choices[] = { 0, 0x7F, 0x80, 0xFF, uint8_t(original[at] + 1), uint8_t(random()) };
        Bytes changed = original;
        changed[at] = choices[random() % std::size(choices)];
        if (const std::string defect = defectOf(changed); !defect.empty()) {
            return "byte " + std::to_string(at) + " set to " + std::to_string(changed[at]) + ": " + defect;
        }
    }
    return "";
}

std::string errorAtLimit(const Files &files, const std::string &path, const Settings &settings) {
    const auto importer = newImporter(settings);
    importer->SetIOHandler(new MemoryFiles(files));
#ifdef ASSIMP_LEGACY_CAPS_APPLY
    rlimit before{};
    getrlimit(RLIMIT_AS, &before);
    const rlimit capped = { std::min(rlim_t(3) << 30, before.rlim_max), before.rlim_max };
    setrlimit(RLIMIT_AS, &capped);
    constexpr double kAllowedSeconds = 2;
    double seconds = INFINITY;
    // On a virtual machine, the first touch of a page can cost ten times the next, so a slow run is repeated.
    for (int tries = 0; tries < 3 && seconds > kAllowedSeconds; ++tries) {
        const std::clock_t start = std::clock();
        importer->ReadFile(path, 0);
        seconds = double(std::clock() - start) / CLOCKS_PER_SEC;
    }
    setrlimit(RLIMIT_AS, &before);
    if (seconds > kAllowedSeconds) {
        throw std::runtime_error("the import took " + std::to_string(seconds) + " s");
    }
#else
    importer->ReadFile(path, 0);
#endif
    return importer->GetErrorString();
}

} // namespace Assimp::Legacy::Testing
