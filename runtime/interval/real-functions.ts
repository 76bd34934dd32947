/** Enclosures of real functions. Each says when it is steep: when it can have a peak or a step far narrower than the cell. */
import { realGamma } from '../machine/gamma.ts';
import { BOUNDS, type Bound } from './bounds.ts';
import {
  composed,
  type Enclosure,
  enclosure,
  isConstant,
  isKnown,
  isMonotone,
  isNoiseOf,
  leastModulus,
  multiply,
  ONE,
  revised,
  sweepOf,
  unknown,
  ZERO,
} from './enclosure.ts';

type RealFunction = (x: number) => number;
export type Rule = (u: Enclosure) => Enclosure;

/** How far an exponent may move in a cell that its samples resolve, if it is monotone and if it turns. */
const EXPONENT_SPREAD = 12;
const PEAK_SPREAD = 2;

/** Whether u passes or turns near 0, and goes far from there. What is near for a function with no scale is relative. */
export function sweepsPast(u: Enclosure, scale: number): boolean {
  const comesClose = !isMonotone(u) || (u.low < 0 && u.high > 0);
  return comesClose && sweepOf(u) > 4 * Math.max(scale, leastModulus(u));
}

/** For a monotone f whose slope is monotone on each side of 0. Where f is not real, nothing is known. */
export function monotone(f: RealFunction, slope: RealFunction, scale: number): Rule {
  return (u) => {
    const [a, b] = [f(u.low), f(u.high)];
    // There is a corner where f leaves the real axis.
    if (Number.isNaN(a) || Number.isNaN(b)) return unknown(u.hidden + +(Number.isNaN(a) !== Number.isNaN(b)));

    const slopes = [slope(u.low), slope(u.high), slope(u.low < 0 && u.high > 0 ? 0 : u.low)];
    return composed(
      u,
      f,
      Math.min(a, b),
      Math.max(a, b),
      Math.min(...slopes),
      Math.max(...slopes),
      sweepsPast(u, scale),
    );
  };
}

/** It overflows early, so that no reciprocal is a subnormal number with few digits. */
const cappedExp: RealFunction = (x) => (x > 700 ? Infinity : Math.exp(x));

export function exp(u: Enclosure): Enclosure {
  if (u === ZERO) return ONE;

  const [low, high] = [cappedExp(u.low), cappedExp(u.high)];
  return composed(u, cappedExp, low, high, low, high, sweepOf(u) > (isMonotone(u) ? EXPONENT_SPREAD : PEAK_SPREAD));
}

const inverse: RealFunction = (x) => 1 / x;

export function reciprocal(u: Enclosure): Enclosure {
  if (u.low < 0 && u.high > 0) {
    return enclosure(-Infinity, Infinity, 1 / u.first, 1 / u.last, -Infinity, Infinity, Infinity);
  }

  const sign = u.low < 0 ? -1 : 1;
  const f: RealFunction = (x) => sign / Math.abs(x);
  const [a, b] = [f(u.low), f(u.high)];
  return composed(
    u,
    f,
    Math.min(a, b),
    Math.max(a, b),
    -Math.max(a * a, b * b),
    -Math.min(a * a, b * b),
    sweepsPast(u, 0),
  );
}

/** Where both may be zero, as in sin x/x, the samples judge: a true pole reaches too far to pass between them. */
export function divide(u: Enclosure, v: Enclosure): Enclosure {
  const factor = reciprocal(v);
  const mayCancel = leastModulus(u) === 0 && leastModulus(v) === 0 && v.hidden === 0;
  return multiply(u, mayCancel ? revised(factor, factor.least, factor.most, 0) : factor);
}

/** These three take u ≥ 0. Adding 0 removes a negative zero. */
export const log = monotone(Math.log, (x) => inverse(x + 0), 0);
export const sqrt = monotone(Math.sqrt, (x) => 0.5 / Math.sqrt(x + 0), 0);
export const raised = (u: Enclosure, c: number): Enclosure =>
  monotone(
    (x) => (x + 0) ** c,
    (x) => c * (x + 0) ** (c - 1),
    0,
  )(u);

/** A wave hides nothing: if it is too fast for the samples, they all show it. */
function wave(f: RealFunction, value: Bound, slope: Bound, sign: number): Rule {
  return (u) => {
    if (isConstant(u) && isNoiseOf(f(u.low), u.low)) return ZERO;

    const bound = (of: Bound, side: number): number => {
      const end = of(side, u.low, u.high, 0, 0);
      return Math.abs(end) < 1 ? end : Math.sign(end || side);
    };
    const [least, most] = [sign * bound(slope, -sign), sign * bound(slope, sign)];
    return composed(u, f, bound(value, -1), bound(value, 1), least, most, false);
  };
}

export const sin = wave(Math.sin, BOUNDS.sin as Bound, BOUNDS.cos as Bound, 1);
export const cos = wave(Math.cos, BOUNDS.cos as Bound, BOUNDS.sin as Bound, -1);

