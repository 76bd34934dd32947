/**
 * Type inference. Every value of a graph gets its own type, so a variable's type follows the flow of control.
 * A function is typed once for each tuple of argument types; recursion and cells are settled by iteration.
 */
import { COMPILE_COST, spend } from '../runtime/budget.ts';
import type { Cell } from '../runtime/cell.ts';
import type { Block, Call, Definition, Graph, Phi, Type, Value } from './ir.ts';
import type { Program } from './program.ts';

/** A graph, typed for certain arguments. */
export interface Specialisation {
  readonly name: string;
  readonly graph: Graph;
  /** Indexed by value id. Read it with `typeOf`. */
  readonly types: Type[];
  /** The type of the first result. */
  result: Type;
  /** Where each call goes. A call has no entry when no arguments ever arrive. */
  readonly targets: Map<Call, Specialisation>;
  readonly callers: Set<Specialisation>;
  /** Set for one that is borrowed. It is compiled apart from its callers, by its first call. */
  readonly code?: { run: unknown };
}

/** Finds a function that is typed already, and outlives the code that calls it. */
export type Lender = (callee: Definition, parameters: readonly Type[]) => Specialisation | undefined;

/** Further tuples of argument types share one version, with the widest types. */
const MAX_VERSIONS = 8;
/** Callees deeper than this are typed later, from the queue, to spare the stack. */
const MAX_DEPTH = 8;

export function typeOf(specialisation: Specialisation, value: Value): Type {
  return value.kind === 'constant' ? value.type : specialisation.types[value.id];
}

/** A graph with every value of one type: for code that is not specialised at all. */
export function uniformlyTyped(name: string, graph: Graph, type: Type): Specialisation {
  const types = new Array<Type>(graph.valueCount).fill(type);
  return { name, graph, types, result: type, targets: new Map(), callers: new Set() };
}

export class Inference {
  /** The type assumed for each cell that is read or assigned. */
  readonly cells = new Map<Cell, Type>();
  private readonly program: Program;
  private readonly lend: Lender | undefined;
  private readonly versions = new Map<Definition, Map<string, Specialisation>>();
  private readonly readers = new Map<Cell, Set<Specialisation>>();
  private readonly queue = new Set<Specialisation>();
  private depth = 0;

  constructor(program: Program, lend?: Lender) {
    this.program = program;
    this.lend = lend;
  }

  /** Types a graph that nothing calls, and everything that it calls. */
  ofRoot(name: string, graph: Graph, parameters: readonly Type[]): Specialisation {
    return this.settle(this.create(name, graph, parameters));
  }

  /** Types a function, and everything that it calls. */
  ofFunction(definition: Definition, parameters: readonly Type[]): Specialisation {
    return this.settle(this.version(definition, parameters));
  }

  private settle(root: Specialisation): Specialisation {
    for (const specialisation of this.queue) this.visit(specialisation);
    return root;
  }

  private create(name: string, graph: Graph, parameters: readonly Type[]): Specialisation {
    const specialisation = uniformlyTyped(name, graph, 0);
    for (const [index, { id }] of graph.parameters.entries()) specialisation.types[id] = parameters[index];
    this.queue.add(specialisation);
    return specialisation;
  }

  private version(definition: Definition, wanted: readonly Type[]): Specialisation {
    const versions = this.versions.get(definition) ?? new Map<string, Specialisation>();
    this.versions.set(definition, versions);

    const fits = versions.size < MAX_VERSIONS || versions.has(wanted.join());
    const parameters = fits ? wanted : wanted.map((type) => type | this.program.domain.widest);
    const known = versions.get(parameters.join());
    if (known) return known;

    const created = this.create(definition.name, this.program.graphOf(definition), parameters);
    versions.set(parameters.join(), created);
    if (this.depth < MAX_DEPTH) this.visit(created);
    return created;
  }

  private visit(owner: Specialisation): void {
    this.queue.delete(owner);
    this.depth++;
    this.walk(owner, owner.graph.body);
    this.depth--;

    const result = owner.result | typeOf(owner, owner.graph.results[0]);
    if (result === owner.result) return;

    owner.result = result;
    for (const caller of owner.callers) this.queue.add(caller);
  }

  private walk(owner: Specialisation, block: Block): void {
    for (const instruction of block) {
      spend(COMPILE_COST);
      switch (instruction.kind) {
        case 'apply':
        case 'call': {
          const operands = instruction.operands.map((operand) => typeOf(owner, operand));
          if (operands.includes(0)) break;

          owner.types[instruction.id] =
            instruction.kind === 'apply'
              ? instruction.operation.type(operands)
              : this.call(owner, instruction, operands);
          break;
        }
        case 'read':
          owner.types[instruction.id] = this.read(owner, instruction.place as Cell);
          break;
        case 'write':
          this.write(instruction.place as Cell, typeOf(owner, instruction.operands[0]));
          break;
        case 'if':
          this.walk(owner, instruction.branches[0]);
          this.walk(owner, instruction.branches[1]);
          join(owner, instruction.phis);
          break;
        case 'loop':
          join(owner, instruction.phis);
          do {
            this.walk(owner, instruction.head);
            this.walk(owner, instruction.body);
          } while (join(owner, instruction.phis));
          break;
      }
    }
  }

  private call(owner: Specialisation, call: Call, operands: readonly Type[]): Type {
    const target = this.lend?.(call.callee, operands) ?? this.version(call.callee, operands);
    if (!target.code) target.callers.add(owner);
    owner.targets.set(call, target);
    return target.result;
  }

  private typeOfCell(cell: Cell): Type {
    return this.cells.get(cell) ?? this.program.domain.typeOfCell(cell.value);
  }

  private read(owner: Specialisation, cell: Cell): Type {
    const type = this.typeOfCell(cell);
    this.cells.set(cell, type);
    this.readers.set(cell, (this.readers.get(cell) ?? new Set<Specialisation>()).add(owner));
    return type;
  }

  private write(cell: Cell, type: Type): void {
    const before = this.typeOfCell(cell);
    this.cells.set(cell, before | type);
    if ((before | type) !== before) for (const reader of this.readers.get(cell) ?? []) this.queue.add(reader);
  }
}

/** Widens each phi to include its inputs, and tells whether any changed. */
function join(owner: Specialisation, phis: readonly Phi[]): boolean {
  let changed = false;

  for (const { id, inputs } of phis) {
    const type = owner.types[id] | typeOf(owner, inputs[0]) | typeOf(owner, inputs[1]);
    if (type !== owner.types[id]) changed = true;
    owner.types[id] = type;
  }
  return changed;
}
