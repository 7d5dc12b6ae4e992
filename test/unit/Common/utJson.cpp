// SPDX-License-Identifier: BSD-3-Clause
#include "AssetLib/LegacyCommon/Reading/Json.h"
#include "CommonTesting.h"

namespace Assimp::Legacy::Testing {
namespace {

TEST(LegacyJson, AcceptsWhatEditorsAddAndPlacesErrors) {
    const auto failure = [](const std::string &text) {
        Budget budget(1, 3);
        rapidjson::Document document;
        return failureOf([&] { parseJson(ByteView(text), budget, document); });
    };
    EXPECT_EQ(failure("\xEF\xBB\xBF{ /* note */ \"a\": [-1, 2.5, null, true, -5000000000, 5000000000, ], }"), "");
    EXPECT_THAT(failure("[1,\n  x]"), StartsWith("invalid JSON at line 2, column 3"));
    EXPECT_THAT(failure("[1,"), HasSubstr("ends too early"));
    EXPECT_THAT(failure("[[[[1]]]]"), HasSubstr("depth limit of 3"));
    std::string many = "[";
    for (int i = 0; i < 100000; ++i) {
        many += "0,";
    }
    EXPECT_THAT(failure(many + "]"), HasSubstr("memory limit"));
}

} // namespace
} // namespace Assimp::Legacy::Testing
