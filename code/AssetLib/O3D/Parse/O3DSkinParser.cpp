// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "O3DGraphParser.h"
#include "O3DParser.h"

#include <set>

namespace Assimp::Legacy::O3D {

namespace {

SkinWeights readInlineWeights(JsonValue vertices) {
    SkinWeights weights;
    for (size_t vertex = 0; vertex < vertices.size(); ++vertex) {
        const JsonValue pairs = vertices.item(vertex);
        if (pairs.size() % 2 != 0) {
            fail("the influences of vertex ", vertex, " are not pairs of a joint and a weight");
        }
        for (size_t i = 0; i < pairs.size(); i += 2) {
            weights.add(pairs.item(i).whole(), narrowed(pairs.item(i + 1).number()));
        }
        weights.endVertex();
    }
    return weights;
}

void checkJointsCovered(const SkinWeights &weights, size_t available, const char *what) {
    if (weights.jointCount() > available) {
        fail("joint ", weights.jointCount() - 1, " is out of range: there are ", available, " ", what);
    }
}

Skin readSkin(Objects &objects, const Object &object) {
    Skin skin;
    skin.weights = object.custom["binaryRange"] ? objects.readRecord(object, kSkinFile, readSkinRecord) :
                                                  readInlineWeights(object.properties["influences"]);
    const JsonValue matrices = object.properties["inverseBindPoseMatrices"];
    skin.inverseBinds.resize(matrices.size());
    for (size_t i = 0; i < skin.inverseBinds.size(); ++i) {
        skin.inverseBinds[i] = toAiMatrix(matrices.item(i).exactly(kIdentity.size()));
    }
    checkJointsCovered(skin.weights, skin.inverseBinds.size(), "inverse bind matrices");
    return skin;
}

class SkeletonReader {
public:
    SkeletonReader(Objects &objects, GraphParser &graph, Document &document) :
            mObjects(objects), mGraph(graph), mDocument(document) {}

    size_t skeletonOf(const Object &array) {
        const auto [known, isNew] = mSkeletons.try_emplace(array.index, mDocument.skeletons.size());
        if (isNew) {
            mDocument.skeletons.push_back(inPlace([&] { return array.describe(); }, [&] { return readJoints(array); }));
        }
        return known->second;
    }

    /** The transform whose world matrix a param gives. One is made for a matrix that comes from anywhere else. */
    size_t transformOf(JsonValue entry, const char *newName) {
        const ParamSource source = mObjects.sourceOf(entry);
        if (source.owner != nullptr && source.owner->kind == Kind::Transform && source.name == "worldMatrix") {
            return source.owner->index;
        }
        const size_t made = addTransform(newName, kNone);
        mGraph.readMatrix(entry, mDocument.transforms[made]);
        return made;
    }

private:
    // Bones go by their node's name, so a transform that is a joint twice gets a child to be the second.
    std::vector<size_t> readJoints(const Object &array) {
        std::vector<size_t> joints(array.params.size());
        std::set<size_t> taken;
        for (size_t i = 0; i < joints.size(); ++i) {
            const size_t transform = transformOf(array.params.item(i), "joint");
            joints[i] = taken.insert(transform).second ? transform : addTransform("joint", transform);
        }
        return joints;
    }

    size_t addTransform(const char *name, size_t parent) {
        mObjects.context().budget.charge(3, sizeof(Transform), "the joints");
        return mDocument.addTransform(name, parent);
    }

    Objects &mObjects;
    GraphParser &mGraph;
    Document &mDocument;
    std::map<size_t, size_t> mSkeletons;
};

} // namespace

void parseSkins(Objects &objects, GraphParser &graph, Document &document) {
    objects.chargeRecords(Kind::Skin);
    objects.forEach(Kind::Skin, [&](const Object &object) { document.skins.push_back(readSkin(objects, object)); });
    SkeletonReader skeletons(objects, graph, document);
    objects.forEach(Kind::SkinEval, [&](const Object &object) {
        const size_t skin = objects.require(objects.valueOf(object.param("skin")), Kind::Skin);
        const size_t array = objects.require(objects.valueOf(object.param("matrices")), Kind::ParamArray);
        const size_t skeleton = skeletons.skeletonOf(objects.all(Kind::ParamArray)[array]);
        checkJointsCovered(document.skins[skin].weights, document.skeletons[skeleton].size(), "matrices");
        const JsonValue base = object.param("base");
        const bool inWorld = !base["bind"] && (!base["value"] || base["value"].exactly(kIdentity.size()) == kIdentity);
        document.skinEvals.push_back({ skin, skeleton, inWorld ? kNone : skeletons.transformOf(base, "skin base") });
    });
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
