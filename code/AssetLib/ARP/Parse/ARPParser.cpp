// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include "ARPParser.h"

#include "ARPFields.h"
#include "ARPRecognition.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <cmath>

namespace Assimp::Legacy::ARP {

namespace {

// Without a count comes first: a first duplicate can pass for a count, but a count never for a duplicate.
constexpr std::array<Form, 9> kForms = { { { Layout::V31 }, { Layout::V30 }, { Layout::V22 }, { Layout::V21 },
        { Layout::V20 }, { Layout::Published, true, false }, { Layout::Published, false, false },
        { Layout::Published, true, true }, { Layout::Published, false, true } } };

void reportSharedTags(const Avatar &avatar, Warnings &warnings) {
    for (size_t bone = 0; bone < avatar.skeleton.size(); ++bone) {
        const std::string_view name = avatar.skeleton[bone].name;
        if (avatar.boneIndex.find(name.substr(0, kTagSize)) != bone) {
            warnings.addFor(name, "a bone has the first four characters of another, which gets what they stand for");
        }
    }
}

/** One attempt to read a file in one layout. It charges a copy of the budget, so that a failure costs nothing. */
class Reading {
public:
    Reading(ByteView bytes, const Form &form, const Budget &budget) : mIn(bytes), mForm(form), mBudget(budget) {}

    /** Fails unless the layout accounts for every byte. */
    void readAll() {
        mAvatar.layout = mForm.layout;
        readPart("the header", [&] { readHeader(); });
        mAvatar.meshes = readMeshes(mIn, mForm, mLinkedBones, mBudget);
        mAvatar.defaultPose = readPart("the default pose", [&] { return readDefaultPose(mIn, mBudget); });
        mBones = readPart("the skeleton", [&] { return readBones(mIn, mForm.layout, mBudget); });
        if (mForm.layout == Layout::V31) {
            mAvatar.ambient = readPart("the ambient motion", [&] { return readAmbient(mIn, mBudget); });
        }
        mAvatar.texture = readPart("the texture", [&] { return readTexturePart(); });
        if ((mForm.layout == Layout::V30 || mForm.layout == Layout::V22) && !mIn.atEnd()) {
            mAvatar.ambient = readPart("the ambient motion", [&] { return readTimedAmbient(mIn, mBudget); });
        }
        if (!mIn.atEnd()) {
            fail("the avatar ends at offset ", mIn.offset(), ", but ", mIn.remaining(), " more bytes follow");
        }
    }

    /** Checks what the parts say about each other. A fault here is the file's, not the layout's. */
    Avatar resolve(Budget &budget, Warnings &warnings) {
        budget = mBudget;
        if (!std::isfinite(mAvatar.morphScale) || !std::isfinite(mAvatar.rootOffset)) {
            fail("the avatar's scale or root offset is not a finite number");
        }
        mAvatar.skeleton = resolveSkeleton(mBones, budget);
        mAvatar.boneIndex = NameIndex(mAvatar.skeleton);
        resolveMeshes(mAvatar, mLinkedBones);
        reportSharedTags(mAvatar, warnings);
        return std::move(mAvatar);
    }

    size_t offset() const { return mIn.offset(); }

private:
    void readHeader() {
        mAvatar.version = unpadded(readString(mIn));
        mAvatar.morphScale = mIn.read<float>();
        mAvatar.volumeMin = readVector(mIn);
        mAvatar.volumeMax = readVector(mIn);
        if (mForm.layout != Layout::V20) {
            readDiffuse();
            mAvatar.rootOffset = mForm.hasRootOffset ? mIn.read<float>() : 0;
        }
    }

    void readDiffuse() {
        const aiVector3D rgb = mForm.layout == Layout::Published ? aiVector3D(mIn.read<float>()) : readVector(mIn);
        mAvatar.diffuse = aiColor3D(rgb.x, rgb.y, rgb.z);
    }

    Texture readTexturePart() {
        if (!isBefore22(mForm.layout)) {
            return readTexture(mIn, mForm.layout);
        }
        std::string_view name;
        if (mForm.layout == Layout::V20) {
            readDiffuse();
            name = unpadded(readString(mIn));
            mAvatar.rootOffset = mIn.read<float>();
        }
        return readEarlyTexture(mIn, name);
    }

    ByteReader mIn;
    Form mForm;
    Budget mBudget;
    Avatar mAvatar;
    NameList mLinkedBones;
    std::vector<StoredBone> mBones;
};

/** Why the layout that the file most likely has does not fit it. */
struct Misfit {
    size_t offset = 0;
    std::string cause;
};

[[noreturn]] void failEveryLayout(const Misfit &misfit, std::string_view version, std::optional<Layout> stated) {
    if (!stated) {
        fail("version ", inQuotes(version), " is unknown, and no known layout fits the file: ", misfit.cause);
    }
    if (isBefore22(*stated)) {
        fail(misfit.cause, "; the file is damaged, or one of the variants of version ", version,
                " that nothing in it identifies. Convert it to .jarp with JASigning");
    }
    fail(misfit.cause);
}

} // namespace

Avatar parseAvatar(ByteView bytes, Budget &budget, Warnings &warnings) {
    const std::optional<std::string_view> version = versionAtStart(bytes);
    if (!version) {
        fail("the file is not a signing avatar: it does not start with a version such as \"3.1\"");
    }
    std::array forms = kForms;
    const auto isStated = [&](const Form &form) {
        return form.layout != Layout::Published && *version == nameOf(form.layout);
    };
    std::stable_partition(forms.begin(), forms.end(), isStated);
    const std::optional<Layout> stated = isStated(forms[0]) ? std::optional(forms[0].layout) : std::nullopt;

    Misfit misfit;
    for (const Form &form : forms) {
        const Layout layout = form.layout;
        Reading reading(bytes, form, budget);
        try {
            reading.readAll();
        } catch (const LimitError &) {
            throw;
        } catch (const ImportError &error) {
            // Another version's layout may get further than the right one by chance, so its complaint would mislead.
            const bool isLikely = !stated || layout == *stated || (layout == Layout::Published && form.hasRootOffset);
            if (isLikely && reading.offset() > misfit.offset) {
                misfit = { reading.offset(), error.what() };
            }
            continue;
        }
        if (layout != stated && layout != Layout::Published) {
            warnings.add(
                    message("the file states version ", inQuotes(*version), " but is laid out as ", nameOf(layout)));
        }
        return reading.resolve(budget, warnings);
    }
    failEveryLayout(misfit, *version, stated);
}

} // namespace Assimp::Legacy::ARP

#endif // ASSIMP_BUILD_NO_ARP_IMPORTER
