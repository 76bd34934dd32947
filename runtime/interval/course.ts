/** What a walk through a sketch is given. */
import type { Enclosure } from './enclosure.ts';
import type { Quantity } from './lists.ts';
import type { Pair, Rules } from './operations.ts';
import type { Routine, Solve, Step } from './sketch.ts';
import type { Walk } from './walk.ts';

/** What all walks through one sketch share. */
export interface Course {
  readonly routines: Routine[];
  readonly constants: Quantity[];
  readonly rules: Rules;
  /** The sites whose samples have been asked for. */
  readonly wanted: Set<Step>;
  /**
   * The tests that intervals leave open in any cell, such as those of Newton's method or of a bisection. Their jumps are
   * taken to be as small as the error of the method.
   */
  readonly hazy: Set<Step>;
  /** The last result of each site that had constant operands. */
  readonly recent: Map<Step, [operands: string, result: Pair]>;
  solve(walk: Walk, step: Solve, numbers: Pair[], operands: Quantity[]): Pair;
}

/** The steps that are left. What runs under an undecided test may never run in fact, so it is counted apart. */
export interface Tank {
  sure: number;
  doubtful: number;
}

export interface Watcher {
  /** Sees the phase of each sine, cosine or exponential. Returning true makes the wave zero. */
  readonly phase?: ((phase: Enclosure) => boolean) | undefined;
  /** Sees the terms of each sum or difference. */
  terms?(a: Pair, b: Pair): void;
  /** The relative error that those terms are given. The result hides what becomes of it. */
  readonly rounding?: number;
}

export interface Guide {
  /** Whether the variable is a constant. Every site is shown to `settle` then. */
  readonly isPoint?: boolean;
  /** The number of gaps between samples that the cell covers. */
  readonly gaps?: number | undefined;
  /** Whether an undecided loop hides as much as one more round changes. */
  readonly countsJumps?: boolean;
  readonly watcher?: Watcher | undefined;
  /** Collects the values of an inner integrand's steps. */
  readonly trace?: Map<number, Pair>;
  /** The value of a site. `key` tells apart its turns and its results. */
  settle?(site: Step, key: number, found: Quantity): Quantity;
  /** Told of a settled site that turns out to hide something from its samples. */
  distrust?(site: Step): void;
}

/** A call that has to be made from an empty stack, and the state of the walk before it. */
export class DeepCall {
  readonly routine: Routine;
  readonly operands: Quantity[];
  readonly turn: number;
  readonly state: Pick<Walk, 'path' | 'doubt' | 'cells'>;

  constructor(routine: Routine, operands: Quantity[], turn: number, state: DeepCall['state']) {
    this.routine = routine;
    this.operands = operands;
    this.turn = turn;
    this.state = state;
  }
}
