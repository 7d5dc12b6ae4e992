// SPDX-License-Identifier: BSD-3-Clause
// Draws GLB files with three.js in headless Chromium, which is $CHROMIUM or "chromium".
// Usage: node render.js SHOTS.json, a list of { model, picture } paths, each with any of:
//   size: [width, height]    background: a CSS colour    clip, time: a pose
//   camera: the number of one of the model's own, or else from: a direction, at: a point, radius: what to take in
//   lights: "room", "own", "even" (which shows plain colours), or the direction of a white sun
import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';

const kSecondsForOneShot = 120;
const kPage = `<!doctype html><script type="importmap">{ "imports": {
    "three": "/node_modules/three/build/three.module.js", "three/addons/": "/node_modules/three/examples/jsm/" } }
    </script><script type="module" src="/three/page.js"></script>`;

const shots = JSON.parse(readFileSync(process.argv[2], 'utf8'));
const profile = mkdtempSync(join(tmpdir(), 'assimp-legacy-browser-'));
const patience = setTimeout(() => finish('the browser does not answer'), kSecondsForOneShot * 1000);
let browser;
let failure = 'the browser ended early';

function finish(error) {
    failure = error;
    process.kill(-browser.pid, 'SIGKILL'); // Its helpers would outlive it, and go on writing to the profile.
}

async function answer(request, response) {
    const { pathname } = new URL(request.url, 'http://localhost');
    const [, kind, index] = pathname.split('/');
    if (kind === 'picture') {
        writeFileSync(shots[index].picture, await buffer(request));
        patience.refresh();
    } else if (kind === 'done') {
        finish(String(await buffer(request)));
    } else if (kind === 'shots' || kind === 'model') {
        return kind === 'shots' ? JSON.stringify(shots) : readFileSync(shots[index].model);
    } else if (pathname.endsWith('.js')) {
        response.setHeader('Content-Type', 'text/javascript');
        return readFileSync(new URL(`..${pathname}`, import.meta.url));
    }
    return kPage;
}

const server = createServer((request, response) => {
    answer(request, response).then((body) => response.end(body), (error) => finish(String(error)));
}).listen(0, '127.0.0.1', () => {
    browser = spawn(process.env.CHROMIUM ?? 'chromium', ['--headless', '--use-angle=swiftshader',
        '--enable-unsafe-swiftshader', '--disable-quic', '--no-first-run', '--disable-background-networking',
        '--disable-component-update', '--disable-sync', '--disable-dev-shm-usage', '--no-proxy-server',
        '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', `--user-data-dir=${profile}`,
        ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []), `http://127.0.0.1:${server.address().port}/`],
    { stdio: 'ignore', detached: true, env: { ...process.env, TMPDIR: profile } });
    process.once('SIGINT', () => finish('interrupted')).once('SIGTERM', () => finish('terminated'));
    browser.on('error', (error) => {
        failure = String(error);
    });
    browser.on('close', async () => {
        await rm(profile, { recursive: true, force: true, maxRetries: 10 });
        if (failure) {
            console.error(failure);
        }
        process.exit(failure ? 1 : 0);
    });
});
