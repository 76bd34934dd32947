/** Lends the command's calculators threads. Nothing of them is loaded until a plot asks for them. */
import { UMathError } from '../../runtime/error.ts';
import { type Crew, StartingPrice, WORTH_WAKING_MS } from '../../runtime/mesh/contour/crew.ts';

export const WORTH_STARTING_MS = 300;

const price = new StartingPrice(WORTH_STARTING_MS);
let threads: typeof import('./threads.ts') | undefined;

function wantedThreads(): number | undefined {
  const wanted = process.env.UMATH_THREADS;
  if (!wanted) return undefined;
  if (/^[1-9]\d*$/.test(wanted)) return Number(wanted);
  throw new UMathError('ARGUMENTS', `UMATH_THREADS must be a positive integer, not ${JSON.stringify(wanted)}.`);
}

export const crew: Crew = {
  worthMs: () => (threads?.areRunning() ? WORTH_WAKING_MS : price.worthMs()),

  run(meshing) {
    const count = wantedThreads();
    const started = Date.now();
    const { done, value } = meshing.next();
    if (done) {
      price.pay(Date.now() - started);
      return value;
    }

    threads ??= require(`${__dirname}/mesh-threads.cjs`) as NonNullable<typeof threads>;
    return threads.finish(meshing, count);
  },
};
