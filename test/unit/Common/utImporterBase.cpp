// SPDX-License-Identifier: BSD-3-Clause
// What every importer does alike, tried on AWD.
#include "AssetLib/LegacyCommon/Images/Embedding.h"
#include "CommonTesting.h"
#include "writers/AWDWriter.h"
#include "writers/O3DScenes.h"

#include <assimp/BaseImporter.h>
#include <assimp/DefaultLogger.hpp>
#include <assimp/commonMetaData.h>
#include <assimp/config.h>
#include <assimp/importerdesc.h>

namespace Assimp::Legacy::Testing {
namespace {

TEST(LegacyOptions, MayBeTypedPropertiesOrText) {
    constexpr Option kRatio = { "RATIO", Option::Type::Number, "auto", "", 0.1, 2 };
    constexpr Option kAxis = { "AXIS", Option::Type::Choice, "y", "", 0, 0, "y|z" };
    Importer importer;
    const OptionReader options(importer);
    EXPECT_EQ(options.unlessAuto(kRatio), std::nullopt);
    EXPECT_EQ(options.integer(kMaxDepthOption), 1024);
    importer.SetPropertyString("RATIO", " 1.5 ");
    EXPECT_EQ(options.number(kRatio), 1.5);
    importer.SetPropertyFloat("RATIO", 0.1F);
    EXPECT_FLOAT_EQ(float(options.number(kRatio)), 0.1F);
    importer.SetPropertyInteger("RATIO", 3);
    EXPECT_EQ(failureOf([&] { options.number(kRatio); }), "RATIO must be a number from 0.1 to 2, or auto, not \"3\"");
    importer.SetPropertyString("AXIS", "Z");
    EXPECT_EQ(options.text(kAxis), "z");
    EXPECT_THAT(failureOf([&] { checkValue(kAxis, "y|z"); }), HasSubstr("must be one of y|z"));
    EXPECT_THAT(failureOf([&] { checkValue(kKeepImagesOption, "maybe"); }), HasSubstr("must be true or false"));
    EXPECT_THAT(failureOf([&] { checkValue(kMaxDepthOption, "1.5"); }), HasSubstr("a whole number"));
}

TEST(LegacyImporterBase, ABadOptionIsTheImportsError) {
    EXPECT_THAT(Imported::fromBytes(Awd::everything(), "a.awd", { { "IMPORT_LEGACY_MAX_DEPTH", "deep" } }).error(),
            StartsWith("AWD: IMPORT_LEGACY_MAX_DEPTH must be"));
}

TEST(LegacyImporterBase, AFileUnderTheWrongExtensionGoesToItsOwnImporter) {
    const auto formatOf = [](const Bytes &file, const std::string &name) {
        const auto importer = newImporter();
        importer->SetIOHandler(new MemoryFiles({ { name, file } }));
        const aiScene *scene = importer->ReadFile(name, 0);
        return scene != nullptr ? metadataText(scene->mMetaData, AI_METADATA_SOURCE_FORMAT) :
                                  importer->GetErrorString();
    };
    EXPECT_THAT(formatOf(Awd::everything(), "model.ava"), HasSubstr("AWD"));
    EXPECT_THAT(Imported::fromBytes(bytesOf(std::string("AWD\1\0\0\0\0\0\0\0\0", 12)), "model.o3d").error(),
            HasSubstr("AWD: version 1.0"));
#ifndef ASSIMP_BUILD_NO_STL_IMPORTER
    const Bytes stl = bytesOf("solid s\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 "
                              "0\nendloop\nendfacet\nendsolid s\n");
    for (const char *name : { "model.awd", "model.o3d", "model.jar", "model.ava" }) {
        EXPECT_EQ(formatOf(stl, name), formatOf(stl, "model.stl"));
    }
#endif
}

/** Claims every file, and finds a camera in it unless it is "nothing". Its unit is a hundredth. */
class GreedyImporter : public BaseImporter {
public:
    bool CanRead(const std::string & /*file*/, IOSystem * /*io*/, bool /*checkSignature*/) const override {
        return true;
    }

