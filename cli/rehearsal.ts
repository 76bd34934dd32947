/** Short commands of the usual kinds. The functions that they run go into the code cache; no result is kept. */
import { createHostedCalculator } from './dialects.ts';
import { main } from './main.ts';

const COMMANDS = [
  ['-e', 'r=2.5; f[x]=If[x<=1,1,x*f[x-1]]; f[5]-Pi r^2/Sqrt[2]+Sin[1] Exp[2] Log[3]', '-e', '(* a *) 7*8', '-'],
  ['--dialect', 'formula', '-e', 'x=2; sqrt(x)*3+cos(pi/5)^2'],
  ['exact', '(1/3+0.25)*1024-7'],
  ['joss', '-e', 'Set y=2.\n1.1 Type x, sqrt(x)+y/3.\nDo part 1 for x=1(1)2.'],
];

const PLOTS = [
  'ContourPlot3D[Sin[x y] + Cos[z] Sqrt[x^2 + 1] == y^3/2, {x,-2,2,9}, {y,-2,2,9}, {z,-2,2,9}]',
  'ParametricPlot3D[r = 2 + Exp[-u] Sin[v]; {r Cos[u] Sin[v], r Sin[u] Sin[v], r Cos[v]/2}, {u,0,Pi,9}, {v,0,Pi,9}]',
];

export async function rehearse(): Promise<void> {
  // The exact dialect takes switches and variables from the environment.
  process.env = {};

  for (const argv of COMMANDS) {
    if ((await main(argv)) !== 0) throw new Error(`umath ${argv.join(' ')} failed.`);
  }
}

export async function rehearsePlots(): Promise<void> {
  await import('./plots/index.ts');
  (await createHostedCalculator({ dialect: 'umath' })).evaluate(PLOTS.join('\n'));
}
