// SPDX-License-Identifier: BSD-3-Clause
// Random scenes, each judged against what Assimp's own matrix functions and de Casteljau's construction make of it.
#include "O3DChecks.h"

#include "support/Promises.h"

#include <random>

namespace Assimp::Legacy::Testing {

namespace {

class RandomScene {
public:
    explicit RandomScene(unsigned seed) : mRandom(seed) {
        writer.curve({ { 2, kSeconds, 0 } });
        for (size_t i = 0, count = 1 + below(6); i < count; ++i) {
            addNode();
        }
        for (size_t i = 0; i < mNodes.size(); ++i) {
            addMesh(i);
        }
    }

    void expectMatches(const Imported &imported, double time) const {
        const Pose pose = poseAt(imported, time);
        for (size_t i = 0; i < mNodes.size(); ++i) {
            const std::string carrier = nameOf(i) + (isOwnJoint(i) ? "_mesh" : "");
            const Faces faces = facesOf(imported.meshAt(carrier));
            const std::vector<Vector> actual = pose.vertices(imported.node(carrier));
            ASSERT_EQ(faces.size() * 3, mNodes[i].indices.size());
            for (size_t corner = 0; corner < faces.size() * 3; ++corner) {
                const Vector expected = vertexAt(i, size_t(mNodes[i].indices[corner]), time);
                ASSERT_THAT(actual[faces[corner / 3][corner % 3]], IsWithin(0.005, expected)) << "at " << time;
            }
        }
    }

    static constexpr double kSeconds = 3;
    W writer;

private:
    struct Node {
        W::Id id = 0;
        std::optional<size_t> parent;
        Vector axis;
        W::Keys slide, turn;
        Vector pivot;
        W::Numbers positions, indices;
        W::Influences influences;
    };

    static std::string nameOf(size_t node) { return "node" + std::to_string(node); }

    bool isOwnJoint(size_t index) const {
        const Node &node = mNodes[index];
        for (size_t corner = 0; !node.influences.empty() && corner < node.indices.size(); ++corner) {
            const W::Numbers &pairs = node.influences[size_t(node.indices[corner])];
            for (size_t i = 0; i < pairs.size(); i += 2) {
                if (size_t(pairs[i]) == index) {
                    return true;
                }
            }
        }
        return false;
    }

    size_t below(size_t limit) { return mRandom() % limit; }
    double fraction() { return double(below(129)) / 64 - 1; }
    Vector point() { return { fraction(), fraction(), fraction() }; }

    // A key each second, so that evenly spaced handles make the Bezier parameter the time itself.
    W::Keys randomKeys() {
        W::Keys keys;
        for (int second = 0; second <= int(kSeconds); ++second) {
            const double x = second;
            keys.push_back({ double(1 + below(3)), x, 2 * fraction() });
            if (keys.back()[0] == 3) {
                keys.back().insert(keys.back().end(), { x - 1.0 / 3, 2 * fraction(), x + 1.0 / 3, 2 * fraction() });
            }
        }
        return keys;
    }

    static double valueOf(const W::Keys &keys, double time) {
        const W::Numbers &from = keys[size_t(time)];
        const W::Numbers &to = keys[size_t(time) + 1];
        const auto mix = [&](double a, double b) { return a + (b - a) * (time - from[1]); };
        if (from[0] != 3) {
            return from[0] == 1 ? from[2] : mix(from[2], to[2]);
        }
        const double handle = to[0] == 3 ? to[4] : (from[2] + 2 * to[2]) / 3;
        const double middle = mix(from[6], handle);
        return mix(mix(mix(from[2], from[6]), middle), mix(middle, mix(handle, to[2])));
    }

    void addNode() {
        Node node;
        if (!mNodes.empty() && below(3) != 0) {
            node.parent = below(mNodes.size());
        }
        node.axis = (point() + Vector(0, 0, 0.01)).Normalize();
        node.slide = randomKeys();
        node.turn = randomKeys();
        node.pivot = point();
        writer.inlineData = below(2) == 0;
        W::Json matrix = writer.translate(writer.gather(W::value(1), writer.curve(node.slide), "{}"));
        matrix = writer.rotate({ node.axis.x, node.axis.y, node.axis.z }, writer.curve(node.turn), matrix);
        matrix = writer.translate(W::vector({ node.pivot.x, node.pivot.y, node.pivot.z }), matrix);
        node.id = writer.transform(nameOf(mNodes.size()), node.parent ? mNodes[*node.parent].id : W::kRoot, matrix);
        mNodes.push_back(node);
    }

