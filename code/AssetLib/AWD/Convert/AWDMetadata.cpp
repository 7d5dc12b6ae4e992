// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include "AWDMetadata.h"

#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <assimp_legacy/AWDKeys.h>

#include <assimp/commonMetaData.h>

namespace Assimp::Legacy::AWD {

namespace {

void addProvenance(const Document &document, Metadata &metadata) {
    const auto addProgram = [&](const char *key, const std::string &name, const std::string &version) {
        if (!name.empty()) {
            metadata.set(key, std::string(trim(name + " " + version)));
        }
    };
    metadata.set(AI_METADATA_SOURCE_FORMAT_VERSION, document.version);
    addProgram(AI_METADATA_SOURCE_GENERATOR, document.generator, document.generatorVersion);
    addProgram(AI_METADATA_AWD_ENCODER, document.encoder, document.encoderVersion);
    if (document.timestamp) {
        metadata.set(AI_METADATA_AWD_TIMESTAMP, uint64_t(*document.timestamp));
    }
    for (const auto &[handle, uri] : document.namespaces) {
        metadata.set("awd.namespace." + std::to_string(handle), uri);
    }
}

void addPlayback(const Document &document, Metadata &metadata) {
    for (const Clip &clip : document.clips) {
        if (const auto *frames = std::get_if<VertexFrames>(&clip.frames)) {
            metadata.set("awd.clip." + clip.name + ".loop", frames->loop);
            if (frames->useTranslation) {
                metadata.set("awd.clip." + clip.name + ".useTranslation", true);
            }
        }
    }
    for (const AnimationSet &set : document.sets) {
        metadata.set("awd.set." + set.name, joinNames(document.clips, set.clips));
    }
    for (const Animator &animator : document.animators) {
        const std::string prefix = "awd.animator." + animator.name;
        metadata.set(prefix + ".autoplay", animator.autoplay);
        if (animator.set == kNone) {
            continue;
        }
        const AnimationSet &set = document.sets[animator.set];
        metadata.set(prefix + ".set", set.name);
        if (animator.activeClip < set.clips.size()) {
            metadata.set(prefix + ".activeClip", joinNames(document.clips, { set.clips[animator.activeClip] }));
        }
    }
}

} // namespace

std::vector<std::string> keysOf(const Attributes &attributes, const Document &document) {
    std::vector<std::string> keys;
    std::map<std::string_view, uint8_t> firstSpace;
    for (const Attribute &attribute : attributes) {
        std::string &key = keys.emplace_back(attribute.name);
        if (firstSpace.try_emplace(attribute.name, attribute.space).first->second != attribute.space) {
            const auto uri = document.namespaces.find(attribute.space);
            key += "@" + (uri != document.namespaces.end() ? uri->second : std::to_string(attribute.space));
        }
    }
    return keys;
}

void addAttributes(
        const Attributes &attributes, const Document &document, Metadata &metadata, const std::string &prefix) {
    const std::vector<std::string> keys = keysOf(attributes, document);
    for (size_t i = 0; i < keys.size(); ++i) {
        metadata.set(prefix + keys[i], attributes[i].value);
    }
}

void addSceneMetadata(const Document &document, Metadata &metadata) {
    addProvenance(document, metadata);
    addPlayback(document, metadata);
    for (const LightPicker &picker : document.lightPickers) {
        metadata.set("awd.lightPicker." + picker.name, joinNames(document.objects, picker.lights));
    }
    for (const LooseAttributes &loose : document.looseAttributes) {
        addAttributes(loose.attributes, document, metadata, "awd." + loose.owner + ".");
    }
}

} // namespace Assimp::Legacy::AWD

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
