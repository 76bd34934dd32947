/** Bounds the low part of a double-double from the operation that made it, which often settles the tests of that part. */
import { TIGHTNESS } from '../../runtime/double-double/steps.ts';
import type { Template } from '../emit/template-form.ts';
import * as templates from '../templates.generated.ts';
import type { Value } from './facts.ts';
import { haveOneSign, isBounded, isWithin, mostOf, type Range, range } from './ranges.ts';

/**
 * A moderate number is zero, or between 2^-440 and 2^440 in size. No product or quotient of two such overflows or
 * underflows, nor does any step of Dekker's, which therefore gives what a fused multiply-add gives.
 */
export const MODERATE = range(-(2 ** 440), 2 ** 440, 2 ** -440);

export type Parts = readonly [high: Value, low: Value];

export interface Origin {
  readonly kernel: () => Template;
  readonly operands: readonly Parts[];
  /** The high part that the low one goes with. */
  readonly high: Value;
}

type Ranges = (value: Value) => Range | undefined;

/** The most that one rounding adds to a low part, as a share of the high one. */
const ROUNDING = 2 ** -53;
/** Covers the products of such shares, and the rounding of the low parts themselves. */
const SLACK = 1 + 2 ** -20;
/** A longer chain is seldom still tight. */
const DEPTH = 6;

const REAL_KERNELS = [templates.ddProduct, templates.ddScale, templates.ddQuotient, templates.ddRoot];
const COMPLEX_KERNELS = [templates.ddComplexProduct, templates.ddComplexSquare];

/** Whether no step of a product, a quotient or a root goes wrong. Their operands are tight, as the kernels demand. */
function isSound({ kernel, operands, high }: Origin, rangeOf: Ranges): boolean {
  if (!REAL_KERNELS.includes(kernel) && !COMPLEX_KERNELS.includes(kernel)) return false;
  return isBounded(rangeOf(high)) && operands.every(([part]) => isWithin(rangeOf(part), MODERATE));
}

export function rangeOfLow(origin: Origin, rangeOf: Ranges): Range | undefined {
  if (!isSound(origin, rangeOf)) return undefined;

  const most = COMPLEX_KERNELS.includes(origin.kernel) ? MODERATE.max ** 2 : mostOf(rangeOf(origin.high) as Range);
  return range(-most, most);
}

const unsigned = (value: Value): Value => (value.operator === 'negate' ? unsigned(value.operands[0]) : value);

interface Assumption {
  readonly high: Value;
  readonly ratio: number;
  isNeeded: boolean;
}

export class Looseness {
  private readonly rangeOf: Ranges;
  /** By the low part, what is assumed, and whether any proof has rested on it. */
  private readonly assumed = new Map<Value, Assumption>();
  private consulted: Assumption[] = [];

  constructor(rangeOf: Ranges) {
    this.rangeOf = rangeOf;
  }

  assume([high, low]: Parts, ratio: number): void {
    this.assumed.set(unsigned(low), { high: unsigned(high), ratio, isNeeded: false });
  }

  /** Tells whether an assumption has been needed, and withdraws it if not. */
  keep([, low]: Parts): boolean {
    const isNeeded = this.assumed.get(unsigned(low))?.isNeeded === true;
    if (!isNeeded) this.assumed.delete(unsigned(low));
    return isNeeded;
  }

  forget(): void {
    this.assumed.clear();
  }

  /** Whether the parts are surely tight, or both zero, which normalising leaves as it is. */
  isTight(parts: Parts): boolean {
    this.consulted = [];
    const isTight = this.of(parts, DEPTH) * TIGHTNESS < 1;
    for (const assumption of this.consulted) assumption.isNeeded ||= isTight;
    return isTight;
  }

  /** An r such that both parts are finite and |low| ≤ r·|high|, or else infinity. */
  private of([high, low]: Parts, depth: number): number {
    const [upper, lower] = [this.rangeOf(high), this.rangeOf(low)];
    if (!isBounded(upper)) return Number.POSITIVE_INFINITY;
    if (lower && mostOf(lower) === 0) return 0;

    const { origin } = unsigned(low);
    const assumption = this.assumed.get(unsigned(low));
    if (assumption?.high === unsigned(high)) {
      this.consulted.push(assumption);
      return assumption.ratio;
    }
    if (origin && unsigned(origin.high) === unsigned(high) && depth > 0) return this.after(origin, depth - 1) * SLACK;
    return lower && !upper.hasZero ? (mostOf(lower) / upper.least) * SLACK : Number.POSITIVE_INFINITY;
  }

  private after(origin: Origin, depth: number): number {
    const { kernel, operands } = origin;
    const [first, second = 0] = operands.map((parts) => this.of(parts, depth));

    if (kernel === templates.ddSum) {
      const [a, b] = operands.map(([high]) => this.rangeOf(high));
      if (first + second === 0 || (a && b && haveOneSign(a, b))) return Math.max(first, second) + ROUNDING;
    } else if (kernel === templates.ddNormalise) {
      if (first < 1) return ROUNDING;
    } else if (REAL_KERNELS.includes(kernel) && isSound(origin, this.rangeOf) && first + second < SLACK - 1) {
      return first + second + ROUNDING;
    }
    return Number.POSITIVE_INFINITY;
  }
}
