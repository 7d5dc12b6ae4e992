// SPDX-License-Identifier: BSD-3-Clause
#include "Progress.h"

#include "Cli/System.h"
#include "Plugin/Messages.h"

#include <cstdio>

namespace Assimp::Legacy::Launcher {

namespace {

// The largest models come first, so a bar that counted them would crawl and then leap.
double workOf(const Model &model) {
    constexpr double kWorthOfAnyFile = 20000;
    return static_cast<double>(model.size) + kWorthOfAnyFile;
}

} // namespace

Progress::Progress(const std::vector<Model *> &models) : mCount(models.size()) {
    for (const Model *model : models) {
        mWork += workOf(*model);
    }
}

Progress::~Progress() {
    print("", false);
}

void Progress::finish(const Model &model) {
    std::string lines;
    for (const std::string &note : model.findings.notes) {
        lines += isShownNote(note) ? lineAbout(model.input, "note", note) : "";
    }
    for (const std::string &warning : model.findings.warnings) {
        lines += lineAbout(model.input, "warning", warning);
    }
    const bool failed = model.status == Model::Status::Failed;
    if (failed) {
        lines += lineAbout(model.input, "error", model.error);
    }
    const std::lock_guard lock(mMutex);
    ++mFinished;
    mFailed += failed ? 1U : 0U;
    mWorkDone += workOf(model);
    print(lines, true);
}

void Progress::redraw() {
    const std::lock_guard lock(mMutex);
    print("", true);
}

// Returns and spaces work on every terminal. The last column stays free, since some wrap on reaching it.
void Progress::print(const std::string &lines, bool withBar) {
    const size_t width = std::max(terminalWidth(), size_t(1)) - 1;
    const std::string next = withBar && width != 0 && mCount != 0 ? bar(width) : "";
    if (lines.empty() && next == mShown) {
        return;
    }
    const std::string wipe = mShown.empty() ? "" : '\r' + std::string(std::min(mShown.size(), width), ' ') + '\r';
    std::fputs((wipe + lines + next).c_str(), stderr);
    mShown = next;
}

std::string Progress::bar(size_t width) const {
    constexpr size_t kMostCells = 40;
    constexpr size_t kFewestCells = 5;
    const double share = mWorkDone / mWork;
    const std::string count = message(mFinished, '/', mCount);
    std::string text = count + (mFailed != 0 ? message(", ", mFailed, " failed") : "");
    text = isInterrupted() ? count + ", stopping" : text;
    // Room is kept for the longest text, so that the bar's length stays the same.
    const size_t room = message("[] ", mCount, '/', mCount, ", ", mCount, " failed").size();
    if (width >= room + kFewestCells) {
        const size_t cells = std::min(width - room, kMostCells);
        const auto filled = std::min(static_cast<size_t>(share * static_cast<double>(cells)), cells);
        text = message('[', std::string(filled, '#'), std::string(cells - filled, '-'), "] ", text);
    }
    if (text.size() <= width) {
        return text;
    }
    return count.size() <= width ? count : "";
}

} // namespace Assimp::Legacy::Launcher
