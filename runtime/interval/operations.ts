/** The domains' operations and the library's elementary functions on enclosures, by name. A complex number is a pair of them. */
import * as real from './enclosure.ts';
import { constant, type Enclosure, isConstant, ONE, unknown, ZERO } from './enclosure.ts';
import * as curve from './real-functions.ts';

/** A real number has `ZERO` itself as its imaginary part. */
export interface Pair {
  readonly re: Enclosure;
  readonly im: Enclosure;
  /** Only the rules of scaled.ts give and heed it. */
  readonly scale: Enclosure | undefined;
}

export type Rule = (...operands: Pair[]) => Pair;
export type Rules = Record<string, Rule | undefined>;

/** Up to this exponent, a power is no steeper than a low polynomial. */
const MILD_EXPONENT = 16;

export function pair(re: Enclosure, im = ZERO, scale?: Enclosure): Pair {
  return { re, im: im.low === 0 && im.high === 0 ? ZERO : im, scale };
}

export const number = (value: number): Pair => pair(constant(value));
export const point = (re: number, im: number): Pair => pair(constant(re), constant(im));
export const isEnclosed = ({ re, im }: Pair): boolean => real.isKnown(re) && real.isKnown(im);
export const hiddenIn = ({ re, im }: Pair): number => Math.max(re.hidden, im.hidden);

/** The result of what has no rule. It may be complex, and is taken to hide only what its operands do. */
export function opaque(...operands: Pair[]): Pair {
  const part = unknown(operands.reduce((sum, z) => sum + hiddenIn(z), 0));
  return pair(part, part);
}

/** A rule gives an unknown value where the function is not real. */
export function onReals(rule: (...operands: Enclosure[]) => Enclosure): Rule {
  return (...operands) => {
    if (operands.some(({ im }) => im !== ZERO)) return opaque(...operands);

    const result = rule(...operands.map(({ re }) => re));
    return real.isKnown(result) ? pair(result) : opaque(pair(result));
  };
}

const partwise =
  (rule: curve.Rule): Rule =>
  ({ re, im }) =>
    pair(rule(re), im === ZERO ? ZERO : rule(im));

const UNIT = pair(ONE);
const HALF = constant(0.5);
const I = pair(ZERO, ONE);
const QUARTER_TURN = constant(Math.PI / 2);

export const add: Rule = (a, b) => pair(real.add(a.re, b.re), real.add(a.im, b.im));
const negate = partwise(real.negate);
export const subtract: Rule = (a, b) => add(a, negate(b));
const norm = ({ re, im }: Pair): Enclosure => real.add(real.multiply(re, re), real.multiply(im, im));
const conjugate: Rule = ({ re, im }) => pair(re, real.negate(im));
const abs: Rule = (z) => pair(z.im === ZERO ? real.abs(z.re) : curve.sqrt(norm(z)));

export function multiply(a: Pair, b: Pair): Pair {
  if (a.im === ZERO && b.im === ZERO) return pair(real.multiply(a.re, b.re));
  return pair(
    real.subtract(real.multiply(a.re, b.re), real.multiply(a.im, b.im)),
    real.add(real.multiply(a.re, b.im), real.multiply(a.im, b.re)),
  );
}

export function divide(a: Pair, b: Pair): Pair {
  if (b.im !== ZERO) return divide(multiply(a, conjugate(b)), pair(norm(b)));
  return pair(curve.divide(a.re, b.re), a.im === ZERO ? ZERO : curve.divide(a.im, b.re));
}

function angle(y: Enclosure, x: Enclosure): Enclosure {
  const side = (): Enclosure => real.select(real.isNegative(y), real.negate(QUARTER_TURN), QUARTER_TURN);
  if (y === ZERO) return real.multiply(real.isNegative(x), constant(Math.PI));
  if (x.low > 0) return curve.atan(curve.divide(y, x));
  if (y.low > 0 || y.high < 0) return real.subtract(side(), curve.atan(curve.divide(x, y)));
  if (x.high < 0) return real.add(real.add(side(), side()), curve.atan(curve.divide(y, x)));
  if (!real.isKnown(x) || !real.isKnown(y)) return unknown(x.hidden + y.hidden);
  return real.jumping(-Math.PI, Math.PI, Math.atan2(y.first, x.first), Math.atan2(y.last, x.last));
}

export function exp({ re, im }: Pair): Pair {
  const size = curve.exp(re);
  return im === ZERO ? pair(size) : pair(real.multiply(size, curve.cos(im)), real.multiply(size, curve.sin(im)));
}

export const log: Rule = (z) => pair(curve.log(abs(z).re), angle(z.im, z.re));

export function sqrt(z: Pair): Pair {
  if (z.im !== ZERO) return exp(multiply(log(z), pair(HALF)));

  const root = (u: Enclosure): Enclosure => (u.high <= 0 ? ZERO : curve.sqrt(real.max(u, ZERO)));
  return real.isKnown(z.re) ? pair(root(z.re), root(real.negate(z.re))) : z;
}

