/**
 * Where a running block stands, and the `Do`s that it has started. These are much lighter than the driver's frames,
 * and become frames only if they are unfinished when the block returns or throws.
 */
import { OUTSIDE, type Slot } from './block-plan.ts';
import { type Frame, newFrame } from './frames.ts';
import { NO_MORE, Repetitions } from './repetitions.ts';
import type { Step } from './steps.ts';
import type { Do } from './tree.ts';
import { isFormula, type Workspace } from './workspace.ts';

/** A deeper `Do` is left to the driver. */
const MAX_DEPTH = 200;
/** The most that a block adds to the load of the frames. Its steps are too short for 400 terms of a range. */
export const BLOCK_LOAD = 4 * MAX_DEPTH;

export class BlockRun {
  /** Its one element is the index of the slot to start at, and then of the slot that the code has reached. */
  readonly reached = new Int32Array(1);
  /** Depth 0 is the driver's top frame. For each deeper one, the slot that gave the `Do`. */
  private depth = 0;
  private readonly callers = new Int32Array(MAX_DEPTH + 1);
  private readonly repetitions = new Array<Repetitions>(MAX_DEPTH + 1).fill(NO_MORE);
  /** The slot that a repetition at depth 0 starts with, and the step and the unit that it was looked up for. */
  private restart = OUTSIDE;
  private first: Step | undefined;
  private firstIsSingle = false;

  constructor(
    private readonly workspace: Workspace,
    readonly slots: readonly Slot[],
  ) {}

  indexOf(step: Step, single: boolean): number {
    return this.slots.findIndex((slot) => slot.step === step && slot.single === single);
  }

  /** The block takes over the frame's repetitions if it holds the step that they start with. */
  enter({ unit, first, edition, repetitions }: Frame, index: number): void {
    this.reached[0] = index;
    this.depth = 0;
    this.repetitions[0] = NO_MORE;
    if (repetitions.isDone || edition !== this.workspace.steps.edition) return;

    const single = unit === 'step';
    if (first !== this.first || single !== this.firstIsSingle) this.restart = this.indexOf(first, single);
    this.first = first;
    this.firstIsSingle = single;
    if (this.restart !== OUTSIDE && !isFormula(repetitions.target?.cell.value)) this.repetitions[0] = repetitions;
  }

  /** Starts the one repetition of a slot's plain `Do`, unless there is no room. */
  call(index: number): boolean {
    if (this.depth === MAX_DEPTH) return false;

    this.callers[++this.depth] = index;
    if (this.repetitions[this.depth] !== NO_MORE) this.repetitions[this.depth] = NO_MORE;
    return true;
  }

  /** Likewise for a `Do` with a range or a number of times. Its first repetition is still to start. */
  callRepeated(index: number, operands: readonly unknown[]): boolean {
    const repetitions = Repetitions.of(this.workspace, this.slots[index].command.action as Do, operands);
    if (!this.call(index)) return false;

    this.repetitions[this.depth] = repetitions;
    return true;
  }

  /** Gives up the repetitions still to come, unless they are the driver's. */
  quit(): boolean {
    if (this.depth === 0) return false;

    this.repetitions[this.depth] = NO_MORE;
    return true;
  }

  /** At the end of a repetition, gives the slot to go on with: the start of the next, or what follows the `Do`. */
  resume(): number {
    const { slots, callers } = this;

    for (let { depth } = this; ; this.depth = --depth) {
      const repetitions = this.repetitions[depth];
      const repeats = repetitions !== NO_MORE && repetitions.next();
      if (depth === 0) return repeats ? this.restart : OUTSIDE;

      const { target, next } = slots[callers[depth]];
      if (repeats) return target;
      if (next === slots.length) continue;

      this.reached[0] = callers[depth];
      this.depth = depth - 1;
      return next;
    }
  }

  /** Makes the frames say where the block has stopped, as if the driver had run its steps. Gives the top one. */
  leave(frames: Frame[]): Frame {
    const { slots } = this;
    let frame = frames[frames.length - 1];

    for (let depth = 1; depth <= this.depth; depth++) {
      const { step, single, target } = slots[this.callers[depth]];
      frame.step = step;
      frame.single = single;
      frame.obeyed = true;

      const { step: first, single: isStep } = slots[target];
      const unit = isStep ? 'step' : 'part';
      frame = newFrame(frame, unit, first, step, false, this.repetitions[depth], this.workspace.steps);
      frames.push(frame);
    }

    const index = this.reached[0];
    frame.step = index < slots.length ? slots[index].step : undefined;
    frame.single = index < slots.length && slots[index].single;
    return frame;
  }
}
