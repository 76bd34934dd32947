/** The IR as text, for people. */
import type { Domain } from './domain.ts';
import { type Specialisation, typeOf } from './infer.ts';
import type { Block, Phi, Place, Value } from './ir.ts';

export function printIR(specialisations: readonly Specialisation[], domain: Domain): string {
  return specialisations.map((specialisation) => printFunction(specialisation, domain)).join('\n\n');
}

function printFunction(owner: Specialisation, domain: Domain): string {
  const lines: string[] = [];
  const numbers = new Map<Value, number>();

  function use(value: Value): string {
    if (value.kind === 'constant') return domain.describeConstant(value.value);
    if (!numbers.has(value)) numbers.set(value, numbers.size);
    return `%${numbers.get(value)}`;
  }

  const list = (values: readonly Value[]): string => values.map(use).join(', ');
  const typed = (value: Value): string => `${use(value)}: ${domain.describeType(typeOf(owner, value))}`;
  const nameOf = (place: Place): string => (place.kind === 'cell' ? place.name : 'local');

  function printPhis(phis: readonly Phi[], indent: string): void {
    for (const phi of phis) lines.push(`${indent}${typed(phi)} = phi ${list(phi.inputs)}`);
  }

  function printBlock(block: Block, indent: string): void {
    const inner = `${indent}  `;

    for (const instruction of block) {
      switch (instruction.kind) {
        case 'apply':
          lines.push(`${indent}${typed(instruction)} = ${instruction.name} ${list(instruction.operands)}`);
          break;
        case 'call':
          lines.push(`${indent}${typed(instruction)} = call ${instruction.callee.name}(${list(instruction.operands)})`);
          break;
        case 'read':
          lines.push(`${indent}${typed(instruction)} = load ${nameOf(instruction.place)}`);
          break;
        case 'write':
          lines.push(`${indent}store ${nameOf(instruction.place)}, ${list(instruction.operands)}`);
          break;
        case 'if':
          lines.push(`${indent}if ${use(instruction.condition)}`);
          printBlock(instruction.branches[0], inner);
          lines.push(`${indent}else`);
          printBlock(instruction.branches[1], inner);
          lines.push(`${indent}end`);
          printPhis(instruction.phis, indent);
          break;
        case 'loop':
          lines.push(`${indent}loop`);
          printPhis(instruction.phis, inner);
          printBlock(instruction.head, inner);
          lines.push(`${indent}while ${use(instruction.condition)}`);
          printBlock(instruction.body, inner);
          lines.push(`${indent}end`);
          break;
      }
    }
  }

  const { parameters, body, results } = owner.graph;
  lines.push(`function ${owner.name}(${parameters.map(typed).join(', ')})`);
  printBlock(body, '  ');
  lines.push(`  return ${list(results)}`);
  return lines.join('\n');
}
