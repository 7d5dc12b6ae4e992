// SPDX-License-Identifier: BSD-3-Clause
#include "AssetLib/LegacyCommon/ImportError.h"
#include "Export/Formats.h"
#include "Export/Prepare/MeshEdit.h"
#include "Export/Prepare/VertexColours.h"

#include <algorithm>

namespace Assimp::Legacy::Export {

namespace {

// The first set has the plain names, the second has a 1 after each, and so on.
std::string plyProperties(const char *type, std::initializer_list<const char *> names, unsigned sets) {
    std::string lines;
    for (unsigned set = 0; set < sets; ++set) {
        for (const char *name : names) {
            lines += message("property ", type, ' ', name, set == 0 ? "" : std::to_string(set), '\n');
        }
    }
    return lines;
}

// Assimp 6.0 declares a colour for each UV set, and nothing for the colours, so readers take one for the other. The
// vertices themselves are the same in every version: position, normal, UVs, colours, tangents.
void declarePlySets(std::string &file, unsigned uvSets, unsigned colourSets) {
    const char *real = sizeof(ai_real) == sizeof(double) ? "double" : "float";
    const std::string_view header = std::string_view(file).substr(0, file.find("\nend_header"));
    const auto find = [&](const char *name) { return header.find(message("\nproperty ", real, ' ', name, '\n')); };
    const size_t lineBefore = find("nz") != std::string_view::npos ? find("nz") : find("z");
    const size_t lineAfter = std::min(find("tx"), header.find("\nelement face "));
    if (lineBefore == std::string_view::npos || lineAfter == std::string_view::npos) {
        fail("Assimp's PLY exporter wrote a header of an unknown form");
    }
    const size_t start = header.find('\n', lineBefore + 1) + 1;
    file.replace(start, lineAfter + 1 - start,
            plyProperties(real, { "s", "t" }, uvSets) +
                    plyProperties("uchar", { "red", "green", "blue", "alpha" }, colourSets));
}

// PLY has one list of vertices, so every mesh gets all the colour sets, white if new, within 0 to 1.
void evenOutColours(aiScene &scene, unsigned sets) {
    for (aiMesh *mesh : meshesOf(scene)) {
        for (unsigned set = 0; set < sets; ++set) {
            aiColor4D *&colours = mesh->mColors[set];
            if (colours == nullptr) {
                colours = new aiColor4D[mesh->mNumVertices];
                std::fill_n(colours, mesh->mNumVertices, aiColor4D(1, 1, 1, 1));
            }
            std::for_each_n(colours, mesh->mNumVertices, [](aiColor4D &colour) {
                for (auto *channel : { &colour.r, &colour.g, &colour.b, &colour.a }) {
                    *channel = std::clamp(*channel, 0.0F, 1.0F);
                }
            });
        }
    }
}

} // namespace

std::vector<OutputFile> runPlyExporter(Job &job) {
    unsigned uvSets = 0;
    unsigned colourSets = 0;
    for (const aiMesh *mesh : meshesOf(job.scene)) {
        uvSets = std::max(uvSets, mesh->GetNumUVChannels());
        colourSets = std::max(colourSets, mesh->GetNumColorChannels());
    }
    // As text, a third UV component, or a mesh without the others' colours, would shift the columns after it.
    makeUvsTwoDimensional(job.scene);
    evenOutColours(job.scene, colourSets);
    std::vector<OutputFile> files = runExporter(job);
    declarePlySets(files.front().bytes, uvSets, colourSets);
    return files;
}

} // namespace Assimp::Legacy::Export
