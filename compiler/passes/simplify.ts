/** One walk forward that folds constants and branches, applies the domain's rewrites, and shares common subexpressions. */
import { COMPILE_COST, spend } from '../../runtime/budget.ts';
import { UMathError } from '../../runtime/error.ts';
import type { Domain } from '../domain.ts';
import {
  type Apply,
  type Block,
  type Constant,
  conjunctsOf,
  type Graph,
  type If,
  type Loop,
  resolve,
  resolveAll,
  type Value,
} from '../ir.ts';

const isPure = ({ operation }: Apply): boolean => operation.effect === 'none' || operation.effect === 'fails';

const isSame = (a: Apply, b: Apply): boolean =>
  a.operation === b.operation &&
  a.name === b.name &&
  a.operands.length === b.operands.length &&
  a.operands.every((operand, index) => operand === b.operands[index]);

/** A small integer, which costs a map far less than a string. If two collide, one is only computed again. */
function keyOf({ name, operands }: Apply): number {
  let key = 0;
  for (let index = 0; index < name.length; index++) key = Math.imul(key + name.charCodeAt(index), 16777619);
  for (const { id } of operands) key = Math.imul(key + id, 16777619);
  return key & 0x3fffffff;
}

export function simplify(graph: Graph, domain: Domain): void {
  /** The operations already computed on every path to here, and the order in which they came. */
  const available = new Map<number, Apply>();
  const keys: number[] = [];
  const uses = graph.countUses();

  function remember(key: number, node: Apply): void {
    available.set(key, node);
    keys.push(key);
  }

  function forget(count: number): void {
    while (keys.length > count) available.delete(keys.pop() as number);
  }

  function replace(old: Value, value: Value): void {
    old.replacement = value;
    uses[value.id] += uses[old.id];
  }

  function fold({ operation, operands }: Apply): Value | undefined {
    if (!operands.every((operand): operand is Constant => operand.kind === 'constant')) return undefined;
    if (!operation.kernel || operands.some(({ value }) => value === null)) return undefined;

    try {
      const value = operation.kernel(...(operands.map((operand) => operand.value) as never[]));
      return graph.constant(value, domain.typeOfConstant(value, operation.type(operands.map(({ type }) => type))));
    } catch (error) {
      // The operation may never be reached. If it is, it fails there, in its turn.
      if (error instanceof UMathError && error.code !== 'TIMEOUT' && error.code !== 'ABORTED') return undefined;
      throw error;
    }
  }

  function rewrite(node: Apply, output: Block): Value | undefined {
    let { at } = node;

    return node.operation.rewrite?.(node.operands, {
      apply: (name, ...operands) => place(graph.apply(name, domain.operations[name], operands, at), output),
      absorb(operand) {
        if (operand.kind !== 'apply' || output.at(-1) !== operand || uses[operand.id] !== 1) return false;

        at = operand.at;
        output.pop();
        forget(keys.length - 1);
        return true;
      },
      constant: (value) => graph.constant(value, domain.typeOfConstant(value)),
    });
  }

  /** Appends an operation unless something simpler stands for it, and returns what stands. */
  function place(node: Apply, output: Block): Value {
    spend(COMPILE_COST);
    if (isPure(node)) {
      const simpler = fold(node) ?? rewrite(node, output);
      if (simpler) return simpler;

      const key = keyOf(node);
      const earlier = available.get(key);
      if (earlier && isSame(earlier, node)) return earlier;
      remember(key, node);
    }

    output.push(node);
    return node;
  }

  function simplifyIf(node: If, output: Block): void {
    const condition = resolve(node.condition);
    if (condition.kind === 'constant') {
      const taken = condition.value ? 0 : 1;
      walk(node.branches[taken], output);
      for (const phi of node.phis) replace(phi, resolve(phi.inputs[taken]));
      return;
    }

    const count = keys.length;
    node.condition = condition;
    for (const side of [0, 1]) {
      node.branches[side] = walk(node.branches[side], []);
      forget(count);
    }

    for (const phi of node.phis) {
      resolveAll(phi.inputs);
      if (phi.inputs[0] === phi.inputs[1]) replace(phi, phi.inputs[0]);
    }
    node.phis = node.phis.filter((phi) => !phi.replacement);
    output.push(node);
  }

  function simplifyLoop(node: Loop, output: Block): void {
    const count = keys.length;
    node.head = walk(node.head, []);
    node.condition = resolve(node.condition);
    for (const inner of conjunctsOf(node).flatMap(({ branches }) => branches[0])) {
      if (inner.kind === 'apply' && isPure(inner)) remember(keyOf(inner), inner);
    }
    node.body = walk(node.body, []);
    forget(count);

    for (const phi of node.phis) resolveAll(phi.inputs);
    output.push(node);
  }

  function walk(block: Block, output: Block): Block {
    for (const instruction of block) {
      if (instruction.kind === 'if') {
        simplifyIf(instruction, output);
      } else if (instruction.kind === 'loop') {
        simplifyLoop(instruction, output);
      } else if (instruction.kind === 'apply') {
        resolveAll(instruction.operands);
        const value = place(instruction, output);
        if (value !== instruction) replace(instruction, value);
      } else {
        if (instruction.kind !== 'read') resolveAll(instruction.operands);
        output.push(instruction);
      }
    }
    return output;
  }

  graph.body = walk(graph.body, []);
  resolveAll(graph.results);
}
