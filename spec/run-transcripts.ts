/** `npm run spec [FILE or FOLDER...]`: runs transcripts, and prints a table of passes for each dialect. */
import { resolve } from 'node:path';
import { describeFailure, dialectOf, readTranscript, runCase, transcriptFiles } from './support/transcripts.ts';

const given = process.argv.slice(2).map((path) => resolve(process.env.INIT_CWD ?? '.', path));
const tallies = new Map();

function runFile(path) {
  const dialect = dialectOf(path);
  const tally = tallies.get(dialect) ?? { files: 0, inputs: 0, passed: 0, failed: 0 };
  tallies.set(dialect, tally);
  tally.files++;

  for (const steps of readTranscript(path)) {
    const failure = runCase(steps, dialect);
    tally.inputs += steps.length;
    tally[failure ? 'failed' : 'passed']++;
    if (failure) console.log(`${describeFailure(path, failure)}\n`);
  }
}

try {
  for (const path of given.length > 0 ? given.flatMap((path) => transcriptFiles(path)) : transcriptFiles())
    runFile(path);
} catch (error) {
  console.error(error.message);
  process.exit(2);
}

const row = (name, ...counts) => name.padEnd(10) + counts.map((count) => String(count).padStart(8)).join('');
const total = (key) => [...tallies.values()].reduce((sum, tally) => sum + tally[key], 0);

console.log(row('dialect', 'files', 'inputs', 'cases', 'passed', 'failed'));
for (const [dialect, { files, inputs, passed, failed }] of tallies) {
  console.log(row(dialect, files, inputs, passed + failed, passed, failed));
}
console.log(`\n${total('passed')} passed, ${total('failed')} failed`);
process.exitCode = total('failed') > 0 || total('passed') === 0 ? 1 : 0;
