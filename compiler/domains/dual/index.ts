/**
 * Dual numbers: forward differentiation of the machine domain's IR, through branches, loops, calls and variables.
 * In: a graph. Out: the recipe for another in the same domain, which gives each result followed by its derivative by
 * each parameter. A derivative is NaN where an operation that has no rule contributes to it.
 */
import { type Cell, createCell } from '../../../runtime/cell.ts';
import type { Builder } from '../../builder.ts';
import { type Definition, forEachInstruction, type Graph, type Place, type Value } from '../../ir.ts';
import type { Program } from '../../program.ts';
import { type Lifting, type Parts, replay } from '../../replay.ts';
import { REAL } from '../kinds.ts';
import { truthType } from '../logic.ts';
import { derivativeRules } from './rules.ts';

/** `program` gives the graphs of the functions that are called. */
export function differentiate(program: Program, graph: Graph): Definition {
  const { parameters } = graph;
  const callees = new Map<Definition, Definition>();
  const shadows = new Map<Place, Cell[]>();
  /** A function leaves its result's derivatives in the shadows of this cell. */
  const returned = createCell('result');

  /** A cell, and the cells that hold its derivatives. */
  function cellsOf(place: Place): Cell[] {
    const cell = place as Cell;
    if (!shadows.has(cell)) shadows.set(cell, [cell, ...parameters.map(() => createCell(`${cell.name}'`))]);
    return shadows.get(cell) as Cell[];
  }

  function write(builder: Builder, place: Place, parts: Parts): Parts {
    for (const [index, cell] of cellsOf(place).entries()) builder.write(cell, parts[index]);
    return parts;
  }

  function calleeFor(callee: Definition): Definition {
    const width = parameters.length + 1;
    const lower: Definition['lower'] = (builder, flat) => {
      const source = program.graphOf(callee);
      const operands = source.parameters.map((_, index) => flat.slice(index * width, (index + 1) * width));
      return write(builder, returned, lift(builder, source, operands)[0])[0];
    };

    if (!callees.has(callee)) callees.set(callee, { name: `${callee.name}'`, arity: callee.arity * width, lower });
    return callees.get(callee) as Definition;
  }

  function lift(builder: Builder, source: Graph, operands: Parts[]): Parts[] {
    const zero = builder.constant(0, REAL);
    const rules = derivativeRules(builder);
    const moving = parameters.map((_, direction) =>
      movingValues(
        source,
        source.parameters.filter((_, index) => operands[index][direction + 1] !== zero),
      ),
    );

    const step: Lifting['step'] = (instruction, inputs) => {
      if (instruction.kind === 'write') return write(builder, instruction.place, inputs[0]);
      if (instruction.kind === 'read') return cellsOf(instruction.place).map((cell) => builder.read(cell));
      if (instruction.kind === 'call') {
        const value = builder.call(calleeFor(instruction.callee), inputs.flat(), instruction.at);
        return cellsOf(returned).map((cell, index) => (index === 0 ? value : builder.read(cell)));
      }

      const { name, operation, at } = instruction;
      const values = inputs.map(([value]) => value);
      const result = builder.host(name, builder.domain.operations[name] ?? operation, values, at);
      const derivatives = parameters.map((_, direction) => {
        const slopes = inputs.map((parts) => parts[direction + 1]);
        if (operation.type === truthType || slopes.every((slope) => slope === zero)) return zero;
        return (rules[name] ?? rules.otherwise)(values, slopes, result);
      });
      return [result, ...derivatives];
    };

    return replay(builder, source, operands, {
      step,
      constant: ({ value, type }) => [builder.constant(value, type), ...parameters.map(() => zero)],
      test: ([condition]) => condition,
      narrow: (phi, parts) => parts.map((part, index) => (index === 0 || moving[index - 1].has(phi) ? part : zero)),
    });
  }

  return {
    name: 'derivatives',
    arity: parameters.length,
    lower(builder, operands) {
      const seed = (index: number): Value[] => operands.map((_, other) => builder.constant(+(index === other), REAL));
      const seeded = operands.map((operand, index) => [operand, ...seed(index)]);
      return lift(builder, graph, seeded).flat();
    },
  };
}

/** The values that may change with some parameters. A loop's counter is not among them, so it has no derivative. */
function movingValues(graph: Graph, parameters: readonly Value[]): Set<Value> {
  const moving = new Set(parameters);
  const follow = (value: Value, inputs: readonly Value[]): void => {
    if (inputs.some((input) => moving.has(input))) moving.add(value);
  };

  for (let before = -1; before < moving.size; ) {
    before = moving.size;
    forEachInstruction(graph.body, (instruction) => {
      if (instruction.kind === 'apply') follow(instruction, instruction.operands);
      else if ('phis' in instruction) for (const phi of instruction.phis) follow(phi, phi.inputs);
      else if (instruction.kind !== 'write') moving.add(instruction);
    });
  }
  return moving;
}
