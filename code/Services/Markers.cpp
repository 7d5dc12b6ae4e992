// SPDX-License-Identifier: BSD-3-Clause
#include "Markers.h"

#include <algorithm>
#include <cmath>

namespace Assimp::Legacy::AWD {

namespace {

size_t endOfCharacter(std::string_view utf8, size_t start) {
    size_t end = start + 1;
    while (end < utf8.size() && (static_cast<uint8_t>(utf8[end]) & 0xC0U) == 0x80U) {
        ++end;
    }
    return end;
}

// A star stands for any text, and a question mark for one character. Only the last star ever needs to give ground.
bool matchesPattern(std::string_view name, std::string_view pattern) {
    size_t next = 0;
    size_t afterStar = kNone;
    size_t starEnd = 0;
    for (size_t at = 0; at < name.size();) {
        if (next < pattern.size() && pattern[next] == '*') {
            afterStar = ++next;
            starEnd = at;
        } else if (next < pattern.size() && (pattern[next] == '?' || pattern[next] == name[at])) {
            at = pattern[next++] == '?' ? endOfCharacter(name, at) : at + 1;
        } else if (afterStar != kNone) {
            next = afterStar;
            at = ++starEnd;
        } else {
            return false;
        }
    }
    return pattern.find_first_not_of('*', next) == std::string_view::npos;
}

// Some tools put a marker's place into its matrix, and others into its vertices, which then lie off the origin.
Vector placeMarkedBy(const Geometry &geometry) {
    Vector centre;
    bool holdsOrigin = true;
    for (unsigned axis = 0; axis < 3; ++axis) {
        double least = HUGE_VAL;
        double most = -HUGE_VAL;
        for (const SubGeometry &part : geometry.parts) {
            for (size_t i = axis; i < part.positions.size(); i += 3) {
                least = std::min(least, part.positions[i]);
                most = std::max(most, part.positions[i]);
            }
        }
        centre[axis] = (least + most) / 2;
        holdsOrigin &= least <= 0 && most >= 0;
    }
    return holdsOrigin || !std::isfinite(centre.SquareLength()) ? Vector() : centre;
}

} // namespace

void emptyMarkers(Document &document, const std::vector<std::string> &patterns) {
    std::vector<Object> &objects = document.objects;
    std::map<size_t, Vector> placeOfGeometry;
    std::map<size_t, Vector> moves;
    for (size_t i = 0; i < objects.size(); ++i) {
        const auto isNamed = [&](const std::string &pattern) { return matchesPattern(objects[i].name, pattern); };
        const MeshInstance *instance = instanceWithGeometry(objects[i]);
        if (instance != nullptr && std::any_of(patterns.begin(), patterns.end(), isNamed)) {
            const auto [place, isNew] = placeOfGeometry.try_emplace(instance->geometry);
            place->second = isNew ? placeMarkedBy(document.geometries[instance->geometry]) : place->second;
            moves[i] = place->second;
            objects[i].content = Container();
        }
    }
    for (size_t i = 0; i < objects.size() && !moves.empty(); ++i) {
        Matrix shift;
        if (const auto own = moves.find(i); own != moves.end()) {
            objects[i].matrix *= Matrix::Translation(own->second, shift);
        }
        if (const auto parents = moves.find(objects[i].parent); parents != moves.end()) {
            objects[i].matrix = Matrix::Translation(-parents->second, shift) * objects[i].matrix;
        }
    }
}

} // namespace Assimp::Legacy::AWD
