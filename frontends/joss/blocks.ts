/**
 * Steps that run often, compiled together with the steps after them as one specialised function. A `To` among them
 * is a jump inside it. It returns at the first step that needs the driver, with what that step's own code would give.
 * Every `Set` is stored at once and every step notes that it is reached, so an error or an interrupt loses nothing.
 */
import type { Compiled, Value } from '../../compiler/index.ts';
import type { Lowering } from './lower.ts';
import { lowerAction } from './lower-commands.ts';
import type { Step, Steps } from './steps.ts';
import type { Action, Command } from './tree.ts';

export interface Block {
  readonly steps: readonly Step[];
  readonly code: Compiled;
  /** Its one element is the index of the step to start at, and then of the step that the code has reached. */
  readonly reached: Int32Array;
  /** The generation of formulas and the edition of steps that it is good for. */
  readonly generation: number;
  readonly edition: number;
}

/** The index among the steps that an action always jumps to, or −1. */
function jumpOf(action: Action, steps: readonly Step[], all: Steps): number {
  if (action.kind !== 'to' || action.number.kind !== 'constant') return -1;

  const { value } = action.number;
  const target = action.unit === 'part' && Number.isInteger(value) ? all.from(value as number) : undefined;
  return steps.findIndex((step) => (action.unit === 'part' ? step === target : step.number === value));
}

/**
 * One pass runs the steps from `from` on, in order. A jump forward raises `from`; a jump back or a return skips the
 * rest of the pass. With `single`, the one step is run as by `Do step`, so that any jump is left to the driver.
 */
export function lowerBlock(lowering: Lowering, steps: readonly Step[], single: boolean, reached: Int32Array): Value {
  const { builder, workspace } = lowering;
  const constant = (value: unknown): Value => lowering.constant(value);
  const from = builder.local(lowering.host('numberAt', constant(reached), constant(0), constant(0)));
  const again = builder.local(constant(-1));
  const outcome = builder.local(constant(null));

  function obey({ action }: Command, index: number): Value {
    const jump = single ? -1 : jumpOf(action, steps, workspace.steps);
    if (jump > index) {
      builder.write(from, constant(jump));
    } else if (action.kind === 'set') {
      lowerAction(lowering, action);
    } else {
      if (jump >= 0) builder.write(again, constant(jump));
      else builder.write(outcome, lowerAction(lowering, action));
      builder.write(from, constant(steps.length));
    }
    return constant(false);
  }

  function pass(): Value {
    for (const [index, step] of steps.entries()) {
      const command = step.command as Command;
      lowering.when(lowering.apply('lessEqual', builder.read(from), constant(index)), () => {
        lowering.host('reach', constant(reached), constant(index));
        return lowering.when(command.condition ? lowering.truth(command.condition) : constant(true), () =>
          obey(command, index),
        );
      });
    }
    return lowering.apply('greaterEqual', builder.read(again), constant(0));
  }

  function jumpBack(): void {
    builder.write(from, builder.read(again));
    builder.write(again, constant(-1));
  }

  builder.loop(pass, jumpBack, lowering.at);
  return builder.read(outcome);
}
