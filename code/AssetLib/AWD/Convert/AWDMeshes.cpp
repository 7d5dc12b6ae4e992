// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include "AWDConverter.h"

#include <set>
#include <tuple>

namespace Assimp::Legacy::AWD {

namespace {

void copyVectors(const Reals &source, aiVector3D *out) {
    source.visit([out](const auto &values) { values.copyTo(reinterpret_cast<ai_real *>(out)); });
    std::for_each_n(out, source.size() / 3, [](aiVector3D &vector) { vector.z = -vector.z; });
}

aiVector3D vectorOf(const Reals &source, size_t index) {
    return source.visit([at = 3 * index](const auto &n) { return toScene(Vector(n[at], n[at + 1], n[at + 2])); });
}

void addDirections(aiMesh &mesh, const SubGeometry &part, Budget &budget) {
    const size_t count = part.vertexCount();
    if (part.normals.empty()) {
        addMissingNormals(mesh, budget);
    } else {
        mesh.mNormals = newVertexArray<aiVector3D>(count, budget);
        copyVectors(part.normals, mesh.mNormals);
    }
    if (part.tangents.empty()) {
        return;
    }
    mesh.mTangents = newVertexArray<aiVector3D>(count, budget);
    mesh.mBitangents = newVertexArray<aiVector3D>(count, budget);
    copyVectors(part.tangents, mesh.mTangents);
    // Away3D's is normal x tangent, which mirroring reverses. It points down the image.
    for (size_t i = 0; i < count; ++i) {
        mesh.mBitangents[i] = mesh.mTangents[i] ^ mesh.mNormals[i];
    }
}

void addUvs(aiMesh &mesh, const SubGeometry &part, ImportContext &context) {
    const size_t sets = std::min<size_t>(part.uvSets.size(), AI_MAX_NUMBER_OF_TEXTURECOORDS);
    if (sets < part.uvSets.size()) {
        context.warnings.addFor(mesh.mName.C_Str(), "a UV set beyond those that Assimp can hold was left out",
                part.uvSets.size() - sets);
    }
    for (size_t set = 0; set < sets; ++set) {
        aiVector3D *out = mesh.mTextureCoords[set] = newVertexArray<aiVector3D>(mesh.mNumVertices, context.budget);
        mesh.mNumUVComponents[set] = 2;
        part.uvSets[set].visit([out, u = set == 0 ? part.uScale : 1, v = set == 0 ? part.vScale : 1](const auto uvs) {
            for (size_t i = 0; i < uvs.size() / 2; ++i) {
                out[i] = toSceneUv(uvs[2 * i] * u, uvs[2 * i + 1] * v);
            }
        });
    }
}

void applyChange(aiAnimMesh &target, const aiMesh &mesh, const SubGeometry &part, const VertexChange &change,
        bool absolute, Budget &budget) {
    const bool withUvs = !change.uvs.empty() && mesh.HasTextureCoords(0);
    if (withUvs) {
        target.mTextureCoords[0] = newVertexArray<aiVector3D>(mesh.mNumVertices, budget);
        std::copy_n(mesh.mTextureCoords[0], mesh.mNumVertices, target.mTextureCoords[0]);
    }
    if (change.whole && absolute && !withUvs && change.normals.empty()) {
        copyVectors(change.positions, target.mVertices);
        return;
    }
    for (size_t i = 0; i < change.count(); ++i) {
        const size_t vertex = change.indexed ? change.indices[i] : change.firstVertex + i;
        target.mVertices[vertex] = vectorOf(change.positions, i) + (absolute ? aiVector3D() : mesh.mVertices[vertex]);
        if (!change.normals.empty()) {
            target.mNormals[vertex] = vectorOf(change.normals, i);
        }
        if (withUvs) {
            target.mTextureCoords[0][vertex] =
                    toSceneUv(change.uvs[2 * i] * part.uScale, change.uvs[2 * i + 1] * part.vScale);
        }
    }
}

class MeshConverter {
public:
    MeshConverter(const Document &document, Rigs &rigs, SceneBuilder &scene) :
            mDocument(document), mRigs(rigs), mScene(scene), mContext(scene.context()) {}

