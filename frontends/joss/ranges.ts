/** A range once its terms are evaluated. */
import { advance, checkStep } from '../../runtime/decimal/index.ts';
import type { Scalar } from './arrays.ts';
import { outOfSpace } from './replies.ts';
import type { Workspace } from './workspace.ts';

/** Stretches of values, each as its first value, its step and its last value. A single value is its own last. */
export type Stretches = Scalar[];
export const STRETCH_SIZE = 3;

/** The terms in the ranges of all unfinished iterative functions. A formula that uses itself holds them many times. */
const MAX_HELD_TERMS = 10_000_000;

/** Counts the length of some stretches as held, or with a negative length as given back. */
export function holdTerms(workspace: Workspace, length: number): void {
  workspace.heldTerms += length / STRETCH_SIZE;
  if (workspace.heldTerms > MAX_HELD_TERMS) throw outOfSpace();
}

export function addValue(stretches: Stretches, value: Scalar): void {
  stretches.push(value, 0, value);
}

/** The usual range, a(b)c. It fails where `addLeg` would. */
export function oneStretch(first: number, step: number, end: number): Stretches {
  if (first !== end) advance(first, checkStep(first, step, end), end);
  return [first, step, end];
}

/** Goes on from the last value, which is not repeated. */
export function addLeg(stretches: Stretches, step: number, end: number): void {
  const from = stretches[stretches.length - 1] as number;
  if (from !== end) stretches.push(advance(from, checkStep(from, step, end), end), step, end);
}
