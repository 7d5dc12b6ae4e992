// SPDX-License-Identifier: BSD-3-Clause
#include "FbxRecords.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Readers.h"

#include <assimp/defs.h>

#include <algorithm>
#include <limits>
#include <sstream>

namespace Assimp::Legacy::Export::Fbx {

namespace {

using namespace std::string_view_literals;

// The layout of version 7.5, which is what Assimp writes. A record starts with the offset of its end, the count and
// the size of its values, and the size of its name; the name, the values and the children follow.
constexpr std::string_view kFileStart = "Kaydara FBX Binary  \0\x1A\0\x4C\x1D\0\0"sv;
constexpr std::string_view kClassSeparator = "\0\1"sv;
constexpr size_t kRecordHeaderSize = 25;
constexpr size_t kFooterIdSize = 16;
constexpr size_t kFooterAlignment = 16;
constexpr size_t kFooterTailSize = 144;

template <typename T>
std::string littleEndian(T number) {
    std::string bytes(reinterpret_cast<const char *>(&number), sizeof(T));
    if constexpr (ByteOrder::Native != ByteOrder::Little) {
        std::reverse(bytes.begin(), bytes.end());
    }
    return bytes;
}

template <typename T>
std::string encodedArray(char type, const std::vector<T> &numbers) {
    constexpr uint32_t kUncompressed = 0;
    std::string bytes = type + littleEndian(static_cast<uint32_t>(numbers.size())) + littleEndian(kUncompressed) +
            littleEndian(static_cast<uint32_t>(numbers.size() * sizeof(T)));
    for (const T number : numbers) {
        bytes += littleEndian(number);
    }
    return bytes;
}

std::string readValue(ByteReader &in) {
    const std::string_view start = in.rest().text();
    switch (in.read<char>()) {
    case 'C': in.skip(); break;
    case 'I':
    case 'F': in.skip<uint32_t>(); break;
    case 'L':
    case 'D': in.skip<uint64_t>(); break;
    case 'i':
    case 'f':
    case 'l':
    case 'd': in.skip<uint32_t>(2); [[fallthrough]];
    case 'S':
    case 'R': in.skip(in.read<uint32_t>()); break;
    default: fail("Assimp's FBX exporter wrote a value of an unknown type");
    }
    return std::string(start.substr(0, start.size() - in.remaining()));
}

// NOLINTBEGIN(misc-no-recursion): whatever the scene, records lie only a few deep.

// A list ends in an empty record. Assimp 5.2.5 leaves that out below the top, so that not even it can read the file.
void readChildren(ByteReader &in, uint64_t end, Record &parent) {
    while (in.offset() < end) {
        const auto childEnd = in.read<uint64_t>();
        const auto count = in.read<uint64_t>();
        in.skip<uint64_t>();
        const std::string_view name = in.readBytes(in.read<uint8_t>()).text();
        if (childEnd == 0) {
            return;
        }
        Record &record = parent.add(name);
        while (record.values.size() < count) {
            record.values.push_back(readValue(in));
        }
        readChildren(in, childEnd, record);
    }
}

// Autodesk's reader wants some lists even when they are empty.
bool hasList(const Record &record) {
    return !record.children.empty() || record.values.empty() || record.name == "AnimationLayer";
}

size_t binarySizeOf(const Record &record) {
    size_t size = (hasList(record) ? 2 : 1) * kRecordHeaderSize + record.name.size();
    for (const std::string &value : record.values) {
        size += value.size();
    }
    for (const Record &child : record.children) {
        size += binarySizeOf(child);
    }
    return size;
}

void appendBinaryList(std::string &out, const Record &parent) {
    for (const Record &record : parent.children) {
        const size_t start = out.size();
        uint64_t size = 0;
        for (const std::string &value : record.values) {
            size += value.size();
        }
        out.append(sizeof(uint64_t), '\0').append(littleEndian<uint64_t>(record.values.size()));
        out.append(littleEndian(size)).append(1, static_cast<char>(record.name.size())).append(record.name);
        for (const std::string &value : record.values) {
            out += value;
        }
        if (hasList(record)) {
            appendBinaryList(out, record);
        }
        out.replace(start, sizeof(uint64_t), littleEndian<uint64_t>(out.size()));
    }
    out.append(kRecordHeaderSize, '\0');
}

void printEscaped(std::ostream &out, std::string_view text) {
    if (const size_t at = text.find(kClassSeparator); at != std::string_view::npos) {
        out << text.substr(at + kClassSeparator.size()) << "::";
        text = text.substr(0, at);
    }
    for (const char c : text) {
        switch (c) {
        case '"': out << "&quot;"; break;
        case '\n': out << "&lf;"; break;
        case '\r': out << "&cr;"; break;
        default: out << c;
        }
    }
}

void printBase64(std::ostream &out, ByteView bytes) {
    constexpr std::string_view kDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < bytes.size(); at += 3) {
        const size_t count = std::min<size_t>(3, bytes.size() - at);
        uint32_t bits = 0;
        for (size_t i = 0; i < 3; ++i) {
            bits = bits << 8U | (i < count ? bytes.data()[at + i] : 0U);
        }
        for (size_t i = 0; i < 4; ++i) {
            out << (i <= count ? kDigits[bits >> (18 - 6 * i) & 63U] : '=');
        }
    }
}

template <typename T>
void printArray(std::ostream &out, ByteReader in, const std::string &indent) {
    constexpr size_t kNumbersPerLine = 120;
    in.skip<uint32_t>(3);
    const PackedArray<T> numbers(in.rest());
    out << '*' << numbers.size() << " {\n" << indent << "\ta: ";
    for (size_t i = 0; i < numbers.size(); ++i) {
        out << (i == 0 ? "" : (i % kNumbersPerLine == 0 ? ",\n" : ",")) << numbers[i];
    }
    out << '\n' << indent << '}';
}

void printValue(std::ostream &out, const std::string &value, const std::string &indent) {
    ByteReader in{ ByteView(value) };
    switch (const char type = in.read<char>()) {
    case 'C': out << (in.read<char>() != 0 ? 'T' : 'F'); break;
    case 'I': out << in.read<int32_t>(); break;
    case 'L': out << in.read<int64_t>(); break;
    case 'F': out << in.read<float>(); break;
    case 'D': out << in.read<double>(); break;
    case 'i': printArray<int32_t>(out, in, indent); break;
    case 'l': printArray<int64_t>(out, in, indent); break;
    case 'f': printArray<float>(out, in, indent); break;
    case 'd': printArray<double>(out, in, indent); break;
    default:
        in.skip<uint32_t>();
        out << '"';
        type == 'S' ? printEscaped(out, in.rest().text()) : printBase64(out, in.rest());
        out << '"';
    }
}

void printRecord(std::ostream &out, const Record &record, const std::string &indent) {
    out << indent << record.name << ": ";
    for (const std::string &value : record.values) {
        out << (&value == record.values.data() ? "" : ", ");
        printValue(out, value, indent);
    }
    if (hasList(record)) {
        out << " {\n";
        for (const Record &child : record.children) {
            printRecord(out, child, indent + '\t');
        }
        out << indent << '}';
    }
    out << '\n';
}

// NOLINTEND(misc-no-recursion)

void countOneMore(Record &definition) {
    Record &count = definition.child("Count");
    const int32_t before = count.values.empty() ? 0 : PackedArray<int32_t>(ByteView(count.values[0].substr(1)))[0];
    count.values = { encoded(before + 1) };
}

} // namespace

