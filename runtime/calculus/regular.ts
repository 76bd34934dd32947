/**
 * The integral over a piece on which f is analytic, ends included, by Fejér's second rule. It needs fewer samples than
 * the double-exponential rule, and none close to an end, where f may cancel. Towards infinity, x = a + span·(1/t − 1).
 */
import { type Field, NIL, type Solver, together } from './field.ts';
import type { Piece, Sampled } from './quadrature.ts';

/** For k from 1 to n − 1: a point between 0 and 1, and its weight. */
type Rule<T> = [point: T, weight: T][];

const FEWEST_POINTS = 8;
/** A rule has at most this many points for each bit of the goal. */
const MOST_POINTS = 3;
const LONGEST_RULE = 1024;
/** Doubling the points doubles the right bits of an analytic function, and adds a few to those of any other. */
const LEAST_GAIN = 6;

const rules = new WeakMap<object, Map<number, unknown>>();

/** With θ = kπ/n, the point is sin²(θ/2), and the weight (2/n)·sin θ·Σ sin jθ/j over the odd j below n. */
function createRule<T>({ add, subtract, multiply, divide, power, re, of }: Field<T>, n: number): Rule<T> {
  const quarter = Array.from({ length: n + 1 }, (_, k) => (k === 0 ? of(0) : re(power(of(-1), of((n - k) / n / 2)))));
  const half = Array.from({ length: n }, (_, k) => quarter[2 * Math.min(k, n - k)]);
  const sines = [...half, ...half.map((sine) => subtract(of(0), sine))];
  const inverses = Array.from({ length: n / 2 }, (_, i) => divide(of(2 / n), of(2 * i + 1)));

  const weights = Array.from({ length: n / 2 + 1 }, (_, k) =>
    multiply(
      sines[k],
      inverses.reduce((sum, inverse, i) => add(sum, multiply(inverse, sines[((2 * i + 1) * k) % (2 * n)])), of(0)),
    ),
  );
  return quarter.slice(1, n).map((sine, i) => [multiply(sine, sine), weights[Math.min(i + 1, n - 1 - i)]]);
}

function ruleOf<T>(field: Field<T>, n: number): Rule<T> {
  const known = rules.get(field) ?? new Map();
  const rule = known.get(n) ?? createRule(field, n);
  rules.set(field, known.set(n, rule));
  return rule;
}

/** The best of the sums. It aims at an error `goal` bits below the mass, or below `floor` if that is larger. */
export function* regularEstimate<T>(
  field: Field<T>,
  piece: Piece<T>,
  goal: number,
  floor: number,
): Solver<T, Sampled<T>> {
  const { add, subtract, multiply, divide, of, size } = field;
  const { a, b, span } = piece;
  let [values, last]: [T[], T?] = [[]];
  let best: Sampled<T> | undefined;

  for (let n = FEWEST_POINTS; n <= Math.min(MOST_POINTS * goal, LONGEST_RULE); n *= 2) {
    const older = values;
    let [sum, mass] = [of(0), NIL];
    values = [];

    for (const [index, [t, weight]] of ruleOf(field, n).entries()) {
      let value: T | undefined = index % 2 === 1 ? older[index >> 1] : undefined;
      if (value === undefined) {
        value = yield add(a, multiply(span, b === undefined ? subtract(divide(of(1), t), of(1)) : t));
        if (value === undefined) return best;
        if (b === undefined) value = divide(value, multiply(t, t));
      }
      const term = multiply(value, weight);
      values.push(value);
      sum = add(sum, term);
      mass = together(mass, size(term));
    }

    const value = multiply(sum, span);
    const error = last === undefined ? Infinity : size(subtract(value, last));
    const hasStalled = best && best.error < best.mass - 2 * LEAST_GAIN && error > best.error - LEAST_GAIN;
    last = value;

    // The survey is told of a grid whose samples are as far apart, in the middle, and come as near to the ends.
    const grid = { step: 4 / n, isDouble: true, isRegular: true, reaches: [2 * Math.log(n), 2 * Math.log(n)] };
    if (!best || error < best.error) best = { value, error, mass: mass + size(span), grid };
    if (hasStalled || (n > 2 * FEWEST_POINTS && error <= Math.max(best.mass, floor) - goal)) break;
  }
  return best;
}
