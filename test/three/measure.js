// SPDX-License-Identifier: BSD-3-Clause
// Reports what three.js finds in GLB and COLLADA files. test/programs/Witness.cpp runs it.
import { readFileSync } from 'node:fs';
import { ClampToEdgeWrapping, DoubleSide, Texture, TextureLoader } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { answerQuestions } from './answering.js';
import { momentsOf } from './moments.js';
import { pose } from './posing.js';

// Node cannot decode images.
TextureLoader.prototype.load = () => new Texture();

async function load(file) {
    if (file.endsWith('.dae')) {
        const { ColladaLoader } = await import('three/addons/loaders/ColladaLoader.js');
        globalThis.DOMParser = (await import('@xmldom/xmldom')).DOMParser;
        const { scene } = new ColladaLoader().parse(readFileSync(file, 'utf8'), '');
        return { scene, animations: scene.animations, vOf: (v) => v };
    }
    const loader = new GLTFLoader().register(() => ({ name: 'no images', loadTexture: async () => new Texture() }));
    return { ...await loader.parseAsync(new Uint8Array(readFileSync(file)).buffer, ''), vOf: (v) => 1 - v };
}

function featuresOfMaterial(material) {
    return {
        'diffuse map': material.map,
        'normal map': material.normalMap,
        'specular map': material.specularMap ?? material.specularColorMap,
        'emissive map': material.emissiveMap,
        'opacity map': material.alphaMap ?? (material.transparent && material.map),
        'light map': material.aoMap,
        'blending': material.transparent,
        'two sides': material.side === DoubleSide,
        'clamping': material.map?.wrapS === ClampToEdgeWrapping,
        'highlight': material.specular,
        [`colour ${material.color.toArray().map((each) => each.toFixed(2)).join(' ')}`]: true,
        [`opacity ${material.opacity.toFixed(2)}`]: true,
    };
}

function featuresOf(object, vOf) {
    const { color, uv1, position } = object.geometry?.attributes ?? {};
    const mean = (of) => (Array.from({ length: uv1.count }, (_, i) => of(i)).reduce((a, b) => a + b) / uv1.count);
    const has = {
        'lines': object.isLine && position.array.every(Number.isFinite),
        'points': object.isPoints,
        'vertex colours': color,
        ...object.userData,
        [`${object.name} in ${object.parent?.name}`]: true,
        [`joint ${object.name}`]: object.isBone,
        ...(object.material && featuresOfMaterial([object.material].flat()[0])),
    };
    if (uv1) {
        const [u, v] = [mean((i) => uv1.getX(i)), mean((i) => vOf(uv1.getY(i)))];
        has[`second UV set at ${u.toFixed(2)} ${v.toFixed(2)}`] = true;
    }
    const targets = Object.keys(object.morphTargetDictionary ?? {}).map((name) => `target ${name}`);
    return [...Object.keys(has).filter((feature) => has[feature]), ...targets];
}

async function testimony(file, poses) {
    const { scene, animations, vOf } = await load(file);
    const found = { cameras: 0, lights: 0, armatures: 0, morphs: 0, rest: momentsOf(scene, vOf) };
    const features = new Set(animations.map((clip) => `clip ${clip.name}`));
    scene.traverse((object) => {
        found.cameras += object.isCamera ? 1 : 0;
        found.lights += object.isLight ? 1 : 0;
        found.armatures += !object.isBone && object.children.some((child) => child.isBone) ? 1 : 0;
        found.morphs = Math.max(found.morphs, object.morphTargetInfluences?.length ?? 0);
        featuresOf(object, vOf).forEach((feature) => features.add(feature));
    });
    found.features = [...features];
    found.poses = poses.map(([clip, seconds]) => {
        const undo = pose(scene, animations, clip || undefined, seconds);
        const moments = momentsOf(scene, vOf);
        undo();
        return moments;
    });
    return found;
}

await answerQuestions(testimony);
