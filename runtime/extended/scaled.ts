/**
 * Arithmetic outside the range of doubles, on double-doubles with an exponent of their own. It has their accuracy, and
 * is several times as quick as big floats. Each function gives nothing where those have to do the work.
 */
import * as big from '../big/index.ts';
import { ddAdd, ddDivide, ddMultiply, HUGE, TINY } from '../double-double/arithmetic.ts';
import { join, split, WIDE_BITS } from '../double-double/conversion.ts';
import { out } from '../registers.ts';
import { Complex, type Extended, Real, Wide } from './value.ts';

/** (high + low)·2^(256·scale). The high part is zero, or within 2^±128. */
interface Part {
  readonly high: number;
  readonly low: number;
  readonly scale: number;
}

interface Parts {
  readonly x: Part;
  readonly y: Part;
}

const SCALE_BITS = 256;
const UP = 2 ** SCALE_BITS;
const LARGEST = Math.sqrt(UP);
/** 2^(256·scale) for the scales from −4 to 4, in two equal factors. Beyond those, nothing is a double-double. */
const HALF_POWERS = Array.from({ length: 9 }, (_, index) => big.powerOfTwo(128 * (index - 4)));
/** Beyond this, a number may overflow or underflow. */
const MOST_SCALE = 63;

const ZERO: Part = { high: 0, low: 0, scale: 0 };

function part(high: number, low: number, scale: number): Part {
  if (high === 0) return ZERO;
  if (Math.abs(high) > LARGEST) return part(high / UP, low / UP, scale + 1);
  return Math.abs(high) < 1 / LARGEST ? part(high * UP, low * UP, scale - 1) : { high, low, scale };
}

/** A complex product that goes into a sum may have cancelled, and left much in its low part. */
const loose = (high: number, low: number): Part => plus(part(high, 0, 0), part(low, 0, 0));

const toBig = ({ high, low, scale }: Part): big.BigFloat => big.shift(join(high, low), SCALE_BITS * scale);

function fromBig(x: big.BigFloat): Part {
  const scale = big.isZero(x) ? 0 : Math.round(big.magnitude(x) / SCALE_BITS);
  return part(...split(big.shift(x, -SCALE_BITS * scale)), scale);
}

class Scaled extends Wide implements Parts {
  readonly x: Part;
  readonly y: Part;

  constructor(x: Part, y: Part) {
    super();
    this.x = x;
    this.y = y;
  }

  get re(): big.BigFloat {
    return toBig(this.x);
  }

  get im(): big.BigFloat {
    return this.y === ZERO ? big.ZERO : toBig(this.y);
  }
}

/** Null for a number with more bits than this domain gives any, as one from a higher precision has. */
const converted = new WeakMap<Wide, Parts | null>();

function partsIn(value: Extended): Parts | null {
  if (value instanceof Scaled) return value;
  if (value instanceof Real) return { x: part(value.high, value.low, 0), y: ZERO };
  if (value instanceof Complex) return { x: loose(value.reHigh, value.reLow), y: loose(value.imHigh, value.imLow) };
  if (!(value instanceof Wide)) return typeof value === 'bigint' ? null : { x: part(Number(value), 0, 0), y: ZERO };

  if (!converted.has(value)) {
    const isUsual = [value.re, value.im].every(({ mantissa }) => big.bitLength(mantissa) <= WIDE_BITS + 1);
    converted.set(value, isUsual ? { x: fromBig(value.re), y: fromBig(value.im) } : null);
  }
  return converted.get(value) as Parts | null;
}

function unscaled(value: number, scale: number): number {
  const half = Math.abs(scale) > 4 ? Number.NaN : HALF_POWERS[scale + 4];
  return value * half * half;
}

function fitsDoubles({ high, low, scale }: Part): boolean {
  const size = Math.abs(unscaled(high + low, scale));
  return high === 0 || (size > TINY && size < HUGE);
}

function joined(x: Part, y: Part): Extended | undefined {
  if (!fitsDoubles(x) || !fitsDoubles(y)) {
    return Math.abs(x.scale) > MOST_SCALE || Math.abs(y.scale) > MOST_SCALE ? undefined : new Scaled(x, y);
  }

  const [high, low] = [unscaled(x.high, x.scale), unscaled(x.low, x.scale)];
  return y === ZERO ? new Real(high, low) : new Complex(high, low, unscaled(y.high, y.scale), unscaled(y.low, y.scale));
}

const minus = (a: Part): Part => (a === ZERO ? a : { high: -a.high, low: -a.low, scale: a.scale });

function plus(a: Part, b: Part): Part {
  if (a === ZERO || b === ZERO) return a === ZERO ? b : a;
  if (a.scale < b.scale) return plus(b, a);
  if (a.scale > b.scale + 1) return a;

  const factor = a.scale === b.scale ? 1 : 1 / UP;
  ddAdd(a.high, a.low, b.high * factor, b.low * factor);
  return part(out[0], out[1], a.scale);
}

function times(a: Part, b: Part): Part {
  if (a === ZERO || b === ZERO) return ZERO;

  ddMultiply(a.high, a.low, b.high, b.low);
  return part(out[0], out[1], a.scale + b.scale);
}

function over(a: Part, b: Part): Part {
  if (a === ZERO) return ZERO;

  ddDivide(a.high, a.low, b.high, b.low);
  return part(out[0], out[1], a.scale - b.scale);
}

/** a + sign·b */
export function scaledSum(a: Extended, b: Extended, sign: number): Extended | undefined {
  const [z, w] = [partsIn(a), partsIn(b)];
  if (!z || !w) return undefined;
  return sign < 0 ? joined(plus(z.x, minus(w.x)), plus(z.y, minus(w.y))) : joined(plus(z.x, w.x), plus(z.y, w.y));
}

export function scaledProduct(a: Extended, b: Extended): Extended | undefined {
  const [z, w] = [partsIn(a), partsIn(b)];
  if (!z || !w) return undefined;
  return joined(plus(times(z.x, w.x), minus(times(z.y, w.y))), plus(times(z.x, w.y), times(z.y, w.x)));
}

export function scaledQuotient(a: Extended, b: Extended): Extended | undefined {
  const [z, w] = [partsIn(a), partsIn(b)];
  if (!z || !w || (w.x === ZERO && w.y === ZERO)) return undefined;
  if (w.y === ZERO) return joined(over(z.x, w.x), over(z.y, w.x));

  const norm = plus(times(w.x, w.x), times(w.y, w.y));
  const re = plus(times(z.x, w.x), times(z.y, w.y));
  const im = plus(times(z.y, w.x), minus(times(z.x, w.y)));
  return joined(over(re, norm), over(im, norm));
}

/** −a, which is exact. */
export function scaledNegative(a: Extended): Extended | undefined {
  return a instanceof Scaled ? new Scaled(minus(a.x), minus(a.y)) : undefined;
}

/** |a| for a real, which is exact. */
export function scaledSize(a: Extended): Extended | undefined {
  if (!(a instanceof Scaled) || a.y !== ZERO) return undefined;
  return a.x.high < 0 ? scaledNegative(a) : a;
}

/** A number with the sign of a − b, for reals that are far enough apart for rounding not to matter. */
export function scaledOrder(a: Extended, b: Extended): number | undefined {
  const [z, w] = [partsIn(a), partsIn(b)];
  if (z?.y !== ZERO || w?.y !== ZERO) return undefined;

  const gap = plus(z.x, minus(w.x));
  const { high, scale } = over(gap, z.x === ZERO ? gap : z.x);
  return scale > 0 || (scale === 0 && Math.abs(high) > 2 ** -50) ? gap.high : undefined;
}
