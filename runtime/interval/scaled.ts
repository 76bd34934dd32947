/**
 * Enclosures beyond the range of doubles. A pair with a `scale` s stands for its parts times e^s. The scale is an
 * enclosure too, so an exponent keeps its slope and its peak however large it is.
 */
import * as real from './enclosure.ts';
import { constant, type Enclosure, isConstant, isKnown, ZERO } from './enclosure.ts';
import { number, opaque, type Pair, pair, type Rule, type Rules } from './operations.ts';
import * as curve from './real-functions.ts';
import { RULES } from './special.ts';

/** A number within e^±MODERATE needs no scale, and the product of two is still a double. */
export const MODERATE = 230;

const plain = RULES as Record<string, Rule>;
const UNIT = number(1);

const scaleOf = (z: Pair): Enclosure => z.scale ?? ZERO;
const partsOf = ({ re, im }: Pair): Pair => pair(re, im);
const isZero = ({ re, im }: Pair): boolean => re.low === 0 && re.high === 0 && im === ZERO;
const logOfParts = ({ re, im }: Pair): number => Math.log(real.modulus(re) + real.modulus(im));

/** Scales that cancel, as in e^x/(e^x + 1), leave their rounding errors. Other quantities would be unknown then. */
function sumOfScales(s: Enclosure, t: Enclosure): Enclosure {
  const sum = real.add(s, t);
  if (isKnown(sum) || !isKnown(s) || !isKnown(t)) return sum;

  const noise = 4 * real.NOISE * real.modulus(s);
  return real.jumping(s.low + t.low - noise, s.high + t.high + noise, NaN, NaN, sum.hidden);
}

const differenceOfScales = (s: Enclosure, t: Enclosure): Enclosure => (s === t ? ZERO : sumOfScales(s, real.negate(t)));

/** An upper bound on ln |z|. */
const logBound = (z: Pair): number => logOfParts(z) + scaleOf(z).high;

/** z/e^shift, without a scale. */
export function unscaled(z: Pair, shift = ZERO): Pair {
  if (scaleOf(z) === shift || isZero(z)) return partsOf(z);
  return plain.multiply(z, pair(curve.exp(real.subtract(scaleOf(z), shift))));
}

/** parts·e^scale, with moderate parts, and with no scale if it can do without. */
function scaled(parts: Pair, scale: Enclosure): Pair {
  const size = logOfParts(parts);
  if (Math.abs(size) > MODERATE && Math.abs(size) < 700) {
    return scaled(plain.multiply(parts, number(Math.exp(-size))), real.add(scale, constant(size)));
  }

  const z = pair(parts.re, parts.im, scale);
  const isModerate = real.modulus(scale) < MODERATE && !(Math.abs(logBound(z)) > MODERATE);
  return isModerate || !isKnown(scale) ? unscaled(z) : z;
}

/** The parts of a and b at the larger of their scales, and that scale. */
function aligned(a: Pair, b: Pair): [Pair, Pair, Enclosure] {
  if (a.scale === b.scale || isZero(a) || isZero(b)) return [partsOf(a), partsOf(b), scaleOf(isZero(a) ? b : a)];

  const lead = differenceOfScales(scaleOf(a), scaleOf(b));
  if (lead.low > -MODERATE / 4 && lead.high > 0) return [partsOf(a), unscaled(b, scaleOf(a)), scaleOf(a)];
  if (lead.high < MODERATE / 4) return [unscaled(a, scaleOf(b)), partsOf(b), scaleOf(b)];

  const lowered = (z: Pair, by: Enclosure): Pair => unscaled(pair(z.re, z.im, real.min(by, ZERO)));
  return [lowered(a, lead), lowered(b, real.negate(lead)), real.max(scaleOf(a), scaleOf(b))];
}

/** For an f with f(ka, kb) = k·f(a, b). */
function homogeneous(rule: Rule): Rule {
  return (a, b = a) => {
    const [first, second, scale] = aligned(a, b);
    return scaled(rule(first, second), scale);
  };
}

/** For an f with f(ka, kb) = f(a, b). */
function scaleFree(rule: Rule): Rule {
  return (a, b = a) => {
    const [first, second] = aligned(a, b);
    return rule(first, second);
  };
}

/** A product or quotient. The variable comes without a scale, however large it is. */
function onParts(rule: Rule, combine: (s: Enclosure, t: Enclosure) => Enclosure): Rule {
  const fitted = (z: Pair): Pair => (z.scale ? z : scaled(z, ZERO));
  return (first, second) => {
    const a = fitted(first);
    const b = second === first ? a : fitted(second);
    return scaled(rule(a, b), combine(scaleOf(a), scaleOf(b)));
  };
}

const isTiny = (z: Pair): boolean => z.scale !== undefined && logBound(z) < -MODERATE / 2;

