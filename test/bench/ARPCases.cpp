// SPDX-License-Identifier: BSD-3-Clause
#include "Harness.h"

#include "AssetLib/ARP/Parse/ARPZip.h"
#include "AssetLib/LegacyCommon/Disk/ModelFolder.h"
#include "AssetLib/LegacyCommon/ImportContext.h"
#include "writers/ARPShapes.h"

#include <assimp_legacy/ARPKeys.h>

namespace Assimp::Legacy::Testing::Arp {

namespace {

/** Has the floor unpack the two entries that the importer needs. */
Workload withUnpacking(Workload work, const std::string &texture) {
    work.decompress = [files = std::make_shared<MemoryFiles>(work.files), path = work.path, texture] {
        Budget budget(2048, 1024);
        ARP::ZipArchive zip(*files, path);
        size_t size = 0;
        for (const std::string &name : { std::string("avatardef.jarp"), texture }) {
            const auto entry = zip.findBest([&](const std::string &each) { return int(fileNameOf(each) == name); });
            size += zip.read(entry.value(), budget).size();
        }
        return size;
    };
    return work;
}

Workload withSign(Workload work, const Bytes &cas) {
    work.files["sign"] = cas;
    work.settings[AI_CONFIG_IMPORT_ARP_ANIMATIONS] = "sign";
    if (work.decompress) {
        work.decompress = [unpack = work.decompress, size = cas.size()] { return unpack() + size; };
    }
    return work;
}

Workload bare(const Avatar &avatar) {
    return { { { "avatar.jarp", definitionOf(avatar) } }, "avatar.jarp" };
}

/** A tube whose rings each blend two neighbouring bones, with morphs that each move 300 points. */
Avatar tubeAvatar(size_t points, size_t bones, size_t morphs) {
    constexpr size_t kSides = 8;
    Avatar avatar;
    avatar.bones = { { "ROOT", "" }, { "HEAD", "ROOT" } };
    for (size_t i = 0; i < bones; ++i) {
        avatar.bones.push_back({ fourLetterName(i), "ROOT", { double(i) / double(bones), 0, 0 } });
    }
    std::vector<Ring> rings(points / kSides);
    for (size_t i = 0; i < rings.size(); ++i) {
        const size_t bone = i * (bones - 1) / rings.size();
        rings[i] = { double(i) / double(rings.size()), 1, 1,
            { { fourLetterName(bone), 0.75 }, { fourLetterName(bone + 1), 0.25 } } };
    }
    Mesh &mesh = avatar.meshes.emplace_back();
    addTube(mesh, Player(avatar), Matrix(), rings, kSides);
    for (size_t i = 0; i < morphs; ++i) {
        Morph &morph = mesh.morphs.emplace_back(Morph{ fourLetterName(i), {} });
        for (size_t entry = 0; entry < 300; ++entry) {
            morph.entries.push_back({ uint32_t((i + entry) % mesh.points.size()), { 0, 0.1, 0 } });
        }
    }
    return avatar;
}

Workload generatedBundle() {
    Avatar avatar = tubeAvatar(56000, 74, 50);
    avatar.textureName = "skin.png";
    const Bytes zip = zipOf({ { "avatardef.jarp", definitionOf(avatar) }, { "skin.png", pngOf(testPattern()) } });
    return withUnpacking({ { { "avatar.jar", zip } }, "avatar.jar" }, avatar.textureName);
}

Workload manyNodes(size_t count, bool withOneName) {
    Avatar avatar = smallAvatar();
    for (size_t i = 0; i < count; ++i) {
        avatar.bones.push_back({ fourLetterName(withOneName ? 0 : i), "ROOT" });
    }
    return bare(avatar);
}

std::vector<Frame> manyFrames(size_t count) {
    std::vector<Frame> frames(count, smallSigns().back().frames.front());
    for (size_t i = 0; i < count; ++i) {
        frames[i].time = 40 * double(i);
        frames[i].bones.back().rotation = turn(kXAxis, double(i));
    }
    return frames;
}

Workload realBundle(const std::string &path, const std::string &texture) {
    return withUnpacking(corpusWorkload("arp/" + path), texture);
}

Workload marc() {
    return realBundle("shoebham+text_to_isl/marc.jar", "marc.png");
}

Workload marcWithDictionary() {
    const char *folder = std::getenv("ASSIMP_LEGACY_SIGNS");
    if (folder == nullptr) {
        throw std::runtime_error("ASSIMP_LEGACY_SIGNS does not name a folder of CAS files");
    }
    Workload work = marc();
    work.decompress = nullptr;
    for (const std::string &name : listFolder(folder)) {
        work.files[name] = loadFile(std::string(folder) + '/' + name);
        std::string &signs = work.settings[AI_CONFIG_IMPORT_ARP_ANIMATIONS];
        signs += (signs.empty() ? "" : ";") + name;
    }
    return work;
}

const bool kRegistered = [] {
    addSpeedCase("ARP/francoise.jar",
            [] { return realBundle("froelofs+signlab/uva2021/francoise.jar", "uea-texture5.png"); });
    addSpeedCase("ARP/bahia.jar", [] { return realBundle("shoebham+text_to_isl/bahia.jar", "bahia-no-logo.png"); });
    addSpeedCase("ARP/siggi.jar", [] { return realBundle("shoebham+text_to_isl/siggi.jar", "siggi.png"); });
    addSpeedCase("ARP/marc.jar", marc);
    addSpeedCase("ARP/marc.jar+live.txt", [] {
        return withSign(marc(),
                corpusWorkload("arp/sahilkhoslaa+AudioToSignLanguageConverter/hamnosysData/live.txt")
                        .files.at("live.txt"));
    });
    addSpeedCase("ARP/marc.jar+dictionary", marcWithDictionary);
    addSpeedCase("ARP/marc.jarp", [] { return corpusWorkload("arp/yutianfeiye+shouyu/marc/avatardef.jarp"); });
    addSpeedCase("ARP/generated", generatedBundle);

    // Sixteen-bit indices end a mesh at about ten times the size of a real one.
    addScalingCase("ARP/vertices", 560, [](size_t count) { return bare(tubeAvatar(count, 8, 10)); });
    addScalingCase("ARP/levels", 1, [](size_t count) {
        Avatar avatar = tubeAvatar(5600, 74, 4);
        avatar.meshes.assign(count, Mesh(avatar.meshes[0]));
        return bare(avatar);
    });
    addScalingCase("ARP/nodes", 74, [](size_t count) { return manyNodes(count, false); });
    addScalingCase("ARP/nodes_one_name", 74, [](size_t count) { return manyNodes(count, true); });
    addScalingCase("ARP/joints", 70, [](size_t count) { return bare(tubeAvatar(8 * count, count, 0)); });
    addScalingCase("ARP/morphs", 50, [](size_t count) { return bare(tubeAvatar(560, 8, count)); });
    addScalingCase("ARP/ambient_keys", 1244, [](size_t count) {
        Avatar avatar = smallAvatar();
        avatar.ambient = manyFrames(count);
        return bare(avatar);
    });
    addScalingCase("ARP/json_keys", 400, [](size_t count) {
        return withSign(bare(smallAvatar()), casJsonOf({ { "long", manyFrames(count) } }));
    });
    addScalingCase("ARP/xml_keys", 400, [](size_t count) {
        return withSign(bare(smallAvatar()), casXmlOf({ { "long", manyFrames(count) } }));
    });
    return true;
}();

} // namespace

} // namespace Assimp::Legacy::Testing::Arp
