// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "O3DRecords.h"

#include "AssetLib/LegacyCommon/ImportError.h"

namespace Assimp::Legacy::O3D {

namespace {

constexpr int32_t kRecordVersion = 1;

void readRecordHeader(ByteReader &in, std::string_view magic) {
    if (!in.rest().startsWith(magic)) {
        fail("no ", magic, " record starts at byte ", in.offset());
    }
    in.skip(magic.size());
    if (const auto version = in.read<int32_t>(); version != kRecordVersion) {
        fail("the ", magic, " record has version ", version, ", but only version ", kRecordVersion, " exists");
    }
}

Field readFieldHeader(ByteReader &in) {
    Field field;
    field.type = static_cast<FieldType>(in.read<uint8_t>());
    field.components = in.read<uint8_t>();
    if (field.type < FieldType::Float || field.type > FieldType::UByteN) {
        fail("the field at byte ", in.offset() - 2, " has the unknown type ", int(field.type));
    }
    if (field.components == 0) {
        fail("the field at byte ", in.offset() - 2, " has no components");
    }
    return field;
}

CurveKey readCurveKey(ByteReader &in) {
    CurveKey key;
    key.type = static_cast<KeyType>(in.read<uint8_t>());
    if (key.type < KeyType::Step || key.type > KeyType::Bezier) {
        fail("the key at byte ", in.offset() - 1, " has the unknown type ", int(key.type));
    }
    const PackedArray<float> numbers = in.readArray<float>(key.type == KeyType::Bezier ? 6 : 2);
    key.point = { numbers[0], numbers[1] };
    if (key.type == KeyType::Bezier) {
        key.in = { numbers[2], numbers[3] };
        key.out = { numbers[4], numbers[5] };
    }
    return key;
}

} // namespace

// No key type or influence count that could be valid looks like a magic.
bool startsWithMagic(ByteView bytes) {
    const std::string_view start = bytes.text().substr(0, 4);
    return start == kBufferMagic || start == kCurveMagic || start == kSkinMagic;
}

bool startsWithRecord(ByteView bytes) {
    ByteReader in(bytes);
    return in.remaining() >= 8 && startsWithMagic(bytes) && in.readArray<int32_t>(2)[1] == kRecordVersion;
}

std::vector<Field> readBufferRecord(ByteReader &in) {
    constexpr size_t kMaxFields = 256;
    readRecordHeader(in, kBufferMagic);
    const size_t fieldCount = in.readCount<int32_t>(2, "fields");
    if (fieldCount > kMaxFields) {
        fail("the buffer has ", fieldCount, " fields, but at most ", kMaxFields, " can be read");
    }
    std::vector<Field> fields(fieldCount);
    for (Field &field : fields) {
        field = readFieldHeader(in);
    }
    const auto elements = in.read<uint32_t>();
    for (Field &field : fields) {
        const size_t elementSize = field.components * componentSize(field.type);
        field.elements = in.checkCount(elements, elementSize, "elements");
        field.bytes = in.readBytes(field.elements * elementSize);
    }
    return fields;
}

std::vector<CurveKey> readCurveRecord(ByteReader &in) {
    readRecordHeader(in, kCurveMagic);
    std::vector<CurveKey> keys;
    while (!in.atEnd() && !startsWithMagic(in.rest())) {
        keys.push_back(readCurveKey(in));
    }
    return keys;
}

SkinWeights readSkinRecord(ByteReader &in) {
    readRecordHeader(in, kSkinMagic);
    SkinWeights weights;
    while (!in.atEnd() && !startsWithMagic(in.rest())) {
        for (size_t left = in.readCount<int32_t>(8, "influences"); left > 0; --left) {
            const auto joint = in.read<int32_t>();
            if (joint < 0) {
                fail("vertex ", weights.vertexCount(), " follows joint ", joint, ", which is out of range");
            }
            weights.add(static_cast<uint32_t>(joint), in.read<float>());
        }
        weights.endVertex();
    }
    return weights;
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
