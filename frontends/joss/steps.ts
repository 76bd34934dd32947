/** The stored steps, in numerical order. */
import type { Compiled } from '../../compiler/index.ts';
import { meter } from '../../runtime/budget.ts';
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
  /** How often that code has run, and the blocks that hold the step once that is often. */
  runs: number;
  block: Block | undefined;
  indexInBlock: number;
  singleBlock: Block | undefined;
  /** Where its `Do` or `To` last went, and in which edition of the steps. */
  route: { readonly number: number; readonly edition: number; readonly step: Step } | undefined;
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

function newStep(number: number, text: string): Step {
  return {
    number,
    text,
    next: undefined,
    removed: false,
    command: undefined,
    code: undefined,
    generation: -1,
    runs: 0,
    block: undefined,
    indexInBlock: 0,
    singleBlock: undefined,
    route: undefined,
  };
}

export class Steps {
  /** Counts the changes. */
  edition = 0;
  /** No part is empty. */
  private readonly sorted = new Map<number, Step[]>();
  /** New steps wait here until one is looked for, so that many in any order cost one sort. */
  private readonly arrivals = new Map<number, Step>();

  get isEmpty(): boolean {
    return this.parts.size === 0;
  }

  store(number: number, text: string): void {
    this.arrivals.set(number, newStep(number, text));
    this.edition++;
  }

  /** Removing the steps of a part from the last to the first takes linear time. */
  remove(step: Step): void {
    if (!this.holds(step)) return;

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

  /** Whether a step has been neither deleted nor replaced. */
  holds(step: Step): boolean {
    if (this.arrivals.size > 0) this.sortIn();
    return !step.removed;
  }

  /** The step that now follows one, which may itself be gone. */
  after(step: Step): Step | undefined {
    if (this.holds(step)) return step.next;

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

  /** `first`, for the `Do` or `To` of a step, which mostly goes where it went before. */
  destination(from: Step, unit: Unit, number: number): Step {
    const { edition } = this;
    if (from.route?.edition !== edition || from.route.number !== number) {
      from.route = { number, edition, step: this.first(unit, number) };
    }
    return from.route.step;
  }

  all(): Step[] {
    const steps = [...this.parts].sort(([a], [b]) => a - b).flatMap(([, part]) => part);
    meter.fuel -= steps.length;
    return steps;
  }

  private get parts(): Map<number, Step[]> {
    if (this.arrivals.size > 0) this.sortIn();
    return this.sorted;
  }

  private sortIn(): void {
    const { sorted, arrivals } = this;
    const disturbed = new Set<Step[]>();

    for (const step of arrivals.values()) {
      const part = sorted.get(Math.trunc(step.number)) ?? [];
      const last = part.at(-1);
      sorted.set(Math.trunc(step.number), part);
      part.push(step);
      if (last && last.number >= step.number) disturbed.add(part);
      else if (last) last.next = step;
    }

    for (const part of disturbed) {
      for (const step of part) step.removed = (arrivals.get(step.number) ?? step) !== step;
      const kept = part.filter(({ removed }) => !removed).sort((a, b) => a.number - b.number);
      for (const [index, step] of kept.entries()) step.next = kept[index + 1];
      sorted.set(Math.trunc(kept[0].number), kept);
    }
    arrivals.clear();
  }

  private part(number: number): readonly Step[] {
    const part = this.parts.get(number);
    if (!part) throw cannotFind(`part ${printNumber(number)}`);
    return part;
  }
}
