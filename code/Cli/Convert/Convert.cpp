// SPDX-License-Identifier: BSD-3-Clause
#include "Convert.h"

#include "AssetLib/LegacyCommon/Disk/DiskPath.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "Cli/System.h"
#include "Converter.h"
#include "Export/Saving.h"
#include "Progress.h"
#include "Report.h"
#include "Search.h"

#include <assimp/DefaultIOSystem.h>

#include <atomic>
#include <future>
#include <iostream>

namespace Assimp::Legacy::Launcher {

namespace {

bool isUpToDate(const Model &model) {
    std::error_code error;
    const std::filesystem::path output = diskPath(model.output);
    return model.error.empty() && std::filesystem::is_regular_file(output, error) &&
            std::filesystem::last_write_time(output, error) > model.changed;
}

// The largest come first, so that no core is left alone with one of them at the end.
std::vector<Model *> queueOf(Collection &collection, bool force) {
    std::vector<Model *> queue;
    for (Model &model : collection.models) {
        if (!force && isUpToDate(model)) {
            model.status = Model::Status::UpToDate;
        } else {
            queue.push_back(&model);
        }
    }
    std::stable_sort(queue.begin(), queue.end(), [](const Model *a, const Model *b) { return a->size > b->size; });
    return queue;
}

void convertOnThreads(const std::vector<Model *> &queue, const ConvertArguments &arguments, const Settings &settings) {
    const WarningRouting routing;
    Progress progress(queue);
    std::atomic<size_t> next = 0;
    const auto work = [&] {
        Converter converter(settings);
        for (size_t i = next++; i < queue.size() && !isInterrupted(); i = next++) {
            Model &model = *queue[i];
            if (model.error.empty()) {
                converter.convert(model);
            } else {
                model.status = Model::Status::Failed;
            }
            if (model.status != Model::Status::Waiting) {
                progress.finish(model);
            }
            if (arguments.reportPath.empty()) {
                model.warnings = std::vector<std::string>();
            }
        }
    };
    std::vector<std::future<void>> threads(std::min(arguments.jobs, queue.size()));
    for (std::future<void> &thread : threads) {
        thread = std::async(std::launch::async, work);
    }
    for (std::future<void> &thread : threads) {
        do {
            progress.redraw();
        } while (thread.wait_for(std::chrono::milliseconds(100)) != std::future_status::ready);
        thread.get();
    }
}

void prepareReport(const std::string &path) {
    makeFolder(std::filesystem::absolute(diskPath(path)).parent_path());
    if (std::error_code ignored; std::filesystem::is_directory(diskPath(path), ignored)) {
        fail("the report cannot be written to ", path, ", which is a folder");
    }
}

} // namespace

int convertAll(const ConvertArguments &arguments, const Settings &settings) {
    Collection collection = findModels(arguments);
    if (!arguments.reportPath.empty()) {
        prepareReport(arguments.reportPath);
    }
    if (!collection.models.empty()) {
        makeFolder(diskPath(arguments.outputFolder));
    }
    deferInterruptions();
    convertOnThreads(queueOf(collection, arguments.force), arguments, settings);
    std::cout << summaryOf(collection, arguments.outputFolder) << std::flush;
    if (!arguments.reportPath.empty()) {
        std::vector<Export::OutputFile> report;
        report.push_back({ arguments.reportPath, jsonReportOf(collection) });
        DefaultIOSystem disk;
        Export::saveFiles(report, disk);
    }
    obeyInterruption();
    return collection.count(Model::Status::Failed) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

} // namespace Assimp::Legacy::Launcher
