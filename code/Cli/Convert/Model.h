// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <algorithm>
#include <filesystem>
#include <string>
#include <utility>
#include <vector>

namespace Assimp::Legacy::Launcher {

/** One model of a collection: where it is, where it goes, and what became of it. */
struct Model {
    enum class Status { Waiting, Converted, UpToDate, Failed };

    std::string input;
    std::string output;
    /** "AWD" and so on, or empty. */
    std::string format;
    /** These two cover all files of an unpacked O3D folder. */
    uintmax_t size = 0;
    std::filesystem::file_time_type changed = {};

    Status status = Status::Waiting;
    std::vector<std::pair<const char *, uint64_t>> counts = {};
    std::vector<std::string> warnings = {};
    std::string error = {};
};

struct Collection {
    size_t count(Model::Status status) const {
        return static_cast<size_t>(std::count_if(
                models.begin(), models.end(), [&](const Model &model) { return model.status == status; }));
    }

    std::vector<Model> models;
    size_t otherFiles = 0;
};

} // namespace Assimp::Legacy::Launcher
