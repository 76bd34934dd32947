/**
 * The intermediate representation: blocks of instructions, with `if` and `loop` as the only control flow.
 * The builder makes it with reads and writes of variables; `passes/ssa.ts` replaces those by values and phis.
 */
import { COMPILE_COST, spend } from '../runtime/budget.ts';
import type { Cell } from '../runtime/cell.ts';
import type { Builder } from './builder.ts';
import type { Operation } from './domain.ts';

/** A set of bits whose meaning is the domain's. Types join by `|`, and 0 means that no value arrives. */
export type Type = number;

/** A function, as the recipe for its IR. Inlining follows the recipe again, so it must have no other effect. */
export interface Definition {
  /** For listings of the IR. It never reaches generated code. */
  readonly name: string;
  readonly arity: number;
  /** Says that neither it nor what it calls touches a cell, so that one compilation can serve every caller. */
  readonly isolated?: boolean;
  /** Only the root of a module may have several results. */
  lower(builder: Builder, parameters: Value[]): Value | Value[];
  /** The derivative by one operand, for a function that knows a better one than its body would give. */
  slope?(builder: Builder, operands: Value[], index: number): Value;
}

export interface Local {
  readonly kind: 'local';
}

export type Place = Local | Cell;

interface Numbered {
  /** Unique in its graph, and small: it indexes side tables. */
  readonly id: number;
  /** Set by a pass that has found another value to stand for this one. */
  replacement: Value | undefined;
}

export interface Constant extends Numbered {
  readonly kind: 'constant';
  readonly value: unknown;
  readonly type: Type;
}

export interface Parameter extends Numbered {
  readonly kind: 'parameter';
}

/** A value that depends on the path: [then, otherwise] after an `if`, [initial, next] in a loop. */
export interface Phi extends Numbered {
  readonly kind: 'phi';
  readonly inputs: [Value, Value];
}

export interface Apply extends Numbered {
  readonly kind: 'apply';
  name: string;
  operation: Operation;
  operands: Value[];
  /** The source position that an error here is reported at. */
  readonly at: number;
}

export interface Call extends Numbered {
  readonly kind: 'call';
  readonly callee: Definition;
  readonly operands: Value[];
  readonly at: number;
}

export interface Read extends Numbered {
  readonly kind: 'read';
  readonly place: Place;
}

export interface Write {
  readonly kind: 'write';
  readonly place: Place;
  readonly operands: [Value];
}

export interface If {
  readonly kind: 'if';
  condition: Value;
  readonly branches: [Block, Block];
  phis: Phi[];
}

/** Repeats: run `head`, leave unless `condition`, run `body`. What follows may use the phis and the head's values. */
export interface Loop {
  readonly kind: 'loop';
  phis: Phi[];
  head: Block;
  condition: Value;
  body: Block;
  /** Every place assigned inside, nested loops included. */
  readonly written: Set<Place>;
  readonly at: number;
}

export type Value = Constant | Parameter | Phi | Apply | Call | Read;
export type Instruction = Apply | Call | Read | Write | If | Loop;
export type Block = Instruction[];

/** What a body touches by itself, leaving out what its callees do. */
export interface Footprint {
  readonly reads: Set<Cell>;
  readonly writes: Set<Cell>;
  readonly callees: Set<Definition>;
  /** Whether it calls a host function that may read or assign any cell. */
  opaque: boolean;
  loops: boolean;
  /** The number of operations and calls. */
  size: number;
}

/** One function's IR, and the maker of its values. */
export class Graph {
  readonly parameters: Parameter[] = [];
  body: Block = [];
  results: Value[] = [];
  valueCount = 0;
  readonly footprint: Footprint = {
    reads: new Set(),
    writes: new Set(),
    callees: new Set(),
    opaque: false,
    loops: false,
    size: 0,
  };
  private readonly constants = new Map<unknown, Constant[]>();

  constructor(arity: number) {
    for (let index = 0; index < arity; index++) {
      this.parameters.push({ kind: 'parameter', id: this.valueCount++, replacement: undefined });
    }
  }

