// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AVA_IMPORTER

#include "AVAParser.h"

#include "AssetLib/AVA/Document/AVAPackBits.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <cmath>
#include <map>
#include <tuple>
#include <utility>

namespace Assimp::Legacy::AVA {

namespace {

struct FinishOrder {
    bool operator()(const Finish &a, const Finish &b) const { return fieldsOf(a) < fieldsOf(b); }

    static std::array<float, sizeof(Finish) / sizeof(float)> fieldsOf(const Finish &finish) {
        std::array<float, sizeof(Finish) / sizeof(float)> fields;
        std::memcpy(fields.data(), &finish, sizeof(finish));
        return fields;
    }
};

struct ImageOrder {
    bool operator()(const PackedImage &a, const PackedImage &b) const {
        return std::tuple(a.data.size(), a.width, a.height, a.data.text()) <
                std::tuple(b.data.size(), b.width, b.height, b.data.text());
    }
};

/** The index of @p item in @p items, to which it is added unless an equal one is there. */
template <typename Item, typename Order>
uint32_t indexAmong(std::vector<Item> &items, std::map<Item, uint32_t, Order> &indices, const Item &item) {
    const auto [entry, isNew] = indices.try_emplace(item, static_cast<uint32_t>(items.size()));
    if (isNew) {
        items.push_back(item);
    }
    return entry->second;
}

/** One attempt at a file, under one reading of the size field. Its warnings count only if it is finished. */
class Parser {
public:
    Parser(ByteView file, SizeField sizeField, const Budget &budget, const Warnings &warnings) :
            mIn(file), mBudget(budget), mWarnings(warnings) {
        mDocument.sizeField = sizeField;
    }

    void readAll();
    size_t offset() const { return mIn.offset(); }
    bool atEnd() const { return mIn.atEnd(); }
    Document finish(Budget &budget, Warnings &warnings);

private:
    void readHeader();
    void readPatches();
    Patch readPatch();
    Finish readFinish();
    uint32_t readImage();
    void readBones();
    Bone readBone(uint32_t parent);
    bool readFlag(const char *name);
    std::string_view readName();
    float readSetting();
    void reportZeroedSettings(std::string_view object);
    Colour readColour();
    Point readVector();
    void checkVertex(uint32_t index) const;