function wholePower(z: Pair, n: number): Pair {
  if (n < 0) return divide(UNIT, wholePower(z, -n));
  if (n < 2) return n === 1 ? z : UNIT;
  if (n % 2 === 1) return multiply(z, wholePower(z, n - 1));
  if (n > MILD_EXPONENT && z.im === ZERO) return exp(multiply(log(abs(z)), number(n)));

  const root = wholePower(z, n / 2);
  return multiply(root, root);
}

export function power(z: Pair, exponent: Pair): Pair {
  const c = exponent.im === ZERO && isConstant(exponent.re) ? exponent.re.low : NaN;
  if (z.im === ZERO && isConstant(z.re) && !Number.isNaN(z.re.low ** c)) return number(z.re.low ** c);
  if (Number.isSafeInteger(c)) return wholePower(z, c);
  if (z.im === ZERO && z.re.low >= 0 && Math.abs(c) <= MILD_EXPONENT) return pair(curve.raised(z.re, c));
  return exp(multiply(exponent, log(z)));
}

const halfOf = (z: Pair): Pair => multiply(z, pair(HALF));
const turned = (z: Pair): Pair => multiply(I, z);
const cosh: Rule = (z) => halfOf(add(exp(z), exp(negate(z))));
const oddPart: Rule = (z) => halfOf(subtract(exp(z), exp(negate(z))));

/** A rule for reals, and another for the rest. */
const either =
  (rule: curve.Rule, general: Rule): Rule =>
  (z) =>
    z.im === ZERO ? pair(rule(z.re)) : general(z);

const sinh = either(
  curve.nearZero(Math.sinh, Math.cosh, (u) => oddPart(pair(u)).re),
  oddPart,
);
const lessOne: Rule = (z) => subtract(exp(z), UNIT);
export const sin = either(curve.sin, (z) => negate(turned(sinh(turned(z)))));
const cos = either(curve.cos, (z) => cosh(turned(z)));
const tanh = either(curve.tanh, (z) => divide(sinh(z), cosh(z)));

const over =
  (rule: Rule): Rule =>
  (z) =>
    divide(UNIT, rule(z));

const floor = partwise(real.floor);
export const round = partwise((u) => real.floor(real.add(u, HALF)));
const ceil: Rule = (z) => negate(floor(negate(z)));
const signOf: curve.Rule = (u) => real.subtract(real.isNegative(real.negate(u)), real.isNegative(u));
const quotient: Rule = (a, b) => floor(divide(a, b));

const less = onReals((a, b) => real.isNegative(real.subtract(a, b)));
const not = onReals(real.not);
const nonZero: Rule = ({ re, im }) => pair(real.max(real.isNonZero(re), real.isNonZero(im)));

const ORDERINGS: Record<string, Rule> = {
  less,
  greater: (a, b) => less(b, a),
  lessEqual: (a, b) => not(less(b, a)),
  greaterEqual: (a, b) => not(less(a, b)),
};

const select: Rule = ({ re }, a, b) => pair(real.select(re, a.re, b.re), real.select(re, a.im, b.im));

export const ELEMENTARY: Record<string, Rule> = {
  plus: (z) => z,
  add,
  subtract,
  negate,
  multiply,
  divide,
  modulo: (a, b) => subtract(a, multiply(b, quotient(a, b))),
  power,
  scale: (a, base, n) => multiply(a, power(base, n)),
  sqrt,
  exp,
  log,
  sin,
  cos,
  tan: (z) => divide(sin(z), cos(z)),

  abs,
  norm: (z) => pair(norm(z)),
  re: ({ re }) => pair(re),
  im: ({ im }) => pair(im),
  conjugate,
  min: onReals(real.min),
  max: onReals(real.max),
  floor,
  ceil,
  round,

  ...ORDERINGS,
  ...Object.fromEntries(
    Object.entries(ORDERINGS).map(([name, rule]): [string, Rule] => [`${name}Modulus`, (z, b) => rule(abs(z), b)]),
  ),
  equal: (a, b) => not(nonZero(subtract(a, b))),
  notEqual: (a, b) => nonZero(subtract(a, b)),
  not,
  select,
  nonZero,
  lowByteSet: nonZero,

  // The library's definitions that have a derivative of their own. The others are followed like the user's.
  Sinh: sinh,
  Cosh: cosh,
  Tanh: tanh,
  Coth: over(tanh),
  Sech: over(cosh),
  Csch: over(sinh),
  Cot: (z) => divide(cos(z), sin(z)),
  Sec: over(cos),
  Csc: over(sin),
  angle: onReals(angle),
  logTo: (base, z) => divide(log(z), log(base)),
  Log2: (z) => divide(log(z), number(Math.LN2)),
  Log10: (z) => divide(log(z), number(Math.LN10)),
  Log1p: (z) => log(add(UNIT, z)),
  Expm1: either(
    curve.nearZero(Math.expm1, Math.exp, (u) => lessOne(pair(u)).re),
    lessOne,
  ),
  CubeRoot: onReals(curve.cbrt),
  hypot: (a, b) => pair(curve.sqrt(real.add(norm(a), norm(b)))),
  Sign: either(signOf, (z) => divide(z, abs(z))),
  Round: round,
  IntegerPart: partwise((u) => real.multiply(signOf(u), real.floor(real.abs(u)))),
  Quotient: quotient,
  gaussian: (z) => exp(negate(multiply(z, z))),
};
