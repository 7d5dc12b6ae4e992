// Prints the least milliseconds that three.js takes to inflate and parse a zlib-compressed AWD file from memory.
'use strict';
const fs = require('fs');
const zlib = require('zlib');

const HEADER_SIZE = 12;
const ROUNDS = 11;

global.THREE = require('three');
require('three/examples/js/loaders/AWDLoader.js');
// Images are outside the file, and our importer does not read them either.
THREE.AWDLoader.prototype.loadTexture = () => new THREE.Texture();
// The loader logs every texture name, which is no part of its work.
const print = console.log;
console.log = () => {};

/** @param {Buffer} file @returns {number} The number of top-level objects. */
function load(file) {
    const body = zlib.inflateSync(file.subarray(HEADER_SIZE));
    // The loader reads only uncompressed files.
    const plain = Buffer.concat([file.subarray(0, HEADER_SIZE), body]);
    plain[7] = 0;
    plain.writeUInt32LE(body.length, 8);
    return new THREE.AWDLoader().parse(plain.buffer).children.length;
}

const file = fs.readFileSync(process.argv[2]);
let best = Infinity;
for (let round = 0; round < ROUNDS; ++round) {
    const start = performance.now();
    if (load(file) === 0) {
        throw new Error('three.js found no objects');
    }
    best = Math.min(best, performance.now() - start);
}
print(`three.js ${THREE.REVISION} with Node's inflate: ${best.toFixed(1)} ms`);
