// SPDX-License-Identifier: BSD-3-Clause
// What every importer does alike, tried on AWD.
#include "CommonTesting.h"
#include "writers/AWDWriter.h"

#include <assimp/DefaultLogger.hpp>

namespace Assimp::Legacy::Testing {
namespace {

TEST(LegacyOptions, MayBeTypedPropertiesOrText) {
    constexpr Option kRatio = { "RATIO", Option::Type::Number, "auto", "", 0.1, 2 };
    constexpr Option kAxis = { "AXIS", Option::Type::Choice, "y", "", 0, 0, "y|z" };
    Importer importer;
    const OptionReader options(importer);
    EXPECT_EQ(options.unlessAuto(kRatio), std::nullopt);
    EXPECT_EQ(options.integer(kMaxDepthOption), 1024);
    importer.SetPropertyString("RATIO", " 1.5 ");
    EXPECT_EQ(options.number(kRatio), 1.5);
    importer.SetPropertyFloat("RATIO", 0.1F);
    EXPECT_FLOAT_EQ(float(options.number(kRatio)), 0.1F);
    importer.SetPropertyInteger("RATIO", 3);
    EXPECT_EQ(failureOf([&] { options.number(kRatio); }), "RATIO must be a number from 0.1 to 2, or auto, not \"3\"");
    importer.SetPropertyString("AXIS", "Z");
    EXPECT_EQ(options.text(kAxis), "z");
    EXPECT_THAT(failureOf([&] { checkValue(kAxis, "y|z"); }), HasSubstr("must be one of y|z"));
    EXPECT_THAT(failureOf([&] {
        checkValue({ "FLAG", Option::Type::Flag, "false", "" }, "maybe");
    }),
            HasSubstr("must be true or false"));
    EXPECT_THAT(failureOf([&] { checkValue(kMaxDepthOption, "1.5"); }), HasSubstr("a whole number"));
}

TEST(LegacyImporterBase, ABadOptionIsTheImportsError) {
    EXPECT_THAT(Imported::fromBytes(Awd::everything(), "a.awd", { { "IMPORT_LEGACY_MAX_DEPTH", "deep" } }).error(),
            StartsWith("AWD: IMPORT_LEGACY_MAX_DEPTH must be"));
}

TEST(LegacyImporterBase, WordsThatOtherImportersLookForDoNotTakeAFileAway) {
    for (const char *name : { "g 1", "solid", "from.fbx", "plywood" }) {
        Awd::Writer out;
        out.geometry(name, { Awd::triangle() });
        EXPECT_EQ(Imported::fromBytes(out.file(), "no extension").meshAt(name).mNumFaces, 1U);
    }
}

TEST(LegacyImporterBase, ManyDifferentWarningsAreSummedUp) {
    Awd::Writer out;
    for (int i = 8; i < 250; ++i) {
        out.primitive("shape", uint8_t(i));
    }
    EXPECT_THAT(Imported::fromBytes(out.file(), "a.awd").warnings(), HasSubstr("AWD: 42 more warnings are not listed"));
}

TEST(LegacyWarnings, NameTheirFirstFewObjects) {
    Warnings warnings;
    for (const char *name : { "a", "b", "a", "c", "d" }) {
        warnings.addFor(name, "a node was renamed");
    }
    std::ostringstream log;
    struct Stream : LogStream {
        explicit Stream(std::ostream &to) : out(to) {}
        void write(const char *line) override { out << line; }
        std::ostream &out;
    };
    DefaultLogger::create(nullptr, Logger::NORMAL, 0)->attachStream(new Stream(log), Logger::Warn);
    warnings.log("AWD");
    DefaultLogger::kill();
    EXPECT_THAT(log.str(), HasSubstr(R"(AWD: a node was renamed (5 times): "a", "b", "c" and others)"));
}

TEST(LegacyImporterBase, AFolderIsNotAModel) {
    const TemporaryFolder temporary;
    temporary.save("folder.awd/file", {});
    EXPECT_FALSE(Imported::fromDisk(temporary.path("folder.awd")).loaded());
}

} // namespace
} // namespace Assimp::Legacy::Testing
