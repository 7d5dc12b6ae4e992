// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include "ARPParser.h"

#include "ARPFields.h"
#include "ARPGeometryParser.h"
#include "ARPSkeletonParser.h"
#include "ARPTextureParser.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <cmath>

namespace Assimp::Legacy::ARP {

namespace {

constexpr std::array kLayouts = { Layout::V31, Layout::V30, Layout::V22, Layout::V21, Layout::V20, Layout::Published,
    Layout::PublishedWithoutRootOffset };

/** Nothing unless the file starts with a short printable string. */
std::optional<std::string_view> versionAtStart(ByteView head) {
    constexpr size_t kMaxVersionLength = 64;
    ByteReader in(head);
    if (in.remaining() < sizeof(uint32_t) ||
            in.peek<uint32_t>() > std::min(kMaxVersionLength, in.remaining() - sizeof(uint32_t))) {
        return std::nullopt;
    }
    const std::string_view version = unpadded(readString(in));
    const bool printable = std::all_of(version.begin(), version.end(), [](char c) { return c >= ' ' && c <= '~'; });
    return printable && !version.empty() ? std::optional(version) : std::nullopt;
}

/** One attempt to read a file in one layout. It charges a copy of the budget, so that a failure costs nothing. */
class Reading {
public:
    Reading(ByteView bytes, Layout layout, const Budget &budget) : mIn(bytes), mLayout(layout), mBudget(budget) {}

    /** Fails unless the layout accounts for every byte. */
    void readAll() {
        mAvatar.layout = mLayout;
        readPart("the header", [&] { readHeader(); });
        mAvatar.meshes = readMeshes(mIn, mLayout, mLinkedBones, mBudget);
        mAvatar.defaultPose = readPart("the default pose", [&] { return readDefaultPose(mIn, mBudget); });
        mBones = readPart("the skeleton", [&] { return readBones(mIn, mLayout, mBudget); });
        if (mLayout == Layout::V31) {
            mAvatar.ambient = readPart("the ambient motion", [&] { return readAmbient(mIn, mBudget); });
        }
        mAvatar.texture = readPart("the texture", [&] { return readTexturePart(); });
        if ((mLayout == Layout::V30 || mLayout == Layout::V22) && !mIn.atEnd()) {
            mAvatar.ambient = readPart("the ambient motion", [&] { return readTimedAmbient(mIn, mBudget); });
        }
        if (!mIn.atEnd()) {
            fail("the avatar ends at offset ", mIn.offset(), ", but ", mIn.remaining(), " more bytes follow");
        }
    }

    /** Checks what the parts say about each other. A fault here is the file's, not the layout's. */
    Avatar resolve(Budget &budget) {
        budget = mBudget;
        if (!std::isfinite(mAvatar.morphScale) || !std::isfinite(mAvatar.rootOffset)) {
            fail("the avatar's scale or root offset is not a finite number");
        }
        mAvatar.skeleton = resolveSkeleton(mBones, budget);
        mAvatar.boneIndex = NameIndex(mAvatar.skeleton);
        resolveMeshes(mAvatar, mLinkedBones);
        return std::move(mAvatar);
    }

    size_t offset() const { return mIn.offset(); }

private:
    void readHeader() {
        mAvatar.version = unpadded(readString(mIn));
        mAvatar.morphScale = mIn.read<float>();
        mAvatar.volumeMin = readVector(mIn);
        mAvatar.volumeMax = readVector(mIn);
        if (mLayout != Layout::V20) {
            readDiffuse();
            mAvatar.rootOffset = mLayout == Layout::PublishedWithoutRootOffset ? 0 : mIn.read<float>();
        }
    }

    void readDiffuse() {
        const aiVector3D rgb = isPublished(mLayout) ? aiVector3D(mIn.read<float>()) : readVector(mIn);
        mAvatar.diffuse = aiColor3D(rgb.x, rgb.y, rgb.z);
    }

    Texture readTexturePart() {
        if (!isBefore22(mLayout)) {
            return readTexture(mIn, mLayout);
        }
        std::string_view name;
        if (mLayout == Layout::V20) {
            readDiffuse();
            name = unpadded(readString(mIn));
            mAvatar.rootOffset = mIn.read<float>();
        }
        return readEarlyTexture(mIn, name);
    }

    ByteReader mIn;
    Layout mLayout;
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

bool looksLikeAvatar(ByteView head) {
    const std::string_view version = versionAtStart(head).value_or("");
    const auto isDigitAt = [&](size_t at) { return at < version.size() && version[at] >= '0' && version[at] <= '9'; };
    const size_t dot = version.find('.');
    if (dot == std::string_view::npos || !isDigitAt(dot - 1) || !isDigitAt(dot + 1)) {
        return false;
    }
    // Other formats start with a counted version too, but not with a sensible scale after it.
    constexpr float kLargestScale = 1e6;
    ByteReader in(head);
    readString(in);
    const float scale = in.remaining() >= sizeof(float) ? in.read<float>() : 0;
    return scale >= 1 / kLargestScale && scale <= kLargestScale;
}

Avatar parseAvatar(ByteView bytes, Budget &budget, Warnings &warnings) {
    const std::optional<std::string_view> version = versionAtStart(bytes);
    if (!version) {
        fail("the file is not a signing avatar: it does not start with a version such as \"3.1\"");
    }
    std::array layouts = kLayouts;
    const auto isStated = [&](Layout layout) { return !isPublished(layout) && *version == nameOf(layout); };
    std::stable_partition(layouts.begin(), layouts.end(), isStated);
    const std::optional<Layout> stated = isStated(layouts[0]) ? std::optional(layouts[0]) : std::nullopt;

    Misfit misfit;
    for (const Layout layout : layouts) {
        Reading reading(bytes, layout, budget);
        try {
            reading.readAll();
        } catch (const LimitError &) {
            throw;
        } catch (const ImportError &error) {
            // Another version's layout may get further than the right one by chance, so its complaint would mislead.
            const bool isLikely = !stated || layout == *stated || layout == Layout::Published;
            if (isLikely && reading.offset() > misfit.offset) {
                misfit = { reading.offset(), error.what() };
            }
            continue;
        }
        if (!isStated(layout) && !isPublished(layout)) {
            warnings.add(
                    message("the file states version ", inQuotes(*version), " but is laid out as ", nameOf(layout)));
        }
        return reading.resolve(budget);
    }
    failEveryLayout(misfit, *version, stated);
}

} // namespace Assimp::Legacy::ARP

#endif // ASSIMP_BUILD_NO_ARP_IMPORTER
