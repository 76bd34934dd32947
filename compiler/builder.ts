/** How a front end writes IR. */
import { COMPILE_COST, spend } from '../runtime/budget.ts';
import type { Domain, Operation } from './domain.ts';
import { type Block, type Definition, Graph, type Local, type Loop, type Place, type Type, type Value } from './ir.ts';
import type { Inliner } from './passes/inline.ts';

/** Every stage recurses on nested blocks. From this depth on, nothing more is inlined. */
export const MAX_DEPTH = 500;
/** A loop counts for more, since it keeps a copy of each variable that those inside it assign. */
const LOOP_DEPTH = 12;

export class Builder {
  readonly domain: Domain;
  /** How deep the open blocks are. A front end may add its own recursion, and go on in another function past the limit. */
  depth = 0;
  private readonly graph: Graph;
  private readonly inliner: Inliner | undefined;
  private block: Block;
  /** The places assigned in the innermost open loop. */
  private written: Set<Place> | undefined;
  /** Code with a negative position has no place of its own, and is reported at the call that it is inlined into. */
  private callSite = -1;

  constructor(domain: Domain, graph: Graph, inliner?: Inliner) {
    this.domain = domain;
    this.graph = graph;
    this.inliner = inliner;
    this.block = graph.body;
  }

  constant(value: unknown, type: Type = this.domain.typeOfConstant(value)): Value {
    return this.graph.constant(value, type);
  }

  /** Applies one of the domain's operations. */
  apply(name: string, operands: Value[], at: number): Value {
    const operation = this.domain.operations[name];
    return operation.expand?.(operands, this, at) ?? this.host(name, operation, operands, at);
  }

  /** Applies an operation that the front end brings along. `name` is a fixed word, never the user's. */
  host(name: string, operation: Operation, operands: Value[], at: number): Value {
    spend(COMPILE_COST);
    const instruction = this.graph.apply(name, operation, [...operands], at < 0 ? this.callSite : at);
    this.graph.footprint.size++;
    if (operation.effect === 'opaque') this.graph.footprint.opaque = true;
    this.block.push(instruction);
    return instruction;
  }

  call(callee: Definition, operands: Value[], at: number): Value {
    const outer = this.callSite;
    const site = at < 0 ? outer : at;
    this.callSite = site;
    const inlined = this.depth < MAX_DEPTH && this.inliner?.inline(callee, this, operands);
    this.callSite = outer;
    if (inlined) return inlined;

    const instruction = this.graph.call(callee, [...operands], site);
    this.graph.footprint.size++;
    this.graph.footprint.callees.add(callee);
    this.block.push(instruction);
    return instruction;
  }

  /** Declares a variable, which lasts to the end of the current branch or loop body. */
  local(initial: Value): Local {
    const local: Local = { kind: 'local' };
    this.write(local, initial);
    return local;
  }

  /** A value as it crosses into or out of an inlined function. See `Domain.prepare` and `Operation.expand`. */
  handOver(value: Value): Value {
    return this.domain.prepare || value.kind === 'apply' ? this.read(this.local(value)) : value;
  }

  read(place: Place): Value {
    const instruction = this.graph.read(place);
    if (place.kind === 'cell') this.graph.footprint.reads.add(place);
    this.block.push(instruction);
    return instruction;
  }

  write(place: Place, value: Value): void {
    if (place.kind === 'cell') this.graph.footprint.writes.add(place);
    this.written?.add(place);
    this.block.push({ kind: 'write', place, operands: [value] });
  }

  /** Runs one of two branches, by a JS boolean, and gives that branch's value. */
  choose(condition: Value, whenTrue: () => Value, whenFalse: () => Value): Value {
    const outer = this.block;
    const branches: [Block, Block] = [[], []];

    this.depth++;
    this.block = branches[0];
    const first = whenTrue();
    this.block = branches[1];
    const second = whenFalse();
    this.block = outer;
    this.depth--;

    const phi = this.graph.phi(first, second);
    outer.push({ kind: 'if', condition, branches, phis: [phi] });
    return phi;
  }

  /** Repeats `test` and then `body`, until `test` gives false. */
  loop(test: () => Value, body: () => void, at: number): void {
    const outer = { block: this.block, written: this.written };
    const written = new Set<Place>();
    this.written = written;
    this.depth += LOOP_DEPTH;

    const head: Block = [];
    this.block = head;
    const condition = test();
    const loop: Loop = { kind: 'loop', phis: [], head, condition, body: [], written, at };
    this.block = loop.body;
    body();

    this.depth -= LOOP_DEPTH;
    this.block = outer.block;
    this.written = outer.written;
    for (const place of written) outer.written?.add(place);
    this.graph.footprint.loops = true;
    this.block.push(loop);
  }
}

export function build(definition: Definition, domain: Domain, inliner?: Inliner): Graph {
  const graph = new Graph(definition.arity);
  const results = definition.lower(new Builder(domain, graph, inliner), graph.parameters);
  graph.results = Array.isArray(results) ? [...results] : [results];
  return graph;
}
