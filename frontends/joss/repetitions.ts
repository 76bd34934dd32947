/** The repetitions of a `Do`: a number of times, or one for each value of a range. */
import type { Cell } from '../../runtime/cell.ts';
import { advance } from '../../runtime/decimal/index.ts';
import type { Key, Scalar } from './arrays.ts';
import { STRETCH_SIZE, type Stretches } from './ranges.ts';
import { Reply } from './replies.ts';
import type { Do, Reference } from './tree.ts';
import type { Workspace } from './workspace.ts';

/** A letter or an element, with its indices evaluated. */
export interface Target {
  readonly workspace: Workspace;
  readonly cell: Cell;
  readonly key: Key;
  readonly dimension: number;
}

export function targetOf(workspace: Workspace, { letter, operands }: Reference, key: unknown): Target {
  return { workspace, cell: workspace.cell(letter), key: key as Key, dimension: operands.length };
}

export function assign({ workspace, cell, key, dimension }: Target, value: Scalar): void {
  if (dimension === 0 && typeof cell.value === 'number') cell.value = value;
  else workspace.assign(cell, key, dimension, value);
}

const NO_RANGE: Stretches = [];

export class Repetitions {
  private position = -STRETCH_SIZE;
  private value: Scalar = 0;
  private end: Scalar = 0;

  constructor(
    private times: number,
    readonly target?: Target,
    readonly stretches = NO_RANGE,
  ) {}

  /** `operands` are what the command's code gave. */
  static of(workspace: Workspace, { loop, times }: Do, operands: readonly unknown[]): Repetitions {
    if (loop) return new Repetitions(0, targetOf(workspace, loop.target, operands[1]), operands[2] as Stretches);

    const count = times ? (operands[1] as number) : 1;
    if (!Number.isInteger(count) || count < 0) throw new Reply('DOMAIN', 'Number-of-times must be integer and ≥ 0.');
    return new Repetitions(count);
  }

  get isDone(): boolean {
    return this.value === this.end && this.times === 0 && this.position + STRETCH_SIZE === this.stretches.length;
  }

  /** Starts the next one, if there is one. If it fails, that one is still to come. */
  next(): boolean {
    const { target, stretches, position } = this;

    if (target === undefined) {
      if (this.times === 0) return false;
      this.times--;
    } else if (this.value !== this.end) {
      const value = advance(this.value as number, stretches[position + 1] as number, this.end as number);
      assign(target, value);
      this.value = value;
    } else {
      if (position + STRETCH_SIZE === stretches.length) return false;
      assign(target, stretches[position + STRETCH_SIZE]);
      this.position += STRETCH_SIZE;
      this.value = stretches[this.position];
      this.end = stretches[this.position + 2];
    }
    return true;
  }
}

export const NO_MORE = new Repetitions(0);
