// SPDX-License-Identifier: BSD-3-Clause
#include "Text.h"

#include "Readers.h"

#include <charconv>
#include <cmath>
#include <locale>
#include <sstream>

namespace Assimp::Legacy {

namespace {

constexpr uint32_t kReplacementCharacter = 0xFFFD;

// Bytes 0x80 to 0x9F; the rest of Windows-1252 is Latin-1.
constexpr std::array<uint16_t, 32> kWindows1252 = { 0x20AC, 0x81, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021,
    0x02C6, 0x2030, 0x0160, 0x2039, 0x0152, 0x8D, 0x017D, 0x8F, 0x90, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013,
    0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x9D, 0x017E, 0x0178 };

bool isContinuation(char byte) {
    return (static_cast<uint8_t>(byte) & 0xC0) == 0x80;
}

bool isSurrogate(uint32_t code) {
    return code >= 0xD800 && code < 0xE000;
}

bool isUtf8(std::string_view text) {
    constexpr std::array<uint32_t, 4> kSmallestCode = { 0, 0x80, 0x800, 0x10000 };
    for (size_t i = 0; i < text.size();) {
        const auto lead = static_cast<uint8_t>(text[i++]);
        if (lead < 0x80) {
            continue;
        }
        const size_t following = lead >= 0xF0 ? 3 : (lead >= 0xE0 ? 2 : 1);
        if (lead < 0xC0 || lead > 0xF4 || following > text.size() - i) {
            return false;
        }
        uint32_t code = lead & (0x3FU >> following);
        for (const size_t end = i + following; i < end; ++i) {
            if (!isContinuation(text[i])) {
                return false;
            }
            code = code << 6 | (static_cast<uint8_t>(text[i]) & 0x3FU);
        }
        if (code < kSmallestCode[following] || code > 0x10FFFF || isSurrogate(code)) {
            return false;
        }
    }
    return true;
}

void appendUtf8(std::string &text, uint32_t code) {
    if (code < 0x80) {
        text += static_cast<char>(code);
        return;
    }
    const int following = code < 0x800 ? 1 : (code < 0x10000 ? 2 : 3);
    text += static_cast<char>((0xFF80U >> following) | (code >> (6 * following)));
    for (int shift = 6 * (following - 1); shift >= 0; shift -= 6) {
        text += static_cast<char>(0x80 | ((code >> shift) & 0x3F));
    }
}

std::string fromUtf16(const PackedArray<uint16_t> &units) {
    std::string text;
    text.reserve(units.size());
    for (size_t i = 0; i < units.size(); ++i) {
        uint32_t code = units[i];
        if ((code & 0xFC00) == 0xD800 && i + 1 < units.size() && (units[i + 1] & 0xFC00) == 0xDC00) {
            code = 0x10000 + ((code & 0x3FF) << 10) + (units[++i] & 0x3FFU);
        }
        appendUtf8(text, isSurrogate(code) ? kReplacementCharacter : code);
    }
    return text;
}

std::optional<ByteOrder> utf16Order(ByteView bytes) {
    if (bytes.size() < 4) {
        return std::nullopt;
    }
    // Without a mark, two ASCII characters show the order by where their zero bytes are.
    const std::string_view head = bytes.text();
    if (bytes.startsWith("\xFF\xFE") || (head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0)) {
        return ByteOrder::Little;
    }
    if (bytes.startsWith("\xFE\xFF") || (head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0)) {
        return ByteOrder::Big;
    }
    return std::nullopt;
}

} // namespace

std::string toUtf8(std::string_view text, size_t maxBytes) {
    // A file can have one huge name quoted many times, so what will be cut off is not looked at.
    if (text.size() > maxBytes) {
        size_t end = maxBytes + 1;
        while (end < std::min(text.size(), maxBytes + 4) && isContinuation(text[end])) {
            ++end;
        }
        text = text.substr(0, end);
    }
    text = text.substr(0, text.find('\0'));
    std::string result;
    if (isUtf8(text)) {
        result = text;
    } else {
        for (const uint8_t byte : ByteView(text)) {
            appendUtf8(result, byte >= 0x80 && byte < 0xA0 ? kWindows1252[byte - 0x80U] : byte);
        }
    }
    if (result.size() > maxBytes) {
        while (isContinuation(result[maxBytes])) {
            --maxBytes;
        }
        result.resize(maxBytes);
    }
    return result;
}

aiString toAiString(std::string_view text) {
    return aiString(toUtf8(text, sizeof(aiString::data) - 1));
}

std::string inQuotes(std::string_view name) {
    constexpr size_t kMaxQuotedBytes = 200;
    std::string text = toUtf8(name, kMaxQuotedBytes);
    std::replace_if(
            text.begin(), text.end(), [](char c) { return static_cast<uint8_t>(c) < ' '; }, '?');
    return '"' + text + '"';
}

std::string_view decodeText(ByteView bytes, std::string &storage) {
    if (const auto order = utf16Order(bytes)) {
        storage = fromUtf16(PackedArray<uint16_t>(bytes, *order));
        bytes = ByteView(storage);
    }
    return bytes.text().substr(bytes.startsWith("\xEF\xBB\xBF") ? 3 : 0);
}

std::string_view trim(std::string_view text) {
    constexpr std::string_view kSpace = " \t\r\n";
    text.remove_prefix(std::min(text.find_first_not_of(kSpace), text.size()));
    return text.substr(0, text.find_last_not_of(kSpace) + 1);
}

std::string lowerCase(std::string_view text) {
    std::string result(text);
    for (char &c : result) {
        if (c >= 'A' && c <= 'Z') {
            c = static_cast<char>(c - 'A' + 'a');
        }
    }
    return result;
}

std::vector<std::string> splitList(std::string_view list, char separator) {
    std::vector<std::string> items;
    for (size_t start = 0; start < list.size();) {
        const std::string_view item = list.substr(start, list.find(separator, start) - start);
        start += item.size() + 1;
        if (!trim(item).empty()) {
            items.emplace_back(trim(item));
        }
    }
    return items;
}

std::optional<double> parseNumber(std::string_view text) {
    text = trim(text);
    if (!text.empty() && text.front() == '+') {
        text.remove_prefix(1);
    }
    double value = 0;
#ifdef __cpp_lib_to_chars
    const char *end = text.data() + text.size();
    const auto result = std::from_chars(text.data(), end, value);
    const bool isNumber = result.ec == std::errc() && result.ptr == end;
#else
    // libc++ has no from_chars for double. Assimp's fast_atof rounds differently, and throws what we cannot link to.
    std::istringstream in{ std::string(text) };
    in.imbue(std::locale::classic());
    const bool isDecimal = text.find_first_not_of("0123456789+-.eE") == std::string_view::npos && text.find('+') != 0;
    const bool isNumber = isDecimal && in >> value && in.eof();
#endif
    return isNumber && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::string_view fileNameOf(std::string_view path) {
    return path.substr(folderOf(path).size());
}

std::string_view folderOf(std::string_view path) {
    return path.substr(0, path.find_last_of("/\\") + 1);
}

std::string_view stemOf(std::string_view path) {
    const std::string_view name = fileNameOf(path);
    return name.substr(0, name.find('.'));
}

std::string extensionOf(std::string_view path) {
    const std::string_view name = fileNameOf(path);
    const size_t dot = name.rfind('.');
    return dot == std::string_view::npos ? "" : lowerCase(name.substr(dot + 1));
}

std::string withForwardSlashes(std::string_view path) {
    std::string result(path);
    std::replace(result.begin(), result.end(), '\\', '/');
    return result;
}

} // namespace Assimp::Legacy
