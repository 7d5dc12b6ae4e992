// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "programs/Process.h"
#include "programs/Readers.h"
#include "support/Matchers.h"
#include "writers/AWDWriter.h"
#include "writers/O3DScenes.h"

#include <filesystem>

namespace Assimp::Legacy::Testing {

using ::testing::ElementsAre;

inline constexpr const char *kRecord = ".assimp-legacy-record";

inline auto lineCount(const std::string &text) {
    return std::count(text.begin(), text.end(), '\n');
}

inline Bytes awdShowing(const std::string &image, bool isEmbedded = false) {
    Awd::Writer out;
    const Awd::Address texture = out.texture(image, isEmbedded ? pngOf(testPattern()) : bytesOf(image), isEmbedded);
    out.instance({ "thing" }, out.geometry("shape", { Awd::triangle() }),
            { out.material("skin", 2, { out.u32(2, texture) }) });
    return out.file();
}

class ConvertCommand : public ::testing::Test {
protected:
    Outcome convert(Words arguments) const {
        arguments.insert(arguments.begin(), "convert");
        return runLauncher(arguments, folder.path());
    }

    /** $0 is the launcher. */
    Outcome shell(const std::string &script) const {
        return runProgram({ "bash", "-c", script, ASSIMP_TEST_LAUNCHER }, folder.path());
    }

    void saveModels(const Words &names) const {
        for (const std::string &name : names) {
            folder.save(name, awdShowing("fur", true));
        }
    }

    /** All but the record. */
    Words filesIn(const std::string &name) const {
        Words files;
        for (const auto &entry : std::filesystem::recursive_directory_iterator(folder.path(name))) {
            if (!entry.is_directory() && entry.path().filename() != kRecord) {
                files.push_back(entry.path().lexically_relative(folder.path(name)).string());
            }
        }
        std::sort(files.begin(), files.end());
        return files;
    }

    void makeOlder(const std::string &name, int hours) const {
        std::filesystem::last_write_time(
                folder.path(name), std::filesystem::file_time_type::clock::now() - std::chrono::hours(hours));
    }

    void saveUnpacked(const std::string &name) const {
        for (const auto &[file, bytes] : O3DScenes::triangle().files()) {
            folder.save((std::filesystem::path(name) / file).string(), bytes);
        }
    }

    std::string textOf(const std::string &name) const {
        const Bytes bytes = loadFile(folder.path(name));
        return { bytes.begin(), bytes.end() };
    }

    /** How many models a call converts. None may fail. */
    int converted(const Words &arguments) const {
        const Outcome outcome = convert(arguments);
        EXPECT_EQ(outcome.status, 0) << outcome.err;
        return std::stoi(outcome.out);
    }

    TemporaryFolder folder;
};

} // namespace Assimp::Legacy::Testing
