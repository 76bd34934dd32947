/** One WebAssembly function as it is written: its instructions, its labels, and what is known of its variables. */
import type { Identifier } from 'estree';
import { double, I32, V128 } from '../../runtime/wasm.ts';
import { Facts, type Value, ValueTable } from './facts.ts';
import { CODES, type Code, integer, OPERATIONS } from './instructions.ts';

/** Any value will do, as long as no other open block has it. */
export type Label = unknown;

/** Where everything goes that is left to the JavaScript. */
export const GIVE_UP: Label = {};

/** A JS variable is two locals: its value as a number, and a tag. The engine drops the one that is never read. */
export type Variable = readonly [number: number, tag: number];

/** The values that the first tags stand for. The next is that of any number, and later ones are the caller's to give. */
export const TAGGED: readonly unknown[] = [false, true, null];
export const NUMBER_TAG = TAGGED.length;

interface Opening {
  readonly label: Label;
  /** Whether the code after it makes use of what is known on the way there. */
  readonly remembers: boolean;
  arriving?: Facts;
}

export class Assembler {
  readonly body: number[] = [];
  /** The types of the parameters and then of the other locals. */
  readonly locals: number[] = [];
  private readonly variables = new Map<string, Variable>();
  private readonly constants = new Map<number, number>();
  readonly table = new ValueTable();
  private readonly open: Opening[] = [];
  facts = new Facts();
  isReached = true;

  /** Whether every round of the innermost loop that is finished comes by here. */
  get isUnavoidable(): boolean {
    return this.open.find(({ arriving, remembers }) => arriving || !remembers)?.remembers === false;
  }

  write(code: Code, immediate?: number | bigint): void {
    if (!this.isReached) return;

    this.body.push(...CODES[code]);
    if (immediate !== undefined)
      this.body.push(...(code === 'f64.const' ? double(Number(immediate)) : integer(immediate)));
  }

  /** An operation on vectors. Its operands are these locals, after any that have been left. */
  operate(operator: string, ...locals: number[]): void {
    for (const local of locals) this.write('get', local);
    if (this.isReached) this.body.push(...(OPERATIONS[operator] ?? CODES.unreachable));
  }

  local(type: number): number {
    return this.locals.push(type) - 1;
  }

  vector(): number {
    return this.local(V128);
  }

  fresh(): Variable {
    return [this.vector(), this.local(I32)];
  }

  variable({ name }: Identifier): Variable {
    const variable = this.variables.get(name) ?? this.fresh();
    this.variables.set(name, variable);
    return variable;
  }

  /** The local that holds a constant in both lanes. */
  constant(value: number): number {
    const local = this.constants.get(value) ?? this.vector();
    this.constants.set(value, local);
    return local;
  }

  /**
   * Writes the code that sets the constants. V8 would make them again in every round, unless they seem to depend on a
   * branch. That is on a parameter which is never -1.
   */
  setConstants(parameter: number): void {
    const setAll = (sign: number): void => {
      for (const [value, local] of this.constants) {
        this.write('f64.const', sign * value);
        this.write('f64x2.splat');
        this.write('set', local);
      }
    };

    setAll(1);
    this.block((end) => {
      this.write('get', parameter);
      this.write('i32.const', 1);
      this.write('i32.add');
      this.jump(end, 'br_if');
      setAll(-1);
    });
  }

  copy(from: number, to: number): void {
    this.write('get', from);
    this.write('set', to);
  }

  valueIn([local]: Variable): Value {
    this.facts.values[local] ??= this.table.unknown();
    return this.facts.values[local];
  }

  /** Records what has been put in a variable. */
  bind([local]: Variable, value: Value, isTrue?: boolean): void {
    this.facts.values[local] = value;
    this.facts.truths[local] = isTrue;
  }

  /** `learn` is told of each way that the code may go, and whether that is the jump. */
  jump(label: Label, code: 'br' | 'br_if' = 'br', learn?: (facts: Facts, jumps: boolean) => void): void {
    if (!this.isReached) return;

    const depth = this.open.findIndex((entry) => entry.label === label);
    const target = this.open[depth];
    const facts = target.remembers ? this.facts.copy() : new Facts();
    this.write(code, depth);
    learn?.(facts, true);
    learn?.(this.facts, false);
    target.arriving = target.arriving?.shared(facts, this.table) ?? facts;
    this.isReached = code === 'br_if';
  }

  /** A jump to the label leaves the block. */
  block(inside: (label: Label) => void, label: Label = {}, remembers = true): void {
    const opening: Opening = { label, remembers };
    this.nest('block', inside, opening);
    if (!opening.arriving) return;

    this.facts = this.isReached ? this.facts.shared(opening.arriving, this.table) : opening.arriving;
    this.isReached = true;
  }

  /** A jump to the label repeats the loop, which changes only these variables. */
  loop(changed: readonly Identifier[], inside: (label: Label) => void): void {
    for (const variable of changed) this.bind(this.variable(variable), this.table.unknown());
    this.nest('loop', inside, { label: {}, remembers: false });
  }

  /** Writes something only to see what comes of it. */
  rehearse<T>(write: () => T): T {
    const [{ length }, facts] = [this.body, this.facts.copy()];
    const arrivals = this.open.map(({ arriving }) => arriving);
    const result = write();

    this.body.length = length;
    this.facts = facts;
    this.isReached = true;
    for (const [depth, arriving] of arrivals.entries()) this.open[depth].arriving = arriving;
    return result;
  }

  /** Writes code without jumps out of it at an earlier place, which is reached. */
  insert(at: number, write: () => void): void {
    const [rest, { isReached }] = [this.body.splice(at), this];
    this.isReached = true;
    write();
    this.isReached = isReached;
    for (const byte of rest) this.body.push(byte);
  }

  private nest(code: 'block' | 'loop', inside: (label: Label) => void, opening: Opening): void {
    if (!this.isReached) return;

    this.write(code);
    this.open.unshift(opening);
    inside(opening.label);
    this.open.shift();

    // After a block that nothing leaves, the validator still asks for the operands that the code would have had.
    const isLeft = this.isReached || (code === 'block' && opening.arriving);
    this.body.push(...CODES.end, ...(isLeft ? [] : CODES.unreachable));
  }
}
