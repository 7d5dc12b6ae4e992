// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include "AWDTextParser.h"

#include "AWDTextGeometryParser.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

namespace Assimp::Legacy::AWD {

namespace {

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