/** A rule that knows no scale. If it makes zero of a tiny operand, its result is unknown, and about as small. */
function onDoubles(rule: Rule): Rule {
  return (...operands) => {
    const result = rule(...operands.map((z) => unscaled(z)));
    const tiny = isZero(result) && operands.find(isTiny);
    return tiny ? scaled(opaque(tiny), scaleOf(tiny)) : scaled(result, ZERO);
  };
}

/** For an f with f(z) ≈ z near 0. */
const likeIdentity =
  (rule: Rule): Rule =>
  (z) =>
    isTiny(z) ? z : rule(z);

const add = homogeneous(plain.add);
const subtract = homogeneous(plain.subtract);
const negate = homogeneous(plain.negate);
const multiply = onParts(plain.multiply, sumOfScales);
const divide = onParts(plain.divide, differenceOfScales);
const log: Rule = (z) => plain.add(plain.log(z), pair(scaleOf(z)));

function exp(z: Pair): Pair {
  const { re, im } = unscaled(z);
  return scaled(plain.exp(pair(ZERO, im)), re);
}

function power(z: Pair, exponent: Pair): Pair {
  const { re, im } = unscaled(exponent);
  const c = im === ZERO && isConstant(re) ? re.low : NaN;
  if (Math.abs(c * logOfParts(z)) < 2 * MODERATE || isZero(z)) {
    return scaled(plain.power(z, pair(re, im)), real.multiply(scaleOf(z), re));
  }
  if (z.im !== ZERO || !Number.isInteger(c)) return exp(multiply(exponent, log(z)));

  const size = exp(multiply(exponent, log(pair(real.abs(z.re), z.im, z.scale))));
  return c % 2 === 0 ? size : multiply(plain.Sign(z), size);
}

/** `far` is the same function written with `exp`, for where the real part leaves the moderate range. */
const exponential =
  (name: string, far: Rule): Rule =>
  (z) =>
    real.modulus(unscaled(z).re) < MODERATE ? plain[name](unscaled(z)) : far(z);

const cosh = exponential('Cosh', (z) => divide(add(exp(z), exp(negate(z))), number(2)));
const sinh = likeIdentity(exponential('Sinh', (z) => divide(subtract(exp(z), exp(negate(z))), number(2))));
const gaussian: Rule = (z) => exp(negate(multiply(z, z)));
const logGamma = onDoubles(plain.LogGamma);
const logFactorial: Rule = (z) => logGamma(add(z, UNIT));
const gamma: Rule = (z) => (z.im === ZERO && z.re.low >= 0 ? exp(logGamma(z)) : onDoubles(plain.gamma)(z));

/** From 10 on, erfc x is within a percent of e^−x²/(x√π). */
function erfc(z: Pair): Pair {
  const x = unscaled(z);
  return x.im === ZERO && x.re.low > 10 ? divide(gaussian(x), multiply(x, number(Math.sqrt(Math.PI)))) : plain.Erfc(x);
}

function each(names: string, adapt: (rule: Rule) => Rule): Rules {
  return Object.fromEntries(names.split(' ').map((name) => [name, adapt(plain[name])]));
}

export const SCALED_RULES: Rules = {
  ...each(Object.keys(RULES).join(' '), onDoubles),
  ...each('plus abs re im conjugate min max hypot', homogeneous),
  ...each('less greater lessEqual greaterEqual equal notEqual nonZero Sign angle', scaleFree),
  ...each('sin tan Tanh ArcSin ArcTan ArcSinh ArcTanh Log1p', (rule) => likeIdentity(onDoubles(rule))),
  add,
  subtract,
  negate,
  multiply,
  divide,
  power,
  scale: (a, base, n) => multiply(a, power(base, n)),
  norm: (z) => onParts(plain.norm, sumOfScales)(z, z),
  sqrt: (z) => scaled(plain.sqrt(partsOf(z)), real.multiply(scaleOf(z), constant(0.5))),
  CubeRoot: (z) => scaled(plain.CubeRoot(z), real.multiply(scaleOf(z), constant(1 / 3))),
  exp,
  log,
  gamma,
  factorial: (z) => gamma(add(z, UNIT)),
  Sinh: sinh,
  Cosh: cosh,
  Sech: (z) => divide(UNIT, cosh(z)),
  Csch: (z) => divide(UNIT, sinh(z)),
  Expm1: likeIdentity(exponential('Expm1', (z) => subtract(exp(z), UNIT))),
  gaussian,
  Erfc: erfc,
  Beta: (a, b) => exp(subtract(add(logGamma(a), logGamma(b)), logGamma(add(a, b)))),
  Binomial: (n, k) => exp(subtract(logFactorial(n), add(logFactorial(k), logFactorial(subtract(n, k))))),
  select: (condition, chosen, other) => homogeneous((a, b) => plain.select(condition, a, b))(chosen, other),
};
