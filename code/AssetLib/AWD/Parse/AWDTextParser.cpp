// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include "AWDParser.h"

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

/** The lines of one geometry in AWD1 text. Each setter takes what follows the line's colon. */
class TextGeometry {
public:
    void setPositions(std::string_view list);
    void setUvs(std::string_view list);
    void setFaces(std::string_view list);
    void setFaceMaterials(std::string_view list);

    bool hasFaces() const { return mHasFaces; }

    /** One part for each material number in use; @p materials gets those numbers. */
    Geometry build(Document &document, std::vector<size_t> &materials) const;

private:
    SubGeometry buildPart(Document &document, const std::vector<size_t> &triangles) const;

    std::vector<float> mPositions;
    std::vector<float> mUvs;
    /** For each triangle, three indices of positions and then three of UVs. */
    std::vector<uint32_t> mCorners;
    std::vector<uint32_t> mFaceMaterials;
    bool mHasFaces = false;
};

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

/** The comma-separated fields of a line. The last of @p count takes all that remains. */
class Fields {
public:
    Fields(std::string_view line, size_t count) {
        for (size_t comma = line.find(','); comma != std::string_view::npos && mFields.size() + 1 < count;
                comma = line.find(',')) {
            mFields.push_back(line.substr(0, comma));
            line.remove_prefix(comma + 1);
        }
        mFields.push_back(line);
    }

    std::string_view text(size_t index) const { return index < mFields.size() ? mFields[index] : ""; }

    double number(size_t index) const {
        const std::optional<double> value = parseNumber(text(index));
        if (!value) {
            fail("field ", index + 1, " should be a number, but is ", inQuotes(text(index)));
        }
        return *value;
    }

    /** The three rows that follow an ID. */
    Matrix matrix() const {
        Matrix result;
        for (unsigned i = 0; i < 12; ++i) {
            result[i / 4][i % 4] = number(1 + i);
        }
        return result;
    }

private:
    std::vector<std::string_view> mFields;
};

class TextParser {
public:
    explicit TextParser(ImportContext &context) : mContext(context) {}

    Document parse(std::string_view text) {
        const size_t size = text.size();
        for (size_t number = 1; !mEnded; ++number) {
            if (text.empty()) {
                fail("the text ends after line ", number - 1, " without \"#end of file\", so it is cut short");
            }
            const auto length = static_cast<size_t>(std::find_if(text.begin(), text.end(), [](char c) {
                return c == '\n' || c == '\r';
            }) - text.begin());
            const std::string_view line = trim(text.substr(0, length));
            text.remove_prefix(std::min(length + (text.substr(length, 2) == "\r\n" ? 2 : 1), text.size()));
            if (!line.empty() && line.substr(0, 2) != "//") {
                inPlace([number] { return message("line ", number); }, [&] { readLine(line); });
            }
            mContext.reportProgress(0.5 * double(size - text.size()) / double(size));
        }
        assemble();
        return std::move(mDocument);
    }

private:
    struct MeshRecord {
        Object object;
        double container = -1;
        size_t material = kNone;
    };

    void readLine(std::string_view line) {
        // A digit and its comma become a number, a share of a vertex and a share of a part.
        mContext.budget.charge(1, 1024 + 32 * line.size(), "the content of the text");
        if (line.front() == '#') {
            readHeading(line);
            return;
        }
        switch (mSection) {
        case 'o': readMeshLine(line); break;
        case 'd': readGeometryLine(line); break;
        case 'c': readContainerLine(line); break;
        case 'm': addMaterial(stemOf(line), line, false); break;
        default: mContext.warnings.add(std::string("a line of section #") + mSection + " was skipped");
        }
    }

    void readHeading(std::string_view line) {
        if (mPendingMatrix) {
            fail("the mesh before this line has no second line");
        }
        mSection = line.size() > 1 ? line[1] : ' ';
        const std::string_view value = line.substr(std::min<size_t>(3, line.size()));
        mEnded = line.substr(0, 4) == "#end";
        if (mSection == 'v') {
            mDocument.version = value;
        } else if (mSection == 'f') {
            mNamesTextures = value == "2";
        } else if (mSection == 't') {
            if (value != "object3d" && value != "mesh" && value != "bsp") {
                fail("the content is ", inQuotes(value), ", but only object3d, mesh and bsp are models");
            }
            mIgnoresContainers = value == "mesh";
        }
    }

    void readMeshLine(std::string_view line) {
        const Fields fields(line, mPendingMatrix ? 13 : 14);
        if (!mPendingMatrix) {
            mPendingMatrix = fields.matrix();
            return;
        }
        MeshRecord &mesh = mMeshes.emplace_back();
        // Away3D makes up these names too.
        mesh.object.name = fields.text(0).empty() ? message("m_", mMeshes.size() - 1) : std::string(fields.text(0));
        mesh.object.matrix = *mPendingMatrix;
        mesh.container = fields.number(4);
        mesh.material = addMaterial(mesh.object.name, mNamesTextures ? fields.text(12) : "", fields.text(5) == "true");
        mPendingMatrix.reset();
    }

