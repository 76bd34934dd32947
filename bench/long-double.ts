/** Programs in extended precision, beside C's `long double`. */
import { type Suite, time } from './harness.ts';
import { buildPeer } from './native.ts';
import { createCalculator } from './package.ts';

/** What is shown, the function in native/long-double.c, and the definitions of `f[]`. */
export type Workload = readonly [work: string, name: string, definitions: string];

export function besideLongDouble(workloads: readonly Workload[]): Suite {
  return async function* () {
    const peer = buildPeer('long-double.c', 'm');
    if (!peer) {
      yield 'gcc was not found, so there is nothing to compare with.';
      return;
    }

    for (const [work, name, definitions] of workloads) {
      const calculator = createCalculator();
      calculator.evaluate(definitions);
      const run = (): number => Number((calculator.evaluate('f[]').value as { value: number }).value);

      const { answer, seconds } = peer(name);
      if (!(Math.abs(run() / answer - 1) < 1e-12))
        throw new Error(`${work}: µMath gives ${run()}, but C gives ${answer}.`);

      const [ours] = await time([{ name: 'µMath', run }]);
      yield { work, ours, peers: [{ name: 'C long double', seconds }] };
    }
  };
}
