// SPDX-License-Identifier: BSD-3-Clause
#include "ARPTesting.h"
#include "support/Promises.h"

#include <random>

namespace Assimp::Legacy::Testing::Arp {
namespace {

/** Makes avatars whose links agree in one random pose, and whose skeleton is stored in another. */
class RandomAvatars {
public:
    explicit RandomAvatars(unsigned seed) : mRandom(seed) {}

    size_t below(size_t limit) { return mRandom() % limit; }

    Avatar avatar() {
        Avatar result;
        result.scale = number(0.5, 2);
        result.volumeMax.y = number(5, 40);
        for (size_t i = 0, count = 2 + below(kNames.size() - 1); i < count; ++i) {
            const char *parent = i == 0 ? "" : kNames.at(below(i));
            result.bones.push_back(boneOf(kNames.at(i), parent, i == 0 ? Vector() : vector(), rotation(), 2));
        }
        const Player linked(result, frame(result, 0));
        std::generate_n(std::back_inserter(result.meshes), 1 + below(3), [&] { return mesh(result, linked); });
        result.defaultPose = frame(result, 0).bones;
        return result;
    }

    Frame frame(const Avatar &avatar, double time) {
        Frame result = { time, {}, { { "m" + std::to_string(below(3)), number(-1, 2) } } };
        for (const Bone &bone : avatar.bones) {
            result.bones.push_back({ bone.name, rotation(), vector() * 0.1 });
        }
        return result;
    }

private:
    static constexpr std::array kNames = { "ROOT", "HEAD", "LUPA", "LLRA", "LWRI", "RUPA", "RLRA", "A", "BC" };

    double number(double low, double high) { return low + (high - low) * double(below(4096)) / 4096; }
    Vector vector() { return { number(-2, 2), number(-2, 2), number(-2, 2) }; }
    Quaternion rotation() {
        return Quaternion{ number(0.1, 1), number(-1, 1), number(-1, 1), number(-1, 1) }.Normalize();
    }

    Mesh mesh(const Avatar &avatar, const Player &linked) {
        Mesh result;
        const auto addPoint = [&](const Weights &weights) {
            const Vector position = vector();
            result.points.push_back(linkedPoint(linked, position, rotation().GetMatrix() * kXAxis, weights));
        };
        addPoint({ { "HEAD", 1 } });
        for (const Bone &bone : avatar.bones) {
            for (size_t count = bone.parent.empty() ? 0 : 3 + below(3); count > 0; --count) {
                const double weight = number(0.1, 0.9);
                addPoint({ { bone.name, weight }, { bone.parent, 1 - weight } });
            }
        }
        std::generate_n(std::back_inserter(result.duplicates), below(4), [&] { return below(result.points.size()); });
        result.uvs.resize(result.points.size() + result.duplicates.size());
        std::generate(result.uvs.begin(), result.uvs.end(), [&] { return std::array{ number(0, 1), number(0, 1) }; });
        result.strip = { 0, 1, 2 };
        std::generate_n(std::back_inserter(result.strip), below(30), [&] { return below(result.uvs.size()); });
        for (size_t count = below(4); count-- > 0;) {
            result.morphs.push_back({ "m" + std::to_string(count), { { 0, vector() } } });
        }
        return result;
    }

    std::mt19937 mRandom;
};

void expectFacesAndUvs(const aiMesh &actual, const Mesh &expected) {
    std::vector<uint16_t> indices;
    std::for_each_n(actual.mFaces, actual.mNumFaces,
            [&](const aiFace &face) { indices.insert(indices.end(), face.mIndices, face.mIndices + 3); });
    EXPECT_EQ(indices, triangleListOf(expected.strip));
    ASSERT_EQ(actual.mNumVertices, expected.uvs.size());
    for (unsigned i = 0; i < actual.mNumVertices; ++i) {
        EXPECT_THAT(actual.mTextureCoords[0][i], IsNear(expected.uvs[i][0], expected.uvs[i][1], 0));
    }
}

TEST(ARPProperties, ARandomAvatarSignsAsTheFormulaSays) {
    for (unsigned seed = 0; seed < 210; ++seed) {
        SCOPED_TRACE(seed);
        RandomAvatars random(seed);
        const Avatar avatar = random.avatar();
        const Sign sign = { "random",
            { random.frame(avatar, 0), random.frame(avatar, 39), random.frame(avatar, 100) } };
        const Bytes definition = definitionOf(avatar, kAllLayouts.at(seed % kAllLayouts.size()));
        const Files files = { { "model.arp", seed % 2 == 0 ? definition : zipOf({ { "avatardef.jarp", definition } }) },
            { "sign", seed % 3 == 0 ? casXmlOf({ sign }) : casJsonOf({ sign }) } };
        const bool sliding = seed % 5 < 2;
        const Imported imported = Imported::fromFiles(files, "model.arp",
                { { AI_CONFIG_IMPORT_ARP_ANIMATIONS, "sign" },
                        { AI_CONFIG_IMPORT_ARP_SKIN_SLIDING, sliding ? "1" : "0" } });
        ASSERT_EQ(imported.error(), "");
        EXPECT_EQ(brokenPromises(imported.scene()), "");
        ASSERT_EQ(imported->mNumMeshes, avatar.meshes.size());

        const double millimetresPerUnit = 1800 / (avatar.volumeMax.y - avatar.volumeMin.y);
        for (size_t level = 0; level < avatar.meshes.size(); ++level) {
            const Mesh &mesh = avatar.meshes[level];
            expectFacesAndUvs(*imported->mMeshes[level], mesh);
            // Between twist bones, skin sags by at most 1 - cos(15 degrees) of its distance from the bone.
            double reach = 0;
            for (const Point &point : mesh.points) {
                reach = std::max({ reach, point.front().position.Length(), point.back().position.Length() });
            }
            const double allowed = 0.02 + (sliding ? 0.0341 * reach * millimetresPerUnit : 0);
            for (const Frame &frame : sign.frames) {
                EXPECT_LT(millimetresApart(skinnedAt(imported, "sign", frame.time, static_cast<int>(level)),
                                  Player(avatar, frame).vertices(mesh, sliding)),
                        allowed);
            }
        }
    }
}

} // namespace
} // namespace Assimp::Legacy::Testing::Arp
