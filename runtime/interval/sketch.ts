/**
 * Encloses a function over a cell, from its sketch: its IR as plain data, which a standalone module can hold too.
 *
 * Both arms of an undecided branch are followed. So are loops and calls, while their tests are decided and the work
 * is within bounds. What any other loop computes is unknown.
 */
import { spend } from '../budget.ts';
import { type Enclosure, isKnown, modulus, ZERO } from './enclosure.ts';
import { applyRule, blur, join, type Quantity } from './lists.ts';
import { opaque, type Pair, pair, RULES, type Rules } from './operations.ts';

/** A register of the running routine, or if negative the complement of the index of a constant. */
type Slot = number;
type Phi = readonly [target: Slot, first: Slot, second: Slot];

export type Step =
  | { kind: 'apply'; target: Slot; name: string; operands: Slot[] }
  | { kind: 'call'; target: Slot; routine: number; operands: Slot[] }
  | { kind: 'read' | 'write'; target: Slot; cell: number }
  | { kind: 'if' | 'loop'; condition: Slot; blocks: Step[][]; phis: Phi[] };

export interface Routine {
  readonly parameters: Slot[];
  readonly body: Step[];
  readonly result: Slot;
}

/** The first routine is the function. It takes the variable and then its other arguments. */
export interface Sketch {
  readonly routines: Routine[];
  /** Boxed values of the function's domain. */
  readonly constants: unknown[];
}

/** Whether a block applies an operation with such a name. */
export function uses(block: Step[], names: RegExp): boolean {
  return block.some((step) =>
    step.kind === 'apply' ? names.test(step.name) : 'blocks' in step && step.blocks.some((inner) => uses(inner, names)),
  );
}

/** What is to be done with the phase of each sine, cosine or exponential. Returning true makes the wave zero. */
export type WaveWatcher = (phase: Enclosure) => boolean;

/** The steps for one cell, and for all of them. */
const CELL_FUEL = 200_000;
const TOTAL_FUEL = 5_000_000;
const MOST_DEPTH = 100;
/** A call under more undecided tests than this is not followed, since recursion would never end. */
const MOST_DOUBT = 6;

export class Encloser {
  /** Whether the last cell had a loop that a part of it may decide. */
  hadUndecidedLoop = false;
  /** Whether an exponential has been too small for doubles in the last cell. */
  hadUnderflow = false;
  /** A bound on the logarithm of the steps that had a scale in the last cell. */
  highestScale = 0;
  private readonly rules: Rules;
  private readonly routines: Routine[];
  private readonly constants: Quantity[];
  private readonly inputs: Quantity[];
  private cells: Quantity[] = [];
  private watcher: WaveWatcher | undefined;
  private fuel = 0;
  private totalFuel = TOTAL_FUEL;
  private depth = 0;
  private doubt = 0;

  /** `inputs` are the function's other arguments, and then the first values of its cells. */
  constructor(sketch: Sketch, inputs: unknown[], convert: (value: unknown) => Quantity, rules = RULES) {
    this.rules = rules;
    this.routines = sketch.routines;
    this.constants = sketch.constants.map(convert);
    this.inputs = inputs.map(convert);
  }

  over(x: Pair, watcher?: WaveWatcher): Pair {
    const count = this.routines[0].parameters.length - 1;
    const fuel = Math.min(CELL_FUEL, this.totalFuel);
    this.cells = this.inputs.slice(count);
    this.hadUndecidedLoop = false;
    this.hadUnderflow = false;
    this.highestScale = 0;
    this.watcher = watcher;
    this.fuel = fuel;

    const result = this.call(this.routines[0], [x, ...this.inputs]);
    this.totalFuel -= fuel - this.fuel;
    if (this.fuel < 0) this.hadUndecidedLoop = false;
    return Array.isArray(result) ? blur(result) : result;
  }

  private call({ parameters, body, result }: Routine, operands: Quantity[]): Quantity {
    const registers: Quantity[] = [];
    for (const [index, slot] of parameters.entries()) registers[slot] = operands[index];

    this.depth++;
    this.run(body, registers);
    this.depth--;
    return this.get(registers, result);
  }

  private get(registers: Quantity[], slot: Slot): Quantity {
    return slot < 0 ? this.constants[~slot] : registers[slot];
  }

  private test(registers: Quantity[], slot: Slot): Enclosure {
    const truth = this.get(registers, slot);
    return (Array.isArray(truth) ? opaque() : truth).re;
  }

