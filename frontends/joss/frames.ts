/** An unfinished `Do`, as the driver keeps it. */
import { STRETCH_SIZE } from './ranges.ts';
import type { Repetitions } from './repetitions.ts';
import type { Step, Steps } from './steps.ts';
import type { Unit } from './tree.ts';

/** The limit on `load`. */
export const MAX_LOAD = 100_000;
const TERMS_A_LOAD = 100;

export interface Frame {
  /** One for this frame and for each below it, and one more for each hundred terms of a range that they hold. */
  readonly load: number;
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
  below: Frame | undefined,
  unit: Unit,
  first: Step,
  caller: Step | undefined,
  aside: boolean,
  repetitions: Repetitions,
  { edition }: Steps,
): Frame {
  const number = unit === 'step' ? first.number : Math.trunc(first.number);
  const load = (below?.load ?? 0) + 1 + Math.floor(repetitions.stretches.length / (STRETCH_SIZE * TERMS_A_LOAD));
  return {
    load,
    unit,
    number,
    caller,
    aside,
    repetitions,
    first,
    edition,
    step: undefined,
    obeyed: false,
    single: false,
  };
}
