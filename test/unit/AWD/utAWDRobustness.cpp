// SPDX-License-Identifier: BSD-3-Clause
#include "AWDTesting.h"

#include <random>

namespace Assimp::Legacy::Testing::Awd {
namespace {

void expectLimit(const Bytes &file, const char *cause, const char *option = "IMPORT_LEGACY_MEMORY_LIMIT_MB") {
    EXPECT_THAT(errorAtLimit({ { "a.awd", file } }, "a.awd"), AllOf(HasSubstr(cause), HasSubstr(option)));
}

Part manyVertices(size_t count) {
    return { Numbers(3 * count), { 0, 1, 2 } };
}

Bytes withManyInstances(Writer &out, Address geometry) {
    for (int i = 0; i < 20000; ++i) {
        out.instance({}, geometry);
    }
    return out.file();
}

Vector transformed(const Transform &t, const Vector &p) {
    return Vector(t[0], t[1], t[2]) * p.x + Vector(t[3], t[4], t[5]) * p.y + Vector(t[6], t[7], t[8]) * p.z +
            Vector(t[9], t[10], t[11]);
}

/** A random tree of skinned instances, and where the file says that their vertices are in its one pose. */
class RandomDocument {
public:
    explicit RandomDocument(unsigned seed) : mRandom(seed), out(randomFormat()) {
        const uint32_t jointCount = 1 + below(5);
        std::vector<Joint> joints;
        std::vector<Transform> pose;
        for (uint32_t i = 0; i < jointCount; ++i) {
            joints.push_back({ "joint", below(i + 1), rigid() });
            pose.push_back(rigid());
        }
        out.skeleton("skeleton", joints);
        out.pose(pose, "pose");

        Part part;
        std::vector<Vector> skinned(3 + below(20));
        for (Vector &sum : skinned) {
            const Vector position(real(), real(), real());
            part.positions.insert(part.positions.end(), { position.x, position.y, position.z });
            const double share = (real() + 1) / 2;
            for (const double weight : { share, 1 - share }) {
                part.joints.push_back(uint16_t(below(jointCount)));
                part.weights.push_back(weight);
                Vector moved = transformed(joints[part.joints.back()].inverseBind, position);
                for (uint32_t joint = part.joints.back() + 1U; joint != 0; joint = joints[joint - 1].parent) {
                    moved = transformed(pose[joint - 1], moved);
                }
                sum += moved * weight;
            }
        }
        part.indices = { 0, 1, uint32_t(skinned.size() - 1) };
        addInstances(out.geometry("g", { part }), skinned);
    }

private:
    uint32_t below(size_t limit) { return uint32_t(mRandom() % limit); }
    double real() { return below(2001) / 1000.0 - 1; }
    Transform rigid() {
        const Transform turn = turnedAboutY(180 * real(), real(), real(), real());
        return below(2) == 0 ? turn :
                               Transform{ turn[3], turn[4], turn[5], turn[6], turn[7], turn[8], turn[0], turn[1],
                                   turn[2], turn[9], turn[10], turn[11] };
    }

    Format randomFormat() {
        Format format = below(4) == 0 ? draftFormat() : Format{ 2, uint8_t(below(2)) };
        format.wide = below(2) == 0;
        format.flags = format.wide ? 14 : 0;
        if (below(3) == 0) {
            format = below(4) == 0 ? darkOrbitFormat(100) : specifiedFormat(format.wide);
        }
        format.filePacking = Packing(below(2));
        format.lengthCountsProperties = below(2) == 0;
        return format;
    }

    void addInstances(Address geometry, const std::vector<Vector> &vertices) {
        std::vector<std::pair<size_t, Transform>> tree = { {} };
        for (uint32_t i = 1, count = 1 + below(6); i <= count; ++i) {
            tree.emplace_back(below(i), rigid());
            const std::string name = "node" + std::to_string(i);
            out.instance(
                    { name, tree[i].second, tree[i].first == 0 ? 0 : geometry + Address(tree[i].first) }, geometry);
            for (Vector vertex : vertices) {
                for (size_t node = i; node != 0; node = tree[node].first) {
                    vertex = transformed(tree[node].second, vertex);
                }
                expected[name].push_back(vertex);
            }
        }
    }

