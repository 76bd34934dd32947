/** Random loops that run long enough for WebAssembly to take them over, and meet unusual values late. */
import { seededRandom } from './random.ts';

const INTEGERS = ['0', '1', '2', '3', '7', '(-1)', '(-5)', '1000', '65537', '4294967296'];
const REALS = ['0.', '1.', '0.1', '2.5', '0.5', '(-0.75)', 'Pi', '1.e20', '1.e-20', '(1/3)'];
const LARGE = ['10^20', '(3^60)', '(-2^100)', '(2^200+1)'];
const COMPLEXES = ['I', '(0.3-0.4I)', '(1+2I)', '(0.6+0.8I)'];
const RARITIES = [
  ...['0', '0.', '1', '-1.', 'True', 'I', '9007199254740991', '94906267', '2^200+1', '1.e2000', '1.e-2000'],
  ...['1.e132', '1.e-132', '1.e133', '1.e-160', '1.e280', '1.e-269', '(1+1.e-160I)', '(1.e289 1.e12)'],
];

/**
 * Every value that a round computes goes into `h`, whose map magnifies a difference in the last bit until it is the
 * first. The last input shows all the variables.
 */
export function hotLoop(seed, rounds) {
  const random = seededRandom(seed);
  const pick = (list) => list[random(list.length)];
  const isComplex = random(4) === 0;
  const literal = () => pick(random(8) ? pick([INTEGERS, REALS, isComplex ? COMPLEXES : REALS]) : LARGE);
  const real = (text) => (isComplex ? `${pick(['Re', 'Im', 'Abs'])}[${text}]` : text);
  const late = () => rounds - 1 - random(rounds >> 2);

  function whole(depth) {
    if (depth === 0) return pick(['k', 'k', 'n', pick(INTEGERS)]);

    const inner = () => whole(depth - 1);
    return pick([
      () => `(${inner()} ${pick(['+', '-', '*', '&', '|', '~'])} ${inner()})`,
      () => `Mod[${pick([inner(), `${inner()} 1103515245 + 12345`])}, ${pick([2, 7, 256, 1000, 4294967296])}]`,
      () => `(${inner()} + ${pick(['k^3', 'k^5', '(k + 65537)^4', '(k + 4294967296)^3', 'k^9'])})`,
      () => `${pick(['Floor', 'Ceiling'])}[${inner()}/${pick([2, 3, 16])}]`,
      () => `${pick(['Floor', 'Ceiling', 'Round'])}[${pick(['100 h', 'Sqrt[k]', 'k 0.5'])}]`,
      () => pick(['((-1)^k)', '(2^Mod[k, 30])', `Abs[${inner()}]`, `Max[${inner()}, 3]`, `(~(${inner()}))`]),
    ])();
  }

  function condition(depth) {
    const side = () => real(expression(depth));
    const comparison = () => `${side()} ${pick(['<', '<=', '>', '>=', '==', '!='])} ${side()}`;
    return pick([
      comparison,
      () => `h < ${pick(['0.5', '0.01'])}`,
      () => `${whole(1)} ${pick(['==', '<'])} ${whole(1)}`,
      () => `Abs[${expression(depth)}] < 2`,
      () => `${real('x')}^2 + h^2 < 1`,
      () => `(${comparison()}) ${pick(['&&', '||', '&', '~'])} (${comparison()})`,
    ])();
  }

  function expression(depth) {
    if (depth === 0) return pick(['x', 'y', 'h', 'a', 'k', literal()]);

    const inner = () => expression(random(depth));
    const arithmetic = () => `(${inner()} ${pick(['+', '-', '*'])} ${inner()})`;
    return pick([
      ...new Array(5).fill(arithmetic),
      () => `(${inner()}/${pick(['k', '2', '3', '(1 + h)', '(2k + 1)', `(1 + Abs[${inner()}])`])})`,
      () => (isComplex ? `(${inner()}/(h + 2I))` : `Sqrt[Abs[${inner()}]]`),
      () => pick([`(${inner()}^${pick([2, 2, 3])})`, `(-${inner()})`, `Conjugate[${inner()}]`]),
      () => `${pick(['Min', 'Max'])}[${real(inner())}, ${real(inner())}]`,
      () => `If[${condition(0)}, ${inner()}, ${inner()}]`,
      () => `(${pick([inner(), whole(1), 'k^6'])}/${pick(['k^5', '(k^4 + 1)', '(k^3 (k + 65537)^2)'])})`,
      () => `(${pick(['k', `(h + ${inner()})`])}^${pick([-1, -2, -3, -7])})`,
      () => `Mod[h + ${real(inner())}, ${pick(['1', '3', '0.3', '-Pi', 'h + 1', 'k'])}]`,
      () => `Mod[${real(inner())} ${pick(['h', 'k', 'h + k'])}, ${pick([1, 2, 256])}]`,
      () => `Mod[${pick(['k/7', 'Sqrt[k] k', `${whole(1)}/4 + 1`])}, ${pick([1, 2, 3, 0.25])}]`,
      () => pick([whole(1), whole(2), `(${condition(0)})`]),
    ])();
  }

  function step() {
    const name = pick(['x', 'y']);
    const value = expression(1 + random(2));
    const bounded = pick([`t/(1 + Abs[t])`, 'If[Abs[t] < 1000, t, 1]']);
    return `t = ${value}; ${name} = ${bounded}; h = 1021.3 (h + ${real(name)}); h -= Floor[h]`;
  }

  const statement = () =>
    pick([
      step,
      step,
      () => `If[${condition(1)}, ${step()}]`,
      () => `n = ${pick(['-n', 'n + 1', `Mod[${whole(1)}, 1000]`])}`,
      () => `s ${pick(['+=', '-='])} ${expression(1)}`,
      () => `u = ${pick(['0', '1', 'x'])}; Do[u = u ${pick(['h', '0.5', 'u/4'])} + y/2, {${1 + random(3)}}]; x = u/3`,
      () => `If[k == ${late()}, ${pick(['x', 'y', 'a', 's', 'u'])} = ${pick(RARITIES)}]`,
      () => `If[k == ${late()}, ${pick(['Print[h]', 'u = Sin[h]', 'u = {h}'])}]`,
      () => (random(4) ? 't = x; x = y; y = t' : `s += h/(k - ${late()})`),
    ])();

  const body = [statement(), step(), ...(random(2) ? [statement()] : [])].join('; ');
  const start = `x = ${literal()}; y = ${literal()}; n = 1; s = 0; h = 0.3${random(3) ? '; u = 0' : ''}`;
  const loop = pick([
    `Do[${body}, {k, ${rounds}}]`,
    `k = 1; While[k <= ${rounds} && h < 2, ${body}; k += 1]`,
    `k = 1; Loop[${body}; (k += 1) <= ${rounds}]`,
  ]);
  const a = pick([literal(), literal(), literal(), pick(RARITIES)]);
  return random(2)
    ? [`f[a : x, y, n, s, h, t, u, k] = (${start}; ${loop}; {x, y, n, s, h})`, `f[${a}]`]
    : [`a = ${a}; ${start};`, `${loop};`, '{x, y, n, s, h}', 'u'];
}
