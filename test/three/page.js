// SPDX-License-Identifier: BSD-3-Clause
// Runs in the browser: draws each shot that render.js hands out, and sends the picture back.
/* eslint-env browser */
import * as THREE from 'three';
import { RoomEnvironment } from 'three/addons/environments/RoomEnvironment.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { pose } from './posing.js';

const renderer = new THREE.WebGLRenderer({ antialias: true, preserveDrawingBuffer: true });
let room;

function light(scene, camera, lights) {
    if (lights === 'own') {
        return;
    }
    scene.traverse((object) => {
        object.visible &&= !object.isLight;
    });
    if (lights === 'even') {
        scene.add(new THREE.AmbientLight(0xffffff, Math.PI));
        return;
    }
    const sun = new THREE.DirectionalLight(0xffffff, lights === 'room' ? 1.2 : Math.PI);
    if (lights === 'room') {
        room ??= new THREE.PMREMGenerator(renderer).fromScene(new RoomEnvironment(), 0, 0.1, 100, { size: 64 }).texture;
        scene.environment = room;
        scene.environmentIntensity = 0.55;
        sun.position.set(-0.3, 0.5, 1).applyQuaternion(camera.getWorldQuaternion(new THREE.Quaternion()));
    } else {
        sun.position.fromArray(lights);
    }
    scene.add(sun);
}

function cameraFor(model, { from = [0, 0, 1], at, radius, size }) {
    const box = new THREE.Box3().setFromObject(model.scene, true);
    const centre = at ? new THREE.Vector3(...at) : box.getCenter(new THREE.Vector3());
    const reach = radius ?? (box.getSize(new THREE.Vector3()).length() / 2 || 1);
    const camera = new THREE.PerspectiveCamera(30, size[0] / size[1], reach / 10, reach * 100);
    camera.position.fromArray(from).setLength(reach / Math.tan(Math.PI / 12)).add(centre);
    camera.lookAt(centre);
    return camera;
}

async function draw(shot, index) {
    const model = await new GLTFLoader().loadAsync(`/model/${index}`);
    const scene = new THREE.Scene().add(model.scene);
    scene.background = new THREE.Color(shot.background);
    scene.traverse((object) => {
        object.frustumCulled = false;
    });
    scene.updateMatrixWorld(true);
    if (shot.time !== undefined) {
        pose(model.scene, model.animations, shot.clip, shot.time);
    }
    const camera = shot.camera === undefined ? cameraFor(model, shot) : model.cameras[shot.camera];
    light(scene, camera, shot.lights);
    renderer.setSize(...shot.size);
    renderer.render(scene, camera);
    const picture = await new Promise((resolve) => renderer.domElement.toBlob(resolve));
    await fetch(`/picture/${index}`, { method: 'POST', body: picture });
}

try {
    for (const [index, shot] of (await (await fetch('/shots')).json()).entries()) {
        await draw({ size: [64, 64], background: '#0000ff', lights: 'room', ...shot }, index);
    }
    await fetch('/done', { method: 'POST', body: '' });
} catch (error) {
    await fetch('/done', { method: 'POST', body: String(error.stack ?? error) });
}