std::string encoded(int32_t number) {
    return 'I' + littleEndian(number);
}

std::string encoded(int64_t number) {
    return 'L' + littleEndian(number);
}

std::string encoded(double number) {
    return 'D' + littleEndian(number);
}

std::string encoded(std::string_view text) {
    return ('S' + littleEndian(static_cast<uint32_t>(text.size()))).append(text);
}

std::string encoded(const std::vector<int32_t> &numbers) {
    return encodedArray('i', numbers);
}

std::string encoded(const std::vector<int64_t> &numbers) {
    return encodedArray('l', numbers);
}

std::string encoded(const std::vector<float> &numbers) {
    return encodedArray('f', numbers);
}

std::string encoded(const std::vector<double> &numbers) {
    return encodedArray('d', numbers);
}

std::string nameAndClass(std::string_view name, std::string_view className) {
    return std::string(name).append(kClassSeparator).append(className);
}

Record &Record::child(std::string_view childName) {
    const auto found =
            std::find_if(children.begin(), children.end(), [&](const Record &each) { return each.name == childName; });
    return found != children.end() ? *found : add(childName);
}

int64_t Record::id(size_t index) const {
    return ByteReader(ByteView(std::string_view(values.at(index)).substr(1))).read<int64_t>();
}

std::string_view Record::text(size_t index) const {
    return std::string_view(values.at(index)).substr(1 + sizeof(uint32_t));
}

std::string Record::objectName() const {
    return std::string(text(1).substr(0, text(1).find(kClassSeparator)));
}

File::File(const std::string &binary) {
    ByteReader in{ ByteView(binary) };
    if (in.readBytes(kFileStart.size()).text() != kFileStart) {
        fail("Assimp's FBX exporter wrote another version than 7.5");
    }
    readChildren(in, binary.size(), mRoot);
    mFooter = in.readBytes(kFooterIdSize).text();
    in.skip(in.remaining() - kFooterTailSize);
    mFooter += in.rest().text();
    for (const Record &object : mRoot.child("Objects").children) {
        mLastId = std::max(mLastId, object.id());
    }
}

std::vector<Record *> File::objects(std::string_view name, std::string_view kind) {
    std::vector<Record *> found;
    for (Record &object : mRoot.child("Objects").children) {
        if (object.name == name && (kind.empty() || object.text(2) == kind)) {
            found.push_back(&object);
        }
    }
    return found;
}

Record &File::addObject(std::string_view name, std::string_view objectName, std::string_view className) {
    Record &definitions = mRoot.child("Definitions");
    const auto found = std::find_if(definitions.children.begin(), definitions.children.end(),
            [&](const Record &each) { return each.name == "ObjectType" && each.text(0) == name; });
    countOneMore(found != definitions.children.end() ? *found : definitions.add("ObjectType", name));
    countOneMore(definitions);
    return mRoot.child("Objects").add(name, ++mLastId, nameAndClass(objectName, className), "");
}

std::string File::asBinary() const {
    std::string out(kFileStart);
    // Growing by doubling would take up to three times the file's size.
    out.reserve(out.size() + binarySizeOf(mRoot) + kFooterAlignment + mFooter.size());
    appendBinaryList(out, mRoot);
    out.append(mFooter, 0, kFooterIdSize);
    out.append(kFooterAlignment - out.size() % kFooterAlignment, '\0');
    out.append(mFooter, kFooterIdSize);
    return out;
}

std::string File::asText() const {
    std::ostringstream out;
    out.imbue(std::locale::classic());
    out.precision(std::numeric_limits<ai_real>::max_digits10);
    out << "; FBX 7.5.0 project file\n";
    for (const Record &record : mRoot.children) {
        if (hasList(record)) { // The others only identify a binary file.
            printRecord(out, record, "");
        }
    }
    return out.str();
}

} // namespace Assimp::Legacy::Export::Fbx
