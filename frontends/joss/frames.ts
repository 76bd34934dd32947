/** An unfinished `Do`, as the driver keeps it. */
import type { Repetitions } from './repetitions.ts';
import type { Step, Steps } from './steps.ts';
import type { Unit } from './tree.ts';

export interface Frame {
  readonly unit: Unit;
  readonly number: number;
  /** The step that gave it. Without one it was typed, and it is the bottom of a run. */
  readonly caller: Step | undefined;
  readonly aside: boolean;
  readonly repetitions: Repetitions;
  /** The step that a repetition starts with, in that edition of the steps. */
  first: Step;
  edition: number;
  /** Where it stands, or nothing between two repetitions. */
  step: Step | undefined;
  /** Whether that step is done, or still to be tried. */
  obeyed: boolean;
  /** Whether the repetition ends after that step. A `To` makes it go on to the end of the part. */
  single: boolean;
}

export function newFrame(
  unit: Unit,
  first: Step,
  caller: Step | undefined,
  aside: boolean,
  repetitions: Repetitions,
  { edition }: Steps,
): Frame {
  const number = unit === 'step' ? first.number : Math.trunc(first.number);
  return { unit, number, caller, aside, repetitions, first, edition, step: undefined, obeyed: false, single: false };
}
