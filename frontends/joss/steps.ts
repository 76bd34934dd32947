/** The stored steps, in numerical order. */
import type { Compiled } from '../../compiler/index.ts';
import type { Block } from './blocks.ts';
import { printNumber } from './numbers.ts';
import { cannotFind } from './replies.ts';
import type { Command, Unit } from './tree.ts';

export interface Step {
  readonly number: number;
  readonly text: string;
  /** The next step of its part. */
  next: Step | undefined;
  /** Set when it is deleted or replaced. A run that stands at it then goes by its number. */
  removed: boolean;
  /** The tree and the code are made when it first runs. The code is good for one generation of formulas. */
  command: Command | undefined;
  code: Compiled | undefined;
  generation: number;
  /** How often that code has run, and the blocks that start here once that is often. */
  runs: number;
  block: Block | undefined;
  singleBlock: Block | undefined;
}

/** The index of the first step of a part whose number is at least the given one. */
function search(part: readonly Step[], number: number): number {
  let low = 0;
  for (let high = part.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (part[middle].number < number) low = middle + 1;
    else high = middle;
  }
  return low;
}

export class Steps {
  /** Counts the changes. */
  edition = 0;
  /** No part is empty. */
  private readonly parts = new Map<number, Step[]>();

  get isEmpty(): boolean {
    return this.parts.size === 0;
  }

  store(number: number, text: string): void {
    const part = this.parts.get(Math.trunc(number)) ?? [];
    this.parts.set(Math.trunc(number), part);

    const index = search(part, number);
    if (part[index]?.number === number) part.splice(index, 1)[0].removed = true;
    part.splice(index, 0, {
      number,
      text,
      next: part[index],
      removed: false,
      command: undefined,
      code: undefined,
      generation: -1,
      runs: 0,
      block: undefined,
      singleBlock: undefined,
    });
    this.edition++;
    if (index > 0) part[index - 1].next = part[index];
  }

  /** Removing the steps of a part from the last to the first takes linear time. */
  remove(step: Step): void {
    if (step.removed) return;

    const part = this.parts.get(Math.trunc(step.number)) as Step[];
    const index = search(part, step.number);
    part.splice(index, 1);
    step.removed = true;
    this.edition++;
    if (index > 0) part[index - 1].next = step.next;
    if (part.length === 0) this.parts.delete(Math.trunc(step.number));
  }

  /** The step with this number, or else the next in its part. */
  from(number: number): Step | undefined {
    const part = this.parts.get(Math.trunc(number));
    return part?.[search(part, number)];
  }

  /** The step that now follows one, which may itself be gone. */
  after(step: Step): Step | undefined {
    if (!step.removed) return step.next;

    const found = this.from(step.number);
    return found?.number === step.number ? found.next : found;
  }

  /** The steps of a part, or the one step. */
  named(unit: Unit, number: number): readonly Step[] {
    return unit === 'step' ? [this.first(unit, number)] : this.part(number);
  }

  first(unit: Unit, number: number): Step {
    if (unit === 'part') return this.part(number)[0];

    const step = this.from(number);
    if (step?.number !== number) throw cannotFind(`step ${printNumber(number)}`);
    return step;
  }

  all(): Step[] {
    return [...this.parts].sort(([a], [b]) => a - b).flatMap(([, part]) => part);
  }

  private part(number: number): readonly Step[] {
    const part = this.parts.get(number);
    if (!part) throw cannotFind(`part ${printNumber(number)}`);
    return part;
  }
}