    ByteReader mIn;
    const Budget &mBudget;
    Warnings mWarnings;
    Document mDocument;
    std::map<Finish, uint32_t, FinishOrder> mFinishIndices;
    std::map<PackedImage, uint32_t, ImageOrder> mImageIndices;
    size_t mZeroedSettings = 0;
};

void Parser::readAll() {
    inPlace([] { return "the header"; }, [&] { readHeader(); });
    inPlace([] { return "the vertex list"; },
            [&] { mDocument.coordinates = mIn.readArray<float>(mIn.readCount<int32_t>(kPointSize, "vertices") * 3); });
    readPatches();
    mDocument.marker = inPlace([] { return "the marker before the bones"; }, [&] { return mIn.read<int32_t>(); });
    // Nothing marks an empty list, but a bone cannot start with the end ID.
    if (mIn.remaining() > sizeof(int32_t) && mIn.peek<int32_t>() != kExpectedEndId) {
        readBones();
    }
    mDocument.endId = inPlace([] { return "the end ID"; }, [&] { return mIn.read<int32_t>(); });
}

void Parser::readHeader() {
    if (mIn.read<uint8_t>() != kFirstByte) {
        fail("the file does not start with \"B\", so it is not a Hash patch model");
    }
    mDocument.id = mIn.read<int32_t>();
    mDocument.version = mIn.read<int32_t>();
}

void Parser::readPatches() {
    const size_t count =
            inPlace([] { return "the patch list"; }, [&] { return mIn.readCount<int32_t>(kPatchSize, "patches"); });
    mBudget.expect(count, sizeof(Patch), "the patches");
    mDocument.patches.reserve(count);
    for (size_t i = 0; i < count; ++i) {
        const size_t start = mIn.offset();
        mDocument.patches.push_back(
                inPlace([&] { return message("patch ", i, " at byte ", start); }, [&] { return readPatch(); }));
    }
}

Patch Parser::readPatch() {
    constexpr size_t kStoredPoints = 12;
    Patch patch{};
    for (uint32_t &corner : patch.corners) {
        corner = mIn.read<uint32_t>();
        checkVertex(corner);
    }
    patch.points = mIn.readArray<float>(3 * kStoredPoints);
    const BezierPatch net = mDocument.controlPoints(patch);
    for (size_t i = 0; i < net.points.size(); ++i) {
        if (!std::isfinite(net.points[i].SquareLength())) {
            fail("control point p", i + 1, " has a coordinate that is not a finite number");
        }
    }
    patch.colour = readColour();
    patch.finish = indexAmong(mDocument.finishes, mFinishIndices, readFinish());
    if (mZeroedSettings != 0) {
        reportZeroedSettings(nameOfPatch(mDocument.patches.size()));
    }
    patch.image = readImage();
    return patch;
}

Finish Parser::readFinish() {
    Finish finish{};
    finish.ambiance = readSetting();
    finish.roughness = readSetting();
    finish.roughnessScale = readSetting();
    finish.reflectivity = readSetting();
    finish.transparency = readColour();
    finish.refraction = readSetting();
    finish.specularColour = readColour();
    finish.specularSize = readSetting();
    finish.specularIntensity = readSetting();
    return finish;
}

uint32_t Parser::readImage() {
    const auto width = mIn.read<int32_t>();
    const auto height = mIn.read<int32_t>();
    if (width < 0 || height < 0) {
        fail("its image has a negative size, ", width, " x ", height);
    }
    if (width == 0 || height == 0) {
        const bool hasOneDimension = width != height;
        if (hasOneDimension) {
            mWarnings.addFor(nameOfPatch(mDocument.patches.size()),
                    "a patch whose image has only a width or only a height was left untextured");
        }
        const bool hasSize = mDocument.sizeField == SizeField::Always ||
                (mDocument.sizeField == SizeField::NonZero && hasOneDimension);
        if (const uint32_t size = hasSize ? mIn.peek<uint32_t>() : 0; size != 0) {
            fail("it has no image, but an image size of ", size, " bytes");
        }
        mIn.skip<uint32_t>(hasSize ? 1 : 0);
        return kNone;
    }
    const ByteView data = mIn.readBytes(mIn.read<uint32_t>());
    const PackedImage image = { uint32_t(width), uint32_t(height), data, mDocument.patches.size() };
    if (const uint64_t least = leastPackedSize(image.width, image.height); data.size() < least) {
        fail("an image of ", width, " x ", height, " takes at least ", least, " bytes, but has only ", data.size());
    }
    return indexAmong(mDocument.images, mImageIndices, image);
}

// Depth first: a bone's descendants come before its next sibling.
void Parser::readBones() {
    struct Awaited {
        uint32_t parent;
        size_t depth;
    };
    std::vector<Bone> &bones = mDocument.bones;
    for (std::vector<Awaited> awaited = { { kNone, 1 } }; !awaited.empty();) {
        const Awaited next = awaited.back();
        awaited.pop_back();
        const auto index = static_cast<uint32_t>(bones.size());
        const size_t start = mIn.offset();
        inPlace([&] { return message("bone ", index, " at byte ", start); },
                [&] {
                    mBudget.checkDepth(next.depth, "the bone tree");
                    mBudget.expect(bones.size() + 1, 2 * sizeof(Bone), "the bones");
                    if (mIn.remaining() <= sizeof(int32_t)) {
                        fail("the bone list is unfinished: an earlier bone promises this one, but the file ends");
                    }
                    const bool hasChild = readFlag("progeny");
                    if (readFlag("sibling")) {
                        awaited.push_back(next);
                    }
                    if (hasChild) {
                        awaited.push_back({ index, next.depth + 1 });
                    }
                    bones.push_back(readBone(next.parent));
                });
    }
}

Bone Parser::readBone(uint32_t parent) {
    Bone bone{};
    bone.parent = parent;
    bone.name = readName();
    bone.translate = readVector();
    bone.rotate = readVector();
    bone.rollHandle = readVector();
    reportZeroedSettings(bone.name);
    bone.vertices = mIn.readArray<uint32_t>(mIn.readCount<int32_t>(sizeof(uint32_t), "vertex indices"));
    for (size_t i = 0; i < bone.vertices.size(); ++i) {
        checkVertex(bone.vertices[i]);
    }
    return bone;
}

bool Parser::readFlag(const char *name) {
    const auto flag = mIn.read<int32_t>();
    if (flag != 0 && flag != 1) {
        fail("its ", name, " flag is ", flag, " instead of 0 or 1");
    }
    return flag == 1;
}

std::string_view Parser::readName() {
    const size_t length = mIn.rest().text().find('\0');
    if (length == std::string_view::npos) {
        fail("the bone list is unfinished: the file ends inside a name");
    }
    return mIn.readBytes(length + 1).text().substr(0, length);
}

// A writer may leave a field that it does not use uninitialised, which is no reason to lose the model.
float Parser::readSetting() {
    const auto value = mIn.read<float>();
    mZeroedSettings += std::isfinite(value) ? 0U : 1U;
    return std::isfinite(value) ? value : 0;
}

void Parser::reportZeroedSettings(std::string_view object) {
    mWarnings.addFor(object, "a material or bone value that is not a finite number was set to 0",
            std::exchange(mZeroedSettings, 0));
}

Colour Parser::readColour() {
    const Colour stored = { readSetting(), readSetting(), readSetting() };
    return { stored[2], stored[1], stored[0] };
}

Point Parser::readVector() {
    return Point{ readSetting(), readSetting(), readSetting() };
}

void Parser::checkVertex(uint32_t index) const {
    if (index >= mDocument.vertexCount()) {
        fail("vertex index ", int32_t(index), " is out of range: the file has ", mDocument.vertexCount(), " vertices");
    }
}

Document Parser::finish(Budget &budget, Warnings &warnings) {
    budget.charge(mDocument.patches.size(), sizeof(Patch), "the patches");
    budget.charge(mDocument.bones.size(), sizeof(Bone), "the bones");
    warnings = std::move(mWarnings);
    const auto compare = [&](const char *name, int32_t value, int32_t expected) {
        if (value != expected) {
            warnings.add(message("the ", name, " is ", value, " where ", expected, " was expected"));
        }
    };
    compare("ID", mDocument.id, kExpectedId);
    compare("version", mDocument.version, kExpectedVersion);
    compare("end ID", mDocument.endId, kExpectedEndId);
    if (!mIn.atEnd()) {
        warnings.add(message(mIn.remaining(), " bytes after the end ID were ignored"));
    }
    return std::move(mDocument);
}

} // namespace

Document parse(ByteView file, std::optional<SizeField> sizeField, Budget &budget, Warnings &warnings) {
    const std::vector<SizeField> readings = sizeField ?
            std::vector{ *sizeField } :
            std::vector{ SizeField::Textured, SizeField::NonZero, SizeField::Always };
    // A wrong reading soon meets nonsense, so where none fits exactly, the one that gets furthest is the file's.
    std::unique_ptr<Parser> furthest;
    std::string furthestError;
    for (const SizeField reading : readings) {
        auto parser = std::make_unique<Parser>(file, reading, budget, warnings);
        std::string error;
        try {
            parser->readAll();
        } catch (const LimitError &) {
            throw;
        } catch (const ImportError &failure) {
            error = failure.what();
        }
        if (error.empty() && parser->atEnd()) {
            return parser->finish(budget, warnings);
        }
        if (!furthest || parser->offset() > furthest->offset()) {
            furthest = std::move(parser);
            furthestError = error;
        }
    }
    if (!furthestError.empty()) {
        fail(furthestError);
    }
    return furthest->finish(budget, warnings);
}

} // namespace Assimp::Legacy::AVA

#endif // ASSIMP_BUILD_NO_AVA_IMPORTER
