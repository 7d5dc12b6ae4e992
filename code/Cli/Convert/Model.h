// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Entry.h"

#include <algorithm>

namespace Assimp::Legacy::Launcher {

/** One model of a collection: where it is, where it goes, and what became of it. */
struct Model {
    enum class Status { Waiting, Converted, UpToDate, Failed };

    std::string input;
    std::string output = {};
    /** The output's path from the output folder. */
    std::string outputName = {};
    /** "AWD" and so on, or empty. */
    std::string format = {};
    /** These two cover all files of an unpacked O3D folder. */
    uint64_t size = 0;
    int64_t modified = INT64_MIN;

    Status status = Status::Waiting;
    /** Whether it counts as up to date only because the output is newer. */
    bool isKeptByTime = false;
    Findings findings = {};
    std::string error = {};
};

/** One that is no single model's. */
struct Warning {
    std::string path;
    std::string text;
};

struct Collection {
    size_t count(Model::Status status) const {
        return static_cast<size_t>(std::count_if(
                models.begin(), models.end(), [&](const Model &model) { return model.status == status; }));
    }

    std::vector<Model> models;
    size_t otherFiles = 0;
    std::vector<Warning> warnings;
};

} // namespace Assimp::Legacy::Launcher
