// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "O3DBuffers.h"

namespace Assimp::Legacy::O3D {

Field Field::after(size_t count) const {
    const size_t skipped = count * components * componentSize(type);
    return { type, components, elements - count, ByteView(bytes.data() + skipped, bytes.size() - skipped), order };
}

void SkinWeights::add(uint32_t joint, float weight) {
    mInfluences.push_back({ joint, weight });
    mJointCount = std::max(mJointCount, uint64_t(joint) + 1);
}

void SkinWeights::endVertex() {
    mMostOnOneVertex = std::max(mMostOnOneVertex, mInfluences.size() - mStarts.back());
    mStarts.push_back(mInfluences.size());
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
