// SPDX-License-Identifier: BSD-3-Clause
// Writes tang.o3dtgz: a textured fish, skinned to a spine that looping Bezier curves make swim.
#include "writers/O3DWriter.h"
#include "writers/Pixels.h"

#include <assimp/types.h>

#include <iostream>

namespace {

using namespace Assimp::Legacy::Testing;
using W = O3DWriter;
using Point = aiVector3t<double>;

constexpr double kHalfTurn = 3.14159265358979323846;
constexpr double kStrokeSeconds = 1;
constexpr double kClipSeconds = 2;

// The nose is at x = 1, and the tail fin starts at x = -1.
constexpr std::array kSpine = { 0.5, 0.1, -0.3, -0.7, -1.0 };

// Few digits keep the file small, and the same whichever maths library made it.
double coarse(double value) {
    return std::round(value * 1024) / 1024 + 0.0;
}

/** A grid of quads over a surface whose parameters run from 0 to 1. */
class Patches {
public:
    using Surface = std::function<Point(double u, double v)>;

    void add(int columns, int rows, const Surface &surface) {
        const auto first = static_cast<int>(mInfluences.size());
        for (int column = 0; column <= columns; ++column) {
            for (int row = 0; row <= rows; ++row) {
                addVertex(surface, double(column) / columns, double(row) / rows);
                const double a = first + column * (rows + 1) + row;
                const double b = a + rows + 1;
                if (column < columns && row < rows) {
                    mIndices.insert(mIndices.end(), { a, b, b + 1, a, b + 1, a + 1 });
                }
            }
        }
    }

    W::Id write(W &scene, const char *name, const std::vector<W::Joint> &spine, W::Id carrier, W::Id material) const {
        const W::Id bank = scene.skinnedBank(
                { { W::Position, { 3, mPositions } }, { W::Normal, { 3, mNormals } }, { W::TexCoord, { 2, mUvs } } },
                mInfluences, spine, carrier);
        const W::Id primitive = scene.primitive(bank, W::Triangles, mIndices.size() / 3, mIndices, material);
        scene[primitive].properties["name"] = W::text(name);
        return primitive;
    }

private:
    void addVertex(const Surface &surface, double u, double v) {
        constexpr double kStep = 1e-3;
        const double inner = std::clamp(u, 2 * kStep, 1 - 2 * kStep);
        const Point at = surface(u, v);
        Point normal = (surface(inner + kStep, v) - surface(inner - kStep, v)) ^
                (surface(inner, v + kStep) - surface(inner, v - kStep));
        normal.Normalize();
        mPositions.insert(mPositions.end(), { coarse(at.x), coarse(at.y), coarse(at.z) });
        mNormals.insert(mNormals.end(), { coarse(normal.x), coarse(normal.y), coarse(normal.z) });
        mUvs.insert(mUvs.end(), { coarse(u), coarse(v) });
        // Each joint has the most say half way to the next.
        const double along = std::clamp((0.3 - at.x) / 0.4, 0.0, double(kSpine.size() - 1));
        const double joint = std::floor(along);
        const double share = coarse(along - joint);
        mInfluences.push_back(share == 0 ? W::Numbers{ joint, 1 } : W::Numbers{ joint, 1 - share, joint + 1, share });
    }

