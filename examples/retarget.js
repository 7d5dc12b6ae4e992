// SPDX-License-Identifier: BSD-3-Clause
// Plays a sign on another humanoid in three.js. docs/arp.md says how to convert the signer.
//
//     const signer = await new GLTFLoader().loadAsync('signer.glb');
//     const mixer = playSign(signer, 'wave', character);
//     renderer.setAnimationLoop(() => { mixer.update(clock.getDelta()); renderer.render(scene, camera); });
//
// The character has Mixamo's bone names, with any prefix, and any bone axes. It stands at rest in a T-pose or an
// A-pose, with Y up, its face towards +Z and its soles at y = 0, all as seen from the object that is passed.
import {
    AnimationClip, AnimationMixer, LoopOnce, Quaternion, QuaternionKeyframeTrack, Vector3, VectorKeyframeTrack,
} from 'three';

/** The bone that a limb points at. The trunk, shoulders and feet have none, and keep the character's own build. */
function nextInLimb(name) {
    const [, side, limb, number] = name.match(/^(Left|Right)(\D+)([1-3]?)$/) ?? [];
    const next = { Arm: 'ForeArm', ForeArm: 'Hand', Hand: 'HandMiddle1', UpLeg: 'Leg', Leg: 'Foot' }[limb];
    return number ? side + limb + (Number(number) + 1) : next && side + next;
}

/** Where a node is and how it is turned, as seen from `root`. */
function placeOf(node, root) {
    const place = { position: new Vector3(), rotation: new Quaternion() };
    node.updateWorldMatrix(true, false);
    root.matrixWorld.clone().invert().multiply(node.matrixWorld)
        .decompose(place.position, place.rotation, new Vector3());
    return place;
}

const rests = new WeakMap();

/** Where a character's bone was before its first sign. A later sign finds it as the last one left it. */
function restOf(bone, character) {
    if (!rests.has(bone)) {
        rests.set(bone, placeOf(bone, character));
    }
    return rests.get(bone);
}

/** The bones that both have, parents first, each with the turn from the signer's axes to the character's. */
function pairBones(signer, character) {
    const nodes = [];
    character.traverse((node) => nodes.push(node));
    const hips = nodes.find((node) => node.name.endsWith('Hips'));
    if (!hips || !signer.getObjectByName('Hips')) {
        throw new Error('Both figures need a bone "Hips". Convert the signer with IMPORT_ARP_BONE_NAMES=humanoid.');
    }
    const pairs = new Map();
    hips.traverse((bone) => {
        const name = bone.name.slice(hips.name.length - 'Hips'.length);
        const source = signer.getObjectByName(name);
        if (name && source && !pairs.has(name)) {
            pairs.set(name, { bone, source, rest: restOf(bone, character), sourceRest: placeOf(source, signer) });
        }
    });
    const swings = new Map();
    for (const [name, pair] of pairs) {
        // Swing each limb from its own rest to the signer's. One whose end is unknown swings with its parent.
        const swing = (nextInLimb(name) && swings.get(pair.bone.parent)?.clone()) || new Quaternion();
        const next = pairs.get(nextInLimb(name));
        if (next) {
            const along = (pose) => next[pose].position.clone().sub(pair[pose].position).normalize();
            const rest = along('rest').applyQuaternion(swing);
            swing.premultiply(new Quaternion().setFromUnitVectors(rest, along('sourceRest')));
            pair.limb = { end: next.source, axis: along('rest').applyQuaternion(pair.rest.rotation.clone().invert()) };
        }
        swings.set(pair.bone, swing);
        pair.offset = pair.sourceRest.rotation.clone().invert().multiply(swing).multiply(pair.rest.rotation);
    }
    return [...pairs.values()];
}

/** How the character's bone must be turned to match the signer's present pose. */
function turnOf({ source, offset, limb }, signer) {
    const { position, rotation } = placeOf(source, signer);
    rotation.multiply(offset);
    if (limb) {
        // A signer's palm has bones that other rigs lack, and they move the knuckles.
        const wanted = placeOf(limb.end, signer).position.sub(position).normalize();
        rotation.premultiply(new Quaternion().setFromUnitVectors(limb.axis.clone().applyQuaternion(rotation), wanted));
    }
    return rotation;
}

/**
 * Makes a clip for `character` of one that moves `signer`. The signer must be at rest, and so must the character
 * the first time. Both are left as they were.
 * @param {import('three').Object3D} signer
 * @param {AnimationClip} sign
 * @param {import('three').Object3D} character
 * @returns {AnimationClip}
 */
export function retarget(signer, sign, character) {
    const pairs = pairBones(signer, character);
    const [hips] = pairs;
    if (hips.sourceRest.position.y < 0.1) {
        throw new Error('The signer does not stand on the floor. Convert it with IMPORT_ARP_REST_POSE=t.');
    }
    const times = [...new Set(sign.tracks.flatMap((track) => [...track.times]))].sort((a, b) => a - b);
    const rotationsBefore = pairs.map(({ bone }) => bone.quaternion.clone());
    const rotations = pairs.map(() => []);
    const positions = [];

    const mixer = new AnimationMixer(signer);
    const action = mixer.clipAction(sign).setLoop(LoopOnce).play();
    for (const time of times) {
        action.time = time;
        mixer.update(0);
        pairs.forEach(({ bone }, i) => {
            bone.quaternion.copy(placeOf(bone.parent, character).rotation).invert().multiply(turnOf(pairs[i], signer));
            rotations[i].push(...bone.quaternion.toArray());
        });
        const position = placeOf(hips.source, signer).position.sub(hips.sourceRest.position)
            .multiplyScalar(hips.rest.position.y / hips.sourceRest.position.y).add(hips.rest.position);
        positions.push(...hips.bone.parent.worldToLocal(character.localToWorld(position)).toArray());
    }
    mixer.stopAllAction();
    pairs.forEach(({ bone }, i) => bone.quaternion.copy(rotationsBefore[i]));

    return new AnimationClip(sign.name, sign.duration, [
        new VectorKeyframeTrack(`${hips.bone.name}.position`, times, positions),
        ...pairs.map(({ bone }, i) => new QuaternionKeyframeTrack(`${bone.name}.quaternion`, times, rotations[i])),
    ]);
}

/**
 * Starts the named sign of a loaded GLB on `character`. Update the mixer in every frame.
 * @param {{ scene: import('three').Object3D, animations: AnimationClip[] }} signer
 * @param {string} name
 * @param {import('three').Object3D} character
 * @returns {AnimationMixer}
 */
export function playSign({ scene, animations }, name, character) {
    const sign = AnimationClip.findByName(animations, name);
    if (!sign) {
        throw new Error(`The signer has no sign "${name}". Name its file in IMPORT_ARP_ANIMATIONS.`);
    }
    const mixer = new AnimationMixer(character);
    mixer.clipAction(retarget(scene, sign, character)).play();
    return mixer;
}
