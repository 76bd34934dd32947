/** Loops in extended precision, beside C's `long double` at -O2. */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Suite, time } from './harness.ts';
import { createCalculator } from './package.ts';

const overGrid = (count: string): string =>
  `f[:i,j,s]=(s=0; j=0; While[j<300, i=0; While[i<300, s=s+${count}; i=i+1]; j=j+1]; s)`;
const sumOf = (name: string): string => `f[:k,s]=(s=0.; k=1; While[k<=1000000, s=s+${name}[k*0.00001]; k=k+1]; s)`;

/** What is shown, the C function, and the definitions of `f[]`. */
const WORKLOADS = [
  [
    'Mandelbrot, in reals',
    'mandelbrot',
    `m[a,b:x,y,t,n]=(x=0.; y=0.; n=0; While[n<500 && x^2+y^2<4, t=x^2-y^2+a; y=2x y+b; x=t; n=n+1]; n)
     ${overGrid('m[(i+0.5)/100-2, (j+0.5)/100-1.5]')}`,
  ],
  [
    'Mandelbrot, in complex numbers',
    'mandelbrot',
    `m[c:z,n]=(z=0; n=0; While[n<500 && Abs[z]<2, z=z^2+c; n=n+1]; n)
     ${overGrid('m[(i+0.5)/100-2 + ((j+0.5)/100-1.5) I]')}`,
  ],
  ['a complex orbit', 'orbit', 'f[:z,k]=(z=0; k=10000000; Loop[z=z^2+(-0.4+0.5I); k=k-1>0]; Abs[z])'],
  ['the Basel series', 'series', 'f[:k,s]=(s=0; k=1; While[k<=10000000, s=s+1/k^2; k=k+1]; s)'],
  ['an oscillator', 'oscillator', 'f[:x,v,k]=(x=1.; v=0.; k=10000000; Loop[v=v-0.001x; x=x+0.001v; k=k-1>0]; x)'],
  ['Sin', 'sines', sumOf('Sin')],
  ['Exp', 'exponentials', sumOf('Exp')],
  ['Log', 'logarithms', sumOf('Log')],
];

const suite: Suite = async function* () {
  const folder = mkdtempSync(join(tmpdir(), 'umath-bench-'));
  const program = join(folder, 'long-double');
  const source = fileURLToPath(new URL('native/long-double.c', import.meta.url));

  try {
    const hasPeer = spawnSync('gcc', ['-O2', source, '-o', program, '-lm']).status === 0;
    if (!hasPeer) {
      yield 'gcc was not found, so there is nothing to compare with.';
      return;
    }

    for (const [work, name, definitions] of WORKLOADS) {
      const calculator = createCalculator();
      calculator.evaluate(definitions);
      const run = (): number => Number((calculator.evaluate('f[]').value as { value: number }).value);

      const [answer, seconds] = execFileSync(program, [name], { encoding: 'utf8' }).split(' ').map(Number);
      if (!(Math.abs(run() / answer - 1) < 1e-12))
        throw new Error(`${work}: µMath gives ${run()}, but C gives ${answer}.`);

      const [ours] = await time([{ name: 'µMath', run }]);
      yield { work, ours, peers: [{ name: 'C long double', seconds }] };
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
};

export default suite;
