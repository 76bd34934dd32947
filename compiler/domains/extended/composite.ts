/** Paths that are made of several double-double operations. Each takes the steps of its general kernel. */
import type { Expression } from 'estree';
import { MOST_EXPANDED, MOST_PRODUCTS } from '../../../runtime/extended/power.ts';
import * as js from '../../emit/syntax.ts';
import { ABSENT, negated, type Outcome } from '../../emit/template.ts';
import type { Writer } from '../../emit/writer.ts';
import { isProductExponent } from '../../passes/powers.ts';
import { exp, log } from './complex-functions.ts';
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
  sqrt,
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

const DECLINED: Outcome = { outputs: [], holds: js.FALSE };

/** `quickPower` takes no base beyond this, and no power whose logarithm is much beyond that. */
const MOST_BASE = 1e59;
const MOST_LOGARITHM = 590;

/** z^n by left-to-right binary products. A number has one part, or two if it is complex. */
function raised(writer: Writer, z: Pair[], n: number, conditions: Expression[]): Pair[] {
  if (n === 1) return z;

  const a = raised(writer, z, n % 2 ? n - 1 : n / 2, conditions);
  const b = n % 2 ? z : a;
  return step(
    writer,
    a[1] ? complexMultiply(writer, [a[0], a[1]], [b[0], b[1]]) : multiply(writer, a[0], b[0]),
    conditions,
  );
}

const boundFor = (exponent: number): number => Math.min(MOST_BASE, Math.exp(MOST_LOGARITHM / exponent) / 2);

const isBetween = (high: Expression, bound: number): Expression =>
  js.all(js.binary(high, '>', js.number(1 / bound)), js.binary(high, '<', js.number(bound)));

/** As `quickPower`, for a constant negative integer as the exponent. */
function inversePower(writer: Writer, base: Pair[], [[exponent, low], imaginary]: Pair[]): Outcome {
  const n = -(js.numberIn(exponent) ?? 0);
  const isPlain = low === ABSENT && (!imaginary || imaginary[0] === ABSENT);
  if (!isPlain || !(n === 1 || isProductExponent(n))) return DECLINED;

  const z = base.map((part) => normal(writer, part));
  const bound = boundFor(n);
  const conditions = z.map(([high]) => js.all(isBelow(high, bound), js.any(isAbove(high, 1 / bound), isZero(high))));

  const [re, im] = raised(writer, z, n, conditions);
  if (im) return provided(conditions, complexDivide(writer, [ONE, [ABSENT, ABSENT]], [re, im]));
  // A power of the integer 1 or −1 is an integer.
  return provided([...conditions, js.binary(js.math('abs', z[0][0]), '!==', ONE[0])], divide(writer, ONE, re));
}

/** As `power`, for a positive base and a constant exponent that is half an odd number. */
function rootPower(writer: Writer, base: Pair, exponent: number): Outcome {
  const x = exponent === 0.5 ? base : normal(writer, base);
  const conditions = [isBetween(x[0], boundFor(Math.abs(exponent)))];
  const [product] = raised(writer, step(writer, sqrt(writer, x), conditions), Math.abs(2 * exponent), conditions);

  if (exponent < 0) return provided(conditions, divide(writer, ONE, product));
  return { outputs: exponent === 0.5 ? normal(writer, product) : product, holds: js.all(...conditions) };
}

/** As `quickPower`, for a positive base other than 1, where that goes by way of the logarithm. */
function logarithmicPower(writer: Writer, base: Pair, exponent: Pair): Outcome {
  const [x, a] = [normal(writer, base), normal(writer, exponent)];
  const twice = writer.hold(js.binary(a[0], '*', js.number(2)));
  const takesNoProducts = js.any(js.binary(js.math('floor', twice), '<', twice), isAbove(a[0], MOST_PRODUCTS));
  const isModerate = js.all(isBetween(x[0], MOST_BASE), isBetween(js.math('abs', a[0]), MOST_BASE));

  // The kernels are not worth calling for an exponent that takes products.
  const isApt = writer.hold(js.all(takesNoProducts, isModerate, js.binary(x[0], '!==', ONE[0])));
  const conditions = [isApt];
  const attempted = (path: typeof log, operand: Pair): Pair =>
    step(writer, provided([isApt], path(writer, operand)), conditions)[0];

  const [logarithm] = step(writer, multiply(writer, a, attempted(log, x)), conditions);
  conditions.push(isBelow(logarithm[0], MOST_LOGARITHM));
  return { outputs: attempted(exp, logarithm), holds: js.all(...conditions) };
}

function realPower(writer: Writer, base: Pair, exponent: Pair): Outcome {
  const constant = exponent[1] === ABSENT ? js.numberIn(exponent[0]) : undefined;
  const isHalves = constant !== undefined && Number.isInteger(2 * constant);
  if (isHalves && Number.isInteger(constant)) return inversePower(writer, [base], [exponent]);
  if (isHalves) return Math.abs(constant) < MOST_EXPANDED ? rootPower(writer, base, constant) : DECLINED;

  // Integers to integer powers are exact, or large.
  const areIntegers = base[1] === ABSENT && exponent[1] === ABSENT && constant === undefined;
  return areIntegers && Number.isInteger(js.numberIn(base[0]) ?? 0)
    ? DECLINED
    : logarithmicPower(writer, base, exponent);
}

export const POWERS: FastPaths = { real: realPower, complex: inversePower, integersOverflowToReal: true };
