// SPDX-License-Identifier: BSD-3-Clause
#include "ARPReader.h"
#include "Corpus.h"
#include "support/ARPComparison.h"

#include <assimp_legacy/ARPKeys.h>

#include <filesystem>
#include <set>

namespace Assimp::Legacy::Testing::Arp {

namespace {

std::vector<Case> avatarCases() {
    std::vector<Case> cases;
    std::copy_if(corpusCases().begin(), corpusCases().end(), std::back_inserter(cases),
            [](const Case &entry) { return entry.file.rfind("arp/", 0) == 0 && !entry.refuse && !entry.animations; });
    return cases;
}

/** The frames of each JSON file that lies beside a sign that some case names, by path. */
std::map<std::string, std::vector<Frame>> loadRealSigns() {
    std::map<std::string, std::vector<Frame>> signs;
    std::set<std::filesystem::path> folders;
    for (const Case &entry : corpusCases()) {
        if (entry.animations && std::filesystem::path(*entry.animations).extension() == ".txt") {
            folders.insert(std::filesystem::path(corpusFolder() + *entry.animations).parent_path());
        }
    }
    for (const auto &folder : folders) {
        for (const auto &file : std::filesystem::directory_iterator(folder)) {
            if (std::vector<Frame> frames = loadFrames(file.path()); !frames.empty()) {
                signs.emplace(file.path(), std::move(frames));
            }
        }
    }
    return signs;
}

const std::map<std::string, std::vector<Frame>> &realSigns() {
    static const auto signs = loadRealSigns();
    return signs;
}

/**
 * The vertices that one of the frame's morphs moves and that are not wholly the head's. The player turns their
 * displacement with the head, which morphing before skinning cannot do.
 */
std::vector<size_t> morphedOffTheHead(const Mesh &mesh, const Frame &frame) {
    std::vector<bool> isAffected(mesh.points.size());
    for (const Morph &morph : mesh.morphs) {
        const auto isActive = [&](const auto &each) { return each.first == morph.name && each.second != 0; };
        if (std::any_of(frame.morphs.begin(), frame.morphs.end(), isActive)) {
            for (const MorphEntry &entry : morph.entries) {
                const Point &links = mesh.points[entry.point];
                isAffected[entry.point] = std::any_of(links.begin(), links.end(),
                        [](const Link &link) { return link.weight > 0 && link.bone != "HEAD"; });
            }
        }
    }
    std::vector<size_t> vertices;
    for (size_t i = 0; i < mesh.points.size() + mesh.duplicates.size(); ++i) {
        if (isAffected[i < mesh.points.size() ? i : mesh.duplicates[i - mesh.points.size()]]) {
            vertices.push_back(i);
        }
    }
    return vertices;
}

void stillTheFace(const Imported &imported) {
    for (unsigned i = 0; i < imported->mNumAnimations; ++i) {
        for (unsigned j = 0; j < imported->mAnimations[i]->mNumMorphMeshChannels; ++j) {
            const aiMeshMorphAnim &channel = *imported->mAnimations[i]->mMorphMeshChannels[j];
            std::for_each_n(channel.mKeys, channel.mNumKeys,
                    [](const aiMeshMorphKey &key) { std::fill_n(key.mWeights, key.mNumValuesAndWeights, 0); });
        }
    }
}

class ARPRealAvatar : public ::testing::TestWithParam<Case> {
protected:
    enum class Face { Moving, Still };

    void SetUp() override {
        mDefinition = loadDefinition(GetParam().path());
        std::optional<Avatar> avatar = readDefinition(mDefinition);
        if (!avatar || realSigns().empty()) {
            GTEST_SKIP() << "The reference player needs an avatar of version 3, and signs in JSON";
        }
        mAvatar = std::move(*avatar);
    }

    static Imported importWithSigns(bool withSliding) {
        std::string paths;
        for (const auto &sign : realSigns()) {
            paths += sign.first + ';';
        }
        return Imported::fromDisk(GetParam().path(),
                { { AI_CONFIG_IMPORT_ARP_ANIMATIONS, paths },
                        { AI_CONFIG_IMPORT_ARP_SKIN_SLIDING, withSliding ? "1" : "0" } });
    }

