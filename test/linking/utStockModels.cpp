// SPDX-License-Identifier: BSD-3-Clause
// Our importers go in front of Assimp's, and must take nothing from them. The models are Debian's assimp-testmodels.
#include <assimp_legacy/Importers.h>

#include <assimp/DefaultIOSystem.h>
#include <assimp/commonMetaData.h>
#include <assimp/scene.h>

#include <gtest/gtest.h>

#include <filesystem>

namespace Assimp::Legacy::Testing {
namespace {

namespace fs = std::filesystem;

/** The disk, on which one file also goes by another name. The files that it refers to are still beside it. */
class AliasedFile : public IOSystem {
public:
    AliasedFile(std::string alias, std::string path) : mAlias(std::move(alias)), mPath(std::move(path)) {}

    bool Exists(const char *path) const override { return mDisk.Exists(resolve(path)); }
    IOStream *Open(const char *path, const char *mode) override { return mDisk.Open(resolve(path), mode); }
    void Close(IOStream *stream) override { mDisk.Close(stream); }
    char getOsSeparator() const override { return mDisk.getOsSeparator(); }

private:
    const char *resolve(const char *path) const { return mAlias == path ? mPath.c_str() : path; }

    DefaultIOSystem mDisk; // Assimp 6 does not let it be a base.
    std::string mAlias;
    std::string mPath;
};

/** Which importer reads @p file when it is called @p name, and how many meshes it finds. Empty if none does. */
std::string outcome(Importer &importer, const fs::path &file, const fs::path &name) {
    importer.SetIOHandler(new AliasedFile(name.string(), file.string()));
    const aiScene *scene = importer.ReadFile(name.string(), 0);
    if (scene == nullptr) {
        return "";
    }
    aiString reader;
    scene->mMetaData->Get(AI_METADATA_SOURCE_FORMAT, reader);
    return std::string(reader.C_Str()) + ", " + std::to_string(scene->mNumMeshes) + " meshes";
}

bool isMeantToBreakReaders(const fs::path &file) {
    const fs::path folder = fs::relative(file.parent_path(), ASSIMP_STOCK_MODELS_DIR);
    return std::any_of(folder.begin(), folder.end(),
            [](const fs::path &part) { return part == "invalid" || part == "fuzzer_data"; });
}

class StockModels : public ::testing::Test {
protected:
    void SetUp() override {
        if (!fs::is_directory(ASSIMP_STOCK_MODELS_DIR)) {
            GTEST_SKIP() << "install assimp-testmodels, or configure with ASSIMP_LEGACY_STOCK_MODELS";
        }
        for (const fs::directory_entry &entry : fs::recursive_directory_iterator(ASSIMP_STOCK_MODELS_DIR)) {
            if (entry.is_regular_file() && !isMeantToBreakReaders(entry.path())) {
                mFiles.push_back(entry.path());
            }
        }
    }

    template <typename Rename>
    void expectTheSameReaders(const Rename &rename) {
        int loaded = 0;
        for (const fs::path &file : mFiles) {
            // Some of Assimp's importers carry state from one file to the next.
            Importer stock;
            if (const std::string before = outcome(stock, file, rename(file)); !before.empty()) {
                Importer extended;
                RegisterImporters(extended);
                EXPECT_EQ(outcome(extended, file, rename(file)), before) << file << ' ' << extended.GetErrorString();
                ++loaded;
            }
        }
        RecordProperty("loaded", loaded);
        EXPECT_GT(loaded, 0);
    }

    std::vector<fs::path> mFiles;
};

TEST_F(StockModels, KeepTheirImporters) {
    expectTheSameReaders([](const fs::path &file) { return file; });
}

TEST_F(StockModels, KeepTheirImportersWithoutExtensions) {
    expectTheSameReaders([](const fs::path &file) { return file.parent_path() / "nameless"; });
}

TEST_F(StockModels, AreNotClaimedByContentEvenIfAssimpCannotReadThem) {
    const AWDImporter awd;
    const O3DImporter o3d;
    const ARPImporter arp;
    const AVAImporter ava;
    DefaultIOSystem disk;
    for (const fs::path &file : mFiles) {
        for (const BaseImporter *ours : std::initializer_list<const BaseImporter *>{ &awd, &o3d, &arp, &ava }) {
            EXPECT_FALSE(ours->CanRead(file.string(), &disk, true)) << ours->GetInfo()->mName << " claims " << file;
        }
    }
}

} // namespace
} // namespace Assimp::Legacy::Testing
