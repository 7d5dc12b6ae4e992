// SPDX-License-Identifier: BSD-3-Clause
#include "Job.h"

#include "AssetLib/LegacyCommon/Disk/DiskPath.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Bytes.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <assimp/config.h>
#include <assimp/version.h>

#include <algorithm>
#include <random>

namespace Assimp::Legacy::Export {

namespace {

[[noreturn]] void failInExporter(const Exporter &exporter, const Request &request) {
    fail("Assimp's ", request.format, " exporter failed: ", exporter.GetErrorString());
}

class ScratchFolder {
public:
    ScratchFolder() {
        std::random_device random;
        do {
            path = std::filesystem::temp_directory_path() / message("assimp-legacy-", random(), random());
        } while (!std::filesystem::create_directory(path));
    }
    ScratchFolder(const ScratchFolder &) = delete;
    ScratchFolder &operator=(const ScratchFolder &) = delete;
    ~ScratchFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(path, ignored);
    }

    std::filesystem::path path;
};

// For the 3MF exporter, which goes past its IOSystem, and from 5.4 on for pbrt's, which puts the path together anew.
std::vector<OutputFile> runExporterOnDisk(const aiScene &scene, const Request &request, unsigned steps) {
    const ScratchFolder folder;
    const std::string path = textOfPath(folder.path) + "//model." + request.format; // 5.4 drops one slash.
    Exporter exporter;
    if (exporter.Export(&scene, request.format.c_str(), path.c_str(), steps, &request.properties) != aiReturn_SUCCESS) {
        failInExporter(exporter, request);
    }
    Budget unlimited(UINT32_MAX, 1);
    std::vector<OutputFile> files;
    files.push_back({ request.path, "" });
    files.back().rest.push_back(readFile(*exporter.GetIOHandler(), path, unlimited));
    return files;
}

} // namespace

std::string Request::choice(const Option &option) const {
    const std::string value = properties.GetPropertyString(option.key, option.defaultValue);
    checkValue(option, value);
    return lowerCase(trim(value));
}

bool isAssimpBefore(unsigned major, unsigned minor) {
    return std::pair(aiGetVersionMajor(), aiGetVersionMinor()) < std::pair(major, minor);
}

std::string plainName(std::string_view name) {
    constexpr std::string_view kSpecial = R"("#%&'*/:<>?[\]^`{|})";
    std::string plain = toUtf8(name);
    std::replace_if(
            plain.begin(), plain.end(),
            [&](char c) { return static_cast<unsigned char>(c) <= ' ' || kSpecial.find(c) != std::string_view::npos; },
            '_');
    return plain;
}

std::string companionStem(const Request &request) {
    const std::string_view name = fileNameOf(request.path);
    return message(folderOf(request.path), plainName(name.substr(0, name.rfind('.'))));
}

std::vector<OutputFile> runExporter(const aiScene &scene, const Request &request, unsigned steps) {
    if (request.format == "3mf" || (request.format == "pbrt" && !isAssimpBefore(5, 4))) {
        return runExporterOnDisk(scene, request, steps);
    }
    // Exporters name their other files after the first, and write those names into it without escaping them.
    const bool isTextGltf = request.format == "gltf" || request.format == "gltf2";
    const std::string name = message(fileNameOf(companionStem(request)), isTextGltf ? ".gltf" : ".out");
    ExportProperties properties = request.properties;
    properties.SetPropertyString(AI_CONFIG_EXPORT_BLOB_NAME, name);
    Exporter exporter;
    const aiExportDataBlob *blob = exporter.ExportToBlob(&scene, request.format.c_str(), steps, &properties);
    if (blob == nullptr) {
        failInExporter(exporter, request);
    }
    std::vector<OutputFile> files;
    for (; blob != nullptr; blob = blob->next) {
        const auto *bytes = static_cast<const char *>(blob->data);
        files.push_back({ files.empty() ? request.path : message(folderOf(request.path), blob->name.C_Str()),
                { bytes, bytes + blob->size } });
    }
    return files;
}

} // namespace Assimp::Legacy::Export