  private run(block: Step[], registers: Quantity[]): void {
    this.fuel -= block.length + 1;
    spend(block.length + 1);

    for (const step of block) {
      switch (step.kind) {
        case 'apply':
          registers[step.target] = this.apply(step.name, this.operandsOf(step.operands, registers));
          break;
        case 'call':
          registers[step.target] = this.follow(step.routine, this.operandsOf(step.operands, registers));
          break;
        case 'read':
          registers[step.target] = this.cells[step.cell];
          break;
        case 'write':
          this.cells[step.cell] = this.get(registers, step.target);
          break;
        case 'if':
          this.branch(this.test(registers, step.condition), step.blocks, step.phis, registers);
          break;
        case 'loop':
          this.loop(step.condition, step.blocks, step.phis, registers);
      }
    }
  }

  private operandsOf(slots: Slot[], registers: Quantity[]): Quantity[] {
    return slots.map((slot) => this.get(registers, slot));
  }

  private apply(name: string, operands: Quantity[]): Quantity {
    const [z] = operands;
    if (this.watcher && !Array.isArray(z) && ['sin', 'cos', 'exp'].includes(name)) {
      if (this.watcher(name === 'exp' ? z.im : z.re)) return pair(ZERO);
    }

    const result = applyRule(this.rules, name, operands);
    if (Array.isArray(result)) for (const item of name === 'append' ? [] : result) this.noteSize(item);
    else this.noteSize(result);
    if (name === 'exp' || name === 'power') this.hadUnderflow ||= !Array.isArray(result) && result.re.high === 0;
    if (Array.isArray(result) && name !== 'append') {
      this.fuel -= result.length;
      spend(result.length);
    }
    return result;
  }

  private noteSize({ re, im, scale }: Pair): void {
    if (!scale) return;

    // Parts without a bound come of a divisor that may be zero, which is no overflow.
    const parts = modulus(re) + modulus(im);
    const size = scale.high + (parts < Infinity ? Math.log(parts) : 0);
    if (size > this.highestScale) this.highestScale = size;
  }

  private follow(routine: number, operands: Quantity[]): Quantity {
    const isInBounds = this.fuel > 0 && this.depth < MOST_DEPTH && this.doubt <= MOST_DOUBT;
    return isInBounds ? this.call(this.routines[routine], operands) : blur(...operands);
  }

  private branch(condition: Enclosure, blocks: Step[][], phis: Phi[], registers: Quantity[]): void {
    if (condition.low === condition.high) {
      const side = condition.low ? 0 : 1;
      this.run(blocks[side], registers);
      for (const phi of phis) registers[phi[0]] = this.get(registers, phi[side + 1]);
      return;
    }

    const before = this.cells;
    this.doubt++;
    const [chosen, other] = blocks.map((block) => {
      this.cells = [...before];
      this.run(block, registers);
      return this.cells;
    });
    this.doubt--;

    this.cells = chosen.map((value, cell) => join(this.rules, condition, value, other[cell]));
    for (const [target, first, second] of phis) {
      registers[target] = join(this.rules, condition, this.get(registers, first), this.get(registers, second));
    }
  }

  private loop(slot: Slot, [head, body]: Step[][], phis: Phi[], registers: Quantity[]): void {
    const carry = (next: (phi: Phi) => Quantity): void => {
      for (const [index, value] of phis.map(next).entries()) registers[phis[index][0]] = value;
    };

    carry((phi) => this.get(registers, phi[1]));
    for (;;) {
      this.run(head, registers);
      const condition = this.test(registers, slot);
      if (condition.high === 0) return;
      this.hadUndecidedLoop ||= isKnown(condition) && condition.low === 0;
      if (condition.low !== 1 || this.fuel < 0) break;

      this.run(body, registers);
      carry((phi) => this.get(registers, phi[2]));
    }

    // One more round on unknown values shows what is hidden in the parts that do not depend on them.
    const before = [...this.cells];
    this.doubt++;
    carry((phi) => blur(registers[phi[0]]));
    this.run(head, registers);
    this.run(body, registers);
    carry((phi) => blur(this.get(registers, phi[2])));
    this.run(head, registers);
    this.doubt--;
    this.cells = this.cells.map((value, cell) => (value === before[cell] ? value : blur(value)));
  }
}
