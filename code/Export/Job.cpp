// SPDX-License-Identifier: BSD-3-Clause
#include "Job.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Files.h"

#include <assimp/IOStream.hpp>
#include <assimp/config.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

namespace Assimp::Legacy::Export {

namespace {

bool writeWhole(IOStream &stream, const std::string &bytes) {
    // Flush() reports nothing, but a seek flushes too, and fails if that does.
    const bool canSeek = stream.Seek(0, aiOrigin_SET) == aiReturn_SUCCESS;
    return bytes.empty() ||
            (stream.Write(bytes.data(), bytes.size(), 1) == 1 &&
                    (!canSeek || stream.Seek(0, aiOrigin_CUR) == aiReturn_SUCCESS));
}

} // namespace

std::string plainName(std::string_view name) {
    constexpr std::string_view kSpecial = R"("#%&'*/:<>?[\]^`{|})";
    std::string plain(name);
    std::replace_if(
            plain.begin(), plain.end(),
            [&](char c) { return static_cast<unsigned char>(c) <= ' ' || kSpecial.find(c) != std::string_view::npos; },
            '_');
    return plain;
}

std::string companionStem(const Job &job) {
    const std::string_view name = fileNameOf(job.path);
    return message(folderOf(job.path), plainName(name.substr(0, name.rfind('.'))));
}

std::vector<OutputFile> runExporter(const Job &job) {
    // Exporters name their other files after the first, and write those names into it without escaping them.
    const std::string name = message(fileNameOf(companionStem(job)), job.format == "gltf2" ? ".gltf" : ".out");
    ExportProperties properties = job.properties;
    properties.SetPropertyString(AI_CONFIG_EXPORT_BLOB_NAME, name);
    Exporter exporter;
    const aiExportDataBlob *blob = exporter.ExportToBlob(&job.scene, job.format.c_str(), 0, &properties);
    if (blob == nullptr) {
        fail("Assimp's ", job.format, " exporter failed: ", exporter.GetErrorString());
    }
    std::vector<OutputFile> files;
    for (; blob != nullptr; blob = blob->next) {
        const auto *bytes = static_cast<const char *>(blob->data);
        files.push_back({ files.empty() ? job.path : message(folderOf(job.path), blob->name.C_Str()),
                { bytes, bytes + blob->size } });
    }
    return files;
}

void saveFiles(const std::vector<OutputFile> &files, IOSystem &io) {
    for (const OutputFile &file : files) {
        errno = 0;
        const Stream stream(io.Open(file.path.c_str(), "wb"), { &io });
        if (!stream || !writeWhole(*stream, file.bytes)) {
            fail("cannot write ", file.path, errno != 0 ? message(": ", std::strerror(errno)) : "");
        }
    }
}

} // namespace Assimp::Legacy::Export