  /** Equal constants are one node, so that expressions that use them can be found equal. */
  constant(value: unknown, type: Type): Constant {
    const alike = this.constants.get(value);
    const known = alike?.find((other) => other.type === type && Object.is(other.value, value));
    if (known) return known;

    const constant: Constant = { kind: 'constant', id: this.valueCount++, replacement: undefined, value, type };
    if (alike) alike.push(constant);
    else this.constants.set(value, [constant]);
    return constant;
  }

  apply(name: string, operation: Operation, operands: Value[], at: number): Apply {
    return { kind: 'apply', id: this.valueCount++, replacement: undefined, name, operation, operands, at };
  }

  call(callee: Definition, operands: Value[], at: number): Call {
    return { kind: 'call', id: this.valueCount++, replacement: undefined, callee, operands, at };
  }

  read(place: Place): Read {
    return { kind: 'read', id: this.valueCount++, replacement: undefined, place };
  }

  phi(first: Value, second: Value): Phi {
    return { kind: 'phi', id: this.valueCount++, replacement: undefined, inputs: [first, second] };
  }

  /** How many times each value is used, by its id. */
  countUses(isLeftOut?: (instruction: Instruction) => boolean): number[] {
    const uses = new Array<number>(this.valueCount).fill(0);
    forEachInstruction(this.body, (instruction) => {
      if (!isLeftOut?.(instruction)) for (const { id } of inputsOf(instruction)) uses[id]++;
    });
    for (const { id } of this.results) uses[id]++;
    return uses;
  }
}

export function resolve(value: Value): Value {
  let current = value;
  while (current.replacement) current = current.replacement;
  return current;
}

export function resolveAll(values: Value[]): void {
  for (let index = 0; index < values.length; index++) values[index] = resolve(values[index]);
}

/** Visits every instruction, each before those nested in it. */
export function forEachInstruction(block: Block, visit: (instruction: Instruction) => void): void {
  for (const instruction of block) {
    spend(COMPILE_COST);
    visit(instruction);
    if (instruction.kind === 'if') {
      forEachInstruction(instruction.branches[0], visit);
      forEachInstruction(instruction.branches[1], visit);
    } else if (instruction.kind === 'loop') {
      forEachInstruction(instruction.head, visit);
      forEachInstruction(instruction.body, visit);
    }
  }
}

/** Visits a block, and then each block nested in it. */
export function forEachBlock(root: Block, visit: (block: Block) => void): void {
  visit(root);
  forEachInstruction(root, (instruction) => {
    if (instruction.kind === 'if') instruction.branches.forEach(visit);
    else if (instruction.kind === 'loop') [instruction.head, instruction.body].forEach(visit);
  });
}

/**
 * The `if`s that end a loop's head when its condition is `a && b && …`. The body runs only after the first branch of
 * each, and may use the results of their operations.
 */
export function conjunctsOf({ head, condition }: Pick<Loop, 'head' | 'condition'>): If[] {
  const conjuncts: If[] = [];

  for (let value = resolve(condition); ; value = resolve(conjuncts[0].condition)) {
    const node = head[head.length - 1 - conjuncts.length];
    if (node?.kind !== 'if' || node.branches[1].length > 0 || node.phis.length !== 1 || node.phis[0] !== value) break;

    const otherwise = resolve(value.inputs[1]);
    if (otherwise.kind !== 'constant' || otherwise.value !== false) break;
    conjuncts.unshift(node);
  }
  return conjuncts;
}

/** The values that an instruction uses itself, leaving out the blocks nested in it. */
export function inputsOf(instruction: Instruction): readonly Value[] {
  switch (instruction.kind) {
    case 'apply':
    case 'call':
    case 'write':
      return instruction.operands;
    case 'read':
      return [];
    case 'if':
    case 'loop':
      return [instruction.condition, ...instruction.phis.flatMap((phi) => phi.inputs)];
  }
}