    /** Refuses too many copies, primitives or morph targets before the seconds that it takes to make the first. */
    void expectAll() const {
        Budget trial = mContext.budget;
        std::set<Look> looks;
        for (const Object &object : mDocument.objects) {
            const MeshInstance *instance = instanceWithGeometry(object);
            if (instance == nullptr) {
                continue;
            }
            const Geometry &geometry = mDocument.geometries[instance->geometry];
            trial.charge(geometry.parts.size(), 4 * sizeof(unsigned), "the mesh instances");
            if (instance->skeleton != kNone || looks.insert(lookOf(*instance)).second) {
                inPlace([&] { return "geometry " + inQuotes(geometry.name); }, [&] { chargeFor(geometry, trial); });
            }
        }
    }

    void add(size_t object, NodeId node) {
        const MeshInstance *instance = instanceWithGeometry(mDocument.objects[object]);
        if (instance == nullptr) {
            return;
        }
        // Bones name the joints of one rig, and Assimp's glTF exporter skins one node for each mesh.
        Rig *rig = mRigs.rigOf(object);
        const auto [meshes, isNew] = mMeshesOfLook.try_emplace(lookOf(*instance));
        if (isNew || rig != nullptr) {
            meshes->second = buildMeshes(*instance, rig);
        }
        for (const unsigned mesh : meshes->second) {
            mScene.attachMesh(node, mesh);
        }
    }

private:
    using Look = std::tuple<size_t, const std::vector<size_t> &>;

    static Look lookOf(const MeshInstance &instance) { return { instance.geometry, instance.materials }; }

    void chargeFor(const Geometry &geometry, Budget &trial) const {
        constexpr uint64_t kFacesPerStep = 20;
        constexpr uint64_t kWeightsPerStep = 32;
        if (geometry.primitive) {
            // Three arrays in the mesh, and the surface that they are copied from.
            const SurfaceSize size = sizeOf(*geometry.primitive);
            trial.charge(1, size.vertices * 6 * sizeof(aiVector3D) + size.triangles * (kFaceCost + 12), "its meshes");
        }
        trial.takeSteps(geometry.clips.size(), "matching clips and mesh instances");
        uint64_t frames = 0;
        for (const size_t clip : geometry.clips) {
            frames += mDocument.clips[clip].durations.size();
        }
        for (const SubGeometry &part : geometry.parts) {
            trial.charge(1 + frames, sizeof(aiAnimMesh) + part.vertexCount() * 2 * sizeof(aiVector3D), "its meshes");
            trial.charge(part.triangleCount(), kFaceCost, "its meshes");
            trial.charge(std::min(part.weights.size(), geometry.jointsNeeded), sizeof(aiBone), "its bones");
            // A weight of 0 takes no memory.
            trial.takeSteps(part.weights.size() / kWeightsPerStep, "reading its skin weights");
            trial.takeSteps(frames * part.triangleCount() / kFacesPerStep, "computing the normals of its frames");
        }
    }

    std::vector<unsigned> buildMeshes(const MeshInstance &instance, Rig *rig) {
        const Geometry &geometry = mDocument.geometries[instance.geometry];
        std::vector<unsigned> meshes;
        for (size_t i = 0; i < geometry.parts.size(); ++i) {
            const std::vector<size_t> &materials = instance.materials;
            const size_t material = materials.empty() ? kNone : materials[std::min(i, materials.size() - 1)];
            const auto [shared, isNew] = mMeshOfPart.try_emplace({ instance.geometry, i, material });
            if (isNew || rig != nullptr) {
                shared->second = buildMesh(instance, i, material, rig);
            }
            if (shared->second) {
                meshes.push_back(*shared->second);
            }
        }
        return meshes;
    }

    std::optional<unsigned> buildMesh(const MeshInstance &instance, size_t partIndex, size_t material, Rig *rig) {
        const Geometry &geometry = mDocument.geometries[instance.geometry];
        const Surface surface = geometry.primitive ? tessellate(*geometry.primitive) : Surface();
        const SubGeometry part =
                geometry.primitive ? withSurface(geometry.parts[0], surface) : geometry.parts[partIndex];
        if (part.triangleCount() == 0) {
            mContext.warnings.addFor(geometry.name, "a sub-geometry without triangles was left out");
            return std::nullopt;
        }
        std::unique_ptr<aiMesh> mesh = newMesh(geometry.name, part.vertexCount(), mContext.budget);
        mesh->mMaterialIndex = material != kNone ? static_cast<unsigned>(material) : mScene.defaultMaterial();
        copyVectors(part.positions, mesh->mVertices);
        addUvs(*mesh, part, mContext);
        part.indices.visit([&](const auto indices) {
            setFaces<3>(*mesh, part.triangleCount(), mContext.budget,
                    [indices](size_t face, unsigned corner) -> unsigned { return indices[3 * face + 2 - corner]; });
        });
        addDirections(*mesh, part, mContext.budget);
        addMorphTargets(*mesh, geometry, partIndex);
        if (rig != nullptr) {
            addBones(*mesh, part, *rig, instance.namesJointsById);
        }
        return mScene.addMesh(std::move(mesh));
    }

