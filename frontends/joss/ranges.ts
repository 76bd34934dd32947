/** A range once its terms are evaluated, and the way a `Do` goes through it. */
import { advance, checkStep } from '../../runtime/decimal/index.ts';
import type { Scalar } from './arrays.ts';

/** Stretches of values, each as its first value, its step and its last value. A single value is its own last. */
export type Stretches = Scalar[];
export const STRETCH_SIZE = 3;

export function addValue(stretches: Stretches, value: Scalar): void {
  stretches.push(value, 0, value);
}

/** Goes on from the last value, which is not repeated. */
export function addLeg(stretches: Stretches, step: number, end: number): void {
  const from = stretches[stretches.length - 1] as number;
  if (from !== end) stretches.push(advance(from, checkStep(from, step, end), end), step, end);
}

export class RangeWalk {
  private readonly stretches: Stretches;
  private position = -STRETCH_SIZE;
  private value: Scalar = 0;
  private end: Scalar = 0;

  constructor(stretches: Stretches) {
    this.stretches = stretches;
  }

  get isDone(): boolean {
    return this.value === this.end && this.position + STRETCH_SIZE === this.stretches.length;
  }

  next(): Scalar {
    const { stretches } = this;
    if (this.value !== this.end) {
      this.value = advance(this.value as number, stretches[this.position + 1] as number, this.end as number);
    } else {
      this.position += STRETCH_SIZE;
      this.value = stretches[this.position];
      this.end = stretches[this.position + 2];
    }
    return this.value;
  }
}