    /** In millimetres, over every frame of every sign. With a still face, no vertex is left out. */
    double worstError(const Imported &imported, bool withSliding, Face face) const {
        if (face == Face::Still) {
            stillTheFace(imported);
        }
        double worst = 0;
        unsigned animation = 0;
        for (const auto &[path, frames] : realSigns()) {
            const std::string name = imported->mAnimations[animation++]->mName.C_Str();
            for (Frame frame : frames) {
                frame.morphs.resize(face == Face::Still ? 0 : frame.morphs.size());
                const std::vector<Vector> expected = Player(mAvatar, frame).vertices(mAvatar.meshes[0], withSliding);
                std::vector<Vector> actual = skinnedAt(imported, name, frame.time);
                for (const size_t vertex : morphedOffTheHead(mAvatar.meshes[0], frame)) {
                    actual.at(vertex) = expected[vertex];
                }
                worst = std::max(worst, millimetresApart(actual, expected));
            }
        }
        return worst;
    }

    // The links of these two agree in no pose.
    static double allowedWithoutSliding(const Imported &imported) {
        const std::string name = levelOf(imported).mName.C_Str();
        return name == "siggi_LOD0" ? 2 : (name == "anna_LOD0" ? 0.5 : 0.1);
    }

    Bytes mDefinition;
    Avatar mAvatar;
};

TEST_P(ARPRealAvatar, SignsAsTheFormatsFormulaDoesWithoutSliding) {
    const Imported imported = importWithSigns(false);
    EXPECT_LE(worstError(imported, false, Face::Moving), allowedWithoutSliding(imported));
    const double worst = worstError(imported, false, Face::Still);
    RecordProperty("millimetres", std::to_string(worst));
    EXPECT_LE(worst, allowedWithoutSliding(imported));

    const double bound = 1000 * metadataValue<float>(imported->mMetaData, AI_METADATA_ARP_BIND_ERROR);
    RecordProperty("bound", std::to_string(bound));
    EXPECT_LE(worst, bound + 0.01);
    EXPECT_EQ(imported.warnings().find("no bind pose fits") != std::string::npos, bound > 1);
}

TEST_P(ARPRealAvatar, SignsAsTheFormatsFormulaDoesWithSliding) {
    const double worst = worstError(importWithSigns(true), true, Face::Still);
    RecordProperty("millimetres", std::to_string(worst));
    EXPECT_LE(worst, 5);
}

TEST_P(ARPRealAvatar, NeedsMoreThanFourWeightsOnFewVertices) {
    const Imported imported = importWithSigns(true);
    const aiMesh &mesh = *imported->mMeshes[0];
    std::vector<unsigned> counts(mesh.mNumVertices);
    for (unsigned i = 0; i < mesh.mNumBones; ++i) {
        std::for_each_n(mesh.mBones[i]->mWeights, mesh.mBones[i]->mNumWeights,
                [&](const aiVertexWeight &weight) { ++counts[weight.mVertexId]; });
    }
    const auto crowded = std::count_if(counts.begin(), counts.end(), [](unsigned count) { return count > 4; });
    RecordProperty("vertices", static_cast<int>(crowded));
    EXPECT_LE(crowded, mesh.mNumVertices / 200);
}

TEST_P(ARPRealAvatar, IsWrittenBackByteForByteAndReadsTheSameInEveryLayout) {
    if (mAvatar.version == "3.1") {
        EXPECT_TRUE(definitionOf(mAvatar) == mDefinition);
    }
    const std::vector<Vector> expected = skinnedAt(Imported::fromDisk(GetParam().path()), "default_pose", 0);
    mAvatar.version.clear();
    mAvatar.image.clear();
    for (const Layout layout : kAllLayouts) {
        const Imported imported = Imported::fromBytes(definitionOf(mAvatar, layout), "avatar.arp");
        EXPECT_LE(millimetresApart(skinnedAt(imported, "default_pose", 0), expected), 1e-3);
    }
}

INSTANTIATE_TEST_SUITE_P(Corpus, ARPRealAvatar, ::testing::ValuesIn(avatarCases()), caseName);
GTEST_ALLOW_UNINSTANTIATED_PARAMETERIZED_TEST(ARPRealAvatar);

} // namespace

} // namespace Assimp::Legacy::Testing::Arp
