// SPDX-License-Identifier: BSD-3-Clause
// A file reads the same wherever it lies, whatever it is called, and in any locale.
#include "support/Matchers.h"
#include "writers/ARPShapes.h"
#include "writers/AWDWriter.h"

#include <assimp_legacy/Importers.h>

#include <clocale>
#include <cstdlib>
#include <locale>
#include <random>

namespace Assimp::Legacy::Testing {
namespace {

Files modelsOfEveryKind() {
    Files files = { { "text.awd", bytesOf(Awd::textModel()) } };
    for (const std::string name : { "AWD/sunflower.awd", "O3D/tang.o3dtgz", "ARP/signer.jar", "AVA/clownfish.ava" }) {
        files[name.substr(4)] = loadFile(ASSIMP_TEST_MODELS_DIR "/" + name);
    }
    return files;
}

/** Numbers that change with any misread position, weight or key. */
std::vector<double> fingerprint(const Imported &imported) {
    const aiScene &scene = imported.scene();
    const Moments posed = momentsOf(Pose(scene, scene.HasAnimations() ? scene.mAnimations[0] : nullptr, 0.3));
    return { double(posed.triangles), posed.area, posed.centroid.x, posed.centroid.y, posed.spread.z, posed.uv.x };
}

TEST(FilesAsKept, NamesMayHaveCapitalsSpacesAndAccentsOrNoExtension) {
    const TemporaryFolder folder;
    for (const auto &[name, bytes] : modelsOfEveryKind()) {
        const std::vector<double> expected = fingerprint(Imported::fromBytes(bytes, name));
        std::string capitals = name;
        std::transform(name.begin(), name.end(), capitals.begin(), [](unsigned char c) { return std::toupper(c); });
        for (const std::string &keptAs : { capitals, "old modèls/模型 100% " + name, std::string("no extension") }) {
            EXPECT_EQ(fingerprint(Imported::fromDisk(folder.save(keptAs, bytes))), expected)
                    << name << " as " << keptAs;
        }
    }
}

TEST(FilesAsKept, ADecimalCommaInTheLocaleChangesNothing) {
    const TemporaryFolder folder;
    if (std::system(("localedef -i de_DE -f ISO-8859-1 '" + folder.path("de_DE") + "' 2>/dev/null").c_str()) != 0) {
        GTEST_SKIP() << "localedef cannot make a German locale; Debian's package is `locales`";
    }
    Files files = modelsOfEveryKind();
    files["json"] = loadFile(ASSIMP_TEST_MODELS_DIR "/ARP/wave.cas.json");
    files["xml"] = Arp::casXmlOf(Arp::smallSigns());
    const auto readAll = [&files] {
        std::vector<std::vector<double>> results;
        for (const auto &model : modelsOfEveryKind()) {
            for (const char *signs : { "json", "xml" }) {
                const Settings settings = { { "IMPORT_ARP_ANIMATIONS", signs }, { "IMPORT_AVA_TOLERANCE", "0.003" } };
                results.push_back(fingerprint(Imported::fromFiles(files, model.first, settings)));
            }
        }
        return results;
    };
    const auto expected = readAll();

    struct GermanLocale {
        explicit GermanLocale(const std::string &path) {
            setenv("LOCPATH", path.c_str(), 1);
            std::locale::global(std::locale(std::locale::classic(), new Comma));
            std::setlocale(LC_ALL, "de_DE");
        }
        ~GermanLocale() {
            unsetenv("LOCPATH");
            std::locale::global(std::locale::classic());
        }
        struct Comma : std::numpunct<char> {
            char do_decimal_point() const override { return ','; }
        };
    };
    const GermanLocale german(folder.path());
    ASSERT_STREQ(std::localeconv()->decimal_point, ",");
    EXPECT_EQ(readAll(), expected);
}

TEST(FilesAsKept, RecognisingAnotherFormatReadsOnlyItsStart) {
    Bytes noise(1 << 20);
    std::generate(noise.begin(), noise.end(), std::mt19937(1));
    const auto importer = newImporter();
    for (const Bytes &file : { noise, gzipCompressed(noise), ByteWriter().raw(R"({"asset": ")").raw(noise).bytes(),
                 ByteWriter().raw("BM").raw(noise).bytes() }) {
        for (const char *extension : { "awd", "o3d", "jarp", "ava" }) {
            MemoryFiles io({ { "file", file } });
            EXPECT_FALSE(importer->GetImporter(extension)->CanRead("file", &io, true));
            EXPECT_LE(io.bytesRead, 4096U) << extension;
        }
    }
}

} // namespace
} // namespace Assimp::Legacy::Testing
