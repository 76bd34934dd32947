/** Finds the integrands that Leibniz's rule is wrong for: it leaves out the area that a jump sweeps as it moves. */
import type { Domain } from '../domain.ts';
import { reachableGraphs, sourceGraphs } from '../domains/dual/source.ts';
import { truthType } from '../domains/logic.ts';
import { type Definition, forEachInstruction, type Instruction, inputsOf, type Place, type Value } from '../ir.ts';

/** Operations and library functions, and a solver that cannot be looked into. */
const STEPWISE = [
  'floor',
  'ceil',
  'round',
  'modulo',
  'Sign',
  'Round',
  'IntegerPart',
  'Quotient',
  'angle',
  'ArcCot',
  'solution',
];
const HARMLESS_TESTS = ['hasList', 'expectReal', 'wantsValue'];

const VARIABLE = 1;
const ARGUMENT = 2;

function jumps(instruction: Instruction): boolean {
  if (instruction.kind === 'call') return !!instruction.callee.slope && STEPWISE.includes(instruction.callee.name);
  if (instruction.kind !== 'apply' || HARMLESS_TESTS.includes(instruction.name)) return false;
  return instruction.operation.type === truthType || STEPWISE.includes(instruction.name);
}

/** Whether a test or a step in f may depend both on its variable and on the argument with this index. */
export function hasMovingJump(domain: Domain, f: Definition, index: number): boolean {
  const graphOf = sourceGraphs(domain, 'sketch');
  const root = graphOf(f);
  const graphs = reachableGraphs(root, graphOf);
  const sources = new Map<Value | Place, number>([
    [root.parameters[0], VARIABLE],
    [root.parameters[index], ARGUMENT],
  ]);
  const sourcesOf = (items: readonly (Value | Place)[]): number =>
    items.reduce((all, item) => all | (sources.get(item) ?? 0), 0);
  let [hasChanged, isFound] = [true, false];

  function flow(target: Value | Place, inputs: readonly (Value | Place)[]): void {
    const all = sourcesOf([target, ...inputs]);
    hasChanged ||= all !== sourcesOf([target]);
    sources.set(target, all);
  }

  function visit(instruction: Instruction): void {
    if (instruction.kind === 'read') flow(instruction, [instruction.place]);
    else if (instruction.kind === 'write') flow(instruction.place, instruction.operands);
    else if ('phis' in instruction) for (const phi of instruction.phis) flow(phi, phi.inputs);
    else flow(instruction, instruction.operands);

    if (instruction.kind === 'call' && !instruction.callee.slope) {
      const { parameters, results } = graphOf(instruction.callee);
      for (const [position, parameter] of parameters.entries()) flow(parameter, [instruction.operands[position]]);
      flow(instruction, results);
    }
    isFound ||= jumps(instruction) && sourcesOf(inputsOf(instruction)) === (VARIABLE | ARGUMENT);
  }

  while (hasChanged && !isFound) {
    hasChanged = false;
    for (const { body } of graphs) forEachInstruction(body, visit);
  }
  return isFound;
}
