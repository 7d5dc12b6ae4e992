// SPDX-License-Identifier: BSD-3-Clause
// Prints, as JSON, what three.js finds in a GLB file, at rest and in each pose. An empty clip name means the first.
// Usage: node measure.js FILE [CLIP SECONDS]...
import { readFileSync } from 'node:fs';
import { Texture } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { momentsOf } from './moments.js';
import { pose } from './posing.js';

const [file, ...poses] = process.argv.slice(2);

// Node cannot decode images.
const loader = new GLTFLoader().register(() => ({ name: 'no images', loadTexture: async () => new Texture() }));
const { scene, animations } = await loader.parseAsync(new Uint8Array(readFileSync(file)).buffer, '');
const measure = () => momentsOf(scene, (v) => 1 - v);

const found = { cameras: 0, lights: 0, morphs: 0, rest: measure(), poses: [] };
scene.traverse((object) => {
    found.cameras += object.isCamera ? 1 : 0;
    found.lights += object.isLight ? 1 : 0;
    found.morphs = Math.max(found.morphs, object.morphTargetInfluences?.length ?? 0);
});
for (let i = 0; i < poses.length; i += 2) {
    const undo = pose(scene, animations, poses[i] || undefined, Number(poses[i + 1]));
    found.poses.push(measure());
    undo();
}
console.log(JSON.stringify(found));
