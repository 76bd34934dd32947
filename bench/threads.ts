/** Times a contour on one thread and on all cores, with the command's own threads. */
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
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
type Run = () => Answer | Promise<Answer>;
type Answer = () => ArrayBufferView[];

/** The best time of each. They take turns, since a plot is too long for benny's many samples. */
async function bestTimes(runs: readonly Run[], rounds = ROUNDS): Promise<number[]> {
  const best = runs.map(() => Number.POSITIVE_INFINITY);
  const digests = new Set<string>();

  for (let round = 0; round < rounds; round++) {
    for (const [index, run] of runs.entries()) {
      const started = performance.now();
      const answer = await run();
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
async function inProcess(text: string): Promise<{ starting: number[] | undefined; running: number[] }> {
  const run = (options: object) => {
    const { positions, normals, indices } = createCalculator(options).evaluate(text).plots[0];
    return () => [positions, normals, indices];
  };
  const afresh = () => {
    threads.dismiss();
    return run({ crew: crewFor(WORTH_STARTING_MS) });
  };

  const first = await bestTimes([() => run({}), afresh]);
  const starting = threads.areRunning() ? first : undefined;
  const running = await bestTimes([() => run({}), () => run({ crew: crewFor(WORTH_WAKING_MS) })], WARM_ROUNDS);
  threads.dismiss();
  return { starting, running };
}

/** The times of the command on one thread, on all, and of a copy for each core at once. The last shows what the cores allow. */
async function asCommand(text: string): Promise<number[]> {
  const folder = mkdtempSync(join(tmpdir(), 'umath-bench-'));
  const cores = availableParallelism();

  const on = (count: number, copies: number) => async () => {
    const env = { ...process.env, UMATH_THREADS: `${count}` };
    const files = Array.from({ length: copies }, (_, copy) => join(folder, `${copy}.glb`));
    await Promise.all(
      files.map((file) => promisify(execFile)(process.execPath, [COMMAND, '-e', text, '-o', file], { env })),
    );
    return () => [readFileSync(files[0])];
  };

  try {
    return await bestTimes([on(1, 1), on(cores, 1), on(1, cores)]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const gain = ([one, all]: number[]): string => `${(one / all).toFixed(2)}x`;

export async function compareCommands(text: string): Promise<string> {
  const [one, all, copies] = await asCommand(text);
  const allowed = gain([one * availableParallelism(), copies]);
  return `the whole command with its file takes ${Math.round(one)} ms, and is ${gain([one, all])} faster, where a copy on each core does ${allowed} the work`;
}

export async function compareThreads(text: string): Promise<string> {
  const { starting, running } = await inProcess(text);

  return [
    `${Math.round(running[0])} ms on one thread`,
    `on ${availableParallelism()}, ${gain(running)} faster if they are running`,
    starting ? `${gain(starting)} if they must start` : 'it is too quick to start them',
    await compareCommands(text),
  ].join('; ');
}
