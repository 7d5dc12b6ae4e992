// SPDX-License-Identifier: BSD-3-Clause
#include "Export/Losses.h"
#include "Export/Prepare/Materials.h"
#include "Export/Prepare/MeshEdit.h"
#include "GltfVertices.h"

namespace Assimp::Legacy::Export::Gltf {

namespace {

/** The indices of points, of lines and of triangles. */
using Corners = std::array<std::vector<uint32_t>, 3>;

Corners cornersOf(const aiMesh &mesh) {
    Corners corners;
    std::vector<uint32_t> &triangles = corners.back();
    triangles.reserve(size_t(mesh.mNumFaces) * 3);
    for (const aiFace &face : Items(mesh.mFaces, mesh.mNumFaces)) {
        const unsigned *indices = face.mIndices;
        if (face.mNumIndices == 1 || face.mNumIndices == 2) {
            corners[face.mNumIndices - 1].insert(
                    corners[face.mNumIndices - 1].end(), indices, indices + face.mNumIndices);
        }
        for (unsigned last = 2; last < face.mNumIndices; ++last) {
            triangles.push_back(indices[0]);
            triangles.push_back(indices[last - 1]);
            triangles.push_back(indices[last]);
        }
    }
    for (const std::vector<uint32_t> &list : corners) {
        if (!list.empty() && *std::max_element(list.begin(), list.end()) >= mesh.mNumVertices) {
            fail("mesh ", inQuotes(mesh.mName.C_Str()), " has a face with a vertex that it does not have");
        }
    }
    return corners;
}

bool hasThirdUvComponent(const aiMesh *mesh) {
    return std::count(mesh->mNumUVComponents, mesh->mNumUVComponents + mesh->GetNumUVChannels(), 3U) != 0;
}

bool morphsUvs(const aiMesh *mesh) {
    return std::any_of(mesh->mAnimMeshes, mesh->mAnimMeshes + mesh->mNumAnimMeshes,
            [](const aiAnimMesh *target) { return target->HasTextureCoords(0); });
}

bool isFlattened(const Tree &tree, std::optional<unsigned> node) {
    while (node && inverseOf(tree[*node].local)) {
        node = tree[*node].parent;
    }
    return node.has_value();
}

void setAttributes(Json &json, const Attributes &attributes) {
    for (const auto &[name, accessor] : attributes) {
        json.set(name, accessor);
    }
}

/** Meshes of the scene that make one mesh of the file. They have the same skin and the same morph targets. */
using Group = std::vector<unsigned>;

class MeshWriter {
public:
    MeshWriter(Document &document, const std::vector<unsigned> &uvSets,
            const std::vector<std::optional<Binding>> &bindings) :
            mDocument(document),
            mScene(document.scene), mUvSets(uvSets), mBindings(bindings), mPrimitives(mScene.mNumMeshes) {}

    // three.js plays a node's morph weights on every mesh below it, so a morphed mesh must have no other there.
    void addMeshesOf(unsigned index, bool hasMorphsBelow) {
        Tree &tree = mDocument.tree;
        const std::vector<Group> groups = groupsOf(*tree[index].source);
        for (const Group &group : groups) {
            const aiMesh *first = mScene.mMeshes[group.front()];
            const bool isMorphed = first->mNumAnimMeshes != 0;
            const bool staysOnNode = !tree[index].mesh && !(isMorphed && (hasMorphsBelow || groups.size() > 1));
            unsigned holder = index;
            // glTF ignores the transform of a skinned mesh's node, but three.js needs its inverse.
            if (skinOf(group.front()) && isFlattened(tree, index)) {
                holder = tree.addChild(0, '_' + tree[index].name);
            } else if (!staysOnNode) {
                holder = tree.addChild(index, "_mesh");
            }
            tree[holder].mesh = meshOf(group);
            tree[holder].skin = skinOf(group.front());
            if (isMorphed) {
                tree[index].morphed.push_back(holder);
                tree[holder].morphingMesh = first;
            }
        }
    }

