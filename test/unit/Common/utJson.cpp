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

rapidjson::Document documentOf(const std::string &text) {
    Budget budget(1, 3);
    rapidjson::Document document;
    parseJson(ByteView(text), budget, document);
    return document;
}

TEST(LegacyJson, TakesAHugeNegativeExponentForZeroWhateverComesBeforeIt) {
    for (const std::string before : { "1", R"("\"")", R"("\\")", "/* \" */ 1", "/*/ \" */ 1", "// \"\n1" }) {
        for (const char *number : { "0.00000000001e-2147483639", "-0.00000000001E-0002147483639999" }) {
            EXPECT_EQ(documentOf('[' + before + ',' + number + ']')[1].GetDouble(), 0) << before;
        }
    }
}

TEST(LegacyJson, LeavesNamesAndPaddedExponentsAlone) {
    const rapidjson::Document document = documentOf(R"(["1e-2147483639", 25e-000000000001])");
    EXPECT_STREQ(document[0].GetString(), "1e-2147483639");
    EXPECT_EQ(document[1].GetDouble(), 2.5);
}

TEST(LegacyJson, RefusesANumberThatNoDoubleHolds) {
    for (const std::string number : { "9e308", "-9e308", "1e309", "0.1e+2147483647" }) {
        EXPECT_THAT(failureOf([&] { documentOf('[' + number + ']'); }), HasSubstr("column 2: Number too big"));
    }
}

} // namespace
} // namespace Assimp::Legacy::Testing
