// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include "AWDTextGeometryParser.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <charconv>
#include <cmath>
#include <limits>
#include <unordered_map>

namespace Assimp::Legacy::AWD {

namespace {

template <typename T, int Base = 16>
T parseDigits(std::string_view digits) {
    T value = 0;
    const char *end = digits.data() + digits.size();
    const auto result = std::from_chars(digits.data(), end, value, Base);
    if (result.ec != std::errc() || result.ptr != end) {
        fail(inQuotes(digits), " is not a ", Base == 16 ? "hexadecimal" : "whole", " number");
    }
    return value;
}

template <typename T, typename Parse>
std::vector<T> parseList(std::string_view list, size_t groupSize, const Parse &parse) {
    std::vector<T> values;
    while (!list.empty()) {
        const auto length = static_cast<size_t>(
                std::find_if(list.begin(), list.end(), [](char c) { return c == ',' || c == '/'; }) - list.begin());
        values.push_back(static_cast<T>(parse(trim(list.substr(0, length)))));
        list.remove_prefix(std::min(length + 1, list.size()));
    }
    if (values.size() % groupSize != 0) {
        fail("the list has ", values.size(), " numbers, which is not a multiple of ", groupSize);
    }
    return values;
}

// A decimal number whose digits on each side of the point are written in hexadecimal: "-102.16ee" is -258.587.
double parseHexDecimal(std::string_view text) {
    const bool negative = !text.empty() && text.front() == '-';
    text.remove_prefix(negative ? 1 : 0);
    const size_t point = text.find('.');
    auto value = static_cast<double>(parseDigits<uint64_t>(text.substr(0, point)));
    if (point != std::string_view::npos) {
        const std::string_view fraction = text.substr(point + 1);
        const auto digits = parseDigits<uint64_t>(fraction);
        // Leading zeros are written as they are.
        const size_t places =
                std::min(fraction.find_first_not_of('0'), fraction.size()) + std::to_string(digits).size();
        value += static_cast<double>(digits) / std::pow(10.0, static_cast<double>(places));
    }
    return negative ? -value : value;
}

// The exporter puts each run of digits of a printed number into hexadecimal. Only its sign tells an exponent's "e".
double parseCoordinate(std::string_view text) {
    if (text == "NaN") {
        return std::numeric_limits<double>::quiet_NaN();
    }
    const size_t sign = text.find_last_of("+-");
    if (sign == std::string_view::npos || sign == 0 || text[sign - 1] != 'e') {
        return parseHexDecimal(text);
    }
    const double exponent = parseDigits<uint16_t>(text.substr(sign + 1));
    return parseHexDecimal(text.substr(0, sign - 1)) * std::pow(10.0, text[sign] == '-' ? -exponent : exponent);
}

} // namespace

void TextGeometry::setPositions(std::string_view list) {
    mPositions = parseList<float>(list, 3, parseCoordinate);
}

void TextGeometry::setUvs(std::string_view list) {
    mUvs = parseList<float>(list, 2, parseCoordinate);
}

void TextGeometry::setFaces(std::string_view list) {
    mCorners = parseList<uint32_t>(list, 6, parseDigits<uint32_t>);
    mHasFaces = true;
    for (size_t i = 0; i < mCorners.size(); ++i) {
        const bool isUv = i % 6 >= 3;
        const size_t available = isUv ? mUvs.size() / 2 : mPositions.size() / 3;
        if (mCorners[i] >= available && !(isUv && mUvs.empty())) {
            fail("a face has the index ", mCorners[i], ", but there are only ", available, isUv ? " UVs" : " vertices");
        }
    }
}

void TextGeometry::setFaceMaterials(std::string_view list) {
    mFaceMaterials = parseList<uint32_t>(list, 1, parseDigits<uint32_t, 10>); // The one list in decimal.
    if (mFaceMaterials.size() != mCorners.size() / 6) {
        fail("there are ", mFaceMaterials.size(), " material numbers for ", mCorners.size() / 6, " triangles");
    }
}

Geometry TextGeometry::build(Document &document, std::vector<size_t> &materials) const {
    std::map<size_t, std::vector<size_t>> trianglesOfMaterial;
    for (size_t triangle = 0; triangle < mCorners.size() / 6; ++triangle) {
        trianglesOfMaterial[mFaceMaterials.empty() ? kNone : mFaceMaterials[triangle]].push_back(triangle);
    }
    Geometry geometry;
    for (const auto &[material, triangles] : trianglesOfMaterial) {
        materials.push_back(material);
        geometry.parts.push_back(buildPart(document, triangles));
    }
    return geometry;
}

SubGeometry TextGeometry::buildPart(Document &document, const std::vector<size_t> &triangles) const {
    Surface surface;
    std::unordered_map<uint64_t, uint32_t> vertexOfPair;
    for (const size_t triangle : triangles) {
        // AWD1 has the opposite winding to AWD 2, and V runs the other way.
        for (const size_t corner : { 2U, 1U, 0U }) {
            const size_t position = mCorners[triangle * 6 + corner];
            const size_t uv = mUvs.empty() ? 0 : mCorners[triangle * 6 + 3 + corner];
            const auto [vertex, isNew] =
                    vertexOfPair.try_emplace(uint64_t(position) << 32 | uv, static_cast<uint32_t>(vertexOfPair.size()));
            surface.indices.push_back(vertex->second);
            if (isNew) {
                std::copy_n(&mPositions[position * 3], 3, std::back_inserter(surface.positions));
            }
            if (isNew && !mUvs.empty()) {
                surface.uvs.insert(surface.uvs.end(), { mUvs[uv * 2], 1 - mUvs[uv * 2 + 1] });
            }
        }
    }
    SubGeometry part;
    part.positions = Reals(document.keep(surface.positions), ByteOrder::Native, false);
    part.indices = Indices(document.keep(surface.indices), ByteOrder::Native, true);
    if (!mUvs.empty()) {
        part.uvSets.emplace_back(document.keep(surface.uvs), ByteOrder::Native, false);
    }
    return part;
}

} // namespace Assimp::Legacy::AWD

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
