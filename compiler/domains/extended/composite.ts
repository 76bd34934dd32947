/** Paths that are made of several double-double operations. Each takes the steps of its general kernel. */
import type { Expression } from 'estree';
import * as js from '../../emit/syntax.ts';
import { ABSENT, negated, type Outcome } from '../../emit/template.ts';
import type { Writer } from '../../emit/writer.ts';
import { isProductExponent } from '../../passes/powers.ts';
import { type FastPaths, isZero } from './fast-paths.ts';
import {
  add,
  complexDivide,
  complexMultiply,
  divide,
  isAbove,
  isBelow,
  multiply,
  normal,
  provided,
  step,
} from './floating.ts';
import type { Pair } from './representation.ts';

const ONE: Pair = [js.number(1), ABSENT];

/** One double as a pair. Only a constant or a small integer may have an absent low part. */
const alone = (part: Expression): Pair => [part, js.numberIn(part) === undefined ? js.number(0) : ABSENT];

/** As `quickRemainder`, where the quotient is not whole. */
function remainder(writer: Writer, dividend: Pair, divisor: Pair): Outcome {
  const conditions: Expression[] = [];
  const then = (path: typeof add, a: Pair, b: Pair): Pair => step(writer, path(writer, a, b), conditions)[0];

  const [a, b] = [normal(writer, dividend), normal(writer, divisor)];
  const [quotient] = normal(writer, then(divide, a, b));
  const whole = writer.hold(js.math('floor', quotient));
  conditions.push(js.binary(whole, '<', quotient));

  const times = (part: Expression): Pair => then(multiply, [writer.hold(negated(whole)), ABSENT], alone(part));
  const terms = [...times(b[0]), a[1]].map((part): Pair => [part, ABSENT]);
  if (b[1] !== ABSENT) terms.push(times(b[1]));

  const sum = terms.reduce((total, term) => (term[0] === ABSENT ? total : then(add, total, term)), [a[0], ABSENT]);
  return { outputs: sum, holds: js.all(...conditions) };
}

export const REMAINDERS: FastPaths = { real: remainder, isBulky: true };

/** As `quickPower`, for a constant negative integer as the exponent. Each operand has one part, or two if complex. */
function inversePower(writer: Writer, base: Pair[], [[exponent, low], imaginary]: Pair[]): Outcome {
  const n = -(js.numberIn(exponent) ?? 0);
  const isPlain = low === ABSENT && (!imaginary || imaginary[0] === ABSENT);
  if (!isPlain || !(n === 1 || isProductExponent(n))) return { outputs: [], holds: js.FALSE };

  const z = base.map((part) => normal(writer, part));
  const bound = Math.min(1e59, Math.exp(590 / n) / 2);
  const conditions = z.map(([high]) => js.all(isBelow(high, bound), js.any(isAbove(high, 1 / bound), isZero(high))));

  const product = (a: Pair[], b: Pair[]): Pair[] =>
    step(writer, a[1] ? complexMultiply(writer, [a[0], a[1]], [b[0], b[1]]) : multiply(writer, a[0], b[0]), conditions);
  const square = (a: Pair[]): Pair[] => product(a, a);
  const raised = (k: number): Pair[] => (k === 1 ? z : k % 2 ? product(raised(k - 1), z) : square(raised(k / 2)));

  const [re, im] = raised(n);
  if (im) return provided(conditions, complexDivide(writer, [ONE, [ABSENT, ABSENT]], [re, im]));
  // A power of the integer 1 or −1 is an integer.
  return provided([...conditions, js.binary(js.math('abs', z[0][0]), '!==', ONE[0])], divide(writer, ONE, re));
}

export const INVERSE_POWERS: FastPaths = {
  real: (writer, base, exponent) => inversePower(writer, [base], [exponent]),
  complex: inversePower,
  integersOverflowToReal: true,
};
