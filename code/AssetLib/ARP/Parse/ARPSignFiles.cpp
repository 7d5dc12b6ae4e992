// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include "ARPCasParser.h"
#include "ARPParser.h"
#include "ARPRecognition.h"
#include "AssetLib/ARP/ARPOptions.h"
#include "AssetLib/LegacyCommon/Disk/ModelFolder.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

namespace Assimp::Legacy::ARP {

namespace {

/** Why an entry of a folder is no sign. */
struct Rejection {
    std::string reason;
    bool isSigml;
};

// It charges a copy of the budget, since each sign is freed before the next is read.
Motion parseSignFile(IOSystem &io, const std::string &path, Budget budget) {
    const Buffer file = readFile(io, path, budget);
    return parseCas(file.view(), budget);
}

void warnOfSkipped(std::string_view name, const std::string &reason, Warnings &warnings) {
    warnings.addFor(name, "an entry of a folder of signs was skipped (" + reason + ")");
}

// A sign that is parsed here is parsed again when its turn comes, so that only one is in memory at a time.
std::optional<Rejection> rejectionOf(const std::string &path, bool trustsLooks, ImportContext &context) {
    if (isFolder(context.io, path)) {
        return Rejection{ "it is a folder", false };
    }
    const Buffer head = readHead(context.io, path, kHeadSize);
    std::string storage;
    const std::string_view start = decodeText(head.view(), storage);
    try {
        casFormOf(start); // Spares reading a large file of another kind.
        if (!trustsLooks || !looksLikeCas(start)) {
            parseSignFile(context.io, path, context.budget);
        }
        return std::nullopt;
    } catch (const ImportError &error) {
        return Rejection{ error.what(), looksLikeSigml(start) };
    }
}

void addSignsOfFolder(const std::string &folder, ImportContext &context, std::vector<SignFile> &files) {
    const std::string prefix = fileNameOf(folder).empty() ? folder : folder + '/';
    bool hasSoundSign = false;
    std::string example;
    for (const std::string &name : listFolder(folder)) {
        const std::optional<Rejection> rejection = rejectionOf(prefix + name, hasSoundSign, context);
        if (!rejection) {
            files.push_back({ prefix + name, true });
            hasSoundSign = true;
            continue;
        }
        warnOfSkipped(name, rejection->reason, context.warnings);
        if (example.empty() || rejection->isSigml) {
            example = message("; for example ", inQuotes(name), ": ", rejection->reason);
        }
    }
    if (!hasSoundSign) {
        fail(kAnimationsOption.key, ": the folder ", inQuotes(folder), " has no CAS files in it", example);
    }
}

} // namespace

std::vector<SignFile> listSignFiles(ImportContext &context) {
    std::vector<SignFile> files;
    for (const std::string &path : splitList(context.options.text(kAnimationsOption), ';')) {
        if (isFolder(context.io, path)) {
            addSignsOfFolder(path, context, files);
        } else if (context.io.Exists(path.c_str())) {
            files.push_back({ path, false });
        } else {
            fail(kAnimationsOption.key, ": there is no file or folder ", inQuotes(path));
        }
    }
    return files;
}

std::optional<Motion> readSignFile(const SignFile &file, ImportContext &context) {
    try {
        return parseSignFile(context.io, file.path, context.budget);
    } catch (const LimitError &) {
        throw;
    } catch (const ImportError &error) {
        if (!file.isOptional) {
            throw;
        }
        warnOfSkipped(fileNameOf(file.path), error.what(), context.warnings);
        return std::nullopt;
    }
}

} // namespace Assimp::Legacy::ARP

#endif // ASSIMP_BUILD_NO_ARP_IMPORTER