    void finish() {
        mMeshes.moveTo(mDocument.root, "meshes");
        const auto warn = [&](const char *start, bool (*applies)(const aiMesh *)) {
            if (const auto count = std::count_if(mScene.mMeshes, mScene.mMeshes + mScene.mNumMeshes, applies)) {
                mDocument.request.warnings.push_back(message(start, count, count == 1 ? " mesh" : " meshes"));
            }
        };
        warn("glTF has no third UV component, which is left out of ", hasThirdUvComponent);
        warn("most viewers ignore the UVs in the morph targets of ", morphsUvs);
        if (const auto unused = std::count(mPrimitives.begin(), mPrimitives.end(), Primitives()); unused != 0) {
            mDocument.request.warnings.push_back(
                    message("meshes without faces or without a node are left out: ", unused));
        }
    }

private:
    /** As JSON. */
    using Primitives = std::vector<std::string>;

    std::optional<unsigned> skinOf(unsigned mesh) const {
        const std::optional<Binding> &binding = mBindings[mesh];
        return binding ? std::optional(binding->skin) : std::nullopt;
    }

    std::vector<std::string> targetNamesOf(unsigned mesh) const {
        std::vector<std::string> names;
        for (const aiAnimMesh *target :
                Items(mScene.mMeshes[mesh]->mAnimMeshes, mScene.mMeshes[mesh]->mNumAnimMeshes)) {
            names.emplace_back(target->mName.C_Str());
        }
        return names;
    }

    std::vector<Group> groupsOf(const aiNode &node) const {
        std::vector<Group> groups;
        std::map<std::pair<std::optional<unsigned>, std::vector<std::string>>, size_t> places;
        for (const unsigned mesh : meshIndicesOf(node)) {
            if (mScene.mMeshes[mesh]->HasFaces()) {
                const size_t place =
                        places.try_emplace({ skinOf(mesh), targetNamesOf(mesh) }, groups.size()).first->second;
                groups.resize(places.size());
                groups[place].push_back(mesh);
            }
        }
        return groups;
    }

    unsigned meshOf(const Group &group) {
        const auto [entry, isNew] = mKnown.try_emplace(group);
        if (isNew) {
            entry->second = mMeshes.append([&] { setMesh(group); });
        }
        return entry->second;
    }

    void setMesh(const Group &group) {
        std::vector<RawJson> primitives;
        for (const unsigned mesh : group) {
            for (const std::string &primitive : primitivesOf(mesh)) {
                primitives.push_back({ primitive });
            }
        }
        const aiMesh &first = *mScene.mMeshes[group.front()];
        mMeshes.set("name", first.mName);
        mMeshes.set("primitives", primitives);
        std::vector<float> weights;
        for (const aiAnimMesh *target : Items(first.mAnimMeshes, first.mNumAnimMeshes)) {
            weights.push_back(target->mWeight);
        }
        mMeshes.setUnlessEmpty("weights", weights);
        if (!weights.empty() && mDocument.request.properties.GetPropertyBool("GLTF2_TARGETNAMES_EXP", true)) {
            mMeshes.set("extras", [&] { mMeshes.set("targetNames", targetNamesOf(group.front())); });
        }
    }

    const Primitives &primitivesOf(unsigned index) {
        const std::optional<Binding> &binding = mBindings[index];
        if (mPrimitives[index].empty()) {
            std::unique_ptr<aiMesh> moved;
            if (binding && binding->shape != Matrix()) {
                moved = copyOf(*mScene.mMeshes[index]);
                deform(*moved, [&](unsigned) { return binding->shape; });
            }
            mPrimitives[index] = addPrimitives(moved ? *moved : *mScene.mMeshes[index], binding);
        }
        return mPrimitives[index];
    }

