// SPDX-License-Identifier: BSD-3-Clause
#include "Json.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "Text.h"

#include <rapidjson/error/en.h>
#include <rapidjson/memorystream.h>

#include <algorithm>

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
    bool Double(double value) { return count() && mDocument.Double(value); }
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
    const std::string_view before = text.substr(0, result.Offset());
    fail("invalid JSON at line ", std::count(before.begin(), before.end(), '\n') + 1, ", column ",
            before.size() - before.rfind('\n'), ": ",
            before.size() == text.size() ? "the text ends too early" : rapidjson::GetParseError_En(result.Code()));
}

rapidjson::ParseResult parseText(std::string_view text, Budget &budget, rapidjson::Document &document) {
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
