/**
 * Loop-invariant code. An operation that cannot fail moves in front of its loop. One that can fail must keep its turn,
 * or a program could report another error, or one that it never reaches. So it stays, runs in the first round only,
 * and its result is carried to the later rounds.
 */
import { COMPILE_COST, spend } from '../../runtime/budget.ts';
import type { Domain } from '../domain.ts';
import {
  type Apply,
  type Block,
  forEachInstruction,
  type Graph,
  type If,
  type Instruction,
  type Loop,
  type Phi,
  type Value,
} from '../ir.ts';

export function hoistInvariants(graph: Graph, domain: Domain): void {
  function walk(block: Block): Block {
    const output: Block = [];

    for (const instruction of block) {
      if (instruction.kind === 'if') {
        instruction.branches[0] = walk(instruction.branches[0]);
        instruction.branches[1] = walk(instruction.branches[1]);
      } else if (instruction.kind === 'loop') {
        instruction.head = walk(instruction.head);
        instruction.body = walk(instruction.body);
        hoist(instruction, output);
      }
      output.push(instruction);
    }
    return output;
  }

  /** For each operation that now runs only once, the phi that later rounds see. */
  const remembered = new Map<Value, Phi>();
  /** The `if` that each such operation stands in. Its neighbours there go on using it directly. */
  const homes = new Map<Value | Instruction, If>();

  function hoist(loop: Loop, before: Block): void {
    const varying = new Set<Value>(loop.phis);
    const inside = new Set<Value>();
    let firstRound: Phi | undefined;

    function openOnce(output: Block): If {
      if (!firstRound) {
        firstRound = graph.phi(graph.constant(true, domain.truth), graph.constant(false, domain.truth));
        loop.phis.push(firstRound);
      }
      const once: If = { kind: 'if', condition: firstRound, branches: [[], []], phis: [] };
      output.push(once);
      return once;
    }

    function remember(node: Apply, once: If): void {
      const carried = graph.phi(graph.constant(null, 0), node);
      const result = graph.phi(node, carried);
      carried.inputs[1] = result;

      loop.phis.push(carried);
      once.branches[0].push(node);
      once.phis.push(result);
      remembered.set(node, result);
      homes.set(node, once).set(result, once);
    }

    function split(block: Block): Block {
      const output: Block = [];
      let once: If | undefined;

      for (const instruction of block) {
        spend(COMPILE_COST);
        if (isInvariant(instruction, varying)) {
          if (instruction.operation.effect === 'none' && !instruction.operands.some((value) => inside.has(value))) {
            before.push(instruction);
            continue;
          }

          inside.add(instruction);
          if (once || !instruction.operation.trivial) {
            once ??= openOnce(output);
            remember(instruction, once);
            continue;
          }
        } else {
          for (const value of valuesMadeBy(instruction)) varying.add(value);
        }

        once = undefined;
        output.push(instruction);
      }
      return output;
    }

    loop.head = split(loop.head);
    loop.body = split(loop.body);
  }

  function redirect(values: Value[], user: Value | Instruction): void {
    for (const [index, value] of values.entries()) {
      const phi = remembered.get(value);
      if (phi && homes.get(value) !== homes.get(user)) values[index] = phi;
    }
  }

  graph.body = walk(graph.body);
  if (remembered.size === 0) return;

  forEachInstruction(graph.body, (instruction) => {
    if (instruction.kind === 'if' || instruction.kind === 'loop') {
      instruction.condition = remembered.get(instruction.condition) ?? instruction.condition;
      for (const phi of instruction.phis) redirect(phi.inputs, phi);
    } else if (instruction.kind !== 'read') {
      redirect(instruction.operands, instruction);
    }
  });
  graph.results = graph.results.map((value) => remembered.get(value) ?? value);
}

function isInvariant(instruction: Instruction, varying: Set<Value>): instruction is Apply & { invariant: true } {
  if (instruction.kind !== 'apply') return false;

  const { effect } = instruction.operation;
  return (effect === 'none' || effect === 'fails') && !instruction.operands.some((value) => varying.has(value));
}

/** The values that an instruction makes for the rest of its block. */
function valuesMadeBy(instruction: Instruction): Value[] {
  switch (instruction.kind) {
    case 'write':
      return [];
    case 'if':
      return [...instruction.phis, ...instruction.branches[0].filter((inner) => inner.kind === 'apply')];
    case 'loop':
      return [...instruction.phis, ...instruction.head.flatMap(valuesMadeBy)];
    default:
      return [instruction];
  }
}