    Primitives addPrimitives(const aiMesh &mesh, const std::optional<Binding> &binding) {
        constexpr std::array kModes = { 0, 1, 4 };
        const Corners corners = cornersOf(mesh);
        const bool hasMaterial = mesh.mMaterialIndex < mUvSets.size();
        Attributes attributes = addStreams(mDocument.binary, mesh, hasMaterial ? mUvSets[mesh.mMaterialIndex] : 0,
                !hasUndrawnColours(mScene, mesh));
        if (binding) {
            const Attributes weights = addWeights(mDocument.binary, mesh, *binding);
            attributes.insert(attributes.end(), weights.begin(), weights.end());
        }
        const std::vector<Attributes> targets = addTargets(mesh);
        Primitives primitives;
        for (size_t kind = 0; kind < corners.size(); ++kind) {
            if (corners[kind].empty()) {
                continue;
            }
            Json json;
            json.add([&] {
                json.set("attributes", [&] { setAttributes(json, attributes); });
                json.set("indices", addIndices(corners[kind], mesh.mNumVertices));
                json.set("material", hasMaterial ? std::optional(mesh.mMaterialIndex) : std::nullopt);
                json.setUnless(kModes.back(), "mode", kModes[kind]);
                if (!targets.empty()) {
                    json.setObjects("targets", targets, [&](const Attributes &each) { setAttributes(json, each); });
                }
            });
            primitives.emplace_back(json.text());
        }
        return primitives;
    }

    std::vector<Attributes> addTargets(const aiMesh &mesh) {
        const Items sources(mesh.mAnimMeshes, mesh.mNumAnimMeshes);
        // All or none: three.js takes a target's missing stream for a change by the whole of the mesh's.
        const bool withNormals = mesh.HasNormals() &&
                std::any_of(
                        sources.begin(), sources.end(), [](const aiAnimMesh *each) { return each->HasNormals(); }) &&
                mDocument.request.properties.GetPropertyBool("GLTF2_TARGET_NORMAL_EXP", true);
        std::vector<Attributes> targets;
        for (const aiAnimMesh *target : sources) {
            targets.push_back(addMorphTarget(mDocument.binary, mesh, *target, withNormals));
        }
        return targets;
    }

    unsigned addIndices(const std::vector<uint32_t> &indices, unsigned vertexCount) {
        const Layout layout = { Use::Indices, 1 };
        return vertexCount > UINT16_MAX ?
                mDocument.binary.addAccessor(indices, layout) :
                mDocument.binary.addAccessor(std::vector<uint16_t>(indices.begin(), indices.end()), layout);
    }

    Document &mDocument;
    const aiScene &mScene;
    const std::vector<unsigned> &mUvSets;
    const std::vector<std::optional<Binding>> &mBindings;
    std::vector<Primitives> mPrimitives;
    std::map<Group, unsigned> mKnown;
    JsonList mMeshes;
};

} // namespace

void writeMeshes(Document &document, const std::vector<unsigned> &uvSetsOfMaterials,
        const std::vector<std::optional<Binding>> &bindings) {
    MeshWriter writer(document, uvSetsOfMaterials, bindings);
    const Tree &tree = document.tree;
    std::vector<bool> hasMorphsBelow(tree.size());
    for (unsigned index = tree.size(); index-- > 0;) {
        const Node &node = tree[index];
        bool hasMorphs = hasMorphsBelow[index];
        for (unsigned i = 0; node.source != nullptr && i < node.source->mNumMeshes; ++i) {
            hasMorphs |= document.scene.mMeshes[node.source->mMeshes[i]]->mNumAnimMeshes != 0;
        }
        if (node.parent && hasMorphs) {
            hasMorphsBelow[*node.parent] = true;
        }
    }
    for (unsigned index = 0; index < hasMorphsBelow.size(); ++index) {
        if (tree[index].source != nullptr) {
            writer.addMeshesOf(index, hasMorphsBelow[index]);
        }
    }
    writer.finish();
}

} // namespace Assimp::Legacy::Export::Gltf
