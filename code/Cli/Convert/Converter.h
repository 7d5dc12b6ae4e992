// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Entry.h"
#include "Recipe.h"

#include <assimp/Importer.hpp>

namespace Assimp::Legacy::Launcher {

class WatchedDisk;

struct Task {
    std::string input;
    std::string output;
    std::string draftStem;
    /** The images that the model may take without naming them. */
    std::string imageList;
};

struct Outcome {
    /** Empty if all files were written. */
    std::string error;
    /** Its paths are those that were opened, and it lacks what only the run knows. */
    Entry entry = {};
    /** For each file that was written; empty for a pipe or a device. */
    std::vector<std::string> drafts = {};
};

/** Converts one model after another into drafts. It takes over Assimp's logger, so a process can have only one. */
class Converter {
public:
    explicit Converter(const Recipe &recipe);
    Converter(const Converter &) = delete;
    Converter &operator=(const Converter &) = delete;
    ~Converter();

    /** The outcomes of the first tasks: at least one, and no more than can be had in an instant. */
    std::vector<Outcome> convert(const std::vector<Task> &tasks);

private:
    Outcome outcomeOf(const Task &task);
    void importAndExport(const Task &task, Outcome &outcome);

    Importer mImporter;
    /** The importer owns it. */
    WatchedDisk *mDisk;
    double mScale;
    Findings mFindings;
};

} // namespace Assimp::Legacy::Launcher