    static SubGeometry withSurface(SubGeometry part, const Surface &surface) {
        part.positions = Reals(viewOf(surface.positions), ByteOrder::Native, false);
        part.normals = Reals(viewOf(surface.normals), ByteOrder::Native, false);
        part.uvSets.emplace_back(viewOf(surface.uvs), ByteOrder::Native, false);
        part.indices = Indices(viewOf(surface.indices), ByteOrder::Native, true);
        return part;
    }

    // One target for each frame of each clip, in that order.
    void addMorphTargets(aiMesh &mesh, const Geometry &geometry, size_t part) const {
        std::vector<std::unique_ptr<aiAnimMesh>> targets;
        for (const size_t index : geometry.clips) {
            const Clip &clip = mDocument.clips[index];
            const auto &frames = std::get<VertexFrames>(clip.frames);
            const size_t frameCount = clip.durations.size();
            for (size_t frame = 0; frame < frameCount; ++frame) {
                const VertexChange change =
                        part < frames.partCount ? frames.changes[frame * frames.partCount + part] : VertexChange();
                const std::string name = frameCount == 1 ? clip.name : clip.name + "_" + std::to_string(frame);
                aiAnimMesh &target = *targets.emplace_back(newMorphTarget(mesh, name, true, mContext.budget));
                applyChange(target, mesh, geometry.parts[part], change, frames.absolute, mContext.budget);
                // Away3D derives a frame's normals even where the geometry has its own.
                if (change.normals.empty() && change.count() != 0) {
                    computeNormals(mesh, target.mVertices, target.mNormals);
                }
                mesh.mMethod = aiMorphingMethod_MORPH_NORMALIZED;
            }
        }
        moveToArray(std::move(targets), mesh.mAnimMeshes, mesh.mNumAnimMeshes);
    }

    void addBones(aiMesh &mesh, const SubGeometry &part, Rig &rig, bool byId) {
        const std::map<uint32_t, size_t> &jointOfId = mDocument.skeletons[rig.skeleton].jointOfId;
        SkinBuilder skin(mScene);
        const size_t perVertex = part.weights.size() / part.vertexCount();
        for (size_t vertex = 0; vertex < part.vertexCount(); ++vertex) {
            for (size_t i = vertex * perVertex; i < (vertex + 1) * perVertex; ++i) {
                const size_t joint = byId && part.weights[i] > 0 ? jointOfId.at(part.joints[i]) : part.joints[i];
                skin.add(static_cast<uint32_t>(joint), static_cast<float>(part.weights[i]));
            }
            skin.endVertex();
        }
        skin.applyTo(
                mesh, [&](uint32_t joint) { return mRigs.jointOf(rig, joint); },
                [&] { return mRigs.restJointOf(rig); });
    }

    const Document &mDocument;
    Rigs &mRigs;
    SceneBuilder &mScene;
    ImportContext &mContext;
    std::map<Look, std::vector<unsigned>> mMeshesOfLook;
    /** By geometry, part and material. */
    std::map<std::tuple<size_t, size_t, size_t>, std::optional<unsigned>> mMeshOfPart;
};

} // namespace

void addMeshes(const Document &document, const std::vector<NodeId> &objectNodes, Rigs &rigs, SceneBuilder &scene) {
    MeshConverter converter(document, rigs, scene);
    converter.expectAll();
    for (size_t i = 0; i < objectNodes.size(); ++i) {
        converter.add(i, objectNodes[i]);
        scene.context().reportProgress(0.5 + 0.4 * double(i + 1) / double(objectNodes.size()));
    }
}

} // namespace Assimp::Legacy::AWD

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
