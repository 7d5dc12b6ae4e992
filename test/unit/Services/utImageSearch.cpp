// SPDX-License-Identifier: BSD-3-Clause
#include "Services/ImageSearch.h"
#include "unit/Common/CommonTesting.h"
#include "writers/O3DScenes.h"

#include <assimp/DefaultIOSystem.h>

#include <filesystem>
#include <random>

namespace Assimp::Legacy::Testing {
namespace {

class LegacyImageSearch : public ::testing::Test {
protected:
    void save(const std::vector<std::string> &names) const {
        for (const std::string &name : names) {
            mFolder.save(name, bytesOf(name));
        }
    }

    /** The path that a material gets; "" if there is none. */
    std::string find(const std::string &storedName, const std::string &furtherFolders = "") {
        const auto found = ImageSearch(mDisk, mModel, furtherFolders, mUnread).find(storedName);
        return found ? found->path : "";
    }

    std::string warningsFor(const std::string &storedName, const std::string &furtherFolders = "") const {
        O3DWriter scene = O3DScenes::textured(storedName, {});
        for (const auto &[name, content] : scene.files()) {
            mFolder.save("my modèls/" + name, content);
        }
        return Imported::fromDisk(mModel, { { AI_CONFIG_IMPORT_LEGACY_IMAGE_FOLDERS, furtherFolders } }).warnings();
    }

