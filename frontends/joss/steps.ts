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
  indexInSingleBlock: number;
  /** Where its `Do` or `To` last went, and in which edition of the steps. */
  route: { readonly number: number; readonly edition: number; readonly step: Step } | undefined;
}

/** Up to this many new steps of a part are put in one by one. */
const FEW = 200;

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

/** Puts one step into a part, in place of any with its number. */
function inserted(part: Step[], step: Step): Step[] {
  const index = search(part, step.number);
  const replaces = part[index]?.number === step.number;
  if (replaces) part[index].removed = true;
  part.splice(index, Number(replaces), step);

  step.next = part[index + 1];
  if (index > 0) part[index - 1].next = step;
  return part;
}

/** The same for many steps, at the cost of one sort. */
function merged(old: readonly Step[], steps: readonly Step[]): Step[] {
  const numbers = new Set(steps.map(({ number }) => number));
  for (const step of old) step.removed = numbers.has(step.number);

  const part = [...old.filter(({ removed }) => !removed), ...steps].sort((a, b) => a.number - b.number);
  for (const [index, step] of part.entries()) step.next = part[index + 1];
  meter.fuel -= part.length;
  return part;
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
    indexInSingleBlock: 0,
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
  private count = 0;

  get size(): number {
    if (this.arrivals.size > 0) this.sortIn();
    return this.count;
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
    this.count--;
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
    const first = this.first(unit, number);
    return unit === 'step' ? [first] : (this.parts.get(number) as Step[]);
  }

  /** The step that a part starts with, or the one step. */
  find(unit: Unit, number: number): Step | undefined {
    if (unit === 'part') return this.parts.get(number)?.[0];

    const step = this.from(number);
    return step?.number === number ? step : undefined;
  }

  first(unit: Unit, number: number): Step {
    const step = this.find(unit, number);
    if (!step) throw cannotFind(`${unit} ${printNumber(number)}`);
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
    const byPart = new Map<number, Step[]>();
    for (const step of this.arrivals.values()) {
      const others = byPart.get(Math.trunc(step.number));
      if (others) others.push(step);
      else byPart.set(Math.trunc(step.number), [step]);
    }
    this.arrivals.clear();

    for (const [number, steps] of byPart) {
      const old = this.sorted.get(number) ?? [];
      this.count -= old.length;
      const part = steps.length > FEW ? merged(old, steps) : steps.reduce(inserted, old);
      this.count += part.length;
      this.sorted.set(number, part);
    }
  }
}
