/** Removes what no result, effect or possible error depends on. Loops stay, since they may never end. */
import { type Block, type Graph, type If, type Instruction, inputsOf, type Value } from '../ir.ts';

export function removeDeadCode(graph: Graph): void {
  const live = new Uint8Array(graph.valueCount);
  /** For each phi after an `if`, the condition that chooses its input. */
  const chooser: Value[] = [];
  const pending: Value[] = [...graph.results];

  /** Queues what the block's effects need, and tells whether it has any. */
  function markEffects(block: Block): boolean {
    let found = false;
    for (const instruction of block) if (markEffect(instruction)) found = true;
    return found;
  }

  function markEffect(instruction: Instruction): boolean {
    switch (instruction.kind) {
      case 'read':
        return false;
      case 'apply':
        if (instruction.operation.effect === 'none') return false;
        pending.push(instruction);
        return true;
      case 'call':
        pending.push(instruction);
        return true;
      case 'write':
        pending.push(instruction.operands[0]);
        return true;
      case 'if':
        return markIf(instruction);
      case 'loop':
        markEffects(instruction.head);
        markEffects(instruction.body);
        pending.push(instruction.condition);
        return true;
    }
  }

  function markIf({ condition, branches, phis }: If): boolean {
    for (const phi of phis) chooser[phi.id] = condition;

    const first = markEffects(branches[0]);
    const second = markEffects(branches[1]);
    if (first || second) pending.push(condition);
    return first || second;
  }

  function sweep(block: Block): Block {
    return block.filter((instruction) => {
      if (instruction.kind === 'write') return true;
      if (instruction.kind !== 'if' && instruction.kind !== 'loop') return live[instruction.id] === 1;

      instruction.phis = instruction.phis.filter((phi) => live[phi.id]);
      if (instruction.kind === 'loop') {
        instruction.head = sweep(instruction.head);
        instruction.body = sweep(instruction.body);
        return true;
      }

      const { branches, phis } = instruction;
      branches[0] = sweep(branches[0]);
      branches[1] = sweep(branches[1]);
      return phis.length + branches[0].length + branches[1].length > 0;
    });
  }

  markEffects(graph.body);
  for (let value = pending.pop(); value; value = pending.pop()) {
    if (live[value.id]) continue;
    live[value.id] = 1;

    if (value.kind === 'phi') pending.push(...value.inputs);
    else if (value.kind === 'apply' || value.kind === 'call') for (const input of inputsOf(value)) pending.push(input);
    if (chooser[value.id]) pending.push(chooser[value.id]);
  }
  graph.body = sweep(graph.body);
}
