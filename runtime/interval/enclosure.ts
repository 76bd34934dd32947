/**
 * How a real quantity behaves while a variable crosses one cell, in doubles. Beside bounds on its value, it has its
 * values at the ends and bounds on its slope, which keep the bounds tight where the variable occurs several times.
 *
 * It also has a bound on what it may hide: its distance from a function that is smooth on the scale of the cell. That
 * arises at a jump, a corner or a steep function, and is carried on as an error would be.
 */

export interface Enclosure {
  /** Both are NaN if nothing is known of the value. */
  readonly low: number;
  readonly high: number;
  readonly first: number;
  readonly last: number;
  /** Bounds on the slope, with the cell as the unit of length. */
  readonly least: number;
  readonly most: number;
  readonly hidden: number;
}

/** A difference that is this small beside its terms is rounding noise. */
export const NOISE = 2 ** -49;

/** The same for the sums that are being made: those of two constants, and the others. */
const noise = { ofConstants: 0, ofOthers: NOISE };

export function withNoise<T>(ofConstants: number, ofOthers: number, work: () => T): T {
  const outer = [noise.ofConstants, noise.ofOthers];
  noise.ofConstants = ofConstants;
  noise.ofOthers = ofOthers;
  try {
    return work();
  } finally {
    noise.ofConstants = outer[0];
    noise.ofOthers = outer[1];
  }
}

/** Whether the sine or cosine of a constant is only the noise of that constant, as sin π is. */
export const isNoiseOf = (value: number, angle: number): boolean =>
  Math.abs(value) < noise.ofConstants * Math.min(Math.abs(angle), 2 ** 10);

/** V8 boxes each double of an object, and a sketch that is run at a point makes nothing but these. */
class Constant implements Enclosure {
  declare readonly low: number;

  constructor(value: number) {
    this.low = value;
  }
  get high(): number {
    return this.low;
  }
  get first(): number {
    return this.low;
  }
  get last(): number {
    return this.low;
  }
  get least(): number {
    return 0;
  }
  get most(): number {
    return 0;
  }
  get hidden(): number {
    return 0;
  }
}

export const constant = (value: number): Enclosure => new Constant(value);

export function unknown(hidden: number): Enclosure {
  return { low: NaN, high: NaN, first: NaN, last: NaN, least: -Infinity, most: Infinity, hidden };
}

/** A spread would give the copy another shape, which slows every operation. */
export function revised({ low, high, first, last }: Enclosure, least: number, most: number, hidden: number): Enclosure {
  return { low, high, first, last, least, most, hidden };
}

export function variable(first: number, last: number): Enclosure {
  return enclosure(first, last, first, last, last - first, last - first, 0);
}

export const ZERO = constant(0);
export const ONE = constant(1);

export const isKnown = (u: Enclosure): boolean => !Number.isNaN(u.low);
/** After an overflow the bounds may meet, but the values at the ends are NaN. */
export const isConstant = (u: Enclosure): boolean =>
  u.low === u.high && u.first === u.low && u.least === 0 && u.most === 0;
export const isMonotone = (u: Enclosure): boolean => u.least >= 0 || u.most <= 0;
/** How far it moves with the variable. Its bounds are wider if it depends on an inner variable too. */
export const sweepOf = (u: Enclosure): number => Math.min(u.high - u.low, Math.max(-u.least, u.most));
export const leastModulus = (u: Enclosure): number => Math.max(u.low, -u.high, 0);
/** An unknown value is taken to be about 1. */
export const modulus = (u: Enclosure): number => (isKnown(u) ? Math.max(-u.low, u.high) : 1);

/** A product of bounds, in which 0·∞ is 0. */
export const times = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : a * b);

export function lowProduct(a: number, b: number, c: number, d: number): number {
  return Math.min(times(a, c), times(a, d), times(b, c), times(b, d));
}

export function highProduct(a: number, b: number, c: number, d: number): number {
  return Math.max(times(a, c), times(a, d), times(b, c), times(b, d));
}

