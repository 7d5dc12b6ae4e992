// SPDX-License-Identifier: BSD-3-Clause
#include "AVAShapes.h"

#include <cmath>

namespace Assimp::Legacy::Testing {

namespace {

/** How far the inner control points of a quarter circle lie along its tangents. */
constexpr double kAvaQuarterHandle = 0.5522847498307936;

AvaPoint avaMix(const AvaPoint &a, const AvaPoint &b, double t) {
    return a + (b - a) * t;
}

AvaPoint avaPointOnCubic(const AvaPoint *c, double t) {
    const AvaPoint middle = avaMix(c[1], c[2], t);
    return avaMix(avaMix(avaMix(c[0], c[1], t), middle, t), avaMix(middle, avaMix(c[2], c[3], t), t), t);
}

/** An arc of the unit circle in the plane y = 0, counter-clockwise from above. */
std::array<AvaPoint, 4> avaArc(int sector, int sectors) {
    const double angle = 2 * std::acos(-1.0) / sectors;
    const double handle = 4 * std::tan(angle / 4) / 3;
    const auto radial = [&](int i) {
        return AvaPoint(std::sin(i % sectors * angle), 0, std::cos(i % sectors * angle));
    };
    const auto tangent = [&](int i) { return AvaPoint(0, handle, 0) ^ radial(i); };
    return { radial(sector), radial(sector) + tangent(sector), radial(sector + 1) - tangent(sector + 1),
        radial(sector + 1) };
}

} // namespace

AvaPoint avaPointOn(const AvaNet &net, double u, double v) {
    std::array<AvaPoint, 4> column;
    for (size_t row = 0; row < 4; ++row) {
        column[row] = avaPointOnCubic(&net[4 * row], u);
    }
    return avaPointOnCubic(column.data(), v);
}

AvaNet avaQuad(const AvaPoint &p1, const AvaPoint &p4, const AvaPoint &p16, const AvaPoint &p13) {
    AvaNet net;
    for (size_t row = 0; row < 4; ++row) {
        const double v = double(row) / 3;
        for (size_t column = 0; column < 4; ++column) {
            net[4 * row + column] = avaMix(avaMix(p1, p13, v), avaMix(p4, p16, v), double(column) / 3);
        }
    }
    return net;
}

AvaNet avaSquare(double x, double y) {
    return avaQuad({ x, y, 0 }, { x + 1, y, 0 }, { x + 1, y + 1, 0 }, { x, y + 1, 0 });
}

AvaNets avaLathe(const std::vector<std::array<double, 2>> &profile, int sectors) {
    AvaNets nets;
    for (size_t first = 0; first + 3 < profile.size(); first += 3) {
        for (int sector = 0; sector < sectors; ++sector) {
            const std::array<AvaPoint, 4> arc = avaArc(sector, sectors);
            AvaNet &net = nets.emplace_back();
            for (size_t i = 0; i < net.size(); ++i) {
                const auto [radius, height] = profile[first + i / 4];
                net[i] = arc[i % 4] * radius + AvaPoint(0, height, 0);
            }
        }
    }
    return nets;
}

AvaNets avaSphere() {
    const double k = kAvaQuarterHandle;
    return avaLathe({ { 0, -1 }, { k, -1 }, { 1, -k }, { 1, 0 }, { 1, k }, { k, 1 }, { 0, 1 } });
}

AvaNets avaTorus(double tubeRadius, int sectors) {
    std::vector<std::array<double, 2>> profile;
    for (int quarter = 0; quarter < 4; ++quarter) {
        const std::array<AvaPoint, 4> arc = avaArc(quarter, 4);
        for (size_t i = quarter == 0 ? 0 : 1; i < arc.size(); ++i) {
            profile.push_back({ 1 + tubeRadius * arc[i].z, tubeRadius * arc[i].x });
        }
    }
    return avaLathe(profile, sectors);
}

AvaNets avaHills(int columns, int rows) {
    // A wave's value at each whole number, and its tangent at the thirds beside it.
    const auto wave = [](int thirds) {
        const int whole = (thirds + 1) / 3;
        return std::sin(0.5 * whole) + 0.5 * std::cos(0.5 * whole) * (thirds - 3 * whole) / 3;
    };
    AvaNets nets;
    for (int row = 0; row < rows; ++row) {
        for (int column = 0; column < columns; ++column) {
            AvaNet &net = nets.emplace_back();
            for (int i = 0; i < 16; ++i) {
                const int x = 3 * column + i % 4;
                const int y = 3 * row + i / 4;
                net[static_cast<size_t>(i)] = AvaPoint(x / 3.0, y / 3.0, wave(x) * wave(y));
            }
        }
    }
    return nets;
}

AvaNets avaPlaced(AvaNets nets, const AvaPoint &scale, const AvaPoint &offset) {
    for (AvaNet &net : nets) {
        for (AvaPoint &point : net) {
            point = point.SymMul(scale) + offset;
        }
    }
    return nets;
}

AvaNet avaTurned(const AvaNet &net) {
    AvaNet turned;
    for (size_t i = 0; i < net.size(); ++i) {
        turned[i] = net[4 * (i % 4) + 3 - i / 4];
    }
    return turned;
}

AvaNets avaSplit(const AvaNet &net, const std::vector<double> &cuts) {
    AvaNets nets = { net };
    double done = 0;
    for (const double cut : cuts) {
        const double t = (cut - done) / (1 - done);
        done = cut;
        AvaNet after = nets.back();
        for (size_t first = 0; first < net.size(); first += 4) {
            AvaPoint *left = &nets.back()[first];
            AvaPoint *right = &after[first];
            for (size_t round = 1; round < 4; ++round) {
                for (size_t i = 0; i + round < 4; ++i) {
                    right[i] = avaMix(right[i], right[i + 1], t);
                }
                left[round] = right[0];
            }
        }
        nets.push_back(after);
    }
    return nets;
}

void avaBake(AvaPatch &patch, int width, int height, const std::function<Rgba(const AvaPoint &)> &colourAt) {
    patch.image = AvaImage::of(paint(width, height,
            [&](int x, int y) { return colourAt(avaPointOn(patch.net, (x + 0.5) / width, (y + 0.5) / height)); }));
}

} // namespace Assimp::Legacy::Testing
