// SPDX-License-Identifier: BSD-3-Clause
#include "Convert.h"

#include "AssetLib/LegacyCommon/Disk/DiskPath.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "Cli/System.h"
#include "Cli/Usage.h"
#include "Drafts.h"
#include "Export/Saving.h"
#include "OutputFolder.h"
#include "PassedOver.h"
#include "Paths.h"
#include "Plugin/Messages.h"
#include "Progress.h"
#include "Report.h"
#include "Search.h"
#include "Worker.h"

#include <future>
#include <iostream>
#include <set>
#include <thread>

namespace Assimp::Legacy::Launcher {

namespace {

constexpr std::chrono::milliseconds kGlance(50);

/** Converts the models that are out of date. */
class Run {
public:
    Run(const ConvertArguments &arguments, const Recipe &recipe, Record &record, Collection &collection) :
            mArguments(arguments), mRecipe(recipe), mSurroundings(arguments, recipe, record),
            mOutput(record, mSurroundings, recipe, arguments.force), mQueue(queueOf(collection)), mProgress(mQueue) {}

    void convertInProcess() {
        deferInterruptions(1);
        Converter converter(mRecipe);
        mProgress.redraw();
        work(converter);
    }

    // Each worker has a thread that waits for it, which is the same on every system.
    void convertInWorkers(std::deque<Worker> &workers) {
        deferInterruptions(2);
        std::vector<std::future<void>> threads;
        for (size_t i = 0; i < std::min(mArguments.jobs, mQueue.size()); ++i) {
            Worker &worker = i < workers.size() ? workers[i] : workers.emplace_back(mRecipe);
            threads.push_back(std::async(std::launch::async, [this, &worker] {
                work(worker);
                worker.dismiss();
            }));
        }
        for (std::future<void> &thread : threads) {
            do {
                if (isInterruptedTwice()) {
                    std::for_each(workers.begin(), workers.end(), [](Worker &worker) { worker.stop(); });
                }
                mProgress.redraw();
            } while (thread.wait_for(kGlance) != std::future_status::ready);
            thread.get();
        }
    }

private:
    // The largest come first, so that no core is left alone with one of them at the end.
    std::vector<Model *> queueOf(Collection &collection) {
        std::vector<Model *> queue;
        for (Model &model : collection.models) {
            mOutput.judge(model);
            forgetUnlessReported(model);
            if (model.status == Model::Status::Waiting) {
                queue.push_back(&model);
            }
        }
        std::stable_sort(queue.begin(), queue.end(), [](const Model *a, const Model *b) { return a->size > b->size; });
        return queue;
    }

    // Passing one small model to a worker and back costs half as much as converting it. So those go in batches, but for
    // the last ones, which are better spread over the cores.
    std::deque<Model *> takeBatch() {
        constexpr size_t kBatch = 32;
        constexpr uint64_t kSmallModelBytes = 32768;
        const std::lock_guard lock(mMutex);
        const size_t left = mQueue.size() - mNext;
        const bool batches = left > 2 * kBatch * mArguments.jobs && mQueue[mNext]->size < kSmallModelBytes;
        std::deque<Model *> batch;
        for (const size_t end = mNext + std::min(left, batches ? kBatch : 1); mNext < end; ++mNext) {
            batch.push_back(mQueue[mNext]);
        }
        return batch;
    }

    template <typename AnyConverter>
    void work(AnyConverter &converter) {
        for (std::deque<Model *> batch = takeBatch(); !batch.empty() && !isInterrupted(); batch = takeBatch()) {
            // After a crash the rest go singly, to find the model that caused it.
            for (bool singly = false; !batch.empty() && !isInterrupted();) {
                singly = !convertSome(batch, singly ? 1 : batch.size(), converter) || singly;
            }
        }
    }

    // Finishes and removes up to @p most models from the front of @p batch. False if that was none.
    template <typename AnyConverter>
    bool convertSome(std::deque<Model *> &batch, size_t most, AnyConverter &converter) {
        std::deque<Drafts> drafts;
        std::vector<Task> tasks;
        std::vector<Outcome> outcomes;
        try {
            for (size_t i = 0; i < most && batch[i]->error.empty(); ++i) {
                const Model &model = *batch[i];
                const std::lock_guard lock(mMutex);
                tasks.push_back({ model.input, model.output, drafts.emplace_back(model.output).stem(),
                        mSurroundings.imageListFor(model) });
            }
            outcomes = tasks.empty() ? std::vector{ Outcome{ batch.front()->error } } : converter.convert(tasks);
        } catch (const std::exception &error) {
            outcomes = { Outcome{ error.what() } };
        }
        for (Outcome &outcome : outcomes) {
            finish(*batch.front(), outcome);
            batch.pop_front();
        }
        return !outcomes.empty();
    }

