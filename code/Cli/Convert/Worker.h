// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Cli/Process.h"
#include "Converter.h"
#include "Recognition.h"

#include <mutex>

namespace Assimp::Legacy::Launcher {

/** A Converter in a process of its own, which lives for many models and is replaced if it dies. */
class Worker {
public:
    explicit Worker(const Recipe &recipe) : mRecipe(recipe) {}

    /** As recogniseFiles(). A file at which that crashes is judged by its extension. */
    void recognise(const std::string &folder, FileRoles &files);

    /**
     * As Converter::convert(). A crash in a single task is its outcome's error. There is no outcome after a crash in
     * one of several, or if the worker was stopped or died of the signal that ends the run.
     */
    std::vector<Outcome> convert(const std::vector<Task> &tasks);

    /** Ends the process. Call it on the thread that used it last. */
    void dismiss();

    /** Kills the process, and starts no other. Any thread may call it. */
    void stop();

private:
    bool tryToRecognise(const std::string &folder, FileRoles &files);
    /** The answer is empty if the process died or was stopped. */
    std::vector<std::string> ask(const std::vector<std::string> &request);
    bool start();
    std::string finishProcess();

    const Recipe &mRecipe;
    std::mutex mMutex;
    std::optional<ChildProcess> mProcess;
    bool mIsStopped = false;
};

/** The whole life of a worker's process. Returns its exit status. */
int serveAsWorker();

} // namespace Assimp::Legacy::Launcher
