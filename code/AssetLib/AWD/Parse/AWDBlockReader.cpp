// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include "AWDBlocks.h"

#include <cmath>

namespace Assimp::Legacy::AWD {

namespace {

/** How the length of a value in a list is stored. */
enum class LengthField {
    Long,
    /** An early AwayBuilder gives a boolean the length 0, and then writes its byte. */
    LongWithZeroForOne,
    /** The draft, and libawd until June 2012. */
    Short
};

std::optional<ByteView> readListValue(ByteReader &list, LengthField field) {
    if (list.remaining() < (field == LengthField::Short ? sizeof(uint16_t) : sizeof(uint32_t))) {
        return std::nullopt;
    }
    size_t length = field == LengthField::Short ? list.read<uint16_t>() : list.read<uint32_t>();
    if (length == 0 && field == LengthField::LongWithZeroForOne) {
        length = 1;
    }
    return length <= list.remaining() ? std::optional(list.readBytes(length)) : std::nullopt;
}

template <typename Use>
bool walkProperties(ByteReader list, LengthField field, const Use &use) {
    while (list.remaining() >= sizeof(uint16_t)) {
        const auto key = list.read<uint16_t>();
        const std::optional<ByteView> value = readListValue(list, field);
        if (!value) {
            return false;
        }
        use(key, *value);
    }
    return list.atEnd();
}

template <typename Use>
bool walkAttributes(ByteReader list, LengthField field, const Use &use) {
    while (list.remaining() >= sizeof(uint8_t) + sizeof(uint16_t)) {
        const auto space = list.read<uint8_t>();
        const size_t nameLength = list.read<uint16_t>();
        if (nameLength >= list.remaining()) {
            return false;
        }
        const ByteView name = list.readBytes(nameLength);
        const auto type = list.read<uint8_t>();
        const std::optional<ByteView> value = readListValue(list, field);
        if (!value) {
            return false;
        }
        use(space, name, type, *value);
    }
    return list.atEnd();
}

struct ListLayout {
    LengthField field;
    size_t count;
};

// Nothing marks the length field, so the right one is the one with which the entries fill their list exactly.
template <typename Walk>
std::optional<ListLayout> findListLayout(bool draft, const Walk &walk) {
    for (const LengthField field : { LengthField::Long, LengthField::LongWithZeroForOne, LengthField::Short }) {
        size_t count = 0;
        if ((!draft || field == LengthField::Short) && walk(field, [&count](const auto &...) { ++count; })) {
            return ListLayout{ field, count };
        }
    }
    return std::nullopt;
}

std::string toName(ByteView bytes) {
    return toUtf8(bytes.text(), sizeof(aiString::data) - 1);
}

} // namespace

std::string BlockReader::readName() {
    std::string name = toName(readBytes(read<uint16_t>()));
    if (!mName) {
        mName = name;
    }
    return name;
}

Reals BlockReader::readReals(uint64_t count, bool wide) {
    const size_t width = Reals::widthOf(wide);
    return { readBytes(checkCount(count, width, "numbers") * width), order(), wide };
}

Reals BlockReader::readStoredMatrix() {
    return readReals(layout.matrixNumbers, layout.wide);
}

Matrix BlockReader::readMatrix() {
    const Matrix matrix = toMatrix(readStoredMatrix());
    if (!isFinite(matrix)) {
        warn("a matrix with a value that is not a finite number was replaced by the identity");
        return {};
    }
    return matrix;
}

Properties BlockReader::readProperties() {
    const ByteReader list = readSection(read<uint32_t>());
    if (list.atEnd()) {
        return {};
    }
    const auto found = findListLayout(
            state.dialect.draft, [&](LengthField field, const auto &use) { return walkProperties(list, field, use); });
    if (!found) {
        fail("the properties at offset ", list.offset(), " do not add up to the ", list.remaining(),
                " bytes of their list");
    }
    state.budget.charge(found->count, 8 * sizeof(Property), "the properties");
    std::vector<Property> entries;
    entries.reserve(found->count);
    walkProperties(
            list, found->field, [&](uint16_t key, ByteView value) { entries.emplace_back(key, value, order()); });
    return Properties(std::move(entries));
}

Properties BlockReader::readTypedProperties(const char *kind) {
    Properties properties = readProperties();
    if (layout.asSpecified) {
        readLooseAttributes(kind, mName.value_or(""));
    }
    return properties;
}

uint16_t BlockReader::readDuration() {
    const auto duration = read<uint16_t>();
    if (layout.hasFrameByte && read<uint8_t>() != 0) {
        warn("a frame's extra byte, whose meaning is unknown, was skipped");
    }
    return duration;
}

Attributes BlockReader::readAttributes() {
    const ByteReader list = readSection(atEnd() ? 0 : read<uint32_t>());
    if (list.atEnd()) {
        return {};
    }
    const auto found = findListLayout(
            state.dialect.draft, [&](LengthField field, const auto &use) { return walkAttributes(list, field, use); });
    if (!found) {
        warn("a list of user attributes that does not add up to its length was skipped");
        return {};
    }
    state.budget.charge(found->count, sizeof(Attribute) + sizeof(aiString), "the user attributes");
    Attributes attributes;
    attributes.reserve(found->count);
    walkAttributes(list, found->field, [&](uint8_t space, ByteView name, uint8_t type, ByteView value) {
        attributes.push_back({ space, toName(name), decodeAttribute(type, value, order()) });
        if (cutToFit(attributes.back().value)) {
            warn("the value of a user attribute was cut to the 1023 bytes that Assimp can hold");
        }
    });
    return attributes;
}

void BlockReader::readLooseAttributes(const char *kind, std::string_view ownerName) {
    constexpr size_t kMaxOwnerBytes = 200;
    if (Attributes attributes = readAttributes(); !attributes.empty()) {
        mLooseAttributes.push_back({ message(kind, ".", toUtf8(ownerName, kMaxOwnerBytes)), std::move(attributes) });
    }
}

Entry BlockReader::lookUp(uint32_t address, const char *role) {
    if (address == 0) {
        return { Kind::Skipped };
    }
    const auto found = state.entries.find(address);
    if (found == state.entries.end()) {
        fail("its ", role, " is block ", address, ", but no such block comes before it");
    }
    if (found->second.kind == Kind::Skipped) {
        warn(std::string("a ") + role + " was left out because its block was skipped");
    }
    return found->second;
}

size_t BlockReader::resolve(uint32_t address, Kind kind, const char *role) {
    const Entry entry = lookUp(address, role);
    if (entry.kind != kind && entry.kind != Kind::Skipped) {
        fail("its ", role, " is block ", address, ", which is of another kind");
    }
    return entry.index;
}

std::vector<size_t> BlockReader::readAddresses(Kind kind, const char *role) {
    std::vector<size_t> indices(readCount<uint16_t>(sizeof(uint32_t), "addresses"));
    state.budget.charge(indices.size(), sizeof(size_t), "the block addresses");
    std::generate(indices.begin(), indices.end(), [&] { return readAddress(kind, role); });
    return indices;
}

size_t BlockReader::resolveGeometry(uint32_t address) {
    const auto found = state.entries.find(address);
    if (found != state.entries.end() && found->second.kind == Kind::Object) {
        if (const auto *instance = std::get_if<MeshInstance>(&state.document.objects[found->second.index].content)) {
            return instance->geometry;
        }
    }
    return resolve(address, Kind::Geometry, "geometry");
}

void BlockReader::warnOfOthers(const Properties &properties, std::initializer_list<uint16_t> known) {
    const auto isUnknown = [&](const Property &property) {
        return std::find(known.begin(), known.end(), property.key()) == known.end();
    };
    if (const auto count = std::count_if(properties.all().begin(), properties.all().end(), isUnknown)) {
        warn(std::string("an unknown property of a block of type \"") + nameOf(block.type) + "\" was skipped",
                static_cast<size_t>(count));
    }
}

void BlockReader::checkFit() {
    if (mFit == Fit::Exact && !atEnd()) {
        fail("it has spare bytes");
    }
    mFits = true;
}

void BlockReader::commit() {
    for (const auto &[text, count] : mWarnings) {
        state.warnings.addFor(mName && !mName->empty() ? *mName : message("block ", block.id), text, count);
    }
    std::move(mLooseAttributes.begin(), mLooseAttributes.end(), std::back_inserter(state.document.looseAttributes));
}

bool isFinite(const Matrix &matrix) {
    const auto *values = reinterpret_cast<const double *>(&matrix);
    return std::all_of(values, values + 12, [](double value) { return std::isfinite(value); });
}

} // namespace Assimp::Legacy::AWD

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
