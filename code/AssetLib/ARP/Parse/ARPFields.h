// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/ARP/ARPDocument.h"
#include "AssetLib/LegacyCommon/ImportError.h"

// The fields that the parts of an avatar definition are made of.
namespace Assimp::Legacy::ARP {

/** A layout, with the two fields that the published table leaves open. */
struct Form {
    Layout layout;
    /** The table has the offset "if present". */
    bool hasRootOffset = true;
    /** The table has no count before the duplicates, though it speaks of their number and real files store it. */
    bool countsDuplicates = true;
};

inline bool isBefore22(Layout layout) {
    return layout == Layout::V21 || layout == Layout::V20;
}

inline bool isBefore30(Layout layout) {
    return layout == Layout::V22 || isBefore22(layout);
}

inline std::string_view readString(ByteReader &in) {
    return in.readBytes(in.readCount<int32_t>(1, "characters")).text();
}

inline std::string_view readTag(ByteReader &in) {
    return in.readBytes(kTagSize).text();
}

inline aiVector3D readVector(ByteReader &in) {
    const auto numbers = in.readArray<float>(3);
    return { numbers[0], numbers[1], numbers[2] };
}

inline aiQuaternion readQuaternion(ByteReader &in) {
    const auto xyzw = in.readArray<float>(4);
    return { xyzw[3], xyzw[0], xyzw[1], xyzw[2] };
}

/** Calls @p read with each index below @p count. Should that fail, the message starts with @p item and the index. */
template <typename Read>
void readEach(const char *item, size_t count, const Read &read) {
    size_t index = 0;
    inPlace([&] { return message(item, " ", index); },
            [&] {
                for (; index < count; ++index) {
                    read(index);
                }
            });
}

/** Runs @p read. Should it fail, the message starts with @p part. */
template <typename Read>
auto readPart(const char *part, const Read &read) {
    return inPlace([part] { return part; }, read);
}

} // namespace Assimp::Legacy::ARP
