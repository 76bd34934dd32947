/** Lends the command's calculators threads. Nothing of them is loaded until a plot asks for them. */
import { UMathError } from '../../runtime/error.ts';
import { type Crew, WORTH_STARTING_MS } from '../../runtime/mesh/contour/crew.ts';

let threads: typeof import('./threads.ts') | undefined;

function wantedThreads(): number | undefined {
  const wanted = process.env.UMATH_THREADS;
  if (!wanted) return undefined;
  if (/^[1-9]\d*$/.test(wanted)) return Number(wanted);
  throw new UMathError('ARGUMENTS', `UMATH_THREADS must be a positive integer, not ${JSON.stringify(wanted)}.`);
}

export const crew: Crew = {
  worthMs: () => threads?.worthMs() ?? WORTH_STARTING_MS,

  run(meshing) {
    const count = wantedThreads();
    const { done, value } = meshing.next();
    if (done) return value;

    threads ??= require(`${__dirname}/mesh-threads.cjs`) as NonNullable<typeof threads>;
    return threads.finish(meshing, count);
  },
};