    void readGeometryLine(std::string_view line) {
        const std::string_view tag = line.substr(0, 2);
        const std::string_view list = line.substr(tag.size());
        const bool afterFaces = !mGeometries.empty() && mGeometries.back().hasFaces();
        const bool beforeFaces = !mGeometries.empty() && !afterFaces;
        if (tag == "v:" && !beforeFaces) {
            mGeometries.emplace_back().setPositions(list);
        } else if (tag == "u:" && beforeFaces) {
            mGeometries.back().setUvs(list);
        } else if (tag == "f:" && beforeFaces) {
            mGeometries.back().setFaces(list);
        } else if (tag == "m:" && afterFaces && mMeshes.empty()) {
            mGeometries.back().setFaceMaterials(list);
        } else if (tag != "m:" || !afterFaces) {
            fail("a geometry has the lines v:, u: and f:, in that order, but this one starts with ", inQuotes(tag));
        }
    }

    void readContainerLine(std::string_view line) {
        const Fields fields(line, 15);
        if (!mIgnoresContainers) {
            Object container;
            container.name = fields.text(13) == "null" ? message("cont_", mDocument.objects.size()) :
                                                         std::string(fields.text(13));
            container.matrix = fields.matrix();
            container.parent = mDocument.objects.empty() ? kNone : 0;
            mDocument.objects.push_back(std::move(container));
        }
    }

    size_t addMaterial(std::string_view name, std::string_view imagePath, bool bothSides) {
        Material &material = mDocument.materials.emplace_back();
        material.name = name;
        material.bothSides = bothSides;
        material.textured = !imagePath.empty();
        if (material.textured) {
            material.diffuseTexture = mDocument.textures.size();
            const ByteView path = mDocument.keep(std::vector<char>(imagePath.begin(), imagePath.end()));
            mDocument.textures.push_back({ material.name, false, { path } });
        }
        return mDocument.materials.size() - 1;
    }

    void assemble() {
        if (!mGeometries.empty() && !mGeometries.back().hasFaces()) {
            fail("the last geometry has no line of faces");
        }
        if (!mMeshes.empty() && (mMeshes.size() < mGeometries.size() || mGeometries.empty())) {
            fail("there are ", mMeshes.size(), " meshes, but ", mGeometries.size(), " geometries");
        }
        const size_t containerCount = mDocument.objects.size();
        for (size_t i = 0; i < mGeometries.size(); ++i) {
            MeshInstance instance;
            instance.geometry = i;
            Geometry &geometry = mDocument.geometries.emplace_back(mGeometries[i].build(mDocument, instance.materials));
            geometry.name = mMeshes.empty() ? message("geometry_", i) : mMeshes[i].object.name;
            if (mMeshes.empty()) {
                checkMaterialNumbers(instance.materials, i);
                Object &object = mDocument.objects.emplace_back();
                object.name = geometry.name;
                object.content = std::move(instance);
            }
        }
        for (size_t i = 0; i < mMeshes.size(); ++i) {
            Object &object = mDocument.objects.emplace_back(std::move(mMeshes[i].object));
            object.parent = containerOf(object.name, mMeshes[i].container, containerCount);
            auto &instance = object.content.emplace<MeshInstance>();
            instance.geometry = geometryOf(object.name, i);
            instance.materials = { mMeshes[i].material };
        }
    }

    // The exporter writes a shared geometry once, and does not say which meshes use it.
    size_t geometryOf(const std::string &meshName, size_t mesh) const {
        if (mGeometries.size() == 1) {
            return 0;
        }
        if (mesh < mGeometries.size()) {
            return mesh;
        }
        mContext.warnings.addFor(meshName,
                "the file does not say which meshes share a geometry; as in Away3D, they were paired in order, which "
                "may be wrong, and a mesh that was left over is empty");
        return kNone;
    }

    void checkMaterialNumbers(std::vector<size_t> &materials, size_t geometry) const {
        for (size_t &material : materials) {
            if (mDocument.materials.empty()) {
                material = kNone;
            } else if (material != kNone && material >= mDocument.materials.size()) {
                fail("geometry ", geometry, " uses material ", material, ", but there are only ",
                        mDocument.materials.size());
            }
        }
    }

    size_t containerOf(const std::string &meshName, double number, size_t containerCount) const {
        if (number < 0 || mIgnoresContainers) {
            return kNone;
        }
        if (number >= double(containerCount)) {
            fail("mesh ", inQuotes(meshName), " is in container ", number, ", but there are only ", containerCount);
        }
        return static_cast<size_t>(number);
    }

    ImportContext &mContext;
    Document mDocument;
    std::vector<MeshRecord> mMeshes;
    std::vector<TextGeometry> mGeometries;
    std::optional<Matrix> mPendingMatrix;
    char mSection = ' ';
    bool mNamesTextures = false;
    bool mIgnoresContainers = false;
    bool mEnded = false;
};

} // namespace

Document parseText(ByteView file, ImportContext &context) {
    std::string storage;
    return TextParser(context).parse(decodeText(file, storage));
}

} // namespace Assimp::Legacy::AWD

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
