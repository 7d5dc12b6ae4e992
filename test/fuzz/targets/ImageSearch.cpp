// SPDX-License-Identifier: BSD-3-Clause
// The input is the name that a model has for an image. It is looked for in a small tree, with links that lead out.
#include "Services/ImageSearch.h"
#include "fuzz/Target.h"

#include <assimp/DefaultIOSystem.h>

#include <filesystem>

namespace Assimp::Legacy::Testing {

namespace {

struct Tree {
    Tree() {
        for (const char *name : { "model/a.png", "model/Maps/a.png", "model/Maps/b c.JPG", "further/x/d.tga" }) {
            folder.save(name, bytesOf("allowed"));
        }
        std::filesystem::create_symlink(
                folder.save("outside.png", bytesOf("forbidden")), folder.path("model/link.png"));
        std::filesystem::create_directory_symlink("..", folder.path("model/up"));
    }

    TemporaryFolder folder;
    std::string model = folder.save("model/model.awd", bytesOf("allowed"));
};

} // namespace

std::vector<Bytes> fuzzSeeds() {
    return { bytesOf(R"(C:\art\maps\a.png)"), bytesOf("http://example.com/b%20c.png?v=1#x"),
        bytesOf("../further/x/d.tga"), bytesOf("up/model/../outside.png"), bytesOf("link.png") };
}

void fuzzOne(const Bytes &input) {
    static const Tree tree;
    DefaultIOSystem disk;
    Warnings warnings;
    ImageSearch search(disk, tree.model, tree.folder.path("further"), warnings);
    const std::optional<FoundImage> &found = search.find(ByteView(input).text());
    if (found &&
            (loadFile(found->file) != bytesOf("allowed") ||
                    loadFile(tree.folder.path("model/" + found->path)) != bytesOf("allowed"))) {
        std::abort();
    }
}

} // namespace Assimp::Legacy::Testing