    const aiImporterDesc *GetInfo() const override {
        static constexpr aiImporterDesc kDescription = { "Greedy", "", "", "", 0, 0, 0, 0, 0, "greedy" };
        return &kDescription;
    }

protected:
    void InternReadFile(const std::string &file, aiScene *scene, IOSystem *io) override {
        SetFileScale(0.01);
        scene->mFlags = AI_SCENE_FLAGS_INCOMPLETE;
        scene->mRootNode = new aiNode("eye");
        if (readHead(*io, file, 7).view().text() != "nothing") {
            scene->mCameras = new aiCamera *[1] { new aiCamera };
            scene->mCameras[0]->mName = "eye";
            scene->mNumCameras = 1;
        }
    }
};

TEST(LegacyImporterBase, OnlyAFileThatStartsLikeNoneOfOursIsHandedOverAndItKeepsItsUnit) {
    const auto importer = newImporter();
    importer->RegisterLoader(new GreedyImporter);
    const auto outcome = [&](const Bytes &file) {
        importer->SetIOHandler(new MemoryFiles({ { "a.o3d", file } }));
        const aiScene *scene = importer->ReadFile("a.o3d", 0);
        return scene != nullptr ? metadataText(scene->mMetaData, AI_METADATA_SOURCE_FORMAT) :
                                  importer->GetErrorString();
    };
    EXPECT_EQ(outcome(bytesOf("something")), "Greedy");
    EXPECT_FLOAT_EQ(importer->GetPropertyFloat(AI_CONFIG_APP_SCALE_KEY), 0.01F);
    EXPECT_THAT(outcome(O3DScenes::triangle().archive()), HasSubstr("O3D Importer"));
    EXPECT_EQ(importer->GetPropertyFloat(AI_CONFIG_APP_SCALE_KEY), 1);
    for (const Bytes &file : { bytesOf("nothing"), bytesOf("BUFF of another version"),
                 gzipCompressed(bytesOf("no tar")), O3DWriter::tarEntry("a.obj", bytesOf("v 0 0 0")) }) {
        EXPECT_THAT(outcome(file), StartsWith("O3D: "));
    }
}

TEST(LegacyImporterBase, WordsThatOtherImportersLookForDoNotTakeAFileAway) {
    for (const char *name : { "g 1", "solid", "from.fbx", "plywood" }) {
        Awd::Writer out;
        out.geometry(name, { Awd::triangle() });
        EXPECT_EQ(Imported::fromBytes(out.file(), "no extension").meshAt(name).mNumFaces, 1U);
    }
}

TEST(LegacyImporterBase, ManyDifferentWarningsAreSummedUp) {
    Awd::Writer out;
    for (int i = 0; i < 250; ++i) {
        out.texture("t", bytesOf(std::to_string(i) + ".png"), false);
    }
    EXPECT_THAT(Imported::fromBytes(out.file(), "a.awd").warnings(), HasSubstr("AWD: 50 more warnings are not listed"));
}

TEST(LegacyWarnings, NameTheirFirstFewObjects) {
    Warnings warnings;
    for (const char *name : { "a", "b", "a", "c", "d" }) {
        warnings.addFor(name, "a node was renamed");
    }
    std::ostringstream log;
    struct Stream : LogStream {
        explicit Stream(std::ostream &to) : out(to) {}
        void write(const char *line) override { out << line; }
        std::ostream &out;
    };
    DefaultLogger::create(nullptr, Logger::NORMAL, 0)->attachStream(new Stream(log), Logger::Warn);
    warnings.log("AWD");
    DefaultLogger::kill();
    EXPECT_THAT(log.str(), HasSubstr(R"(AWD: a node was renamed (5 times): "a", "b", "c" and others)"));
}

TEST(LegacyImporterBase, AFolderIsNotAModel) {
    const TemporaryFolder temporary;
    temporary.save("folder.awd/file", {});
    EXPECT_FALSE(Imported::fromDisk(temporary.path("folder.awd")).loaded());
}

} // namespace
} // namespace Assimp::Legacy::Testing
