// SPDX-License-Identifier: BSD-3-Clause
// A clownfish: a textured body with two poles, plain fins and eyes, and bones that swing the tail and the side fins.
#include "writers/AVAShapes.h"

#include <cmath>
#include <iostream>

using namespace Assimp::Legacy::Testing;

namespace {

// In centimetres. The fish faces +Z.
constexpr double kNose = 5;
constexpr double kShoulder = 1.5;
constexpr double kWaist = -2;
constexpr double kTailRoot = -4.8;
constexpr double kSlimness = 0.55;

Rgba skinAt(const AvaPoint &point) {
    const AvaPoint orange(255, 122 + 7 * point.z - 12 * point.y, 16); // Paler towards the nose and the belly.
    const AvaPoint black(28, 22, 24);
    const AvaPoint white(250, 248, 240);
    const double z = point.z - 0.07 * point.y * point.y;
    // How far the point is outside the nearest white band.
    const double outside = std::min({ std::abs(z - 2.2) - 0.38, std::abs(z + 0.7) - 0.45, std::abs(z + 3.6) - 0.22 });
    const auto past = [&](double edge) { return std::clamp((outside - edge) / 0.12 + 0.5, 0.0, 1.0); };
    const AvaPoint colour = white + (black - white) * past(0) + (orange - black) * past(0.2);
    const auto level = [](double value) { return static_cast<uint8_t>(std::lround(value)); };
    return { level(colour.x), level(colour.y), level(colour.z), 255 };
}

AvaMaterial glossy(const aiColor3D &colour) {
    AvaMaterial material;
    material.colour = colour;
    material.ambiance = 0.1F;
    material.specularSize = 0.3F;
    material.specularIntensity = 0.6F;
    return material;
}

void addBody(AvaFile &fish) {
    const AvaNets upright = avaLathe({ { 0, kTailRoot }, { 1.1, kTailRoot }, { 0.8, -3.4 }, { 1.75, kWaist },
            { 2.35, -1.1 }, { 2.6, 0.4 }, { 2.4, kShoulder }, { 2.1, 3.2 }, { 1.1, kNose }, { 0, kNose } });
    for (AvaNet net : upright) {
        for (AvaPoint &point : net) {
            point = AvaPoint(point.x * kSlimness, -point.z, point.y);
        }
        avaBake(fish.add(net, glossy({ 1, 0.45F, 0.06F })), 24, 40, skinAt);
    }
}

/** A fan from a straight root to a curved rim. */
void addFin(AvaFile &fish, const AvaPoint &rootStart, const AvaPoint &rootEnd, const std::array<AvaPoint, 4> &rim) {
    AvaNet net;
    for (size_t row = 0; row < 4; ++row) {
        for (size_t column = 0; column < 4; ++column) {
            const AvaPoint root = rootStart + (rootEnd - rootStart) * (double(column) / 3);
            net[4 * row + column] = root + (rim[column] - root) * (double(row) / 3);
        }
    }
    AvaMaterial material;
    material.colour = aiColor3D(0.95F, 0.42F, 0.08F);
    fish.add(net, material);
}

void addFinsAndEyes(AvaFile &fish) {
    addFin(fish, { 0, -0.5, -4.4 }, { 0, 0.5, -4.4 },
            { { { 0, -1.7, -6.4 }, { 0, -1.2, -7.6 }, { 0, 1.2, -7.6 }, { 0, 1.7, -6.4 } } });
    addFin(fish, { 0, 1.3, -2.4 }, { 0, 2, 2 },
            { { { 0, 2.2, -3.2 }, { 0, 3.6, -2.2 }, { 0, 3.9, 0.4 }, { 0, 2.4, 1.5 } } });
    addFin(fish, { 0, -1.9, -0.6 }, { 0, -1.2, -2.4 },
            { { { 0, -2.6, -1.1 }, { 0, -3, -1.9 }, { 0, -2.7, -3 }, { 0, -2, -3.2 } } });
    for (const double x : { 1.0, -1.0 }) {
        addFin(fish, { 1.05 * x, -1, 1.3 }, { 1.2 * x, -0.3, 1.4 },
                { { { 2.2 * x, -1.8, 0.3 }, { 2.7 * x, -1.5, -0.4 }, { 2.8 * x, -0.5, -0.5 },
                        { 2.4 * x, -0.1, 0.1 } } });
        fish.addAll(avaPlaced(avaSphere(), AvaPoint(0.3), { 0.72 * x, 0.5, 3.6 }), glossy({ 0.08F, 0.08F, 0.12F }));
    }
}

void addBones(AvaFile &fish) {
    std::map<std::string, std::vector<int32_t>> claims;
    for (size_t i = 0; i < fish.vertices.size(); ++i) {
        const AvaPoint &at = fish.vertices[i];
        const char *fin = at.x > 0 ? "Left fin" : "Right fin";
        const char *trunk = at.z < -4 ? "Tail" : at.z < -1 ? "Spine" : "Body";
        claims[std::abs(at.x) > 2 ? fin : trunk].push_back(static_cast<int32_t>(i));
    }
    const auto add = [&](const std::string &name, size_t depth, const AvaPoint &pivot, const AvaPoint &tip) {
        fish.bones.push_back({ name, depth, pivot, tip, pivot + AvaPoint(0, 1, 0), claims[name] });
    };
    add("Body", 0, { 0, 0, kNose }, { 0, 0, 0 });
    add("Spine", 1, { 0, 0, 0 }, { 0, 0, -3.2 });
    add("Tail", 2, { 0, 0, -3.2 }, { 0, 0, -7 });
    add("Left fin", 1, { 1.1, -0.6, 1.3 }, { 2.6, -1, -0.2 });
    add("Right fin", 1, { -1.1, -0.6, 1.3 }, { -2.6, -1, -0.2 });
}

} // namespace

int main(int argc, char **argv) {
    if (argc != 2) {
        std::cerr << "usage: " << argv[0] << " FOLDER\n";
        return 2;
    }
    AvaFile fish;
    addBody(fish);
    addFinsAndEyes(fish);
    addBones(fish);
    saveFile(std::string(argv[1]) + "/clownfish.ava", fish.bytes());
    return 0;
}
