/** The peak memory of the command: the resident set of a new process. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Suite } from './harness.ts';

const CLI = fileURLToPath(new URL('../dist/cli.cjs', import.meta.url));
const REPORTER = "process.on('exit', () => require('node:fs').writeSync(2, '\\n' + process.resourceUsage().maxRSS));";

const gyroid = (divisions: number): string =>
  `ContourPlot3D[Sin[x]Cos[y]+Sin[y]Cos[z]+Sin[z]Cos[x], ${[...'xyz'].map((axis) => `{${axis},-6,6,${divisions}}`)}]`;

const TERMS = 100_000;

/** What is shown, the program, and a pattern that its output or its plot must match. */
const WORKLOADS: readonly (readonly [string, string, RegExp])[] = [
  ['1+1', '1+1', /^2$/],
  ['10 million rounds in complex numbers', 'z=0; Do[z=z^2+(-0.4+0.5I), {k,10000000}]; Abs[z]', /^0\.4612177179654/],
  ['a sum of 100,000 terms', `x=1; ${new Array(TERMS).fill('x').join('+')}`, /^100000$/],
  ['a list of 10 million integers', 'Total[Range[10000000]]', /^50000005000000$/],
  ['a gyroid at 192³, written as PLY', gyroid(192), /element face \d{6,}/],
  ['a gyroid at 512³, written as PLY', gyroid(512), /element face \d{6,}/],
];

const suite: Suite = async function* () {
  const folder = mkdtempSync(join(tmpdir(), 'umath-bench-'));
  const [reporter, program, plot] = ['reporter.cjs', 'program.umath', 'plot.ply'].map((name) => join(folder, name));
  writeFileSync(reporter, REPORTER);

  function peak(work: string, words: string[], answer: RegExp): string {
    const { stdout, stderr } = spawnSync(process.execPath, ['-r', reporter, ...words], { encoding: 'utf8' });
    const output = words.includes(plot) ? readFileSync(plot).toString('latin1', 0, 1000) : stdout.trim();
    if (!answer.test(output)) throw new Error(`${work}: the output is ${stdout}${stderr}`);
    return `${work.padEnd(40)} ${Math.round(Number(stderr.split('\n').at(-1)) / 1024)} MB`;
  }

  try {
    yield peak('Node alone', ['-e', '0'], /^$/);
    for (const [work, text, answer] of WORKLOADS) {
      writeFileSync(program, text);
      yield peak(work, [CLI, program, ...(text.includes('Plot') ? ['-o', plot] : [])], answer);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
};

export default suite;
