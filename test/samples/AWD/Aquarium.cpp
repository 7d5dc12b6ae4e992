// SPDX-License-Identifier: BSD-3-Clause
// A fish that swims by its skeleton, weed that sways by a vertex clip, primitives, a camera and a light.
#include "writers/AWDWriter.h"
#include "writers/Pixels.h"

#include <assimp/types.h>

#include <cmath>

namespace Assimp::Legacy::Testing::Awd {
namespace {

using Point = aiVector3t<double>;

constexpr double kTurn = 6.283185307179586;
constexpr int kSpineJoints = 4;
constexpr double kJointSpacing = 0.5;
constexpr double kNose = -1.2;
constexpr double kLength = 2.6;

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

Part boundToSpine(Part part) {
    for (size_t i = 0; i < part.positions.size(); i += 3) {
        const double along = std::clamp((part.positions[i] + kJointSpacing) / kJointSpacing, 0.0, kSpineJoints - 1.001);
        const double share = std::round((along - std::floor(along)) * 16) / 16;
        part.joints.insert(part.joints.end(), { uint16_t(along), uint16_t(along + 1) });
        part.weights.insert(part.weights.end(), { 1 - share, share });
    }
    return part;
}

Point bodyAt(double u, double v) {
    const double girth = u < 0.8 ? std::pow(std::sin(u / 0.84 * kTurn / 2), 0.62) : 0;
    const double tail = std::max(0.0, (u - 0.8) / 0.2);
    const double height = u < 0.8 ? 0.62 * girth : 0.19 + 0.36 * std::sin(tail * 1.5);
    const double width = u < 0.8 ? 0.3 * girth : 0.09 * (1 - tail);
    return { kNose + kLength * u, height * std::cos(v * kTurn), -width * std::sin(v * kTurn) };
}

Pixels stripes() {
    return paint(256, 4, [](int x, int) {
        const int fromStripe = std::min({ std::abs(x - 58), std::abs(x - 126), std::abs(x - 194) + 4 });
        if (fromStripe < 11) {
            return Rgba{ 250, 248, 240, 255 };
        }
        return fromStripe < 15 || x > 247 ? Rgba{ 28, 24, 30, 255 } : Rgba{ 250, uint8_t(104 + x / 8), 20, 255 };
    });
}

void addFish(Writer &out) {
    const Part body = sheet(20, 12, bodyAt);
    const Part fin = sheet(8, 1, [](double u, double v) {
        return Point(-0.6 + 1.2 * u + 0.15 * v,
                bodyAt(0.23 + 0.46 * u, 0).y - 0.03 + 0.26 * v * (0.1 + std::sin(u * kTurn / 2)), 0);
    });
    const Address skin =
            out.material("scales", 2, { out.u32(2, out.texture("stripes", pngOf(stripes()))), out.u8(13, 0) });
    const Address orange = out.material("fin", 1, { out.u32(1, 0xF05A08), out.u8(7, 1) });
    const Address fish = out.instance({ "fish", translated(0, 1.5, -0.3) },
            out.geometry("fish", { boundToSpine(body), boundToSpine(fin) }), { skin, orange });
    const Address eye = out.primitive("eye", 3, { out.real(101, 0.075) });
    const Address black = out.material("eye", 1, { out.u32(1, 0x080808) });
    out.instance({ "leftEye", translated(-0.9, 0.13, -0.15), fish }, eye, { black });
    out.instance({ "rightEye", translated(-0.9, 0.13, 0.15), fish }, eye, { black });

    std::vector<Joint> joints;
    joints.reserve(kSpineJoints);
    for (uint32_t i = 0; i < kSpineJoints; ++i) {
        joints.push_back({ "spine" + std::to_string(i), i, translated(kJointSpacing * (1.0 - i), 0, 0) });
    }
    const Address skeleton = out.skeleton("spine", joints);
    std::vector<std::pair<Address, uint16_t>> frames;
    for (int frame = 0; frame <= 8; ++frame) {
        std::vector<Transform> pose = { translated(-kJointSpacing, 0, 0) };
        for (int i = 1; i < kSpineJoints; ++i) {
            pose.push_back(turnedAboutY(20 * std::sin(frame * kTurn / 8 - 0.7 * i), kJointSpacing));
        }
        frames.emplace_back(out.pose(pose), 125);
    }
    out.animator("swimmer", skeleton, out.animationSet("moves", { out.skeletonClip("swim", frames) }), { fish });
}

void addWeed(Writer &out) {
    const auto blade = [](double phase) {
        return sheet(8, 1, [phase](double u, double v) {
            return Point(0.16 * u * std::sin(7 * u + phase) + (v - 0.5) * 0.26 * (1.05 - u * u), 1.9 * u, 0);
        });
    };
    const Address weed = out.geometry("weed", { blade(0) });
    const Address green = out.material("weed", 1, { out.u32(1, 0x1E8C3C), out.u8(7, 1) });
    out.instance({ "weed1", turnedAboutY(20, -0.9, 0, 0.6) }, weed, { green });
    out.instance({ "weed2", turnedAboutY(200, 0.7, -0.1, 0.8) }, weed, { green });
    std::vector<VertexFrame> frames;
    frames.reserve(4);
    for (int frame = 0; frame < 4; ++frame) {
        frames.push_back({ 500, { out.reals(blade(frame * kTurn / 4).positions) } });
    }
    out.vertexClip("sway", weed, frames, { out.u8(2, 1) });
}

Bytes aquarium() {
    Format format;
    format.filePacking = Packing::Zlib;
    Writer out(format);
    out.metadata("assimp-legacy samples", "1");
    addFish(out);
    addWeed(out);
    const Address sand = out.primitive(
            "sand", 4, { out.real(101, 1.3), out.real(102, 1.45), out.real(103, 0.24), out.u16(301, 32) });
    out.instance({ "sand" }, sand, { out.material("sand", 1, { out.u32(1, 0xC8A060) }) });
    const Address bubble = out.primitive("bubble", 3, { out.real(101, 0.09) });
    const Address air = out.material("air", 1, { out.u32(1, 0x58B0F0), out.real(10, 0.6) });
    out.instance({ "bubble1", translated(-1.38, 1.8, -0.3) }, bubble, { air });
    out.instance({ "bubble2", translated(-1.26, 2.15, -0.3) }, bubble, { air });
    out.light({ "sun", translated(0, 5, 0), 0, { out.real(21, 0.4), out.real(22, -1), out.real(23, 0.6) } }, 2);
    out.camera({ "camera", translated(0, 1.2, -6), 0, { out.real(101, 0.1), out.real(102, 100) } },
            { 5001, { out.real(101, 35) } });
    return out.file();
}

} // namespace
} // namespace Assimp::Legacy::Testing::Awd

int main(int argc, char **argv) {
    using namespace Assimp::Legacy::Testing;
    saveFile(std::string(argc > 1 ? argv[1] : ".") + "/aquarium.awd", Awd::aquarium());
}
