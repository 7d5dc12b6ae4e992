// SPDX-License-Identifier: BSD-3-Clause
#include "O3DWriter.h"

#include <numeric>

namespace Assimp::Legacy::Testing {

Bytes O3DWriter::bufferRecord(const std::vector<Field> &fields) {
    ByteWriter out;
    out.raw("BUFF").put<int32_t>(1).put<int32_t>(fields.size());
    for (const Field &field : fields) {
        out.put<uint8_t>(field.type).put<uint8_t>(field.components);
    }
    out.put<uint32_t>(fields.empty() ? 0 : fields[0].values.size() / size_t(fields[0].components));
    for (const Field &field : fields) {
        switch (field.type) {
        case Float: out.putAll<float>(field.values); break;
        case UInt32: out.putAll<uint32_t>(field.values); break;
        case UByteN: out.putAll<uint8_t>(field.values); break;
        }
    }
    return out.bytes();
}

Bytes O3DWriter::curveRecord(const Keys &keys) {
    ByteWriter out;
    out.raw("CURV").put<int32_t>(1);
    for (const Numbers &key : keys) {
        out.put<uint8_t>(key[0]).putAll<float>(Numbers(key.begin() + 1, key.end()));
    }
    return out.bytes();
}

Bytes O3DWriter::skinRecord(const Influences &influences) {
    ByteWriter out;
    out.raw("SKIN").put<int32_t>(1);
    for (const Numbers &pairs : influences) {
        out.put<int32_t>(pairs.size() / 2);
        for (size_t i = 0; i < pairs.size(); i += 2) {
            out.put<int32_t>(pairs[i]).put<float>(pairs[i + 1]);
        }
    }
    return out.bytes();
}

Bytes O3DWriter::tarEntry(const std::string &name, const Bytes &content, char type) {
    constexpr size_t kBlock = 512;
    constexpr size_t kNameBytes = 100;
    ByteWriter out;
    const auto putBlocks = [&](const std::string &shortName, const Bytes &body, char bodyType) {
        std::string header(kBlock, '\0');
        const auto putOctal = [&](size_t at, size_t digits, size_t value) {
            for (size_t i = digits; i-- > 0; value /= 8) {
                header[at + i] = static_cast<char>('0' + value % 8);
            }
        };
        shortName.copy(header.data(), kNameBytes - 1);
        putOctal(100, 7, 0644);
        putOctal(124, 11, body.size());
        header.replace(148, 9, std::string(8, ' ') + bodyType);
        header.replace(257, 7, "ustar  ");
        const Bytes summed = bytesOf(header);
        putOctal(148, 6, std::accumulate(summed.begin(), summed.end(), size_t(0)));
        header[154] = '\0';
        out.raw(header).raw(body).raw(Bytes((kBlock - body.size() % kBlock) % kBlock));
    };
    if (name.size() >= kNameBytes) {
        putBlocks("././@LongLink", bytesOf(name), 'L');
    }
    putBlocks(name, content, type);
    return out.bytes();
}

Bytes O3DWriter::tarOf(const Files &members) {
    const std::string marker = "aaaaaaaa.o3d";
    ByteWriter out;
    out.raw(tarEntry(marker, bytesOf("o3d")));
    for (const auto &[name, content] : members) {
        if (name != marker) {
            out.raw(tarEntry(name, content));
        }
    }
    return out.bytes();
}

} // namespace Assimp::Legacy::Testing
