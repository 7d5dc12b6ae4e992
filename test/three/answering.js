// SPDX-License-Identifier: BSD-3-Clause
import { readFileSync, writeFileSync } from 'node:fs';

// Puts the questions of test/programs/Witness.cpp to `testimony`, and writes the report.
export async function answerQuestions(testimony) {
    const [questions, report] = process.argv.slice(2);
    const answers = [];
    for (const [file, ...poses] of JSON.parse(readFileSync(questions, 'utf8'))) {
        answers.push(await testimony(file, poses).catch((error) => ({ error: error.stack })));
    }
    writeFileSync(report, JSON.stringify(answers, (_, value) => (Number.isNaN(value) ? Number.MAX_VALUE : value)));
}
