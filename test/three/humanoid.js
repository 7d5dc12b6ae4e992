// SPDX-License-Identifier: BSD-3-Clause
// A skeleton that has only its names in common with a signer's: short legs, long arms, and axes of its own for each
// bone. As in Mixamo's files, the names have a prefix, and the bones are in centimetres below a node on its back.
import { Bone, Euler, Group, Vector3 } from 'three';

export const kPrefix = 'mixamorig';

// Each is a name, its parent's, and the way from that. They are given for the left side, in a T-pose.
const kTrunk = [['Hips', '', [0, 62, 0]], ['Spine', 'Hips', [0, 9, -1]], ['Spine1', 'Spine', [0, 11, -1]],
    ['Spine2', 'Spine1', [0, 12, 0]], ['Neck', 'Spine2', [0, 14, 1]], ['Head', 'Neck', [0, 8, 2]],
    ['HeadTop_End', 'Head', [0, 24, 0]]];
const kLeg = [['UpLeg', 'Hips', [9, -4, 0]], ['Leg', 'UpLeg', [1, -26, 1]], ['Foot', 'Leg', [0, -24, -2]],
    ['ToeBase', 'Foot', [0, -8, 12]]];
const kShoulder = [['Shoulder', 'Spine2', [5, 10, 0]], ['Arm', 'Shoulder', [12, -2, 0]]];
const kArm = [['ForeArm', 'Arm', [27, 0, -2]], ['Hand', 'ForeArm', [32, 0, 3]],
    ...[['Thumb', 3, 4, 3], ['Index', 11, 3, 0.4], ['Middle', 12, 0.5, 0], ['Ring', 11, -2, -0.3],
        ['Pinky', 10, -4, -0.6]].flatMap(([finger, x, z, spread]) => [[`Hand${finger}1`, 'Hand', [x, -0.5, z]],
        ...[2, 3, 4].map((n) => [`Hand${finger}${n}`, `Hand${finger}${n - 1}`, [3.5, -0.4, spread]])])];

/** `armDrop` is the angle of the arms below level, in degrees. */
export function humanoid(armDrop) {
    const root = new Group();
    const armature = new Group();
    armature.rotation.x = Math.PI / 2;
    armature.scale.setScalar(0.01);
    root.add(armature);
    const bones = new Map();
    const add = (name, parent, way) => {
        const bone = new Bone();
        bone.name = kPrefix + name;
        parent?.getWorldPosition(bone.position);
        bone.position.addScaledVector(way, 0.01);
        bone.quaternion.setFromEuler(new Euler(bones.size, 2 * bones.size, 1));
        bone.scale.setScalar(0.01);
        (parent ?? armature).attach(bone);
        bones.set(name, bone);
    };
    kTrunk.forEach(([name, parent, way]) => add(name, bones.get(parent), new Vector3(...way)));
    for (const [side, sign] of [['Left', 1], ['Right', -1]]) {
        for (const [part, drop] of [[kLeg, 0], [kShoulder, 0], [kArm, armDrop]]) {
            for (const [name, parent, way] of part) {
                const turned = new Vector3(...way).applyEuler(new Euler(0, 0, -drop * Math.PI / 180));
                add(side + name, bones.get(side + parent) ?? bones.get(parent), turned.setX(sign * turned.x));
            }
        }
    }
    return root;
}
