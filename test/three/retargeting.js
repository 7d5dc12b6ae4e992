// SPDX-License-Identifier: BSD-3-Clause
// Plays every clip of a signer on other humanoids with examples/retarget.js. Prints a line for each part of the body,
// with the largest angle between the signer's and the other's in degrees, and last how far the hips stray, in metres.
// Usage: node retargeting.js SIGNER.glb
import assert from 'node:assert';
import { readFileSync } from 'node:fs';
import { Texture, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { humanoid, kPrefix } from './humanoid.js';
import { pose } from './posing.js';

// From its own folder, the example would not find the three.js that the tests installed.
const three = new URL('../node_modules/three/build/three.module.js', import.meta.url);
const example = readFileSync(new URL('../../examples/retarget.js', import.meta.url), 'utf8');
const { playSign } = await import(
    `data:text/javascript,${encodeURIComponent(example.replace('from \'three\'', `from "${three}"`))}`);

const kLines = { upperArm: ['Arm', 'ForeArm'], forearm: ['ForeArm', 'Hand'], hand: ['Hand', 'HandMiddle1'],
    knuckles: ['HandPinky1', 'HandIndex1'], finger: ['HandIndex2', 'HandIndex3'], thumb: ['HandThumb2', 'HandThumb3'],
    thigh: ['UpLeg', 'Leg'], calf: ['Leg', 'Foot'] };
const kMoments = 12;

const loader = new GLTFLoader().register(() => ({ name: 'no images', loadTexture: async () => new Texture() }));
const signer = await loader.parseAsync(new Uint8Array(readFileSync(process.argv[2])).buffer, '');
const worst = new Map();
const note = (name, value) => worst.set(name, Math.max(worst.get(name) ?? 0, value));

function jointOf(root, name) {
    const node = root.getObjectByName(name);
    return node && root.worldToLocal(node.getWorldPosition(new Vector3()));
}

function compare(character) {
    for (const [part, ends] of Object.entries(kLines)) {
        for (const side of ['Left', 'Right']) {
            const [from, to] = ends.map((end) => jointOf(signer.scene, side + end));
            const [otherFrom, otherTo] = ends.map((end) => jointOf(character, kPrefix + side + end));
            if (from && to) {
                note(part, to.sub(from).angleTo(otherTo.sub(otherFrom)) * 180 / Math.PI);
            }
        }
    }
}

for (const armDrop of [0, 45]) {
    for (const clip of signer.animations) {
        const character = humanoid(armDrop);
        const hips = jointOf(character, `${kPrefix}Hips`);
        character.position.set(3, 1, -2);
        character.rotation.y = 2;
        const mixer = playSign(signer, clip.name, character);
        for (let moment = 0; moment < kMoments; ++moment) {
            const time = clip.duration * (moment + 0.37) / kMoments; // Between keys.
            const undo = pose(signer.scene, signer.animations, clip.name, time);
            mixer.setTime(time);
            compare(character);
            note('hips', jointOf(character, `${kPrefix}Hips`).distanceTo(hips));
            undo();
        }
        const [first, second] = [mixer, playSign(signer, clip.name, character)].map((each) => {
            each.setTime(clip.duration / 2);
            return character.getObjectsByProperty('isBone', true).map((bone) => bone.quaternion.clone().normalize());
        });
        first.forEach((turn, i) => assert(turn.angleTo(second[i]) < 1e-3, 'a second sign plays differently'));
    }
}
worst.forEach((value, name) => console.log(name, value));
