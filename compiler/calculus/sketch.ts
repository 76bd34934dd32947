/** Writes a function's IR as a sketch, from which a solver can enclose the function at run time. */
import type { Application, Sketch, Step } from '../../runtime/interval/sketch.ts';
import { PARTIAL, RULES } from '../../runtime/interval/special.ts';
import type { Builder } from '../builder.ts';
import { currentPurpose, sourceGraphs } from '../domains/dual/source.ts';
import { truthType } from '../domains/logic.ts';
import {
  type Apply,
  type Block,
  type Definition,
  forEachInstruction,
  type Instruction,
  inputsOf,
  type Loop,
  type Place,
  type Value,
} from '../ir.ts';

/** The formula of an integral or a search, as a function of its own. */
export interface Closure {
  /** Takes the variable, and then the captured values. */
  readonly definition: Definition;
  readonly captured: Value[];
}

export interface Sketched {
  readonly sketch: Sketch;
  /** The function's other arguments, and then the values of the cells that it uses. */
  readonly inputs: Value[];
}

/** A graph, or the part of one that computes a solver's function. */
interface Source {
  readonly parameters: Value[];
  readonly body: Block;
  readonly results: Value[];
}

/** Numbers items in the order in which they first come. */
function indexIn<T>(items: Map<T, number>, item: T): number {
  if (!items.has(item)) items.set(item, items.size);
  return items.get(item) as number;
}

const isNamed = (instruction: Instruction | undefined, name: string): instruction is Apply =>
  instruction?.kind === 'apply' && instruction.name === name;

/** The values that a block takes from around it. */
function freeIn(block: Block, defined: Value[], result: Value): Value[] {
  const [used, own] = [new Set([result]), new Set<unknown>(defined)];
  forEachInstruction(block, (instruction) => {
    for (const value of inputsOf(instruction)) used.add(value);
    for (const value of 'phis' in instruction ? instruction.phis : [instruction]) own.add(value);
  });
  return [...used].filter((value) => value.kind !== 'constant' && !own.has(value));
}

/** Whether a value is a truth value, if the operations that make it tell. */
function isTruth(value: Value, depth = 0): boolean | undefined {
  if (value.kind === 'constant') return typeof value.value === 'boolean';
  if (value.kind === 'apply' && !/^(bit|part)/.test(value.name)) return value.operation.type === truthType;
  if (depth > 4 || !(value.kind === 'phi' || (value.kind === 'apply' && value.name.startsWith('bit'))))
    return undefined;

  const [first, ...rest] = (value.kind === 'phi' ? value.inputs : value.operands).map((input) =>
    isTruth(input, depth + 1),
  );
  return rest.every((other) => other === first) ? first : undefined;
}

/** A solver inside a sketch is a step of it, so it gets no sketch of its own. */
export function sketchOf(builder: Builder, { definition, captured }: Closure): Sketched | undefined {
  if (currentPurpose() === 'sketch') return undefined;

  const graphOf = sourceGraphs(builder.domain, 'sketch');
  const sources = new Map<Source, number>([[graphOf(definition), 0]]);
  const constants = new Map<unknown, number>();
  const cells = new Map<Place, number>();
  const sketch: Sketch = { routines: [], constants: [] };

  for (const { parameters, body, results } of sources.keys()) {
    const registers = new Map<Value, number>();
    const slot = (value: Value): number =>
      value.kind === 'constant' ? ~indexIn(constants, value.value) : indexIn(registers, value);
    const stepsOf = (block: Block): Step[] => block.flatMap(stepOf);
    const applying = (target: Value, name: string, operands: Value[]): Application => ({
      kind: 'apply',
      target: slot(target),
      name,
      operands: operands.map(slot),
    });

    /** The loop that drive.ts writes. What its rounds pass on to each other is unknown. */
    function solving(loop: Loop, start: Apply): Step[] {
      const point = loop.body.find((step) => isNamed(step, 'nextPoint')) as Apply;
      const taking = loop.body.find((step) => isNamed(step, 'takeValue')) as Apply;
      const inner = loop.body.filter((step) => step !== point && step !== taking);
      const free = freeIn(inner, [point], taking.operands[1]);
      const routine = indexIn(sources, { parameters: [point, ...free], body: inner, results: [taking.operands[1]] });

      const kind = start.operands.length === 1 ? 'root' : 'integral';
      return [
        ...loop.phis.map((phi) => applying(phi, 'unknown', [])),
        { kind, target: slot(start), routine, numbers: start.operands.map(slot), operands: free.map(slot) },
      ];
    }

    function applicationOf(step: Apply): Step | [] {
      const { name, operands } = step;
      if (name === 'startSolver') return [];
      if (name === 'solution') return applying(step, 'plus', [operands[0]]);
      if (['demand', 'fail', 'expectReal'].includes(name)) return applying(step, 'unknown', []);
      // The square of a modulus has no corner.
      const [left, right] = operands;
      if (name === 'multiply' && left === right && left.kind === 'apply' && left.name === 'abs')
        return applying(step, 'norm', left.operands);
      // The library's definition gives what Math does, and goes on where Math cannot.
      if (name.endsWith('Leaves')) return { ...applying(step, 'plus', []), operands: [~indexIn(constants, true)] };

      const takesTruth = name === 'bitNot' ? isTruth(operands[0]) : undefined;
      return applying(step, takesTruth === undefined ? name : takesTruth ? 'not' : 'complement', operands);
    }

    function stepOf(instruction: Instruction): Step | Step[] {
      switch (instruction.kind) {
        case 'apply':
          return applicationOf(instruction);
        case 'call': {
          const { callee, operands } = instruction;
          const routine = (): number => indexIn(sources, graphOf(callee));
          if (!callee.slope || !RULES[callee.name]) {
            return { kind: 'call', routine: routine(), target: slot(instruction), operands: operands.map(slot) };
          }
          return {
            ...applying(instruction, callee.name, operands),
            ...(PARTIAL[callee.name] && { routine: routine() }),
          };
        }
        case 'read':
          return { kind: 'read', target: slot(instruction), cell: indexIn(cells, instruction.place) };
        case 'write':
          return { kind: 'write', target: slot(instruction.operands[0]), cell: indexIn(cells, instruction.place) };
        case 'if':
        case 'loop': {
          const { kind, condition, phis } = instruction;
          const blocks = kind === 'if' ? instruction.branches : [instruction.head, instruction.body];
          const asking = blocks[0].find((step) => isNamed(step, 'wantsValue')) as Apply | undefined;
          if (kind === 'loop' && asking) return solving(instruction, asking.operands[0] as Apply);
          return {
            kind,
            condition: slot(condition),
            blocks: blocks.map(stepsOf),
            phis: phis.map((phi) => [slot(phi), slot(phi.inputs[0]), slot(phi.inputs[1])]),
          };
        }
      }
    }
    sketch.routines.push({ parameters: parameters.map(slot), body: stepsOf(body), result: slot(results[0]) });
  }

  for (const value of constants.keys()) sketch.constants.push(value);
  return { sketch, inputs: [...captured, ...[...cells.keys()].map((cell) => builder.read(cell))] };
}
