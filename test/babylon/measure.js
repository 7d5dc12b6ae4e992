// SPDX-License-Identifier: BSD-3-Clause
// Reports the shapes that Babylon.js finds in GLB files. test/programs/Witness.cpp runs it.
import { readFileSync } from 'node:fs';
import BABYLON from 'babylonjs';
import loaders from 'babylonjs-loaders';
import { Vector3 } from 'three';
import { answerQuestions } from '../three/answering.js';
import { momentsOfTriangles } from '../three/moments.js';

BABYLON.Logger.LogLevels = BABYLON.Logger.ErrorLogLevel;
const engine = new BABYLON.NullEngine();

async function load(file) {
    const scene = new BABYLON.Scene(engine);
    scene.useRightHandedSystem = true;
    const gltf = {
        animationStartMode: loaders.GLTFLoaderAnimationStartMode.NONE,
        createInstances: false,
        extensionOptions: { MSFT_lod: { enabled: false } },
    };
    await BABYLON.AppendSceneAsync(new Uint8Array(readFileSync(file)), scene,
        { pluginExtension: '.glb', pluginOptions: { gltf } });
    return scene;
}

function momentsOf(scene) {
    scene.incrementRenderId();
    [...scene.transformNodes, ...scene.meshes].forEach((node) => node.computeWorldMatrix(true));
    scene.skeletons.forEach((skeleton) => skeleton.prepare(true));
    const meshes = scene.meshes.filter((mesh) => mesh.material?.fillMode === BABYLON.Material.TriangleFillMode);
    return momentsOfTriangles((visit) => meshes.forEach((mesh) => {
        const [positions, uvs, indices] = [mesh.getPositionData(true, true), mesh.getVerticesData('uv'), mesh.getIndices()];
        const pointAt = (i) => new Vector3().copy(
            BABYLON.Vector3.TransformCoordinates(BABYLON.Vector3.FromArray(positions, 3 * i), mesh.getWorldMatrix()));
        for (let first = 0; first < indices.length; first += 3) {
            const corners = Array.from(indices.slice(first, first + 3));
            visit(corners.map(pointAt), uvs && corners.map((i) => [uvs[2 * i], uvs[2 * i + 1]]));
        }
    }), (v) => 1 - v);
}

// The skeletons, morphed meshes and other nodes that a clip drives.
function rigsOf(scene, clip) {
    return new Set(clip.targetedAnimations.map(({ target }) => target.morphTargetManager ??
        scene.skeletons.find(({ bones }) => bones.some((bone) => bone.getTransformNode() === target)) ?? target));
}

function stopAt(clip, frame) {
    clip.start(false).goToFrame(Math.min(frame, clip.to));
    clip.stop();
}

// As when a user switches clips, the others of the same rigs have played before.
function measurePose(scene, name, seconds) {
    const clips = scene.animationGroups;
    const clip = clips.find((each) => !name || each.name === name);
    if (!clip) {
        throw new Error(`no clip ${name || 'at all'}`);
    }
    const rest = clips.flatMap((each) => each.targetedAnimations).map(({ target, animation: { targetProperty } }) => (
        { target, targetProperty, value: target[targetProperty].clone?.() ?? target[targetProperty] }));
    const rigs = rigsOf(scene, clip);
    clips.filter((other) => [...rigsOf(scene, other)].some((rig) => rigs.has(rig)))
        .forEach((other) => stopAt(other, 0.6 * other.to));
    stopAt(clip, seconds * clip.targetedAnimations[0].animation.framePerSecond);
    const moments = momentsOf(scene);
    rest.forEach(({ target, targetProperty, value }) => Object.assign(target, { [targetProperty]: value }));
    return moments;
}

await answerQuestions(async (file, poses) => {
    const scene = await load(file);
    const found = {
        cameras: scene.cameras.length,
        lights: scene.lights.length,
        armatures: scene.skeletons.length,
        morphs: Math.max(0, ...scene.morphTargetManagers.map((each) => each.numTargets)),
        features: scene.animationGroups.map((clip) => `clip ${clip.name}`),
        rest: momentsOf(scene),
        poses: poses.map(([clip, seconds]) => measurePose(scene, clip, seconds)),
    };
    scene.dispose();
    return found;
});
engine.dispose();