/** Narrows the bounds to where lines of the extreme slopes from the two ends meet. */
export function enclosure(
  floor: number,
  ceiling: number,
  first: number,
  last: number,
  least: number,
  most: number,
  hidden: number,
): Enclosure {
  if (Number.isNaN(floor) && Number.isNaN(ceiling)) return unknown(hidden);

  let low = Number.isNaN(floor) ? -Infinity : floor;
  let high = Number.isNaN(ceiling) ? Infinity : ceiling;
  const rise = last - first;
  if (!Number.isNaN(rise)) {
    if (least >= 0 || most <= 0) {
      low = Infinity;
      high = -Infinity;
    } else if (Number.isFinite(most - least + rise)) {
      const rounding = NOISE * (Math.abs(first) + Math.abs(last) + most - least);
      low = Math.max(low, first + least * ((most - rise) / (most - least)) - rounding);
      high = Math.min(high, first + most * ((rise - least) / (most - least)) + rounding);
    }
    low = Math.min(low, first, last);
    high = Math.max(high, first, last);
  }

  // What is carried on may be too faint for the bounds to show, and yet matter at a higher precision.
  const room = (low < high ? high - low : 0) + (hidden < Infinity && high < Infinity ? NOISE * Math.abs(high) : 0);
  return { low, high, first, last, least, most, hidden: Math.min(hidden, room) || 0 };
}

/** A quantity that jumps within the cell. */
export function jumping(low: number, high: number, first: number, last: number, hidden = high - low): Enclosure {
  return low === high ? constant(low) : enclosure(low, high, first, last, -Infinity, Infinity, hidden);
}

export function negate(u: Enclosure): Enclosure {
  const { low, high, first, last, least, most, hidden } = u;
  if (u instanceof Constant) return u === ZERO ? u : constant(-low);
  return { low: -high, high: -low, first: -first, last: -last, least: -most, most: -least, hidden };
}

const sum = (a: number, b: number, level = noise.ofOthers): number =>
  Math.abs(a + b) < level * Math.abs(a) ? 0 : a + b;

export function add(u: Enclosure, v: Enclosure): Enclosure {
  if (u === ZERO || v === ZERO) return u === ZERO ? v : u;
  if (isConstant(u) && isConstant(v)) return constant(sum(u.low, v.low, noise.ofConstants));

  const first = sum(u.first, v.first);
  const last = sum(u.last, v.last);
  const hidden = u.hidden + v.hidden;
  // Terms that cancel all across a thin cell leave nothing but noise.
  if (first === 0 && last === 0 && u.high - u.low + v.high - v.low < 1e-5 * modulus(u)) return unknown(hidden);

  const [least, most] = [sum(u.least, v.least), sum(u.most, v.most)];
  return enclosure(sum(u.low, v.low), sum(u.high, v.high), first, last, least, most, hidden);
}

export const subtract = (u: Enclosure, v: Enclosure): Enclosure => add(u, negate(v));

/** A product that may be this much larger than at both ends of the cell has a peak. */
const PEAK = 2 ** 40;

export function multiply(u: Enclosure, v: Enclosure): Enclosure {
  if (u === ZERO || v === ZERO) return ZERO;
  if (isConstant(u) && isConstant(v) && Number.isFinite(u.low * v.low)) return constant(u.low * v.low);

  const hidden = times(u.hidden, modulus(v)) + times(v.hidden, modulus(u));
  if (!isKnown(u) || !isKnown(v)) return modulus(u) === 0 || modulus(v) === 0 ? ZERO : unknown(hidden);

  const [first, last] = [u.first * v.first, u.last * v.last];
  // Enough factors with one hump make a peak, as a high power does.
  const top = isMonotone(u) || isMonotone(v) ? 0 : modulus(u) * modulus(v);
  const isPeak = top > PEAK * (Math.abs(first) + Math.abs(last)) && top < Infinity;
  return enclosure(
    u === v ? leastModulus(u) ** 2 : lowProduct(u.low, u.high, v.low, v.high),
    highProduct(u.low, u.high, v.low, v.high),
    first,
    last,
    sum(lowProduct(u.least, u.most, v.low, v.high), lowProduct(v.least, v.most, u.low, u.high)),
    sum(highProduct(u.least, u.most, v.low, v.high), highProduct(v.least, v.most, u.low, u.high)),
    isPeak ? Infinity : hidden,
  );
}

