/** Short commands from start to exit, beside a Node that does nothing. */
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Suite } from './harness.ts';

const DIST = fileURLToPath(new URL('../dist', import.meta.url));
const ROUNDS = 15;

const FILES = {
  'small.umath': 'g[n]=If[n<2,n,g[n-1]+g[n-2]]\ng[10]\nside=1.5;\nside^2\n',
  'small.joss': '1.1 Set s=s+k*2.\nSet s=0.\nDo part 1 for k=1(1)4.\nType s.\n',
};

/** Each command with its answer. Sin[1] is from mpmath, and JOSS's `*` is a power. */
const COMMANDS: [operands: string[], answer: RegExp][] = [
  [['-e', '1+1'], /^2\n$/],
  [['-e', 'Sin[1]'], /^0\.84147098480789650\d*\n$/],
  [['small.umath'], /^55\n2\.25\n$/],
  [['--dialect', 'formula', '-e', 'sqrt(16)+1'], /^5\n$/],
  [['exact', '1/3'], /^0\.333/],
  [['joss', 'small.joss'], /^ +s = +30\n$/],
];

interface Run {
  readonly work: string;
  readonly operands: string[];
  readonly answer: RegExp;
  readonly cache: string;
}

/** Node's own variables are left out: `NODE_EXTRA_CA_CERTS` alone doubles its start, and so flatters every ratio. */
function secondsOf({ work, operands, answer, cache }: Run, cwd: string): number {
  const plain = Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_'));
  const env = { ...Object.fromEntries(plain), UMATH_CACHE: cache };

  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, operands, { cwd, env, encoding: 'utf8' });
  const seconds = (performance.now() - start) / 1000;

  if (status !== 0 || !answer.test(stdout)) throw new Error(`${work} gives ${stdout}${stderr}, not ${answer}.`);
  return seconds;
}

const suite: Suite = async function* () {
  const cwd = mkdtempSync(join(tmpdir(), 'umath-start-'));
  try {
    for (const [name, text] of Object.entries(FILES)) writeFileSync(join(cwd, name), text);
    // To another version of Node, the package is as if it had no cache.
    cpSync(DIST, join(cwd, 'dist'), { recursive: true, filter: (path) => !path.endsWith('.cache') });

    const runOf = (work: string, dist: string, cache: string, [operands, answer] = COMMANDS[0]): Run => ({
      work,
      operands: [join(dist, 'cli.cjs'), ...operands],
      answer,
      cache,
    });
    const ownCache = runOf('-e 1+1, on another Node', 'dist', 'cache');
    const runs = [
      { work: 'node -e 0', operands: ['-e', '0'], answer: /^$/, cache: '' },
      ...COMMANDS.map((command) => runOf(command[0].join(' '), DIST, 'cache', command)),
      ownCache,
      runOf('-e 1+1, with no code cache', 'dist', ''),
    ];

    const first = secondsOf(ownCache, cwd);
    const rounds = Array.from({ length: ROUNDS }, () => runs.map((run) => secondsOf(run, cwd)));
    const medians = runs.map((_, index) => rounds.map((round) => round[index]).sort((a, b) => a - b)[ROUNDS >> 1]);

    yield `Medians of ${ROUNDS} interleaved runs. The first run on another Node makes a cache, in ${first.toFixed(2)} s.`;
    for (const [index, { work }] of runs.entries()) {
      if (index > 0) yield { work, ours: medians[index], peers: [{ name: runs[0].work, seconds: medians[0] }] };
    }
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
};

export default suite;