    void finish(Model &model, Outcome &outcome) {
        model.findings = outcome.entry.findings;
        model.error = outcome.error;
        try {
            if (model.error.empty()) {
                const std::lock_guard lock(mMutex);
                mOutput.publish(model, outcome);
            }
        } catch (const std::exception &error) {
            model.error = error.what();
        }
        if (!model.error.empty()) {
            model.status = Model::Status::Failed;
        }
        mProgress.finish(model);
        forgetUnlessReported(model);
    }

    void forgetUnlessReported(Model &model) const {
        if (mArguments.reportPath.empty()) {
            model.findings = {};
        }
    }

    const ConvertArguments &mArguments;
    const Recipe &mRecipe;
    /** For the next three. */
    std::mutex mMutex;
    Surroundings mSurroundings;
    OutputFolder mOutput;
    size_t mNext = 0;
    const std::vector<Model *> mQueue;
    Progress mProgress;
};

void prepareReport(const std::string &path, bool force) {
    makeFolder(std::filesystem::absolute(diskPath(path)).parent_path());
    if (std::error_code ignored; std::filesystem::is_directory(diskPath(path), ignored)) {
        fail("the report cannot be written to ", path, ", which is a folder");
    }
    if (!force && statusOf(path).value_or(FileStatus{}).size != 0 && !isReport(path)) {
        fail("the report would replace ", path, ", which is no earlier report; give it another name, or add ",
                kForceFlag.name);
    }
}

void takeFolder(const std::string &folder, FolderLock &lock) {
    makeFolder(diskPath(folder));
    for (bool hasSaidSo = false; !lock.tryToTake(folder); std::this_thread::sleep_for(kGlance)) {
        if (!std::exchange(hasSaidSo, true)) {
            std::cerr << lineAbout(folder, "note", "waiting for another run that converts into this folder");
        }
    }
}

void sweepOutputFolders(const Collection &collection, const std::string &outputFolder) {
    std::set<std::string_view> folders;
    for (const Model &model : collection.models) {
        if (!model.output.empty()) {
            folders.insert({ outputFolder, folderPart(model.output) });
        }
    }
    for (const std::string_view folder : folders) {
        removeOldDrafts(std::string(folder));
    }
}

void warn(Collection &collection, const Warning &warning) {
    std::cerr << lineAbout(warning.path, "warning", warning.text);
    collection.warnings.push_back(warning);
}

void warnOfKeptOutputs(Collection &collection) {
    const auto isKept = [](const Model &model) { return model.isKeptByTime; };
    const auto first = std::find_if(collection.models.begin(), collection.models.end(), isKept);
    if (const auto count = std::count_if(first, collection.models.end(), isKept); count != 0) {
        warn(collection,
                { first->output,
                        message("kept, since it is newer than its model, though convert has no record of writing it as "
                                "it is",
                                count > 1 ? message(" (likewise ", count - 1, " more)") : "", "; ", kForceFlag.name,
                                " replaces it") });
    }
}

} // namespace

int convertAll(const ConvertArguments &arguments, const Settings &settings) {
    const Recipe recipe = recipeOf(arguments, settings);
    // The worker that looks at the files goes on to convert, so that this costs no further process.
    std::deque<Worker> workers;
    Recogniser recognise = recogniseFiles;
    if (!arguments.inProcess) {
        askForHugePages();
        recognise = [&worker = workers.emplace_back(recipe)](
                            const std::string &folder, FileRoles &files) { worker.recognise(folder, files); };
    }
    std::optional<Search> search(std::in_place, arguments, std::move(recognise));
    if (!arguments.reportPath.empty()) {
        prepareReport(arguments.reportPath, arguments.force);
    }
    FolderLock lock;
    const bool hasWork = search->hasWork();
    if (hasWork) {
        takeFolder(arguments.outputFolder, lock);
    }
    Record record(arguments.outputFolder);
    Collection collection = search->collect(record);
    for (const Warning &warning : describePassedOver(*search, recipe)) {
        warn(collection, warning);
    }
    search.reset();

    if (hasWork) {
        sweepOutputFolders(collection, arguments.outputFolder);
        if (Run run(arguments, recipe, record, collection); arguments.inProcess) {
            run.convertInProcess();
        } else {
            run.convertInWorkers(workers);
        }
        record.tidy();
    }
    warnOfKeptOutputs(collection);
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
