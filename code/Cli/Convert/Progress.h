// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Model.h"

#include <mutex>

namespace Assimp::Legacy::Launcher {

/** Prints each model's warnings and error to standard error, and below them a bar if that is a terminal. */
class Progress {
public:
    explicit Progress(const std::vector<Model *> &models);
    Progress(const Progress &) = delete;
    Progress &operator=(const Progress &) = delete;
    /** Wipes the bar. */
    ~Progress();

    /** Any thread may call these. */
    void finish(const Model &model);
    void redraw();

private:
    void print(const std::string &lines, bool withBar);
    std::string bar(size_t width) const;

    std::mutex mMutex;
    size_t mCount;
    size_t mFinished = 0;
    size_t mFailed = 0;
    double mWork = 0;
    double mWorkDone = 0;
    std::string mShown;
};

} // namespace Assimp::Legacy::Launcher
