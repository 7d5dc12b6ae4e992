// SPDX-License-Identifier: BSD-3-Clause
#include "FbxRepair.h"

#include "AssetLib/LegacyCommon/Reading/ByteReader.h"

#include <vector>

namespace Assimp::Legacy::Export {

namespace {

using namespace std::string_view_literals;

// The layout of version 7.5, which is what Assimp writes. A record starts with the offset of its end, the count and
// the size of its properties, and the size of its name; the name, the properties and the children follow.
constexpr std::string_view kFbxStart = "Kaydara FBX Binary  \0\x1A\0\x4C\x1D\0\0"sv;
constexpr size_t kRecordHeaderSize = 25;
constexpr size_t kFooterIdSize = 16;
constexpr size_t kFooterAlignment = 16;
constexpr size_t kFooterTailSize = 144;

template <typename T>
std::string littleEndian(size_t number) {
    std::string bytes;
    for (size_t i = 0; i < sizeof(T); ++i) {
        bytes += static_cast<char>(uint64_t(number) >> (8 * i));
    }
    return bytes;
}

std::string stringProperty(std::string_view text) {
    return ('S' + littleEndian<uint32_t>(text.size())).append(text);
}

// A Geometry record's properties are its ID, then "name\0\1class", then its kind.
std::string withGeometryClass(ByteView properties) {
    ByteReader in(properties);
    const std::string id(in.readBytes(1 + sizeof(int64_t)).text());
    in.skip<char>();
    const std::string_view name = in.readBytes(in.read<uint32_t>()).text();
    return (id + stringProperty(std::string(name.substr(0, name.find('\0'))).append("\0\1Geometry"sv)))
            .append(in.rest().text());
}

// A connection ends in the name of the property that it drives.
std::string withScalingProperty(ByteView properties) {
    std::string connection(properties.text());
    const std::string wrong = stringProperty("Lcl Scale");
    if (const size_t at = connection.rfind(wrong); at != std::string::npos) {
        connection.replace(at, wrong.size(), stringProperty("Lcl Scaling"));
    }
    return connection;
}

std::string mendedProperties(std::string_view record, ByteView properties) {
    if (record == "Geometry") {
        return withGeometryClass(properties);
    }
    return record == "C" ? withScalingProperty(properties) : std::string(properties.text());
}

class RecordCopier {
public:
    explicit RecordCopier(ByteView file) : mIn(file), mOut(mIn.readBytes(kFbxStart.size()).text()) {}

    std::string copy() {
        while (true) {
            if (!mOpen.empty() && mIn.offset() >= mOpen.back().end) {
                closeRecord();
            } else if (mIn.peek<uint64_t>() != 0) {
                openRecord();
            } else if (!mOpen.empty()) {
                mIn.skip(kRecordHeaderSize); // closeRecord() writes it again.
            } else {
                copyFooter();
                return std::move(mOut);
            }
        }
    }

private:
    struct OpenRecord {
        uint64_t end;
        size_t startInOutput;
        bool hasList;
    };

    void openRecord() {
        const auto end = mIn.read<uint64_t>();
        const auto count = mIn.read<uint64_t>();
        const auto size = mIn.read<uint64_t>();
        const std::string_view name = mIn.readBytes(mIn.read<uint8_t>()).text();
        const std::string properties = mendedProperties(name, mIn.readBytes(size));
        // Autodesk's reader wants a list in these even when it is empty.
        const bool needsList = name == "References" || name == "AnimationLayer" || name == "AnimationStack" ||
                name == "Objects" || name == "Connections";
        mOpen.push_back({ end, mOut.size(), mIn.offset() < end || needsList });
        mOut.append(sizeof(uint64_t), '\0').append(littleEndian<uint64_t>(count));
        mOut.append(littleEndian<uint64_t>(properties.size())).append(littleEndian<uint8_t>(name.size()));
        mOut.append(name).append(properties);
    }

    void closeRecord() {
        mOut.append(mOpen.back().hasList ? kRecordHeaderSize : 0, '\0');
        mOut.replace(mOpen.back().startInOutput, sizeof(uint64_t), littleEndian<uint64_t>(mOut.size()));
        mOpen.pop_back();
    }

    void copyFooter() {
        mOut.append(mIn.readBytes(kRecordHeaderSize + kFooterIdSize).text());
        mOut.append(kFooterAlignment - mOut.size() % kFooterAlignment, '\0');
        mIn.skip(mIn.remaining() - kFooterTailSize);
        mOut.append(mIn.rest().text());
    }

    ByteReader mIn;
    std::string mOut;
    std::vector<OpenRecord> mOpen;
};

} // namespace

std::string repairFbx(const std::string &file) {
    const ByteView bytes(file);
    return bytes.startsWith(kFbxStart) ? RecordCopier(bytes).copy() : file;
}

} // namespace Assimp::Legacy::Export
