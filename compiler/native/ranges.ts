/** Bounds on doubles. Rounding is monotonic, so an operation on the bounds, rounded as usual, bounds its rounded results. */

/** A set of doubles without NaN. Where NaN is possible, there is no range. */
export interface Range {
  readonly min: number;
  readonly max: number;
  /** No member but zero is smaller in size. */
  readonly least: number;
  readonly hasZero: boolean;
}

export function range(min: number, max: number, least = 0, hasZero = true): Range {
  const gap = Math.max(least || 0, min, -max);
  const zero = hasZero && min <= 0 && max >= 0;
  return { min: !zero && min >= 0 ? gap : min, max: !zero && max <= 0 ? -gap : max, least: gap, hasZero: zero };
}

export const NOT_NAN = range(Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY);

export function exactly(value: number): Range | undefined {
  return Number.isNaN(value) ? undefined : range(value, value, Math.abs(value) || Number.POSITIVE_INFINITY);
}

export const mostOf = ({ min, max }: Range): number => Math.max(-min, max);

export const isBounded = (a: Range | undefined): a is Range => !!a && mostOf(a) < Number.POSITIVE_INFINITY;

export function hull(a: Range | undefined, b: Range | undefined): Range | undefined {
  if (!a || !b) return undefined;
  return range(Math.min(a.min, b.min), Math.max(a.max, b.max), Math.min(a.least, b.least), a.hasZero || b.hasZero);
}

export function overlap(a: Range | undefined, b: Range | undefined): Range | undefined {
  if (!a || !b) return a ?? b;
  return range(Math.max(a.min, b.min), Math.min(a.max, b.max), Math.max(a.least, b.least), a.hasZero && b.hasZero);
}

export function isWithin(a: Range | undefined, b: Range): boolean {
  return !!a && a.min >= b.min && a.max <= b.max && a.least >= b.least && (b.hasZero || !a.hasZero);
}

export const negative = (a: Range): Range => range(-a.max, -a.min, a.least, a.hasZero);

export const haveOneSign = (a: Range, b: Range): boolean => (a.min >= 0 && b.min >= 0) || (a.max <= 0 && b.max <= 0);

const absolute = (a: Range): Range => range(0, mostOf(a), a.least, a.hasZero);

/** Where terms cancel, what is left is a multiple of the last place of one of them. */
function sum(a: Range, b: Range): Range {
  const least = Math.min(a.least, b.least);
  if (haveOneSign(a, b)) return range(a.min + b.min, a.max + b.max, least, a.hasZero && b.hasZero);
  return range(a.min + b.min, a.max + b.max, least * 2 ** -54);
}

function spanning(corners: number[], least: number, hasZero: boolean): Range {
  return range(Math.min(...corners), Math.max(...corners), least, hasZero || !(least > 0));
}

function product(a: Range, b: Range): Range {
  const corners = [a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max];
  return spanning(corners, a.least * b.least, a.hasZero || b.hasZero);
}

function quotient(a: Range, b: Range): Range | undefined {
  if (b.hasZero || b.least === 0) return undefined;

  const divisors = b.min > 0 || b.max < 0 ? [b.min, b.max] : [-b.least, b.least];
  const corners = divisors.flatMap((divisor) => [a.min / divisor, a.max / divisor]);
  return spanning(corners, a.least / mostOf(b), a.hasZero);
}

const RULES: Partial<Record<string, (a: Range, b: Range) => Range | undefined>> = {
  '+': sum,
  '-': (a, b) => sum(a, negative(b)),
  '*': product,
  '/': quotient,
  square: (a) => product(absolute(a), absolute(a)),
  negate: negative,
  abs: absolute,
  sqrt: (a) => (a.min >= 0 ? range(Math.sqrt(a.min), Math.sqrt(a.max), Math.sqrt(a.least), a.hasZero) : undefined),
  floor: (a) => range(Math.floor(a.min), Math.floor(a.max), 1),
  ceil: (a) => range(Math.ceil(a.min), Math.ceil(a.max), 1),
  min: hull,
  max: hull,
  '%': (a, b) => (a.min >= 0 && b.min > 0 ? range(0, b.max, 1) : undefined),
};

export function rangeOfResult(operator: string, operands: readonly (Range | undefined)[]): Range | undefined {
  const result = operands.every(isBounded) ? RULES[operator]?.(operands[0], operands[1]) : undefined;
  return isBounded(result) ? result : undefined;
}

/** The outcome of `a < b`, `a <= b` or `a === b`, if it is the same for all their members. */
export function outcomeOf(operator: string, a: Range | undefined, b: Range | undefined): boolean | undefined {
  if (!a || !b) return undefined;
  if (operator === '<') return a.max < b.min ? true : a.min >= b.max ? false : undefined;
  if (operator === '<=') return a.max <= b.min ? true : a.min > b.max ? false : undefined;

  const isApart = (x: Range, y: Range): boolean => x.max < y.min || (!y.hasZero && mostOf(x) === 0);
  return isApart(a, b) || isApart(b, a) ? false : a.min === b.max && a.max === b.min ? true : undefined;
}
