// SPDX-License-Identifier: BSD-3-Clause
import { AnimationMixer, LoopOnce } from 'three';

// Puts `root` in the pose of the named clip, or the first, at `time` seconds. Returns a function that undoes it.
export function pose(root, clips, name, time) {
    const clip = clips.find((each) => name === undefined || each.name === name);
    if (!clip) {
        throw new Error(`no clip ${name ?? 'at all'}`);
    }
    const mixer = new AnimationMixer(root);
    const action = mixer.clipAction(clip).setLoop(LoopOnce);
    action.clampWhenFinished = true;
    action.play();
    mixer.update(time);
    root.updateMatrixWorld(true);
    return () => mixer.stopAllAction();
}