export const atan = monotone(Math.atan, (x) => 1 / (1 + x * x), 1);
export const tanh = monotone(Math.tanh, (x) => Math.cosh(x) ** -2, 1);
export const asin = monotone(Math.asin, (x) => (1 - x * x) ** -0.5, 1);
export const asinh = monotone(Math.asinh, (x) => 1 / Math.hypot(1, x), 1);
export const acosh = monotone(Math.acosh, (x) => (x * x - 1) ** -0.5, 1);
export const atanh = monotone(Math.atanh, (x) => 1 / (1 - x * x), 1);
export const cbrt = monotone(Math.cbrt, (x) => Math.cbrt(x) ** -2 / 3, 0);

/** `exponential` is the same function written with `exp`, which is tight but cancels near 0. */
export function nearZero(f: RealFunction, slope: RealFunction, exponential: Rule): Rule {
  const small = monotone(f, slope, 1);
  return (u) => (u.low > -1 && u.high < 1 ? small(u) : exponential(u));
}

const gaussian: RealFunction = (x) => (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x);

/** erf x = 2/√π·e^−x²·Σ 2^k·x^(2k + 1)/(2k + 1)!! */
function realErf(x: number): number {
  if (Math.abs(x) > 2) return Math.sign(x) * (1 - realErfc(Math.abs(x)));

  let sum = 0;
  for (let k = 0, term = x; k < 40; term *= (2 * x * x) / (2 * ++k + 1)) sum += term;
  return gaussian(x) * sum;
}

/** Laplace's continued fraction: erfc x = e^−x²/√π/(x + ½/(x + 1/(x + …))) */
function realErfc(x: number): number {
  if (!(x > 2)) return 1 - realErf(x);

  let tail = x;
  for (let k = 60; k > 0; k--) tail = x + k / 2 / tail;
  return gaussian(x) / 2 / tail;
}

export const erf = monotone(realErf, gaussian, 1);
export const erfc = monotone(realErfc, (x) => -gaussian(x), 1);

/** For x ≥ 0: the asymptotic series, after ψ(x) = ψ(x + 1) − 1/x. */
function realDigamma(x: number): number {
  if (x < 40) return x < 0 ? NaN : realDigamma(x + 1) - 1 / x;
  return Math.log(x) - 0.5 / x - x ** -2 / 12 + x ** -4 / 120 - x ** -6 / 252;
}

function realLogGamma(x: number): number {
  if (x < 170) return x > 0 ? Math.log(realGamma(x)) : Infinity;
  return (x - 0.5) * (Math.log(x) - 1) + Math.log(2 * Math.PI) / 2 - 0.5 + 1 / (12 * x) - x ** -3 / 360;
}

/** It is convex, with its least value just above −1/8. */
export function logGamma(u: Enclosure): Enclosure {
  if (!(u.low >= 0)) return unknown(u.hidden);

  const [least, most] = [realDigamma(u.low), realDigamma(u.high)];
  const ends = [realLogGamma(u.low), realLogGamma(u.high)];
  const low = least < 0 && most > 0 ? -1 / 8 : Math.min(...ends);
  return composed(u, realLogGamma, low, Math.max(...ends), least, most, sweepsPast(u, 0));
}

/** For a monotone f of which only the sign of the slope is known. */
function directed(f: RealFunction, sign: number, scale: number): Rule {
  return (u) => {
    const ends = [f(u.low), f(u.high)];
    if (!isKnown(u) || ends.some(Number.isNaN)) return unknown(u.hidden);

    const [least, most] = sign > 0 ? [0, Infinity] : [-Infinity, 0];
    return composed(u, f, Math.min(...ends), Math.max(...ends), least, most, sweepsPast(u, scale));
  };
}

/** For s > 1, by Euler-Maclaurin summation from the 30th term. */
function realZeta(s: number): number {
  if (!(s > 1 && s < 60)) return s > 1 ? 1 : NaN;

  let sum = 30 ** -s * (30 / (s - 1) + 0.5 + (s / 360) * (1 - ((s + 1) * (s + 2)) / 54000));
  for (let k = 29; k > 0; k--) sum += k ** -s;
  return sum;
}

/** The principal branch, by Newton's method on w + ln(w/x). */
function realProductLog(x: number): number {
  if (x === 0 || x === Infinity) return x;

  let w = x < 0 ? Math.max(Math.sqrt(2 * Math.E * x + 2) - 1, -1) : Math.log1p(x);
  if (x < 0) w = Math.min(w, x);
  for (let round = 0; round < 12; round++) w *= (1 + Math.log(x / w)) / (1 + w);
  return w;
}

export const digamma = directed(realDigamma, 1, 0);
export const zeta = directed(realZeta, -1, 0);
export const productLog = directed(realProductLog, 1, 1);
