// SPDX-License-Identifier: BSD-3-Clause
#include "AssetLib/LegacyCommon/Scene/SceneBuilder.h"
#include "ImportContext.h"
#include "ImportError.h"

#include <assimp_legacy/ImporterBase.h>

#include <assimp/Importer.hpp>
#include <assimp/ProgressHandler.hpp>
#include <assimp/commonMetaData.h>
#include <assimp/importerdesc.h>

#include <algorithm>

namespace Assimp::Legacy {

ImportContext::ImportContext(const Importer &importer, const std::string &file, IOSystem &system) :
        path(file), io(system), options(importer), budget(static_cast<uint64_t>(options.integer(kMemoryLimitOption)),
                                                           static_cast<size_t>(options.integer(kMaxDepthOption))),
        services(Services::create(*this)), mProgress(importer.GetProgressHandler()) {}

void ImportContext::reportProgress(double fraction) {
    // Assimp's command line prints a line for each report.
    constexpr int kStep = 10;
    const int percent = fraction > 0 ? static_cast<int>(std::min(fraction, 1.0) * 100) / kStep * kStep : 0;
    if (percent > mPercentReported) {
        mPercentReported = percent;
        mProgress->UpdateFileRead(percent, 100);
    }
}

ImporterBase::ImporterBase(const char *format) : mFormat(format) {}

// Options are read later, where a bad value becomes the import's error: Assimp calls this outside its try block.
void ImporterBase::SetupProperties(const Importer *importer) {
    mImporter = importer;
}

void ImporterBase::InternReadFile(const std::string &file, aiScene *scene, IOSystem *io) {
    // Assimp wraps the user's IOSystem in one that guesses at other paths, some of them outside the model's folder.
    if (IOSystem *unwrapped = mImporter->GetIOHandler(); unwrapped->Exists(file.c_str())) {
        io = unwrapped;
    }
    SetFileScale(1);
    std::string problem;
    std::optional<ImportContext> context;
    try {
        SceneBuilder builder(context.emplace(*mImporter, file, *io), mFormat);
        builder.metadata().set(AI_METADATA_SOURCE_FORMAT, GetInfo()->mName);
        Import(*context, builder);
        context->services->complete(builder, mFormat);
        builder.finish(*scene);
        std::vector<std::string> warnings = context->warnings.log(mFormat);
        if (void *list = mImporter->GetPropertyPointer(kWarningListProperty)) {
            static_cast<std::vector<std::string> *>(list)->swap(warnings);
        }
        return;
    } catch (const ImportError &error) {
        problem = toUtf8(error.what());
    } catch (const std::bad_alloc &) {
        problem = message("the system ran out of memory before the import reached its memory limit (",
                kMemoryLimitOption.key, ")");
    }
    const bool startsLikeOwnFormat = context && context->startsLikeOwnFormat;
    const bool isOwnFormat = CanRead(file, io, true);
    const bool wasReadByAnother = !isOwnFormat && handOver(*this, *mImporter, file, *io, startsLikeOwnFormat, *scene);
    if (!wasReadByAnother) {
        fail(mFormat, ": ", problem);
    }
}

} // namespace Assimp::Legacy