    TemporaryFolder mFolder;
    std::string mModel = mFolder.save("my modèls/scene.json", { 1 });
    DefaultIOSystem mDisk;
    Warnings mUnread;
};

TEST_F(LegacyImageSearch, FindsAFileWhateverItsCaseOrItsOldPlace) {
    save({ "my modèls/Maps/Oak Plank.PNG", "my modèls/café.jpg", "my modèls/#1.png", "my modèls/folder.png/file" });
    for (const char *name :
            { "Maps/Oak Plank.PNG", "maps\\oak plank.png", "./x/../MAPS//Oak%20Plank.png", "oak plank.png",
                    "http://example.com/Oak%20Plank.png?v=2&from=/a/b.gif#top", "D:\\old\\Oak Plank.tga" }) {
        EXPECT_EQ(find(name), "Maps/Oak Plank.PNG") << name;
    }
    for (const char *name : { "C:\\Art\\CAF\xE9.JPG", "file:///home/art/café.jpg", "../café.jpg", "old/caf%E9.jpg" }) {
        EXPECT_EQ(find(name), "café.jpg") << name;
    }
    EXPECT_EQ(find("old/#1.png"), "#1.png");
    for (const char *name : { "maps/missing.png", "folder.png", "scene.png", "", "maps/" }) {
        EXPECT_EQ(find(name), "") << name;
    }
}

TEST_F(LegacyImageSearch, TakesTheLongestTailAndNamesTheOthers) {
    save({ "my modèls/a.png", "my modèls/x/tank/maps/a.png", "my modèls/jeep/maps/a.png", "my modèls/a.jpg" });
    EXPECT_EQ(find("C:/art/tank/maps/a.png"), "x/tank/maps/a.png");
    EXPECT_EQ(find("C:/art/bus/maps/a.png"), "jeep/maps/a.png");
    EXPECT_EQ(find("C:/art/a.png"), "a.png");
    EXPECT_EQ(find("jeep/maps/a.jpg"), "a.jpg");
    EXPECT_EQ(find("jeep/maps/a.gif"), "jeep/maps/a.png");
    EXPECT_THAT(warningsFor("/tank/maps/a.png"),
            HasSubstr(R"(to be "x/tank/maps/a.png", rather than "jeep/maps/a.png", "a.png")"));
    EXPECT_EQ(warningsFor("a.png"), "");
    EXPECT_EQ(warningsFor("old/a.jpg"), "");
    EXPECT_EQ(warningsFor("http://example.com/a.jpg?v=2"), "");
    EXPECT_EQ(find("http://example.com/a.jpg#top"), "a.jpg");
}

TEST_F(LegacyImageSearch, OnlyTheOptionLeadsOutOfTheModelsFolder) {
    save({ "textures/a.png", "textures/deep/b.png", "my modèls too/c.png", "my modèls/d.png" });
    std::filesystem::create_symlink(mFolder.path("textures/a.png"), mFolder.path("my modèls/link.png"));
    std::filesystem::create_directory_symlink(mFolder.path(), mFolder.path("my modèls/up"));
    std::filesystem::create_symlink("d.png", mFolder.path("my modèls/inside.png"));
    EXPECT_EQ(find("inside.png"), "inside.png");
    const std::string folders = mFolder.path("gone") + "; " + mFolder.path("textures") + ";";
    const std::pair<std::string, const char *> cases[] = { { "../textures/a.png", "../textures/a.png" },
        { mFolder.path("textures/a.png"), "../textures/a.png" }, { "b.png", "../textures/deep/b.png" },
        { "link.png", "link.png" }, { "up/textures/a.png", "up/textures/a.png" }, { "../my modèls too/c.png", "" },
        { "up/my modèls too/c.png", "" } };
    for (const auto &[name, withOption] : cases) {
        EXPECT_EQ(find(name), "") << name;
        EXPECT_EQ(find(name, folders), withOption) << name;
    }
    EXPECT_THAT(warningsFor("b.png"), HasSubstr(AI_CONFIG_IMPORT_LEGACY_IMAGE_FOLDERS));
    EXPECT_THAT(warningsFor("b.png", folders), AllOf(HasSubstr("does not exist"), Not(HasSubstr("not found"))));
    std::filesystem::remove(mModel);
    EXPECT_EQ(find("link.png"), "");
}

TEST_F(LegacyImageSearch, SaysWhenItStops) {
    save({ "my modèls/many/deep/a.png" });
    const std::string many = mFolder.path("my modèls/many/");
    for (int i = 0; i < 20000; ++i) {
        std::filesystem::create_hard_link(mModel, many + std::to_string(i));
    }
    EXPECT_THAT(warningsFor("a.png"), AllOf(HasSubstr("stopped after 20000 files"), HasSubstr("not found")));

    MemoryFiles io({ { "a.png", Bytes() } });
    ImageSearch search(io, "model", "", mUnread);
    for (int i = 0; i < 1000; ++i) {
        ASSERT_TRUE(search.find(std::to_string(i) + "/a.png"));
    }
    EXPECT_FALSE(search.find("more/a.png"));
    EXPECT_TRUE(search.find("a.png"));
}

TEST_F(LegacyImageSearch, GuessesInAnIOSystemAndNeverAsksForAPathOutside) {
    MemoryFiles io({ { "secret", {} }, { "/secret", {} }, { "art/../secret", {} }, { "art/%2e%2e/secret", {} },
            { "art/maps/a.png", {} }, { "pak:/b.jpg", {} } });
    ImageSearch search(io, "art/model", "", mUnread);
    for (const char *name : { "../secret", "..\\secret", "a/../../secret", "/secret", R"(\\host\secret)", "C:secret",
                 "%2e%2e/secret", "%2e%2e%2fsecret", "..", "" }) {
        EXPECT_FALSE(search.find(name)) << name;
    }
    EXPECT_THAT(io.pathsAsked, ::testing::Each(AllOf(StartsWith("art/"), Not(HasSubstr("../")), Not(HasSubstr("%")))));
    EXPECT_EQ(search.find("C:/old/Maps/a.png").value().path, "maps/a.png");
    EXPECT_EQ(ImageSearch(io, "art/model", "pak:", mUnread).find("b.png").value().file, "pak:/b.jpg");
}

TEST_F(LegacyImageSearch, InRandomTreesFindsAFileExactlyWhenOneIsAllowedAndNoneWithAShorterTail) {
    std::mt19937 random(1);
    const auto randomPath = [&] {
        std::string path;
        for (size_t depth = random() % 4; depth > 0; --depth) {
            path += std::array{ "a/", "b/", "c/" }[random() % 3];
        }
        return path + std::to_string(random() % 12) + ".png";
    };
    const auto sharedTail = [](const std::string &a, const std::string &b) {
        return std::count(a.rbegin(), std::mismatch(a.rbegin(), a.rend(), b.rbegin(), b.rend()).first, '/');
    };
    std::vector<std::string> inside(20);
    for (std::string &path : inside) {
        path = "/" + randomPath();
        save({ "my modèls" + path, randomPath() });
    }
    for (int i = 0; i < 200; ++i) {
        const std::string name = std::array{ "../", "C:/", "/", "x/../../" }[random() % 4] + randomPath();
        std::ptrdiff_t best = 0;
        for (const std::string &path : inside) {
            best = std::max(best, sharedTail(path, name));
        }
        const std::string found = "/" + find(name);
        EXPECT_EQ(sharedTail(found, name), best) << name << " as " << found;
        EXPECT_EQ(std::count(inside.begin(), inside.end(), found) != 0, best != 0) << name << " as " << found;
    }
}

} // namespace
} // namespace Assimp::Legacy::Testing
