// SPDX-License-Identifier: BSD-3-Clause
#include "AssetLib/LegacyCommon/Reading/Bytes.h"
#include "support/Matchers.h"
#include "writers/AWDWriter.h"
#include "writers/O3DScenes.h"

#include <assimp/BaseImporter.h>
#include <assimp/commonMetaData.h>
#include <assimp/config.h>
#include <assimp/importerdesc.h>

namespace Assimp::Legacy::Testing {
namespace {

TEST(HandOver, AFileUnderTheWrongExtensionGoesToItsOwnImporter) {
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
    const Bytes stl = bytesOf("solid s\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 "
                              "0\nendloop\nendfacet\nendsolid s\n");
    for (const char *name : { "model.awd", "model.o3d", "model.jar", "model.ava" }) {
        EXPECT_EQ(formatOf(stl, name), formatOf(stl, "model.stl"));
    }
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

TEST(HandOver, OnlyAFileThatStartsLikeNoneOfOursIsHandedOverAndItKeepsItsUnit) {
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

} // namespace
} // namespace Assimp::Legacy::Testing
