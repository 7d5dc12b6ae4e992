// SPDX-License-Identifier: BSD-3-Clause
#include "AVATesting.h"
#include "support/Robustness.h"

namespace Assimp::Legacy::Testing {

namespace {

std::string limitError(const Bytes &bytes, const Settings &settings = {}) {
    return errorAtLimit({ { "model.ava", bytes } }, "model.ava", settings);
}

auto NamesTheMemoryLimit(const std::string &what) {
    return AllOf(HasSubstr(what), HasSubstr("raise IMPORT_LEGACY_MEMORY_LIMIT_MB"));
}

/** Bumpy patches, some textured, each with a material of its own, and a tree of bones that claim random corners. */
AvaFile randomFile(std::mt19937 &random) {
    std::uniform_real_distribution<double> unit(-1, 1);
    const auto point = [&] { return AvaPoint{ unit(random), unit(random), unit(random) }; };
    AvaFile file;
    file.id = static_cast<int32_t>(random());
    file.marker = static_cast<int32_t>(random() % 3);
    file.alwaysSized = random() % 2 == 0;
    for (auto count = 1 + random() % 5; count > 0; --count) {
        AvaNet net;
        std::generate(net.begin(), net.end(), point);
        AvaPatch &patch = file.add(net);
        patch.material.reflectivity = static_cast<float>(count);
        if (random() % 2 == 0) {
            const int width = 1 + int(random() % 9);
            patch.image = AvaImage::of(paint(width, 1 + int(random() % 9), [&](int x, int y) {
                return Rgba{ uint8_t(x), uint8_t(y), uint8_t(count), 200 };
            }));
        }
    }
    for (auto count = random() % 6; count > 0; --count) {
        const size_t depth = file.bones.empty() ? 0 : random() % (file.bones.back().depth + 2);
        file.bones.push_back({ "bone" + std::to_string(count), depth, point(), point(), point(),
                file.verticesWhere([&](const AvaPoint &) { return random() % 4 == 0; }) });
    }
    return file;
}

void expectBoneTree(const AvaFile &file, const Imported &imported) {
    const Pose pose(imported.scene());
    std::vector<std::string> ancestors = { "AVA_skeleton" };
    for (const AvaBone &bone : file.bones) {
        ancestors.resize(bone.depth + 1);
        EXPECT_EQ(imported.node(bone.name).mParent->mName.C_Str(), ancestors.back());
        EXPECT_THAT(pose.world(bone.name) * Vector(0, 0, (bone.rotate - bone.translate).Length()),
                IsWithin(1e-4, bone.rotate));
        ancestors.push_back(bone.name);
    }
}

void expectPatch(const AvaFile &file, unsigned index, const Imported &imported) {
    const AvaPatch &patch = file.patches[index];
    const aiMesh &mesh = *imported->mMeshes[index];
    const aiMaterial &material = *imported->mMaterials[mesh.mMaterialIndex];
    EXPECT_EQ(materialValue<float>(material, AI_MATKEY_REFLECTIVITY), patch.material.reflectivity);
    const Vector inside = avaPointOn(patch.net, 0.25, 0.75);
    const unsigned vertex = vertexAt(mesh, inside);
    EXPECT_THAT(Pose(imported.scene()).vertices(imported.node("AVA_patches"), index)[vertex], IsWithin(1e-4, inside));
    for (const AvaBone &bone : file.bones) {
        EXPECT_EQ(weightAt(mesh, bone.name, vertexAt(mesh, patch.net[15])) > 0,
                std::count(bone.vertices.begin(), bone.vertices.end(), patch.corners[2]) > 0);
    }
    ASSERT_EQ(mesh.HasTextureCoords(0), patch.image.packed.has_value());
    if (patch.image.packed) {
        const Pixels page = pixelsOf(imported.texture(material, aiTextureType_DIFFUSE));
        EXPECT_EQ(texelAt(page, mesh.mTextureCoords[0][vertexAt(mesh, patch.net[3])]),
                (Rgba{ uint8_t(patch.image.width - 1), 0, uint8_t(patch.material.reflectivity), 200 }));
    }
}

TEST(AVAProperties, ARandomDocumentGivesTheSceneItDescribes) {
    for (unsigned seed = 0; seed < 200; ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        const AvaFile file = randomFile(random);
        const Imported imported = importAva(
                file, { { AI_CONFIG_IMPORT_AVA_GRID, "4" }, { AI_CONFIG_IMPORT_AVA_BONE_VECTORS, "points" } });
        ASSERT_EQ(brokenPromises(imported.scene()), "");
        ASSERT_EQ(imported->mNumMeshes, file.patches.size());
        expectBoneTree(file, imported);
        for (unsigned i = 0; i < file.patches.size(); ++i) {
            expectPatch(file, i, imported);
        }
    }
}

// PackBits has no checksum, so this damage reaches inside the images too.
TEST(AVARobustness, TheSampleSurvivesDamage) {
    EXPECT_EQ(firstDefectUnderDamage(loadFile(kAvaSample), "model.ava", {}, toleranceOf("0.05")), "");
}

TEST(AVARobustness, ARandomDocumentSurvivesDamage) {
    std::mt19937 random(3);
    EXPECT_EQ(firstDefectUnderDamage(randomFile(random).bytes(), "model.ava", {}, toleranceOf("0.05")), "");
}

TEST(AVALimits, FourBillionOfAnything) {
    AvaFile file = fileOf({ avaSquare() });
    file.bones = { { "bone" } };
    const Bytes whole = file.bytes();
    const std::map<size_t, const char *> counts = { { 9, "vertices" }, { 13 + 48, "patches" },
        { whole.size() - 8, "vertex indices" } };
    for (const auto &[offset, items] : counts) {
        Bytes bytes = whole;
        std::fill_n(&bytes[offset], 4, 0xFF);
        EXPECT_THAT(limitError(bytes), HasSubstr(std::string("4294967295 ") + items));
    }
    file.patches[0].image = { INT32_MAX, INT32_MAX, Bytes(8) };
    EXPECT_THAT(limitError(file.bytes()), HasSubstr("takes at least"));
}

TEST(AVALimits, AHugeGridOrATinyTolerance) {
    for (const Settings &settings :
            { gridOf(2000), gridOf(65535), gridOf(1000000), toleranceOf("1e-7"), toleranceOf("1e-12") }) {
        EXPECT_THAT(limitError(fileOf(avaSphere()).bytes(), settings), NamesTheMemoryLimit("IMPORT_AVA_TOLERANCE"));
    }
}

TEST(AVALimits, ManyPatchesThatEachNeedManyTriangles) {
    EXPECT_THAT(limitError(fileOf(AvaNets(50000, avaSphere()[0])).bytes(), toleranceOf("0.00015")),
            NamesTheMemoryLimit("tessellating"));
}

TEST(AVALimits, AnImageBomb) {
    AvaFile file;
    file.add(avaSquare()).image = { 16384, 16384, Bytes(size_t(16384) * 1024, 0x81) };
    EXPECT_THAT(limitError(file.bytes()), NamesTheMemoryLimit("the images"));
}

TEST(AVALimits, AnImageOfOneEnormousRow) {
    AvaFile file;
    file.add(avaSquare()).image = { 1 << 27, 1, Bytes(size_t(1) << 23, 0x81) };
    EXPECT_THAT(limitError(file.bytes()), NamesTheMemoryLimit("the images"));
}

TEST(AVALimits, AMillionBones) {
    AvaFile file = fileOf({ avaSquare() });
    file.bones.resize(1000000);
    EXPECT_THAT(limitError(file.bytes()), NamesTheMemoryLimit("the bones"));
    for (size_t i = 0; i < file.bones.size(); ++i) {
        file.bones[i].depth = i;
    }
    EXPECT_THAT(limitError(file.bytes()), AllOf(HasSubstr("bone tree"), HasSubstr("raise IMPORT_LEGACY_MAX_DEPTH")));
}

TEST(AVALimits, ManyBonesThatAllClaimOneVertex) {
    AvaFile file = fileOf(avaSphere());
    file.bones.assign(20000, { "bone", 0, {}, {}, {}, { 0 } });
    EXPECT_THAT(limitError(file.bytes(), toleranceOf("0.00015")), NamesTheMemoryLimit("tessellating"));
    file.patches.assign(20000, AvaPatch(file.patches[0]));
    EXPECT_THAT(limitError(file.bytes()), NamesTheMemoryLimit("the skin weights"));
}

TEST(AVALimits, AMaterialForEveryPatch) {
    AvaFile file = fileOf(AvaNets(120000, avaSquare()));
    for (size_t i = 0; i < file.patches.size(); ++i) {
        file.patches[i].material.ambiance = static_cast<float>(i);
    }
    EXPECT_THAT(limitError(file.bytes()), NamesTheMemoryLimit("the materials"));
}

} // namespace

} // namespace Assimp::Legacy::Testing
