// SPDX-License-Identifier: BSD-3-Clause
#include "Json.h"

#include "Text.h"

#include <rapidjson/error/en.h>
#include <rapidjson/memorystream.h>

#include <algorithm>
#include <cmath>

namespace Assimp::Legacy {

namespace {

/** Passes the parser's events on to a document, and stops it at the limits. */
class LimitedHandler {
public:
    using Size = rapidjson::SizeType;

    LimitedHandler(rapidjson::Document &document, Budget &budget) : mDocument(document), mBudget(budget) {}

    bool Null() { return count() && mDocument.Null(); }
    bool Bool(bool value) { return count() && mDocument.Bool(value); }
    bool Int(int value) { return count() && mDocument.Int(value); }
    bool Uint(unsigned value) { return count() && mDocument.Uint(value); }
    bool Int64(int64_t value) { return count() && mDocument.Int64(value); }
    bool Uint64(uint64_t value) { return count() && mDocument.Uint64(value); }
    // RapidJSON refuses 1e309, but takes 9e308 for infinity.
    bool Double(double value) { return std::isfinite(value) && count() && mDocument.Double(value); }
    bool String(const char *text, Size size, bool copy) { return count() && mDocument.String(text, size, copy); }
    bool RawNumber(const char *text, Size size, bool copy) { return String(text, size, copy); }
    bool Key(const char *text, Size size, bool copy) { return String(text, size, copy); }
    bool StartObject() { return descend() && mDocument.StartObject(); }
    bool StartArray() { return descend() && mDocument.StartArray(); }
    bool EndObject(Size members) { return ascend() && mDocument.EndObject(members); }
    bool EndArray(Size elements) { return ascend() && mDocument.EndArray(elements); }

private:
    bool count() {
        // A value is on the parser's stack, which grows by half, before it is copied into the document.
        constexpr size_t kBatch = 1024;
        if (mValues++ % kBatch == 0) {
            mBudget.charge(kBatch, 3 * sizeof(rapidjson::Value), "the JSON values");
        }
        return true;
    }
    bool descend() {
        mBudget.checkDepth(++mDepth, "the JSON");
        return count();
    }
    bool ascend() {
        --mDepth;
        return true;
    }

