// SPDX-License-Identifier: BSD-3-Clause
#include "AssetLib/AVA/Document/AVAPackBits.h"
#include "AssetLib/LegacyCommon/Images/Image.h"
#include "Harness.h"
#include "writers/AVAShapes.h"

#include <assimp_legacy/AVAKeys.h>

#include <cmath>

namespace Assimp::Legacy::Testing {

namespace {

Workload avaWorkload(const AvaFile &file, const Settings &settings = {}) {
    return { { { "model.ava", file.bytes() } }, "model.ava", settings };
}

/** The same cells in every patch, so that the scene grows in step with the file. */
Workload avaGridWorkload(const AvaFile &file, size_t cells = 4) {
    return avaWorkload(file, { { AI_CONFIG_IMPORT_AVA_GRID, std::to_string(cells) } });
}

AvaFile avaSheet(size_t patches) {
    return AvaFile().addAll(avaHills(20, static_cast<int>(patches / 20)));
}

/** Each bone claims an equal stretch of the vertices. */
AvaFile avaBoned(AvaFile file, size_t bones, bool oneName = false) {
    for (size_t i = 0; i < bones; ++i) {
        const AvaPoint pivot(0, double(i), 0);
        file.bones.push_back(
                { oneName ? "bone" : "bone" + std::to_string(i), i % 8, pivot, pivot + AvaPoint(0, 1, 0) });
    }
    for (size_t i = 0; i < file.vertices.size(); ++i) {
        file.bones[i * bones / file.vertices.size()].vertices.push_back(static_cast<int32_t>(i));
    }
    return file;
}

AvaFile avaTextured(AvaFile file, int imageSize) {
    for (AvaPatch &patch : file.patches) {
        avaBake(patch, imageSize, imageSize, [](const AvaPoint &at) {
            const auto wave = [](double phase) { return static_cast<uint8_t>(128 + 100 * std::sin(phase)); };
            return Rgba{ wave(at.x + at.y), wave(0.1 * at.x + 3 * at.z), wave(0.3 * at.y), 255 };
        });
    }
    return file;
}

/** A thousand images of 64 x 64, with unpacking them as the decompression in the floor. */
Workload avaTexturedWorkload() {
    const AvaFile file = avaTextured(avaSheet(1000), 64);
    Workload work = avaWorkload(file);
    work.encodesImages = true;
    work.decompress = [file] {
        size_t size = 0;
        for (const AvaPatch &patch : file.patches) {
            const AVA::PackedImage image = { uint32_t(patch.image.width), uint32_t(patch.image.height),
                *patch.image.packed, 0 }; // NOLINT(bugprone-unchecked-optional-access): all are textured.
            Bytes row(image.width * Image::kChannels);
            AVA::RowUnpacker unpacker(image);
            for (size_t y = 0; y < image.height; ++y, size += row.size()) {
                unpacker.unpackRow(row.data());
            }
        }
        return size;
    };
    return work;
}

const bool kAvaCasesAdded = [] {
    addSpeedCase("AVA/teapot", [] { return corpusWorkload("ava/teapot.ava"); });
    addSpeedCase("AVA/2000_patches", [] { return avaWorkload(AvaFile().addAll(avaTorus(0.3, 500))); });
    addSpeedCase("AVA/2000_patches_40_bones",
            [] { return avaWorkload(avaBoned(AvaFile().addAll(avaTorus(0.3, 500)), 40)); });
    addSpeedCase("AVA/1000_images", avaTexturedWorkload);

    addScalingCase("AVA/patches", 1000, [](size_t count) { return avaGridWorkload(avaSheet(count)); });
    addScalingCase("AVA/vertices", 10000, [](size_t count) {
        return avaGridWorkload(avaSheet(100), static_cast<size_t>(std::lround(std::sqrt(double(count) / 100))) - 1);
    });
    addScalingCase("AVA/hooks", 100, [](size_t count) {
        AvaFile file;
        const AvaNets sheet = avaHills(20, static_cast<int>(count / 20));
        for (size_t i = 0; i < sheet.size(); ++i) {
            file.addAll(i / 20 % 2 == 0 ? avaSplit(sheet[i], { 0.25, 0.5 }) : AvaNets{ sheet[i] });
        }
        return avaGridWorkload(avaBoned(file, 40));
    });
    addScalingCase("AVA/images", 200, [](size_t count) { return avaGridWorkload(avaTextured(avaSheet(count), 16)); });
    addScalingCase("AVA/joints", 100, [](size_t count) { return avaGridWorkload(avaBoned(avaSheet(count), count)); });
    addScalingCase("AVA/nodes_of_one_name", 100,
            [](size_t count) { return avaGridWorkload(avaBoned(avaSheet(count), count, true), 1); });
    return true;
}();

} // namespace

} // namespace Assimp::Legacy::Testing
