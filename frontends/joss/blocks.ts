/**
 * Steps that run often, compiled together as one specialised function. A `To` or a `Do` among them is a jump inside
 * it. It returns at the first step that needs the driver, with what that step's own code would give.
 * Every `Set` is stored at once and every step notes that it is reached, so an error or an interrupt loses nothing.
 */
import type { Compiled, Value } from '../../compiler/index.ts';
import { OUTSIDE, type Slot } from './block-plan.ts';
import type { BlockRun } from './block-run.ts';
import type { Lowering } from './lower.ts';
import { lowerAction } from './lower-commands.ts';

export interface Block {
  readonly run: BlockRun;
  readonly code: Compiled;
  /** The generation of formulas and the edition of steps that it is good for. */
  readonly generation: number;
  readonly edition: number;
}

/** The indices of the slots, in groups that each end where a repetition does. */
function groupsOf(slots: readonly Slot[]): number[][] {
  const groups: number[][] = [];
  for (const index of slots.keys()) {
    if (slots[index - 1]?.next === index) groups[groups.length - 1].push(index);
    else groups.push([index]);
  }
  return groups;
}

/**
 * One pass runs the slots from `from` on, in order. A jump forward raises `from`. A jump back notes where the next
 * pass starts, and like a return it skips the rest of this one.
 */
export function lowerBlock(lowering: Lowering, run: BlockRun): Value {
  const { builder } = lowering;
  const { slots } = run;
  const end = slots.length;
  const constant = (value: unknown): Value => lowering.constant(value);
  const from = builder.local(lowering.host('numberAt', constant(run.reached), constant(0), constant(0)));
  const again = builder.local(constant(OUTSIDE));
  const outcome = builder.local(constant(null));

  const isDue = (index: number): Value => lowering.apply('lessEqual', builder.read(from), constant(index));
  const reach = (index: Value): void => void lowering.host('reach', constant(run.reached), index);

  function when(condition: Value, work: () => void, otherwise?: () => void): void {
    const branch = (write?: () => void) => (): Value => {
      write?.();
      return constant(false);
    };
    builder.choose(condition, branch(work), branch(otherwise));
  }

  function jump(here: number, there: number): void {
    if (there <= here) builder.write(again, constant(there));
    builder.write(from, constant(there > here ? there : end + 1));
  }

  function obey({ command: { action }, target }: Slot, here: number): void {
    const go = (there: number) => (): void => jump(here, there);
    function leave(operands = lowerAction(lowering, action)): void {
      builder.write(outcome, operands);
      jump(here, OUTSIDE);
    }

    if (action.kind === 'set') {
      lowerAction(lowering, action);
    } else if (action.kind === 'done') {
      jump(here, end);
    } else if (action.kind === 'quit') {
      when(lowering.host('quit', constant(run)), go(end), leave);
    } else if (target === OUTSIDE) {
      leave();
    } else if (action.kind !== 'do') {
      jump(here, target);
    } else if (action.loop || action.times) {
      const operands = lowerAction(lowering, action);
      when(lowering.host('callRepeated', constant(run), constant(here), operands), go(end), () => leave(operands));
    } else {
      when(lowering.host('call', constant(run), constant(here)), go(target), leave);
    }
  }

  function lowerSlot(here: number): void {
    const slot = slots[here];
    const { condition } = slot.command;
    reach(constant(here));
    when(condition ? lowering.truth(condition) : constant(true), () => obey(slot, here));
    if (slot.next !== here + 1) when(isDue(here), () => jump(here, slot.next));
  }

  function pass(): Value {
    for (const group of groupsOf(slots)) {
      when(isDue(group[group.length - 1]), () => {
        for (const index of group) when(isDue(index), () => lowerSlot(index));
      });
    }

    when(isDue(end), () => {
      reach(constant(end));
      builder.write(again, lowering.host('resume', constant(run)));
    });
    return lowering.apply('notEqual', builder.read(again), constant(OUTSIDE));
  }

  // The loop polls just after this, so an interrupt finds a step that is still to be tried.
  function jumpBack(): void {
    reach(builder.read(again));
    builder.write(from, builder.read(again));
    builder.write(again, constant(OUTSIDE));
  }

  builder.loop(pass, jumpBack, lowering.at);
  return builder.read(outcome);
}