    rapidjson::Document &mDocument;
    Budget &mBudget;
    size_t mDepth = 0;
    size_t mValues = 0;
};

[[noreturn]] void failSyntax(std::string_view text, const rapidjson::ParseResult &result) {
    // The handler stops the parser for one reason only.
    const rapidjson::ParseErrorCode code =
            result.Code() == rapidjson::kParseErrorTermination ? rapidjson::kParseErrorNumberTooBig : result.Code();
    const std::string_view before = text.substr(0, result.Offset());
    fail("invalid JSON at line ", std::count(before.begin(), before.end(), '\n') + 1, ", column ",
            before.size() - before.rfind('\n'), ": ",
            before.size() == text.size() ? "the text ends too early" : rapidjson::GetParseError_En(code));
}

// RapidJSON 1.1.0 adds an exponent and the count of decimals in an int. When that overflows, it reads far outside its
// table of powers. These two bounds keep the sum in range.
constexpr size_t kMaxExponentDigits = 8;
constexpr size_t kMaxJsonBytes = 2000000000;

/** The digits of the exponent whose letter is at @p letter, without leading zeros, if they are too many. */
std::string_view hugeExponentAt(std::string_view text, size_t letter) {
    if (letter == 0 || text[letter - 1] < '0' || text[letter - 1] > '9') {
        return {};
    }
    text.remove_prefix(letter + 1);
    text.remove_prefix(!text.empty() && (text[0] == '-' || text[0] == '+') ? 1 : 0);
    text.remove_prefix(std::min(text.find_first_not_of('0'), text.size()));
    text = text.substr(0, text.find_first_not_of("0123456789"));
    return text.size() > kMaxExponentDigits ? text : std::string_view();
}

bool mayHaveHugeExponent(std::string_view text) {
    for (const char letter : { 'e', 'E' }) {
        for (size_t at = text.find(letter); at != std::string_view::npos; at = text.find(letter, at + 1)) {
            if (!hugeExponentAt(text, at).empty()) {
                return true;
            }
        }
    }
    return false;
}

/** Where the string or comment that starts at @p start has its last byte; @p start itself if it is neither. */
size_t endOfStringOrComment(std::string_view text, size_t start) {
    if (text[start] == '"') {
        size_t at = start + 1;
        while (at < text.size() && text[at] != '"') {
            at += text[at] == '\\' ? 2U : 1U;
        }
        return at;
    }
    if (text.substr(start, 2) == "/*") {
        return std::min(text.find("*/", start + 2), text.size()) + 1;
    }
    return text.substr(start, 2) == "//" ? std::min(text.find('\n', start), text.size()) : start;
}

// Such a number is 0 or too big, before and after. The text keeps its length, and so an error its place.
std::string withExponentsBounded(std::string_view text) {
    std::string bounded(text);
    for (size_t at = 0; at < text.size(); at = endOfStringOrComment(text, at) + 1) {
        const std::string_view digits = text[at] == 'e' || text[at] == 'E' ? hugeExponentAt(text, at) : "";
        if (!digits.empty()) {
            const auto first = bounded.begin() + (digits.data() - text.data());
            std::fill_n(std::fill_n(first, digits.size() - kMaxExponentDigits, '0'), kMaxExponentDigits, '9');
        }
    }
    return bounded;
}

rapidjson::ParseResult parseText(std::string_view text, Budget &budget, rapidjson::Document &document) {
    if (text.size() > kMaxJsonBytes) {
        fail("the JSON has ", text.size(), " bytes, and no more than ", kMaxJsonBytes, " can be read");
    }
    std::string bounded;
    if (mayHaveHugeExponent(text)) {
        budget.expect(text.size(), 1, "the JSON text");
        bounded = withExponentsBounded(text);
        text = bounded;
    }
    constexpr unsigned kFlags =
            rapidjson::kParseIterativeFlag | rapidjson::kParseCommentsFlag | rapidjson::kParseTrailingCommasFlag;
    rapidjson::ParseResult result;
    Budget charged = budget;
    auto generate = [&](rapidjson::Document &target) {
        LimitedHandler handler(target, charged);
        rapidjson::MemoryStream stream(text.data(), text.size());
        result = rapidjson::Reader().Parse<kFlags>(stream, handler);
        return !result.IsError();
    };
    rapidjson::Document parsed;
    parsed.Populate(generate);
    if (!result.IsError()) {
        document.Swap(parsed);
        budget = charged;
    }
    return result;
}

// In Shift-JIS, GBK and Big5 the second byte of a character can be that of a backslash. Only Shift-JIS has single
// bytes above 127.
std::string withSecondBytesEscaped(std::string_view text, bool shiftJis) {
    std::string escaped;
    for (size_t i = 0; i < text.size(); ++i) {
        const auto byte = static_cast<uint8_t>(text[i]);
        escaped += text[i];
        if (byte > 0x80 && !(shiftJis && byte >= 0xA0 && byte < 0xE0) && i + 1 < text.size()) {
            ++i;
            escaped.append(text[i] == '\\' ? 2 : 1, text[i]);
        }
    }
    return escaped;
}

} // namespace

JsonEncoding parseJson(ByteView bytes, Budget &budget, rapidjson::Document &document) {
    std::string storage;
    const std::string_view text = decodeText(bytes, storage);
    const rapidjson::ParseResult result = parseText(text, budget, document);
    if (!result.IsError()) {
        return JsonEncoding::Usual;
    }
    for (const bool shiftJis : { true, false }) {
        const std::string escaped = toUtf8(text) == text ? "" : withSecondBytesEscaped(text, shiftJis);
        if (escaped.size() > text.size() && !parseText(escaped, budget, document).IsError()) {
            return JsonEncoding::DoubleByte;
        }
    }
    failSyntax(text, result);
}

} // namespace Assimp::Legacy
