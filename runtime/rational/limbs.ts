/**
 * Long decimals as limbs of seven digits in doubles, most significant first. A limb may be negative or too large: a
 * pass moves each carry only one place, so that no limb has to wait for the next.
 */

export const LIMB_DIGITS = 7;
export const BASE = 1e7;
export const LIMB_BITS = Math.log2(BASE);
export const MOST_FACTOR_LIMBS = 6;
export const MOST_TOTAL = Number.MAX_SAFE_INTEGER - 2 * BASE;

const LONG_BASE = BigInt(BASE);

/** whole·BASE^−places, which is Σ limbs[i]·BASE^−(first + i) */
export interface Factor {
  readonly whole: bigint;
  readonly places: number;
  /** Zeros follow the first `count`, at least up to `MOST_FACTOR_LIMBS`. */
  readonly limbs: readonly number[];
  readonly count: number;
  readonly first: number;
  /** Σ |limb|, which bounds the limbs of a product. */
  readonly weight: number;
}

/** n·BASE^−places for n ≠ 0. The limbs after the first are at most half the base in size, which keeps the weight low. */
export function factorOf(n: bigint, places: number): Factor {
  const limbs: number[] = [];
  let first = places + 1;
  let weight = 0;

  for (let rest = n, carry = 0; rest !== 0n; first--) {
    const total = Number(rest % LONG_BASE) + carry;
    rest /= LONG_BASE;
    carry = rest === 0n ? 0 : Math.round(total / BASE);

    const limb = (total - carry * BASE) | 0;
    weight += Math.abs(limb);
    if (weight > 0) limbs.push(limb);
  }

  const count = limbs.length;
  limbs.reverse();
  while (limbs.length < MOST_FACTOR_LIMBS) limbs.push(0);
  return { whole: n, places, limbs, count, first, weight };
}

/** The ASCII codes of the four digits of n < 10,000, the first in the lowest byte. Both pairs are split at once. */
function fourDigits(n: number): number {
  const hundreds = (n / 100) | 0;
  const pairs = hundreds | ((n - 100 * hundreds) << 16);
  const tens = (Math.imul(pairs, 103) >> 10) & 0xf000f;
  return tens | ((pairs - 10 * tens) << 8) | 0x30303030;
}

export interface Workspace {
  readonly memory: Float64Array;
  /**
   * Multiplies the number from `from` to `to` by the limbs of y, and adds the number that lies `offset` further on. For
   * a y of up to four limbs, it can also add the limbs of z, up to two, times the number that lies `second` further on.
   * The result has to leave its first limb free, and what falls past its last is dropped. The total at each limb must be
   * below MOST_TOTAL in size. If they are all below t, the new limbs are below BASE + 4 + t/BASE.
   */
  pass(from: number, to: number, y: Factor, offset: number, z?: Factor, second?: number): void;
  /** The number from 0 to `to`, as a pass leaves it. The digits start with zeros. */
  read(to: number): { negative: boolean; digits: string };
}

/**
 * Room for so many limbs, of which `read` takes at most `longest`. The loops are closures because V8 then treats the
 * arrays and the base as constants, which saves a third of the time. `| 0` saves a test for overflow.
 */
export function createWorkspace(size: number, longest: number): Workspace {
  const memory = new Float64Array(size);
  const text = new DataView(new ArrayBuffer(1 + LIMB_DIGITS * longest));
  const decoder = new TextDecoder();
  const base = BASE;
  // With the base as an integer, V8 would convert every carry to an integer and back.
  const [baseAsDouble] = Float64Array.of(BASE);

  /** Stores the limb before i, which is what it kept plus the carry from `total`. Returns what limb i keeps. */
  const settle = (i: number, kept: number, total: number): number => {
    const carry = Math.floor(total * (1 / base));
    memory[(i - 1) | 0] = kept + carry;
    return total - carry * baseAsDouble;
  };

  // In each loop, `a`, `b`… hold what the limbs so far add to the next ones. Together the loops are too long for V8 to
  // inline, which would leave them short of registers.
  const pass: Workspace['pass'] = (from, to, y, offset, z, second = 0) => {
    const { 0: y0, 1: y1, 2: y2, 3: y3, 4: y4, 5: y5 } = y.limbs;
    let kept = 0;

    if (z?.count === 1 && y.count <= 2) {
      const z0 = z.limbs[0];
      for (let i = from, a = 0; i <= to; i = (i + 1) | 0) {
        const limb = memory[i];
        kept = settle(i, kept, memory[(i + offset) | 0] + y0 * limb + z0 * memory[(i + second) | 0] + a);
        a = y1 * limb;
      }
    } else if (z) {
      const { 0: z0, 1: z1 } = z.limbs;
      for (let i = from, a = 0, b = 0, c = 0; i <= to; i = (i + 1) | 0) {
        const limb = memory[i];
        const other = memory[(i + second) | 0];
        kept = settle(i, kept, memory[(i + offset) | 0] + y0 * limb + z0 * other + a);
        a = y1 * limb + z1 * other + b;
        b = y2 * limb + c;
        c = y3 * limb;
      }
    } else if (y.count <= 4) {
      for (let i = from, a = 0, b = 0, c = 0; i <= to; i = (i + 1) | 0) {
        const limb = memory[i];
        kept = settle(i, kept, memory[(i + offset) | 0] + y0 * limb + a);
        a = y1 * limb + b;
        b = y2 * limb + c;
        c = y3 * limb;
      }
    } else {
      for (let i = from, a = 0, b = 0, c = 0, d = 0, e = 0; i <= to; i = (i + 1) | 0) {
        const limb = memory[i];
        kept = settle(i, kept, memory[(i + offset) | 0] + y0 * limb + a);
        a = y1 * limb + b;
        b = y2 * limb + c;
        c = y3 * limb + d;
        d = y4 * limb + e;
        e = y5 * limb;
      }
    }

    memory[to] = kept;
    memory[from] += memory[from - 1] * base;
    memory[from - 1] = 0;
  };

  const read: Workspace['read'] = (to) => {
    let leading = 0;
    for (let i = 0; i <= to && Math.abs(leading) < base; i++) leading = leading * base + memory[i];
    const sign = leading < 0 ? -1 : 1;

    // Each limb borrows a hundred bases, so that it divides as a positive 32-bit integer.
    for (let i = to, carry = 100; i >= 0; i--) {
      const total = (Math.imul(sign, memory[i]) + 100 * (base - 1) + carry) | 0;
      carry = (total / base) | 0;
      const limb = total - carry * base;
      const upper = (limb / 10_000) | 0;
      text.setInt32(7 * i + 4, fourDigits(limb - 10_000 * upper), true);
      text.setInt32(7 * i, fourDigits(upper), true);
    }
    return { negative: sign < 0, digits: decoder.decode(new Uint8Array(text.buffer, 0, 1 + LIMB_DIGITS * (to + 1))) };
  };

  return { memory, pass, read };
}
