// SPDX-License-Identifier: BSD-3-Clause
#include "AssetLib/LegacyCommon/Reading/Readers.h"
#include "support/Matchers.h"

namespace Assimp::Legacy::Testing {
namespace {

TEST(LegacyChecksum, GivesTheStandardCheckValue) {
    EXPECT_EQ(crc32Of(ByteView("123456789")), 0xCBF43926U);
    EXPECT_EQ(crc32Of(ByteView()), 0U);
}

} // namespace
} // namespace Assimp::Legacy::Testing
