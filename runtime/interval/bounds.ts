/**
 * Bounds on what the machine domain's operations give, in doubles, for operands in [a, b] and [c, d]. `side` is -1 for
 * the lower bound and 1 for the upper. NaN at either end means that nothing is known, not even that the value is real.
 *
 * Rounding is monotone, so what IEEE 754 rounds correctly needs no margin. The other functions get one.
 */
import { realModulo, realPower, realRound } from '../machine/real.ts';

export type Bound = (side: number, a: number, b: number, c: number, d: number) => number;

const UNKNOWN = Number.NaN;

const outer = (side: number, p: number, q: number): number => (side < 0 ? Math.min(p, q) : Math.max(p, q));
const widened = (side: number, value: number): number => value + side * Math.abs(value) * 1e-13;

/** 0, or NaN unless all are finite. An infinite operand may have come with a NaN, which some operations hide. */
const doubt = (a: number, b: number, c = 0, d = 0): number => (a + b + c + d) * 0;

function monotone(f: (x: number) => number): Bound {
  return (side, a, b) => outer(side, f(a), f(b));
}

function nearlyMonotone(f: (x: number) => number): Bound {
  return (side, a, b) => widened(side, outer(side, f(a), f(b)));
}

/** Whether [a, b] may hold `phase` plus a multiple of `period`. */
function meets(a: number, b: number, phase: number, period: number): boolean {
  const margin = 1e-14 * (1 + Math.abs(a) + Math.abs(b));
  return Math.ceil((a - margin - phase) / period) <= (b + margin - phase) / period;
}

function wave(f: (x: number) => number, crest: number): Bound {
  return (side, a, b) =>
    doubt(a, b) +
    (meets(a, b, side < 0 ? crest + Math.PI : crest, 2 * Math.PI) ? side : widened(side, outer(side, f(a), f(b))));
}

const abs: Bound = (side, a, b) => (side < 0 ? Math.max(a, -b, 0) : Math.max(-a, b));
const truth: Bound = (side, a, b) => (a >= 0 && b <= 1 ? Math.ceil(side < 0 ? a : b) : UNKNOWN);

const MONOTONE = [
  'asin',
  'acos',
  'atan',
  'sinh',
  'tanh',
  'asinh',
  'acosh',
  'atanh',
  'cbrt',
  'expm1',
  'log1p',
  'log2',
  'log10',
] as const;

/** By the name of the operation. */
export const BOUNDS: Record<string, Bound | undefined> = {
  divide: (side, a, b, c, d) =>
    c > 0 || d < 0 ? outer(side, outer(side, a / c, a / d), outer(side, b / c, b / d)) : UNKNOWN,
  power(side, a, b, c, d) {
    const ends = (x: number): number => outer(side, realPower(x, c), realPower(x, d));
    return a > 0 || (a === 0 && c > 0) ? doubt(a, b, c, d) + widened(side, outer(side, ends(a), ends(b))) : UNKNOWN;
  },
  modulo(side, a, b, c, d) {
    const [low, high] = [realModulo(a, c), realModulo(b, c)];
    const inOnePeriod = c === d && b - a < c / 2 && low <= high;
    return c > 0 ? doubt(a, b, c, d) + (inOnePeriod ? outer(side, low, high) : outer(side, 0, d)) : UNKNOWN;
  },

  sqrt: monotone(Math.sqrt),
  exp: nearlyMonotone(Math.exp),
  log: nearlyMonotone(Math.log),
  sin: wave(Math.sin, Math.PI / 2),
  cos: wave(Math.cos, 0),
  tan: (side, a, b) =>
    meets(a, b, Math.PI / 2, Math.PI) ? UNKNOWN : widened(side, outer(side, Math.tan(a), Math.tan(b))),
  ...Object.fromEntries(MONOTONE.map((name) => [name, nearlyMonotone(Math[name])])),
  cosh: (side, a, b) => widened(side, Math.cosh(abs(side, a, b, 0, 0))),
  hypot: (side, a, b, c, d) =>
    doubt(a, b, c, d) + widened(side, Math.hypot(abs(side, a, b, 0, 0), abs(side, c, d, 0, 0))),

  sign: monotone(Math.sign),
  trunc: monotone(Math.trunc),
  round: monotone(realRound),

  not: monotone((x) => 1 - x),
  nonZero: truth,
  lowByteSet: truth,
  bitAnd: (side, a, b, c, d) =>
    a >= 0 && c >= 0 && b <= 1 && d <= 1 ? Math.floor(side < 0 ? Math.min(a, c) : Math.min(b, d)) : UNKNOWN,
};
