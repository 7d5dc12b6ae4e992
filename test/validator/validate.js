// SPDX-License-Identifier: BSD-3-Clause
// Prints the errors that the Khronos validator finds in a .glb or .gltf file, one a line.
import fs from 'node:fs';
import path from 'node:path';
import validator from 'gltf-validator';

const kError = 0;
const kMaxPrinted = 10;
const file = process.argv[2];
const read = (name) => new Uint8Array(fs.readFileSync(name));

validator.validateBytes(read(file), {
    externalResourceFunction: async (uri) => read(path.resolve(path.dirname(file), decodeURIComponent(uri))),
}).then((report) => {
    for (const issue of report.issues.messages.filter((each) => each.severity === kError).slice(0, kMaxPrinted)) {
        console.log(issue.code, issue.pointer, issue.message);
    }
    process.exitCode = report.issues.numErrors === 0 ? 0 : 1;
}, (error) => {
    console.log(String(error));
    process.exitCode = 1;
});
