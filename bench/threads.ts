/** Times a contour on one thread and on all cores, with the command's own threads. */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { WORTH_STARTING_MS } from '../cli/plots/crew.ts';
import { createCalculator } from '../dist/index.js';
import { WORTH_WAKING_MS } from '../runtime/mesh/contour/crew.ts';

const COMMAND = fileURLToPath(new URL('../dist/cli.cjs', import.meta.url));
const ROUNDS = 3;
/** V8 takes several plots to settle on its code, in each thread. */
const WARM_ROUNDS = 7;

const threads = createRequire(import.meta.url)('../dist/mesh-threads.cjs');

const crewFor = (worthMs: number) => ({
  worthMs: () => worthMs,
  run(meshing) {
    const { done, value } = meshing.next();
    return done ? value : threads.finish(meshing);
  },
});

/** It does the work, and returns the function that gives the bytes of the answer. */
type Run = () => () => ArrayBufferView[];

/** The best time of each. They take turns, since a plot is too long for benny's many samples. */
function bestTimes(runs: readonly Run[], rounds = ROUNDS): number[] {
  const best = runs.map(() => Number.POSITIVE_INFINITY);
  const digests = new Set<string>();

  for (let round = 0; round < rounds; round++) {
    for (const [index, run] of runs.entries()) {
      const started = performance.now();
      const answer = run();
      best[index] = Math.min(best[index], performance.now() - started);
      digests.add(
        answer()
          .reduce((hash, part) => hash.update(part as Uint8Array), createHash('sha1'))
          .digest('hex'),
      );
    }
  }

  if (digests.size > 1) throw new Error('The threads give another mesh than one thread does.');
  return best;
}

/** Each pair of times is for one thread and for all. A plot may be too quick for threads to start. */
function inProcess(text: string): { starting: number[] | undefined; running: number[] } {
  const run = (options: object) => {
    const { positions, normals, indices } = createCalculator(options).evaluate(text).plots[0];
    return () => [positions, normals, indices];
  };
  const afresh = () => {
    threads.dismiss();
    return run({ crew: crewFor(WORTH_STARTING_MS) });
  };

  const first = bestTimes([() => run({}), afresh]);
  const starting = threads.areRunning() ? first : undefined;
  const running = bestTimes([() => run({}), () => run({ crew: crewFor(WORTH_WAKING_MS) })], WARM_ROUNDS);
  threads.dismiss();
  return { starting, running };
}

function asCommand(text: string): number[] {
  const folder = mkdtempSync(join(tmpdir(), 'umath-bench-'));
  const file = join(folder, 'plot.glb');

  const on = (count: number) => () => {
    const env = { ...process.env, UMATH_THREADS: `${count}` };
    const { status, stderr } = spawnSync(process.execPath, [COMMAND, '-e', text, '-o', file], { env });
    if (status !== 0) throw new Error(String(stderr));
    return () => [readFileSync(file)];
  };

  try {
    return bestTimes([on(1), on(availableParallelism())]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const gain = ([one, all]: number[]): string => `${(one / all).toFixed(2)}x`;

export function compareCommands(text: string): string {
  const times = asCommand(text);
  return `the whole command with its file takes ${Math.round(times[0])} ms, and is ${gain(times)} faster`;
}

export function compareThreads(text: string): string {
  const { starting, running } = inProcess(text);

  return [
    `${Math.round(running[0])} ms on one thread`,
    `on ${availableParallelism()}, ${gain(running)} faster if they are running`,
    starting ? `${gain(starting)} if they must start; ${compareCommands(text)}` : 'it is too quick to start them',
  ].join('; ');
}
