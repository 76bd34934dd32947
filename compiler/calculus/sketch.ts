/** Writes a function's IR as a sketch, from which a solver can enclose the function at run time. */
import type { Sketch, Step } from '../../runtime/interval/sketch.ts';
import type { Builder } from '../builder.ts';
import { currentPurpose, sourceGraphs } from '../domains/dual/source.ts';
import type { Block, Definition, Graph, Place, Value } from '../ir.ts';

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

/** Numbers items in the order in which they first come. */
function indexIn<T>(items: Map<T, number>, item: T): number {
  if (!items.has(item)) items.set(item, items.size);
  return items.get(item) as number;
}

/** A solver inside a sketch is only a loop that cannot be followed, so it gets no sketch of its own. */
export function sketchOf(builder: Builder, { definition, captured }: Closure): Sketched | undefined {
  if (currentPurpose() === 'sketch') return undefined;

  const graphOf = sourceGraphs(builder.domain, 'sketch');
  const graphs = new Map<Graph, number>([[graphOf(definition), 0]]);
  const constants = new Map<unknown, number>();
  const cells = new Map<Place, number>();
  const sketch: Sketch = { routines: [], constants: [] };

  for (const { parameters, body, results } of graphs.keys()) {
    const registers = new Map<Value, number>();
    const slot = (value: Value): number =>
      value.kind === 'constant' ? ~indexIn(constants, value.value) : indexIn(registers, value);
    const stepsOf = (block: Block): Step[] => block.flatMap(stepOf);

    function stepOf(instruction: Block[number]): Step | [] {
      switch (instruction.kind) {
        case 'apply': {
          const { name } = instruction;
          if (name === 'demand' || name === 'fail')
            return { kind: 'apply', target: slot(instruction), name, operands: [] };
          return { kind: 'apply', target: slot(instruction), name, operands: instruction.operands.map(slot) };
        }
        case 'call': {
          const { callee } = instruction;
          const call = { target: slot(instruction), operands: instruction.operands.map(slot) };
          // A function with a slope of its own has a rule, or else runs a series or a solver that no interval can follow.
          if (callee.slope) return { kind: 'apply', name: callee.name, ...call };
          return { kind: 'call', routine: indexIn(graphs, graphOf(callee)), ...call };
        }
        case 'read':
          return { kind: 'read', target: slot(instruction), cell: indexIn(cells, instruction.place) };
        case 'write':
          return { kind: 'write', target: slot(instruction.operands[0]), cell: indexIn(cells, instruction.place) };
        case 'if':
        case 'loop': {
          const { kind, condition, phis } = instruction;
          const blocks = kind === 'if' ? instruction.branches : [instruction.head, instruction.body];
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
