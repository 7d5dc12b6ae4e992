// SPDX-License-Identifier: BSD-3-Clause
// A sunflower that dances by its skeleton, leaves that flap by a vertex clip, a pot of primitives, a camera and a
// light.
#include "writers/AWDWriter.h"
#include "writers/Pixels.h"

#include <assimp/types.h>

#include <cmath>

namespace Assimp::Legacy::Testing::Awd {
namespace {

using Point = aiVector3t<double>;

constexpr double kTurn = 6.283185307179586;
constexpr int kStemJoints = 4;
constexpr double kJointSpacing = 0.4;
constexpr double kStemHeight = 2;

void append(Numbers &list, const Point &point) {
    // Few digits compress well.
    for (const double value : { point.x, point.y, point.z }) {
        list.push_back(std::round(value * 1024) / 1024);
    }
}

Part sheet(uint32_t columns, uint32_t rows, const std::function<Point(double u, double v)> &at) {
    constexpr double kStep = 1e-3;
    Part part;
    for (uint32_t row = 0; row <= rows; ++row) {
        for (uint32_t column = 0; column <= columns; ++column) {
            const double u = double(column) / columns;
            const double v = double(row) / rows;
            const double inside = std::clamp(u, 2 * kStep, 1 - 2 * kStep);
            append(part.positions, at(u, v));
            append(part.normals,
                    ((at(inside + kStep, v) - at(inside - kStep, v)) ^ (at(inside, v + kStep) - at(inside, v - kStep)))
                            .Normalize());
            part.uvs.insert(part.uvs.end(), { u, v });
            if (row != 0 && column != 0) {
                const uint32_t here = row * (columns + 1) + column;
                const uint32_t above = here - columns - 1;
                part.indices.insert(part.indices.end(), { here, here - 1, above - 1, here, above - 1, above });
            }
        }
    }
    return part;
}

// The head lies above the last joint, so it moves as one piece.
Part boundToStem(Part part, bool rigid) {
    for (size_t i = 1; i < part.positions.size(); i += 3) {
        const double along = std::min(rigid ? kStemJoints : part.positions[i] / kJointSpacing, kStemJoints - 1.001);
        const double share = std::round((along - std::floor(along)) * 16) / 16;
        part.joints.insert(part.joints.end(), { uint16_t(along), uint16_t(along + 1) });
        part.weights.insert(part.weights.end(), { 1 - share, share });
    }
    return part;
}

// From the centre outwards: a dome of seeds, then twelve petals.
Point headAt(double u, double v) {
    const double reach = 0.75 + 0.13 * std::cos(12 * v * kTurn);
    const double radius = u < 0.5 ? 0.8 * u : 0.4 + (reach - 0.4) * (2 * u - 1);
    const double depth = u < 0.5 ? -0.14 * std::cos(u * kTurn / 2) : 0.1 * (0.5 - u);
    return { radius * std::cos(v * kTurn), kStemHeight - radius * std::sin(v * kTurn), depth - 0.08 };
}

Pixels seedsAndPetals() {
    return paint(64, 96, [](int x, int y) {
        if (x >= 32) {
            return Rgba{ 255, uint8_t(90 + 2 * x), 10, 255 };
        }
        return (x / 4 + y / 3) % 2 == 0 ? Rgba{ 70, 38, 16, 255 } : Rgba{ 122, 72, 26, 255 };
    });
}

void addFlower(Writer &out, Address pot, Address green) {
    const Part stem = sheet(8, 6, [](double u, double v) {
        return Point(0.06 * std::cos(v * kTurn), kStemHeight * u, 0.06 * std::sin(v * kTurn));
    });
    const Address image = out.texture("head", pngOf(seedsAndPetals()));
    const Address petals = out.material("head", 2, { out.u32(2, image), out.u8(7, 1), out.u8(13, 0) });
    const Address geometry =
            out.geometry("flower", { boundToStem(stem, false), boundToStem(sheet(4, 48, headAt), true) });
    const Address flower = out.instance({ "flower", translated(0, 0.3, 0), pot }, geometry, { green, petals });

    std::vector<Joint> joints;
    joints.reserve(kStemJoints);
    for (uint32_t i = 0; i < kStemJoints; ++i) {
        joints.push_back({ "stem" + std::to_string(i), i, translated(0, -kJointSpacing * i, 0) });
    }
    const Address skeleton = out.skeleton("stem", joints);
    std::vector<std::pair<Address, uint16_t>> frames;
    for (int frame = 0; frame <= 8; ++frame) {
        std::vector<Transform> pose = { kIdentity };
        for (int i = 1; i < kStemJoints; ++i) {
            const double lean = 0.2 * std::sin(frame * kTurn / 8 - 0.7 * i);
            pose.push_back({ std::cos(lean), std::sin(lean), 0, -std::sin(lean), std::cos(lean), 0, 0, 0, 1, 0,
                    kJointSpacing, 0 });
        }
        frames.emplace_back(out.pose(pose), 125);
    }
    out.animator("dancer", skeleton, out.animationSet("moves", { out.skeletonClip("dance", frames) }), { flower });
}

void addLeaves(Writer &out, Address pot, Address green) {
    const auto leaf = [](double lift) {
        return sheet(8, 2, [lift](double u, double v) {
            const double across = (v - 0.5) * (0.02 + 0.42 * std::sin(u * kTurn / 2));
            return Point(0.95 * u, u * (0.8 - (0.45 - lift) * u) + 0.7 * across, 0.7 * across);
        });
    };
    const Address geometry = out.geometry("leaf", { leaf(0) });
    out.instance({ "rightLeaf", translated(0, 0.55, 0), pot }, geometry, { green });
    out.instance({ "leftLeaf", turnedAboutY(170, 0, 0.65, 0), pot }, geometry, { green });
    out.vertexClip("flap", geometry,
            { { 500, { out.reals(leaf(0.25).positions) } }, { 500, { out.reals(leaf(-0.25).positions) } } },
            { out.u8(2, 1) });
}

Bytes sunflower() {
    Writer out({ 2, 1, 0, Packing::Zlib });
    out.metadata("assimp-legacy samples", "1");
    const auto cylinder = [&out](const char *name, double top, double bottom, double height) {
        return out.primitive(
                name, 4, { out.real(101, top), out.real(102, bottom), out.real(103, height), out.u16(301, 32) });
    };
    const Address clay = out.material("clay", 1, { out.u32(1, 0xC4633A) });
    const Address pot = out.instance({ "pot", translated(0, 0.4, 0) }, cylinder("pot", 0.55, 0.38, 0.8), { clay });
    out.instance({ "rim", translated(0, 0.4, 0), pot },
            out.primitive("rim", 7, { out.real(101, 0.54), out.real(102, 0.08), out.u16(301, 32) }), { clay });
    out.instance({ "soil", translated(0, 0.4, 0), pot }, cylinder("soil", 0.5, 0.5, 0.04),
            { out.material("soil", 1, { out.u32(1, 0x4A3020) }) });
    const Address green = out.material("green", 1, { out.u32(1, 0x3F9440), out.u8(7, 1) });
    addFlower(out, pot, green);
    addLeaves(out, pot, green);
    out.light({ "sun", translated(0, 5, 0), 0, { out.real(21, 0.4), out.real(22, -1), out.real(23, 0.6) } }, 2);
    out.camera({ "camera", translated(0, 1.8, -7), 0, { out.real(101, 0.1), out.real(102, 100) } },
            { 5001, { out.real(101, 35) } });
    return out.file();
}

} // namespace
} // namespace Assimp::Legacy::Testing::Awd

int main(int argc, char **argv) {
    using namespace Assimp::Legacy::Testing;
    saveFile(std::string(argc > 1 ? argv[1] : ".") + "/sunflower.awd", Awd::sunflower());
}