    W::Numbers mPositions, mNormals, mUvs, mIndices;
    W::Influences mInfluences;
};

Point bodyAt(double u, double v) {
    const double x = std::cos(kHalfTurn * u);
    const double radius = std::sin(kHalfTurn * u) * (0.43 + 0.19 * x - 0.06 * x * x);
    return { 1.08 * x - 0.08, 1.2 * radius * std::cos(2 * kHalfTurn * v), 0.62 * radius * std::sin(2 * kHalfTurn * v) };
}

// A fan with a scalloped rim, from a root line outwards. Its u runs from root to rim.
Patches::Surface fin(const Point &rootStart, const Point &rootEnd, const Point &reach, double spread) {
    return [=](double u, double v) {
        const double length = 0.55 + 0.45 * std::sin(kHalfTurn * v);
        return rootStart + (rootEnd - rootStart) * (v + (v - 0.5) * spread * u) + reach * (u * length);
    };
}

Patches::Surface ball(const Point &centre, double radius) {
    return [=](double u, double v) {
        const double ring = std::sin(kHalfTurn * u);
        const double side = centre.z > 0 ? 1 : -1;
        return centre +
                Point(ring * std::cos(2 * kHalfTurn * v), side * ring * std::sin(2 * kHalfTurn * v),
                        0.6 * side * std::cos(kHalfTurn * u)) *
                radius;
    };
}

constexpr Rgba kBlue = { 24, 84, 235, 255 };
constexpr Rgba kYellow = { 255, 208, 20, 255 };
constexpr Rgba kWhite = { 250, 248, 240, 255 };
constexpr Rgba kBlack = { 24, 20, 22, 255 };

// A dark band along each flank, round a blue oval, and a yellow root to the tail.
Rgba markingsAt(int x, int y) {
    const double along = x / 256.0;
    const double down = 1 - std::abs((y + 0.5) / 32 - 1);
    if (along > 0.76 + 0.5 * std::abs(down - 0.5)) {
        return kYellow;
    }
    const bool inBand = std::hypot((along - 0.6) / 0.33, (down - 0.38) / 0.17) < 1;
    const bool inOval = std::hypot((along - 0.5) / 0.1, (down - 0.39) / 0.08) < 1;
    return inBand && !inOval ? kBlack : kBlue;
}

W::Id addMaterial(W &scene, const std::string &name, const Pixels &image, bool twoSided) {
    const W::Id texture = scene.texture("images/" + name + ".png", pngOf(image));
    W::Members params = { { "collada.lightingType", W::value(W::text("phong")) }, { "shininess", W::value(40) },
        { "diffuseSampler", scene.sampler(texture, { { "o3d.addressModeU", W::value(2) } }) } };
    if (twoSided) {
        params["o3d.state"] = W::value(W::ref(scene.add({ "o3d.State", {}, { { "o3d.CullMode", W::value(0) } } })));
    }
    return scene.material(name, params);
}

// Half a wave, which the oscillating infinity repeats both ways.
W::Json wave(W &scene, double amplitude, double start, double period) {
    const double end = start + period / 2;
    const double handle = period * 0.18;
    return scene.curve({ { 3, start, amplitude, start - handle, amplitude, start + handle, amplitude },
                               { 3, end, -amplitude, end - handle, -amplitude, end + handle, -amplitude } },
            4, 4);
}

std::vector<W::Joint> addSpine(W &scene, W::Id parent) {
    const W::Json bob = scene.curve({ { 3, 0, 0, 0, 0, 0.4, 0 }, { 3, 1, 0.12, 0.6, 0.12, 1.4, 0.12 },
            { 3, kClipSeconds, 0, 1.6, 0, kClipSeconds, 0 } });
    std::vector<W::Joint> joints;
    for (size_t i = 0; i < kSpine.size(); ++i) {
        const W::Json offset = i == 0 ? scene.gather(W::value(kSpine[0]), bob, W::value(0)) :
                                        W::vector({ kSpine[i] - kSpine[i - 1], 0, 0 });
        const W::Json angle = wave(scene, 0.1 + 0.06 * double(i), 0.125 * double(i), kStrokeSeconds);
        parent = scene.transform(
                "spine" + std::to_string(i), parent, scene.rotate({ 0, 1, 0 }, angle, scene.translate(offset)));
        joints.push_back({ parent, W::translation(-kSpine[i], 0, 0) });
    }
    return joints;
}

W tang() {
    Patches body;
    body.add(20, 14, bodyAt);
    Patches fins;
    fins.add(2, 8, fin({ -0.95, -0.14, 0 }, { -0.95, 0.14, 0 }, { -0.66, 0, 0 }, 1.9));
    fins.add(1, 6, fin({ 0.5, 0.48, 0 }, { -0.15, 0.46, 0 }, { -0.14, 0.32, 0 }, 0));
    fins.add(1, 6, fin({ -0.2, 0.42, 0 }, { -0.78, 0.22, 0 }, { -0.22, 0.34, 0 }, 0));
    fins.add(1, 6, fin({ -0.3, -0.38, 0 }, { -0.75, -0.22, 0 }, { -0.22, -0.3, 0 }, 0));
    Patches eyes;
    for (const double side : { 1.0, -1.0 }) {
        fins.add(
                1, 6, fin({ 0.3, -0.22, 0.26 * side }, { 0.3, -0.08, 0.28 * side }, { -0.36, -0.1, 0.26 * side }, 1.2));
        eyes.add(4, 10, ball({ 0.7, 0.13, 0.205 * side }, 0.1));
    }

    W scene;
    const W::Id fish = scene.transform("tang");
    const std::vector<W::Joint> spine = addSpine(scene, fish);
    const Pixels rim = paint(32, 1, [](int x, int) { return x < 27 ? kYellow : kBlack; });
    const Pixels pupil = paint(32, 1, [](int x, int) { return x < 7 ? kBlack : kWhite; });
    scene.show(fish,
            { scene.shape({ body.write(scene, "body", spine, fish,
                                    addMaterial(scene, "skin", paint(256, 64, markingsAt), false)),
                    fins.write(scene, "fins", spine, fish, addMaterial(scene, "fin", rim, true)),
                    eyes.write(scene, "eyes", spine, fish, addMaterial(scene, "eye", pupil, false)) }) });
    return scene;
}

} // namespace

int main(int argc, char **argv) {
    if (argc != 2) {
        std::cerr << "Usage: " << argv[0] << " FOLDER\n";
        return 2;
    }
    saveFile(std::string(argv[1]) + "/tang.o3dtgz", tang().archive());
    return 0;
}
