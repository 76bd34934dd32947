/**
 * Long decimals as limbs of seven digits in doubles, most significant first. A limb may be negative or too large: a
 * pass moves each carry only one place, so that no limb has to wait for the next.
 */
import { createLimbPass, FACTORS_AT, MOST_LIMBS, SHAPES } from './limb-pass.ts';

export const LIMB_DIGITS = 7;
export const BASE = 1e7;
export const LIMB_BITS = Math.log2(BASE);
export const MOST_TOTAL = Number.MAX_SAFE_INTEGER - 2 * BASE;

const LONG_BASE = BigInt(BASE);

/** Σ limbs[i]·BASE^−(first + i) */
export interface Factor {
  readonly limbs: readonly number[];
  readonly first: number;
  /** Σ |limb|, which bounds the limbs of a product. */
  readonly weight: number;
}

/**
 * Σ totals[i]·BASE^(i − places), which is not 0. The limbs after the first are at most half the base in size, which
 * keeps the weight low.
 */
function carried(totals: readonly number[], places: number): Factor {
  const limbs: number[] = [];
  let [index, weight] = [0, 0];

  for (let carry = 0; index < totals.length || carry !== 0; index++) {
    const total = (index < totals.length ? totals[index] : 0) + carry;
    carry = index + 1 >= totals.length && Math.abs(total) < BASE ? 0 : Math.round(total / BASE);

    const limb = (total - carry * BASE) | 0;
    weight += Math.abs(limb);
    if (weight > 0) limbs.push(limb);
  }
  return { limbs: limbs.reverse(), first: places + 1 - index, weight };
}

/** n·BASE^−places for an integer n ≠ 0. */
export function factorOf(n: number | bigint, places: number): Factor {
  if (typeof n === 'number') return carried([n], places);

  const totals: number[] = [];
  for (let rest = n; rest !== 0n; rest /= LONG_BASE) totals.push(Number(rest % LONG_BASE));
  return carried(totals, places);
}

/** sign·x² */
export function squared({ limbs, first }: Factor, sign: 1 | -1): Factor {
  const last = limbs.length - 1;
  const weight = limbs[0] * limbs[0];
  if (last === 0 && weight < BASE) return { limbs: [sign * weight], first: 2 * first, weight };

  const totals: number[] = [];
  for (let k = 2 * last; k >= 0; k--) {
    let total = 0;
    for (let i = Math.max(0, k - last); i <= Math.min(k, last); i++) total += limbs[i] * limbs[k - i];
    totals.push(sign * total);
  }
  return carried(totals, 2 * (first + last));
}

/** The ASCII codes of the four digits of each n < 10,000, the first in the lowest byte. */
function digitTable(): Int32Array {
  const table = new Int32Array(10_000);
  table[0] = 0x30303030;
  for (let n = 1; n < table.length; n++) table[n] = (table[(n / 10) | 0] >> 8) | ((0x30 + (n % 10)) << 24);
  return table;
}

/** Gives the first so many bytes as text. Node's own way takes half the time of the standard one. */
function asciiReader(buffer: ArrayBuffer): (length: number) => string {
  type Bytes = { toString(encoding: string, from: number, to: number): string };
  const bytes = (globalThis as { Buffer?: { from(buffer: ArrayBuffer): Bytes } }).Buffer?.from(buffer);
  if (bytes) return (length) => bytes.toString('latin1', 0, length);

  const decoder = new TextDecoder();
  return (length) => decoder.decode(new Uint8Array(buffer, 0, length));
}

/** Which loop multiplies by a factor, and where the workspace holds its limbs. */
export interface Multiplier {
  readonly shape: number;
  readonly at: number;
}

export interface Workspace {
  readonly memory: Float64Array;
  /** Multiplies by one, so that a pass only carries. */
  readonly one: Multiplier;
  /** Holds until the next call. A z has at most two limbs, and then y has at most four. */
  multiplier(y: Factor, z?: Factor): Multiplier;
  /**
   * Multiplies the number from `from` to `to` by the limbs of y, and adds the number that lies `offset` further on, and
   * the limbs of z times the number that lies `second` further on. Zeros stand before each of the three. The result has
   * to leave its first limb free, and what falls past its last is dropped. The total at each limb must be below
   * MOST_TOTAL in size. If they are all below t, the new limbs are below BASE + 4 + t/BASE.
   */
  pass(from: number, to: number, by: Multiplier, offset: number, second: number): void;
  /** The number from 0 to `to`, as a pass leaves it. The digits start with zeros. */
  read(to: number): { negative: boolean; digits: string };
}

/** Room for so many limbs, of which `read` takes at most `longest`. V8 treats a closure's arrays as constants. */
export function createWorkspace(size: number, longest: number): Workspace | undefined {
  const loop = createLimbPass(BASE, size);
  if (!loop) return undefined;

  const { numbers: memory, factors, run } = loop;
  const buffer = new ArrayBuffer(1 + LIMB_DIGITS * longest);
  const text = new DataView(buffer);
  const fourDigits = digitTable();
  const textUpTo = asciiReader(buffer);
  const base = BASE;

  const one = { shape: 0, at: FACTORS_AT };
  factors[one.at] = 1;

  const multiplier: Workspace['multiplier'] = (y, z) => {
    const at = FACTORS_AT + MOST_LIMBS;
    const first = y.limbs;
    const second = z?.limbs ?? [];
    for (let j = 0; j < MOST_LIMBS; j++) {
      factors[at + j] = j < first.length ? first[j] : 0;
      factors[at + MOST_LIMBS + j] = j < second.length ? second[j] : 0;
    }
    return { shape: SHAPES.findIndex((shape) => shape[0] >= first.length && shape[1] >= second.length), at };
  };

  const pass: Workspace['pass'] = (from, to, by, offset, second) => {
    run(by.shape, by.at, from - 1, to, offset, second);
    memory[from] += memory[from - 1] * base;
    memory[from - 1] = 0;
  };

  const read: Workspace['read'] = (to) => {
    let leading = 0;
    for (let i = 0; i <= to && Math.abs(leading) < base; i++) leading = leading * base + memory[i];
    const sign = leading < 0 ? -1 : 1;

    // Each limb borrows a hundred bases, so that it divides as a positive 32-bit integer.
    for (let i = to | 0, carry = 100; i >= 0; i--) {
      const total = (Math.imul(sign, memory[i] | 0) + 999_999_900 + carry) | 0;
      carry = ((total >>> 0) / 10_000_000) | 0;
      const limb = (total - Math.imul(carry, 10_000_000)) >>> 0;
      const upper = (limb / 10_000) | 0;
      const at = Math.imul(7, i);
      text.setInt32((at + 4) | 0, fourDigits[(limb - Math.imul(10_000, upper)) | 0], true);
      text.setInt32(at, fourDigits[upper], true);
    }
    return { negative: sign < 0, digits: textUpTo(1 + LIMB_DIGITS * (to + 1)) };
  };

  return { memory, one, multiplier, pass, read };
}
