/** Replaces the reads and writes of locals and promoted cells by the values themselves, with phis where paths meet. */
import { COMPILE_COST, spend } from '../../runtime/budget.ts';
import { type Block, type Graph, type If, type Loop, type Place, resolve, resolveAll, type Value } from '../ir.ts';
import type { Promotions } from './promote.ts';

type Bindings = Map<Place, Value>;

/** With `keepCells` false, nobody looks at the cells afterwards, and their last values are not stored. */
export function toSingleAssignment(graph: Graph, promotions: Promotions, keepCells: boolean): void {
  const current: Bindings = new Map();
  /** What the variables assigned in the open branch held before it. */
  let overwritten: Bindings | undefined;

  const bound = (place: Place): Value => current.get(place) as Value;
  const isRenamed = (place: Place): boolean => place.kind === 'local' || promotions.has(place);

  function bind(place: Place, value: Value, declared: Place[]): void {
    const before = current.get(place);
    if (!before) declared.push(place);
    else if (overwritten && !overwritten.has(place)) overwritten.set(place, before);
    current.set(place, value);
  }

  function rename(block: Block, declared: Place[]): Block {
    const kept: Block = [];

    for (const instruction of block) {
      spend(COMPILE_COST);
      if (instruction.kind === 'read' && isRenamed(instruction.place)) {
        instruction.replacement = bound(instruction.place);
        continue;
      }

      if (instruction.kind === 'if') renameIf(instruction);
      else if (instruction.kind === 'loop') renameLoop(instruction, declared);
      else if (instruction.kind !== 'read') resolveAll(instruction.operands);

      if (instruction.kind === 'write' && isRenamed(instruction.place)) {
        const { place, operands } = instruction;
        bind(place, operands[0], declared);
        if (place.kind === 'local' || promotions.get(place) === 'owned') continue;
      }
      kept.push(instruction);
    }
    return kept;
  }

  /** Renames a block that may not run, undoes its assignments, and returns what they were. */
  function renameAside(block: Block): [Block, Bindings] {
    const outer = overwritten;
    const before: Bindings = new Map();
    const declared: Place[] = [];

    overwritten = before;
    const renamed = rename(block, declared);
    overwritten = outer;

    for (const place of declared) {
      current.delete(place);
      before.delete(place);
    }

    const after: Bindings = new Map();
    for (const [place, value] of before) {
      after.set(place, bound(place));
      current.set(place, value);
    }
    return [renamed, after];
  }

  function renameIf(node: If): void {
    const [first, whenTrue] = renameAside(node.branches[0]);
    const [second, whenFalse] = renameAside(node.branches[1]);
    node.condition = resolve(node.condition);
    node.branches[0] = first;
    node.branches[1] = second;
    for (const phi of node.phis) resolveAll(phi.inputs);

    for (const place of new Set([...whenTrue.keys(), ...whenFalse.keys()])) {
      const phi = graph.phi(whenTrue.get(place) ?? bound(place), whenFalse.get(place) ?? bound(place));
      node.phis.push(phi);
      bind(place, phi, []);
    }
  }

  function renameLoop(node: Loop, declared: Place[]): void {
    const carried = [...node.written].filter((place) => current.has(place));
    node.phis = carried.map((place) => graph.phi(bound(place), bound(place)));
    for (const [index, place] of carried.entries()) bind(place, node.phis[index], declared);

    node.head = rename(node.head, declared);
    node.condition = resolve(node.condition);

    const [body, next] = renameAside(node.body);
    node.body = body;
    for (const [index, place] of carried.entries()) node.phis[index].inputs[1] = next.get(place) ?? bound(place);
  }

  const loads = [...promotions.keys()].map((cell) => graph.read(cell));
  for (const load of loads) current.set(load.place, load);

  const body = rename(graph.body, []);
  graph.body = loads.length > 0 ? [...loads, ...body] : body;
  resolveAll(graph.results);

  for (const [cell, promotion] of promotions) {
    if (keepCells && promotion === 'owned' && graph.footprint.writes.has(cell)) {
      graph.body.push({ kind: 'write', place: cell, operands: [bound(cell)] });
    }
  }
}
