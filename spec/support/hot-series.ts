/** Random series, whose terms WebAssembly computes in pairs and on guesses that later rounds and calls upset. */
import { seededRandom } from './random.ts';

const CONSTANTS = ['1', '2', '3', '(-7)', '0.5', '0.1', '(-1.25)', 'Pi', '(1/3)', '0.00001', '1.e9', '10^20'];
const ARGUMENTS = ['0.3', '0.3', '(1/7)', '2', '(-0.9)', '0', '0.', '1.e-28', '1.e31', '1.e-67', '1.e70', '1.e-140'];
/** These have long low parts, or none. */
const LOOSE = ['(1.1 - 1.07)', '(1.3^29)', '(Sqrt[2]^2 - 2)', '(1 + 1.e-200)'];

/** The definition, and then calls with other ranges and arguments. */
export function hotSeries(seed, rounds) {
  const random = seededRandom(seed);
  const pick = (list) => list[random(list.length)];
  const late = () => `(m + ${rounds - random(rounds >> 1)})`;

  function term(depth) {
    if (depth === 0) return pick(['k', 'k', 'k', 'a', 'g', `(k a)`, `(k - ${late()})`, pick(CONSTANTS)]);

    const inner = () => term(random(depth));
    const arithmetic = () => `(${inner()} ${pick(['+', '-', '*', '*'])} ${inner()})`;
    const quotient = () =>
      `(${inner()}/${pick(['(2k + 1)', '3', '4', `(1 + ${inner()}^2)`, `(k - ${late()} + 0.5)`])})`;
    return pick([
      ...[arithmetic, arithmetic, arithmetic, quotient, quotient],
      () =>
        pick([`(${inner()}^${pick([2, 3, 5, 1.5, -0.5])})`, `(-${inner()})`, `((-1)^k ${inner()})`, `(1/${inner()})`]),
      () => pick([`Sqrt[Abs[${inner()}]]`, `Sqrt[1 + ${inner()}^2]`, `Sqrt[${late()} + ${random(rounds)} - k]`]),
      () => pick([`Mod[${inner()} 0.7, ${pick([1, 0.3, 4])}]`, `Mod[k, ${pick([2, 7, 1000])}]`, `Floor[k/3]`]),
      () =>
        `If[${pick([`k < ${late()}`, `Mod[k, ${pick([2, 97])}] == 0`, `${inner()} < ${inner()}`])}, ${inner()}, ${inner()}]`,
      () => `${pick(['Min', 'Max'])}[${inner()}, ${inner()}]`,
    ])();
  }

  const update = pick([
    () => `s += ${term(4)}`,
    () => `s += ${term(3)}/(1 + k^2); t = t 0.999 - ${term(2)} s`,
    () => `s *= 1 + 1/(2 + ${term(3)}^2)`,
    () => `s = s 0.5 + t; t = ${term(4)}`,
    () => `t += ${term(3)} (0.6 + 0.8I)/(k + I); s += t`,
  ])();
  const flip = pick(['g = -g', 'g += 3', 'g = 5 - g', 'g = Mod[5g + 1, 16]', 'g -= 1']);
  const loop = pick([
    `Do[${update}; ${flip}, {k, m, m + ${rounds}}]`,
    `k = m + ${rounds}; While[k > m, ${update}; ${flip}; k -= 1]`,
    `Do[Do[${update}; ${flip}, {k, m + j, m + j + ${pick([2, 7, 30])}}]; a *= 1.01, {j, 0, ${rounds}, 8}]`,
  ]);

  const start = () => pick([1, 1, 0, -(rounds >> 1), 2 ** 26 - rounds + 99, 208000 - (rounds >> 1), 94906000 - rounds]);
  const argument = () => pick(random(4) ? ARGUMENTS : LOOSE);
  const calls = Array.from({ length: 3 }, () => `f[${start()}, ${argument()}]`);
  return [`f[m, a : k, j, s, t, g] = (s = 1; t = 0; g = 1; ${loop}; {s, t, g})`, ...calls];
}
