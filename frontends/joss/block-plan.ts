/** Chooses the steps of a block: a step that runs often, those after it, and those that their `To`s and `Do`s name. */
import type { Step } from './steps.ts';
import type { Command } from './tree.ts';
import type { Workspace } from './workspace.ts';

/** The characters in the steps of one block. V8 does not optimise a function that is much longer. */
const BLOCK_LENGTH = 600;

/** In place of the index of a slot: it is not in the block. */
export const OUTSIDE = -1;

/** A step in a block. The index after the last slot stands for the end of a repetition. */
export interface Slot {
  readonly step: Step;
  readonly command: Command;
  /** Whether it is run as by `Do step`, so that the repetition ends after it. */
  readonly single: boolean;
  /** Where to go once it is obeyed, and where its `To` or its `Do` goes. */
  readonly next: number;
  readonly target: number;
}

/** A step, and whether it is single. */
type Entry = readonly [step: Step, single: boolean];

/** Whether a command may replace a formula, after which the rest of a block would be out of date. */
function replacesFormula({ action }: Command, workspace: Workspace): boolean {
  const target = action.kind === 'set' ? action.target : action.kind === 'do' ? action.loop?.target : undefined;
  return target !== undefined && workspace.formula(target.letter) !== undefined;
}

/** Where a `To` or a `Do` always goes, if a block can follow it there. */
function targetOf(command: Command, workspace: Workspace): Entry | undefined {
  const { action, aside } = command;
  if (action.kind !== 'to' && (action.kind !== 'do' || aside || replacesFormula(command, workspace))) return undefined;
  if (command.text.length > BLOCK_LENGTH) return undefined;
  if (action.number.kind !== 'constant' || typeof action.number.value !== 'number') return undefined;

  const step = workspace.steps.find(action.unit, action.number.value);
  return step && [step, action.kind === 'do' && action.unit === 'step'];
}

/** What is nearer to the first step has the first claim to the room. The slots are in the order of their numbers. */
export function planBlock(workspace: Workspace, first: Entry, isReadable: (step: Step) => boolean): Slot[] {
  const entries: Entry[] = [];
  const indexOf = ([step, single]: Entry): number => entries.findIndex(([a, b]) => a === step && b === single);
  let room = Math.max(BLOCK_LENGTH, first[0].text.length);

  function addFrom([start, single]: Entry): void {
    for (let step: Step | undefined = start; step; step = single ? undefined : step.next) {
      if (step.text.length > room || indexOf([step, single]) >= 0 || !isReadable(step)) return;
      room -= step.text.length;
      entries.push([step, single]);
    }
  }

  addFrom(first);
  for (const [step] of entries) {
    const target = targetOf(step.command as Command, workspace);
    if (target) addFrom(target);
  }
  entries.sort(([a, aIsSingle], [b, bIsSingle]) => Number(aIsSingle) - Number(bIsSingle) || a.number - b.number);

  return entries.map(([step, single]) => {
    const command = step.command as Command;
    const target = targetOf(command, workspace);
    const after = single || !step.next ? entries.length : indexOf([step.next, false]);
    const next = replacesFormula(command, workspace) ? OUTSIDE : after;
    return { step, command, single, next, target: target ? indexOf(target) : OUTSIDE };
  });
}