/** f(u), where f is within [low, high] and f′ within [least, most]. If it is steep, it may hide anything in its range. */
export function composed(
  u: Enclosure,
  f: (x: number) => number,
  low: number,
  high: number,
  least: number,
  most: number,
  isSteep: boolean,
): Enclosure {
  if (!isKnown(u)) return u;
  if (u instanceof Constant && low === high) return constant(f(u.low));
  return enclosure(
    low,
    high,
    f(u.first),
    f(u.last),
    lowProduct(least, most, u.least, u.most),
    highProduct(least, most, u.least, u.most),
    isSteep ? Infinity : times(u.hidden, Math.max(-least, most)) || 0,
  );
}

/** `chosen` where `condition` is 1, and `other` where it is 0. */
export function select(condition: Enclosure, chosen: Enclosure, other: Enclosure): Enclosure {
  if (chosen === other || condition.low === 1) return chosen;
  if (condition.high === 0) return other;

  const hidden = times(condition.hidden, modulus(subtract(chosen, other))) + Math.max(chosen.hidden, other.hidden);
  if (!isKnown(condition) || !isKnown(chosen) || !isKnown(other)) return unknown(hidden);

  const [first, last] = [(condition.first ? chosen : other).first, (condition.last ? chosen : other).last];
  return jumping(Math.min(chosen.low, other.low), Math.max(chosen.high, other.high), first, last, hidden);
}

/** Whether u < 0. A smooth u that only touches 0 does so on no interval. */
export function isNegative(u: Enclosure): Enclosure {
  if (!isKnown(u)) return u;
  if (u.low >= 0) return ZERO;
  return u.high < 0 || (u.high === 0 && u.hidden === 0) ? ONE : jumping(0, 1, +(u.first < 0), +(u.last < 0));
}

export function isNonZero(u: Enclosure): Enclosure {
  if (!isKnown(u)) return u;
  if (modulus(u) === 0) return ZERO;
  // Zeros at both ends are what a loop that waits for two values to meet has come to.
  const onlyTouches = u.hidden === 0 && (u.first !== 0 || u.last !== 0);
  return leastModulus(u) > 0 || onlyTouches ? ONE : jumping(0, 1, +(u.first !== 0), +(u.last !== 0));
}

export function not(truth: Enclosure): Enclosure {
  return isKnown(truth) ? jumping(1 - truth.high, 1 - truth.low, 1 - truth.first, 1 - truth.last) : truth;
}

export function max(u: Enclosure, v: Enclosure): Enclosure {
  const lead = subtract(u, v);
  if (lead.low >= 0 || lead.high <= 0) return lead.low >= 0 ? u : v;
  if (!isKnown(lead)) return unknown(u.hidden + v.hidden);

  return enclosure(
    Math.max(u.low, v.low),
    Math.max(u.high, v.high),
    Math.max(u.first, v.first),
    Math.max(u.last, v.last),
    Math.min(u.least, v.least),
    Math.max(u.most, v.most),
    Math.min(lead.high, -lead.low) + u.hidden + v.hidden,
  );
}

export const min = (u: Enclosure, v: Enclosure): Enclosure => negate(max(negate(u), negate(v)));

export function abs(u: Enclosure): Enclosure {
  if (u.low >= 0 || !isKnown(u)) return u;
  if (u.high <= 0) return negate(u);

  const { high, first, last, least, most, hidden } = max(u, negate(u));
  return { low: 0, high, first, last, least, most, hidden };
}

export function floor(u: Enclosure): Enclosure {
  const whole = (x: number): number => Math.floor(x + Math.min(NOISE * Math.abs(x), 1e-3));
  return isKnown(u) ? jumping(whole(u.low), whole(u.high), whole(u.first), whole(u.last)) : u;
}
