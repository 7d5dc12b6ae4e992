// SPDX-License-Identifier: BSD-3-Clause
#include "Worker.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "Cli/System.h"
#include "Cli/Usage.h"

#include <cstdlib>

namespace Assimp::Legacy::Launcher {

namespace {

// The parent sends the recipe, and then requests: files, to which the worker answers with roles, or tasks, to which it
// answers with outcomes. A message is a list of texts that have no NUL: on the channel, the length of them all, and
// then each with a NUL after it.
using Texts = std::vector<std::string>;

// The first text of a request.
constexpr const char *kRecogniseRequest = "recognise";
constexpr const char *kConvertRequest = "convert";

bool sendTexts(const Channel &channel, const Texts &texts) {
    std::string bytes(sizeof(uint32_t), '\0');
    for (const std::string &text : texts) {
        bytes.append(text, 0, text.find('\0')) += '\0';
    }
    const auto size = static_cast<uint32_t>(bytes.size() - sizeof(uint32_t));
    std::copy_n(reinterpret_cast<const char *>(&size), sizeof(size), bytes.begin());
    return channel.send(bytes);
}

// Empty if the other end has gone.
Texts receiveTexts(const Channel &channel) {
    uint32_t size = 0;
    if (!channel.receive(reinterpret_cast<char *>(&size), sizeof(size))) {
        return {};
    }
    std::string bytes(size, '\0');
    if (!channel.receive(bytes.data(), size)) {
        return {};
    }
    Texts texts;
    for (size_t at = 0; at < size; at += texts.back().size() + 1) {
        texts.emplace_back(&bytes[at]);
    }
    return texts;
}

Texts textsOf(const Recipe &recipe) {
    Texts texts = { recipe.scale };
    for (const auto &[key, value] : recipe.properties) {
        texts.insert(texts.end(), { key, value });
    }
    return texts;
}

Recipe recipeIn(const Texts &texts) {
    Recipe recipe;
    recipe.scale = texts.at(0);
    for (size_t i = 1; i < texts.size(); i += 2) {
        recipe.properties[texts[i]] = texts.at(i + 1);
    }
    return recipe;
}

Texts rolesOfFilesIn(const Texts &request) {
    FileRoles files;
    for (size_t i = 2; i < request.size(); ++i) {
        files.try_emplace(request[i]);
    }
    recogniseFiles(request.at(1), files);
    Texts texts;
    for (const auto &[name, role] : files) {
        texts.insert(texts.end(), { role.format, role.partOf, role.holdsSigns ? "signs" : "", role.problem });
    }
    return texts;
}

Texts textsOf(const std::vector<Task> &tasks) {
    Texts texts = { kConvertRequest };
    for (const Task &task : tasks) {
        texts.insert(texts.end(), { task.input, task.output, task.draftStem, task.imageList });
    }
    return texts;
}

std::vector<Task> tasksIn(const Texts &texts) {
    std::vector<Task> tasks;
    for (size_t i = 1; i + 3 < texts.size(); i += 4) {
        tasks.push_back({ texts[i], texts[i + 1], texts[i + 2], texts[i + 3] });
    }
    return tasks;
}

Texts textsOf(const std::vector<Outcome> &outcomes) {
    Texts texts;
    for (const Outcome &outcome : outcomes) {
        texts.insert(texts.end(), { outcome.error, lineOf(outcome.entry) });
        texts.insert(texts.end(), outcome.drafts.begin(), outcome.drafts.end());
    }
    return texts;
}

std::vector<Outcome> outcomesIn(const Texts &texts) {
    std::vector<Outcome> outcomes;
    for (size_t i = 0; i < texts.size();) {
        Outcome &outcome = outcomes.emplace_back();
        outcome.error = texts.at(i++);
        std::optional<Entry> entry = parseEntry(texts.at(i++));
        if (!entry) {
            fail("assimp-legacy was replaced by another version during the run");
        }
        outcome.entry = std::move(*entry);
        while (outcome.drafts.size() < outcome.entry.written.size()) {
            outcome.drafts.push_back(texts.at(i++));
        }
    }
    return outcomes;
}

} // namespace

void Worker::recognise(const std::string &folder, FileRoles &files) {
    if (files.empty() || tryToRecognise(folder, files)) {
        return;
    }
    FileRoles harmless;
    for (auto &[name, role] : files) {
        if (FileRoles one = { { name, FileRole() } }; tryToRecognise(folder, one)) {
            harmless.merge(one);
        } else {
            role = { formatPromisedBy(name), "", false,
                "a look at it ended in a crash; please report this with the file" };
        }
    }
    // Once more together, since some files are parts of others.
    if (harmless.size() > 1) {
        tryToRecognise(folder, harmless);
    }
    harmless.merge(files);
    files = std::move(harmless);
}

bool Worker::tryToRecognise(const std::string &folder, FileRoles &files) {
    Texts request = { kRecogniseRequest, folder };
    for (const auto &[name, role] : files) {
        request.push_back(name);
    }
    const Texts reply = ask(request);
    if (reply.empty()) {
        finishProcess();
        return false;
    }
    size_t at = 0;
    for (auto &[name, role] : files) {
        role = { reply.at(at), reply.at(at + 1), !reply.at(at + 2).empty(), reply.at(at + 3) };
        at += 4;
    }
    return true;
}

std::vector<Outcome> Worker::convert(const std::vector<Task> &tasks) {
    if (const Texts reply = ask(textsOf(tasks)); !reply.empty()) {
        return outcomesIn(reply);
    }
    const std::string end = finishProcess();
    if (isInterrupted() || tasks.size() > 1) {
        return {};
    }
    const char *ofAtf = ". If it has a damaged ATF image, " AI_CONFIG_IMPORT_LEGACY_JPEG_XR "=false converts the rest";
    return { Outcome{ message("the conversion crashed (", end,
            "); unless the system ran out of memory, please report this with the file",
            extensionOf(tasks.front().input) == "awd" ? ofAtf : "") } };
}

Texts Worker::ask(const Texts &request) {
    // A process that died between two requests is no fault of either.
    if (mProcess && !sendTexts(mProcess->channel(), request)) {
        finishProcess();
    }
    if (!mProcess && start()) {
        sendTexts(mProcess->channel(), request);
    }
    return mProcess ? receiveTexts(mProcess->channel()) : Texts();
}

bool Worker::start() {
    const std::lock_guard lock(mMutex);
    if (mIsStopped) {
        return false;
    }
    try {
        sendTexts(mProcess.emplace(kWorkerWord).channel(), textsOf(mRecipe));
    } catch (const ImportError &error) {
        fail(error.what(), "; ", kInProcessFlag.name, " needs none");
    }
    return true;
}

std::string Worker::finishProcess() {
    const std::lock_guard lock(mMutex);
    std::string end = mProcess ? mProcess->finish() : "";
    mProcess.reset();
    return end;
}

void Worker::dismiss() {
    finishProcess();
}

void Worker::stop() {
    const std::lock_guard lock(mMutex);
    mIsStopped = true;
    if (mProcess) {
        mProcess->kill();
    }
}

int serveAsWorker() {
    const Channel parent = connectToParent();
    Texts texts = receiveTexts(parent);
    if (texts.empty()) {
        return EXIT_FAILURE;
    }
    Converter converter(recipeIn(texts));
    for (texts = receiveTexts(parent); !texts.empty(); texts = receiveTexts(parent)) {
        sendTexts(parent,
                texts.front() == kRecogniseRequest ? rolesOfFilesIn(texts) :
                                                     textsOf(converter.convert(tasksIn(texts))));
    }
    return EXIT_SUCCESS;
}

} // namespace Assimp::Legacy::Launcher