    void addMesh(size_t index) {
        Node &node = mNodes[index];
        const size_t vertexCount = 3 + below(8);
        node.positions.resize(3 * vertexCount);
        node.indices.resize(3 + 3 * below(5));
        std::generate(node.positions.begin(), node.positions.end(), [&] { return fraction(); });
        std::generate(node.indices.begin(), node.indices.end(), [&] { return double(below(vertexCount)); });
        node.influences.resize(below(2) * vertexCount);
        for (W::Numbers &pairs : node.influences) {
            for (size_t count = 1 + below(6), i = 0; i < count; ++i) {
                pairs.insert(pairs.end(), { double(below(mNodes.size())), 1 / double(count) });
            }
        }
        std::vector<W::Joint> joints(mNodes.size());
        for (size_t i = 0; i < joints.size(); ++i) {
            joints[i] = { mNodes[i].id, W::translation(0, 0, double(i) / 8) };
        }
        writer.inlineData = below(2) == 0;
        const std::vector<W::Stream> streams = { { W::Position, { 3, node.positions } } };
        const W::Id bank = node.influences.empty() ? writer.bank(streams) :
                                                     writer.skinnedBank(streams, node.influences, joints, node.id);
        writer.show(node.id,
                { writer.shape({ writer.primitive(bank, W::Triangles, node.indices.size() / 3, node.indices) }) });
    }

    Vector toWorld(std::optional<size_t> index, Vector p, double time) const {
        for (; index; index = mNodes[*index].parent) {
            const Node &node = mNodes[*index];
            Matrix turn;
            Matrix::Rotation(valueOf(node.turn, time), node.axis, turn);
            p = turn * (p + node.pivot) + Vector(1, valueOf(node.slide, time), 0);
        }
        return p;
    }

    Vector vertexAt(size_t index, size_t vertex, double time) const {
        const Node &node = mNodes[index];
        const Vector stored(node.positions[3 * vertex], node.positions[3 * vertex + 1], node.positions[3 * vertex + 2]);
        if (node.influences.empty()) {
            return toWorld(index, stored, time);
        }
        Vector sum;
        const W::Numbers &pairs = node.influences[vertex];
        for (size_t i = 0; i < pairs.size(); i += 2) {
            sum += toWorld(size_t(pairs[i]), stored + Vector(0, 0, pairs[i] / 8), time) * pairs[i + 1];
        }
        return sum;
    }

    std::mt19937 mRandom;
    std::vector<Node> mNodes;
};

TEST(O3DProperties, ARandomSceneMovesAsItsDocumentSays) {
    for (unsigned seed = 0; seed < 60; ++seed) {
        SCOPED_TRACE(seed);
        const RandomScene scene(seed);
        const Imported imported =
                seed % 2 == 0 ? load(scene.writer) : Imported::fromFiles(scene.writer.files(), "scene.json");
        EXPECT_EQ(brokenPromises(imported.scene()), "");
        for (int step = 0; step < 21; ++step) {
            scene.expectMatches(imported, RandomScene::kSeconds * step / 21);
        }
    }
}

TEST(O3DProperties, BakedKeysStayWithinTheTolerance) {
    constexpr double kTolerance = 0.0002;
    std::mt19937 random(1);
    const auto share = [&] { return double(random() % 1025) / 1024; };
    for (int round = 0; round < 150; ++round) {
        // One Bezier segment with any handles, which both moves and turns a node.
        const std::array<Vector, 4> points = { Vector(0, 0, 0), Vector(share(), 8 * share() - 4, 0),
            Vector(share(), 8 * share() - 4, 0), Vector(1, 8 * share() - 4, 0) };
        W scene;
        const W::Json y = scene.curve(
                { { 3, 0, 0, 0, 0, points[1].x, points[1].y }, { 3, 1, points[3].y, points[2].x, points[2].y, 1, 0 } });
        scene.transform("slider", W::kRoot, scene.translate(scene.gather(y, "{}", "{}")));
        scene.transform("wheel", W::kRoot, scene.rotate({ 1, 0, 0 }, W::value(1), scene.rotate({ 0, 0, 1 }, y)));
        const Imported imported = load(scene);
        double low = 0, high = 0, slideError = 0, turnError = 0;
        for (int step = 0; step <= 200; ++step) {
            const double u = step / 200.0;
            const double v = 1 - u;
            const Vector at = points[1] * (3 * u * v * v) + points[2] * (3 * u * u * v) + points[3] * (u * u * u);
            const Pose pose = poseAt(imported, at.x);
            const Vector spoke(std::cos(at.y), std::sin(at.y), 0);
            low = std::min(low, at.y);
            high = std::max(high, at.y);
            slideError = std::max(slideError, std::abs(pose.origin("slider").x - at.y));
            turnError = std::max(turnError, (pose.world("wheel") * Vector(1, 0, 0) - spoke).Length());
        }
        EXPECT_LE(slideError, kTolerance * (high - low)) << round;
        EXPECT_LE(turnError, kTolerance) << round;
    }
}

} // namespace

} // namespace Assimp::Legacy::Testing