    std::mt19937 mRandom;

public:
    Writer out;
    std::map<std::string, std::vector<Vector>> expected;
};

TEST(AWDProperties, ARandomDocumentGivesTheSceneItDescribes) {
    for (unsigned seed = 0; seed < 200; ++seed) {
        const RandomDocument document(seed);
        const Imported imported = load(document.out);
        const Pose pose(imported.scene(), &imported.animation("pose"));
        for (const auto &[name, expected] : document.expected) {
            const std::vector<Vector> actual = pose.vertices(imported.node(name));
            ASSERT_EQ(actual.size(), expected.size());
            for (size_t i = 0; i < actual.size(); ++i) {
                ASSERT_THAT(actual[i], IsNear(expected[i].x, expected[i].y, -expected[i].z)) << "seed " << seed;
            }
        }
    }
}

TEST(AWDProperties, DamageToTheSampleGivesASceneOrACleanError) {
    EXPECT_EQ(firstDefectUnderDamage(loadFile(ASSIMP_TEST_MODELS_DIR "/AWD/sunflower.awd"), "a.awd"), "");
}

TEST(AWDProperties, DamageToAnyKindOfBlockGivesASceneOrACleanError) {
    Format stream;
    stream.flags = 1;
    EXPECT_EQ(firstDefectUnderDamage(everything(stream), "a.awd"), "");
    EXPECT_EQ(firstDefectUnderDamage(everything(draftFormat()), "a.awd"), "");
    EXPECT_EQ(firstDefectUnderDamage(everything(specifiedFormat(true)), "a.awd"), "");
    EXPECT_EQ(firstDefectUnderDamage(everything(darkOrbitFormat(99)), "a.awd"), "");
}

TEST(AWDProperties, DamageToTextGivesASceneOrACleanError) {
    EXPECT_EQ(firstDefectUnderDamage(bytesOf(textModel()), "a.awd"), "");
    EXPECT_EQ(firstDefectUnderDamage(bytesOf(textLevel()), "a.awd"), "");
    EXPECT_EQ(firstDefectUnderDamage(bytesOf(textOfClones()), "a.awd"), "");
}

TEST(AWDLimits, ADecompressionBomb) {
    const auto fileOf = [](uint8_t compression, const Bytes &body) {
        return ByteWriter().raw(Bytes{ 'A', 'W', 'D', 2, 1, 0, 0, compression }).sized<uint32_t>(body).bytes();
    };
    expectLimit(fileOf(1, ByteWriter().raw(Bytes{ 0x78, 0x9C }).raw(deflateBomb(4096)).bytes()), "decompressed data");
#ifdef ASSIMP_LEGACY_HAVE_LZMA
    expectLimit(fileOf(2, ByteWriter().raw(Bytes{ 0x5D, 0, 0, 1, 0 }).put<uint64_t>(1ULL << 33).raw(Bytes(99)).bytes()),
            "decompressed data");
    const Bytes unsized = fileOf(2, packed(Bytes(1 << 20), Packing::LzmaOfUnknownSize));
    EXPECT_THAT(load(unsized, { { "IMPORT_LEGACY_MEMORY_LIMIT_MB", "2" } }).error(), HasSubstr("decompressed data"));
#endif
}

TEST(AWDLimits, ACountOfFourBillion) {
    Writer out;
    out.block(82, out.named("image").put<uint8_t>(1).put<uint32_t>(4000000000U));
    EXPECT_THAT(errorAtLimit({ { "a.awd", out.file() } }, "a.awd"), HasSubstr("needs 4000000000 bytes at offset 12"));
}

TEST(AWDLimits, AHugeSphere) {
    Writer out;
    out.primitive("globe", 3, { out.u16(301, 65535), out.u16(302, 65535) });
    expectLimit(out.file(), "geometry \"globe\"");
}

TEST(AWDLimits, AMillionDeepHierarchy) {
    Writer out;
    const Bytes first = out.fields().raw(out.reals(Numbers(kIdentity.begin(), kIdentity.end()))).raw(Bytes(10)).bytes();
    for (Address parent = 0; parent < 1000000; ++parent) {
        out.block(22, out.fields().put<uint32_t>(parent).raw(first));
    }
    expectLimit(out.file(), "node hierarchy", "IMPORT_LEGACY_MAX_DEPTH");
}

TEST(AWDLimits, BlocksThatNoLayoutFills) {
    Writer out;
    const ByteWriter body = out.named("").put<uint16_t>(0).raw(Bytes(9));
    for (int i = 0; i < 20000; ++i) {
        out.block(102, body);
    }
    EXPECT_THAT(errorAtLimit({ { "a.awd", out.file() } }, "a.awd", { { "IMPORT_LEGACY_MEMORY_LIMIT_MB", "64" } }),
            HasSubstr("finding the layout of the blocks would take too long"));
}

TEST(AWDLimits, ManyClipsForEachOfManyGeometries) {
    Writer out;
    std::vector<Address> instances(300);
    std::generate(
            instances.begin(), instances.end(), [&] { return out.instance({}, out.geometry("g", { triangle() })); });
    const Address clip = out.vertexClip("clip", 0, { { 1, { out.reals(Numbers(9)) } } });
    out.animator("a", 0, out.animationSet("set", std::vector(60000, clip)), instances);
    expectLimit(out.file(), "matching clips, skins and skeletons would take too long");
}

TEST(AWDLimits, InstancesThatEachNeedACopy) {
    Writer out;
    const Address geometry = out.geometry("g", { manyVertices(100000) });
    for (int i = 0; i < 3000; ++i) {
        out.instance({}, geometry, { out.material("", 1) });
    }
    expectLimit(out.file(), "its meshes");
}

TEST(AWDLimits, ManyInstancesOfManyParts) {
    Writer out;
    expectLimit(withManyInstances(out, out.geometry("g", std::vector(20000, triangle()))), "the mesh instances");
}

TEST(AWDLimits, ManyInstancesOfManyWeightsOfZero) {
    Writer out;
    out.skeleton("s", std::vector<Joint>(2));
    Part part = skinnedTriangle();
    part.joints.resize(300000);
    part.weights.resize(300000);
    expectLimit(withManyInstances(out, out.geometry("g", { part })), "its skin weights would take too long");
}

TEST(AWDLimits, ManyInstancesOfManyBones) {
    Writer out;
    out.skeleton("s", std::vector<Joint>(300));
    Part part = triangle();
    for (uint16_t joint = 0; joint < 300; ++joint) {
        part.joints.push_back(joint);
        part.weights.push_back(1);
    }
    expectLimit(withManyInstances(out, out.geometry("g", { part })), "its bones");
}

TEST(AWDLimits, ManyInstancesOfManyMorphKeys) {
    Writer out;
    const Address geometry = out.geometry("g", { triangle() });
    out.vertexClip("clip", geometry, std::vector<VertexFrame>(20000, { 1, { Bytes() } }), { out.u16(5, 1) });
    expectLimit(withManyInstances(out, geometry), "the morph keys");
}

TEST(AWDLimits, ManyMaterialsThatShareManyParameters) {
    Writer out;
    Method rimLight = { 406 };
    for (uint16_t key = 2000; key < 5000; ++key) {
        rimLight.properties.push_back(out.real(key, 1));
    }
    const Method reference = { 999, { out.u32(1, out.sharedMethod(rimLight)) } };
    for (int i = 0; i < 5000; ++i) {
        out.material("", 1, {}, { reference });
    }
    expectLimit(out.file(), "the materials");
}

TEST(AWDLimits, MetadataThatManyNodesRepeat) {
    Writer out;
    const Address cube = out.cubeTexture("sky", std::vector<Bytes>(6, Bytes(1 << 20, 'x')), false);
    for (int i = 0; i < 30000; ++i) {
        out.skybox("", cube);
    }
    EXPECT_THAT(errorAtLimit({ { "a.awd", out.file() } }, "a.awd", { { "IMPORT_LEGACY_MEMORY_LIMIT_MB", "256" } }),
            HasSubstr("the metadata would take"));
}

TEST(AWDLimits, CopiesOfCopies) {
    Writer out;
    const Address top = out.container({});
    out.command({ "", kIdentity, top }, std::vector<Method>(60, { 2, { out.u32(1, top) } }));
    expectLimit(out.file(), "copies of objects");
}

TEST(AWDLimits, MorphTargetsFromEmptyFrames) {
    Writer out;
    const Address geometry = out.geometry("g", { manyVertices(60000) });
    out.vertexClip("clip", geometry, std::vector<VertexFrame>(65535, { 1, { Bytes() } }), { out.u16(5, 1) });
    expectLimit(out.file(), "its meshes");
}

TEST(AWDLimits, NormalsOfManyFacesInManyFrames) {
    Writer out;
    Part part = manyVertices(3);
    part.indices.resize(size_t(3) * 50000);
    out.vertexClip(
            "clip", out.geometry("g", { part }), std::vector<VertexFrame>(5000, { 1, { out.reals(Numbers(9)) } }));
    expectLimit(out.file(), "normals of its frames would take too long: it is over the work limit");
}

TEST(AWDLimits, ManyMeshesOnOneJointOfAHighNumber) {
    const auto errorOf = [](const Format &format, const std::vector<Joint> &joints, uint16_t number) {
        Writer out(format);
        out.skeleton("s", joints);
        Part part = skinnedTriangle();
        part.joints.assign(part.joints.size(), number);
        out.geometry("g", std::vector(2000, part));
        return errorAtLimit({ { "a.awd", out.file() } }, "a.awd", { { "IMPORT_LEGACY_MEMORY_LIMIT_MB", "32" } });
    };
    EXPECT_EQ(errorOf(specifiedFormat(false), { { "hip", 0, kIdentity, {}, 65534 } }, 65534), "");
    EXPECT_EQ(errorOf({}, std::vector<Joint>(2000), 0), "");
    EXPECT_THAT(errorOf({}, std::vector<Joint>(2000), 1999), HasSubstr("IMPORT_LEGACY_MEMORY_LIMIT_MB"));
}

TEST(AWDLimits, KeysAndJointsOfManyRigs) {
    for (const size_t instances : { 10U, 3000U }) {
        Writer out;
        out.skeleton("s", std::vector<Joint>(1000));
        out.skeletonClip("clip",
                std::vector<std::pair<Address, uint16_t>>(65535, { out.pose(std::vector<Transform>(1000)), 1 }));
        const Address geometry = out.geometry("g", { skinnedTriangle() });
        for (size_t i = 0; i < instances; ++i) {
            out.instance({ "", translated(double(i), 0, 0) }, geometry);
        }
        expectLimit(out.file(), instances == 10 ? "animation keys" : "copies of skeletons");
    }
}

} // namespace
} // namespace Assimp::Legacy::Testing::Awd
