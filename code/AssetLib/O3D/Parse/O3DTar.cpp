// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "O3DTar.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Readers.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <charconv>
#include <map>

namespace Assimp::Legacy::O3D {

namespace {

constexpr size_t kTarBlockSize = 512;

std::string_view upToNul(std::string_view text) {
    return text.substr(0, text.find('\0'));
}

class TarHeader {
public:
    explicit TarHeader(ByteView block) : mBlock(block.text()) {}

    char type() const { return mBlock[156]; }

    std::string name() const {
        const bool posix = upToNul(mBlock.substr(257, 6)) == "ustar";
        const std::string folder(posix ? upToNul(mBlock.substr(345, 155)) : "");
        return folder + (folder.empty() ? "" : "/") + std::string(upToNul(mBlock.substr(0, 100)));
    }

    std::string linkTarget() const { return std::string(upToNul(mBlock.substr(157, 100))); }

    std::optional<uint64_t> size() const {
        const std::string_view digits = trim(upToNul(mBlock.substr(124, 12)));
        const char *end = digits.data() + digits.size();
        uint64_t value = 0;
        const std::from_chars_result result = std::from_chars(digits.data(), end, value, 8);
        return result.ec == std::errc() && result.ptr == end ? std::optional(value) : std::nullopt;
    }

private:
    std::string_view mBlock;
};

// A pax header is lines of "length key=value".
std::string_view paxValue(std::string_view lines, const std::string &key) {
    const size_t start = lines.find(' ' + key + '=');
    const std::string_view rest = start == std::string_view::npos ? "" : lines.substr(start + key.size() + 2);
    return rest.substr(0, rest.find('\n'));
}

// Reads as far as it can, and returns what stopped it short of the end.
std::string collectMembers(ByteView archive, std::vector<TarMember> &members) {
    std::string longName;
    std::string longTarget;
    std::map<std::string, ByteView> files;
    for (ByteReader in(archive); !in.atEnd() && in.peek<uint8_t>() != 0;) {
        const size_t start = in.offset();
        if (in.remaining() < kTarBlockSize) {
            return message("the archive ends inside the member header at byte ", start);
        }
        const TarHeader header(in.readBytes(kTarBlockSize));
        const std::optional<uint64_t> size = header.size();
        if (!size) {
            return message("the archive's member header at byte ", start, " is damaged");
        }
        const bool describesNext = std::string_view("LKx").find(header.type()) != std::string_view::npos;
        const std::string name = describesNext || longName.empty() ? header.name() : longName;
        const ByteView content = in.readBytes(static_cast<size_t>(std::min<uint64_t>(*size, in.remaining())));
        switch (header.type()) {
        case 'L': longName = upToNul(content.text()); break;
        case 'K': longTarget = upToNul(content.text()); break;
        case 'x':
            longName = paxValue(content.text(), "path");
            longTarget = paxValue(content.text(), "linkpath");
            break;
        case '1': // A hard link: tar stores a file that has two names under the first.
            if (const auto file = files.find(longTarget.empty() ? header.linkTarget() : longTarget);
                    file != files.end()) {
                members.push_back({ name, file->second });
            }
            break;
        case '0':
        case '\0':
            members.push_back({ name, content });
            files[name] = content;
            break;
        default: break; // Folders and symbolic links hold nothing.
        }
        if (!describesNext) {
            longName.clear();
            longTarget.clear();
        }
        if (content.size() < *size) {
            return message(
                    "member ", inQuotes(name), " needs ", *size, " bytes, but the archive ends after ", content.size());
        }
        in.skip(std::min(in.remaining(), (kTarBlockSize - content.size() % kTarBlockSize) % kTarBlockSize));
    }
    return "";
}

} // namespace

bool isTar(ByteView head) {
    return head.size() >= kTarBlockSize && head.data()[0] != 0 && TarHeader(head).size().has_value();
}

std::vector<TarMember> readTar(ByteView archive) {
    std::vector<TarMember> members;
    if (const std::string problem = collectMembers(archive, members); !problem.empty()) {
        fail(problem);
    }
    return members;
}

std::vector<TarMember> readTarHead(ByteView head) {
    std::vector<TarMember> members;
    collectMembers(head, members);
    return members;
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
