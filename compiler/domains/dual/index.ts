/**
 * Dual numbers: forward differentiation of any domain's IR, through branches, loops, calls and variables. In: a graph.
 * Out: code in the same domain, in which each value is followed by its derivative by each parameter, and by a mark.
 * The mark is 0 for a constant, 1 for what depends on a parameter, and more once it has passed a point that has no
 * derivative. That is an error only if it reaches the result, so a loop may test Abs[0]. At a branch, the derivative is
 * that of the side that is taken.
 */
import { type Cell, createCell } from '../../../runtime/cell.ts';
import type { Builder } from '../../builder.ts';
import { type Definition, forEachInstruction, type Graph, type Place, type Value } from '../../ir.ts';
import type { Program } from '../../program.ts';
import { type Lifting, type Parts, replay } from '../../replay.ts';
import { truthType } from '../logic.ts';
import { OBSTACLES, type Obstacle, type Strictness, slopeOf, units } from './rules.ts';
import { cellsOf, type GraphSource, reachableGraphs, sourceGraphs } from './source.ts';

export type { Strictness };

/** Besides tests, these give results that do not move with their operands. */
const STILL = ['demand', 'print', 'length', 'commonLength'];
/** These are constants between their jumps. */
const STEPWISE = ['floor', 'ceil', 'round'];

const FIRST_OBSTACLE = 2;

/** The recipe for each result of a graph followed by its derivatives, for shading. */
export function differentiate(program: Program, graph: Graph): Definition {
  return {
    name: 'derivatives',
    arity: graph.parameters.length,
    lower: (builder, operands) =>
      writeDerivatives(builder, graph, operands, (callee) => program.graphOf(callee)).flatMap((parts) =>
        parts.slice(0, -1),
      ),
  };
}

/** Writes the code for a function's value, followed by its derivative by each parameter that is not `fixed`. */
export function derivativesAt(
  builder: Builder,
  definition: Definition,
  point: Value[],
  strict: Strictness,
  fixed: Value[] = [],
): Value[] {
  const graphOf = sourceGraphs(builder.domain, 'derivative');
  const [[value, ...slopes]] = writeDerivatives(builder, graphOf(definition), point, graphOf, strict, fixed);
  const mark = slopes.pop() as Value;
  const { fail } = strict;

  for (const [index, message] of fail ? Object.values(OBSTACLES).entries() : []) {
    const isMet = builder.apply('equal', [mark, builder.constant(FIRST_OBSTACLE + index)], -1);
    builder.choose(
      isMet,
      () => fail?.(builder, message) as Value,
      () => mark,
    );
  }

  // Adding 0 turns a truth value into a number.
  return [value, ...slopes.map((slope) => builder.apply('add', [slope, builder.constant(0)], -1))];
}

function writeDerivatives(
  root: Builder,
  graph: Graph,
  point: Value[],
  graphOf: GraphSource,
  strict?: Strictness,
  fixed: Value[] = [],
) {
  const width = point.length + 2;
  const callees = new Map<Definition, Definition>();
  const withShadows = (cell: Cell): Cell[] => [cell, ...Array.from({ length: width - 1 }, () => createCell('slope'))];
  const assigned = cellsOf(reachableGraphs(graph, graphOf), 'write');
  /** Each cell that is assigned, with the cells that hold its other parts. The rest are constants. */
  const shadows = new Map(assigned.map((cell): [Place, Cell[]] => [cell, withShadows(cell)]));
  /** A function leaves its result's parts here. */
  const returned = withShadows(createCell('result'));
  const imaginaryParts = point.map(() => createCell('imaginary'));

  function write(builder: Builder, cells: Cell[], parts: Parts): Parts {
    for (const [index, cell] of cells.entries()) builder.write(cell, parts[index]);
    return parts;
  }

  function calleeFor(callee: Definition): Definition {
    const lower: Definition['lower'] = (builder, flat) => {
      const source = graphOf(callee);
      const operands = source.parameters.map((_, index) => flat.slice(index * width, (index + 1) * width));
      return write(builder, returned, lift(builder, source, operands)[0])[0];
    };

    if (!callees.has(callee)) callees.set(callee, { name: `${callee.name}'`, arity: callee.arity * width, lower });
    return callees.get(callee) as Definition;
  }

  function lift(builder: Builder, source: Graph, operands: Parts[]): Parts[] {
    const [zero, one] = units(builder);
    const still = (value: Value): Parts => [value, ...new Array(width - 1).fill(zero)];
    const apply = (name: string, ...values: Value[]): Value => builder.apply(name, values, -1);
    const either = (a: Value, b: Value): Value => (a === zero ? b : b === zero || a === b ? a : apply('max', a, b));
    const moving = Array.from({ length: width - 1 }, (_, part) =>
      movingValues(
        source,
        source.parameters.filter((_, index) => operands[index][part + 1] !== zero),
      ),
    );

    const step: Lifting['step'] = (instruction, inputs) => {
      if (instruction.kind === 'write') return write(builder, shadows.get(instruction.place) as Cell[], inputs[0]);
      if (instruction.kind === 'read') {
        const { place } = instruction;
        return shadows.get(place)?.map((cell) => builder.read(cell)) ?? still(builder.read(place));
      }

      const { at } = instruction;
      const callee = instruction.kind === 'call' ? instruction.callee : undefined;
      if (callee && !callee.slope) {
        const value = builder.call(calleeFor(callee), inputs.flat(), at);
        return returned.map((cell, index) => (index === 0 ? value : builder.read(cell)));
      }

      const values = inputs.map(([value]) => value);
      const name = instruction.kind === 'apply' ? instruction.name : '';
      const operation = instruction.kind === 'apply' && (builder.domain.operations[name] ?? instruction.operation);
      const result = operation
        ? builder.host(name, operation, values, at)
        : builder.call(callee as Definition, values, at);
      if (STILL.includes(name) || (operation && operation.type === truthType)) return still(result);

      const moves = inputs.map((parts) => parts[width - 1]);
      const obstacles = builder.local(zero);
      let isObstructed = false;

      /** The NaN depends on the operand, so that its own derivative is NaN too. */
      function refuse(obstacle: Obstacle, operand: Value): Value {
        isObstructed = true;
        builder.write(obstacles, builder.constant(FIRST_OBSTACLE + Object.keys(OBSTACLES).indexOf(obstacle)));
        return strict?.fail ? zero : apply('multiply', operand, builder.constant(Number.NaN));
      }

      const derivatives = imaginaryParts.map((cell, direction) => {
        const slopes = inputs.map((parts) => parts[direction + 1]);
        if (name !== 'startList' && slopes.every((slope) => slope === zero)) return zero;

        const isOffAxis = (): Value => apply('nonZero', builder.read(cell));
        const site = { operands: values, result, slopes, moves, at, isOffAxis, refuse };
        return slopeOf(builder, name, site, strict, callee);
      });

      const mark = moves.reduce(either, zero);
      const kept =
        STEPWISE.includes(name) && mark !== zero ? apply('multiply', mark, apply('greater', mark, one)) : mark;
      return [result, ...derivatives, isObstructed ? either(kept, builder.read(obstacles)) : kept];
    };

    return replay(builder, source, operands, {
      step,
      constant: ({ value, type }) => still(builder.constant(value, type)),
      test: ([condition]) => condition,
      narrow: (phi, parts) => parts.map((part, index) => (index === 0 || moving[index - 1].has(phi) ? part : zero)),
    });
  }

  const [zero, one] = units(root);
  for (const [, ...cells] of shadows.values()) write(root, cells, new Array(width).fill(zero));
  if (strict) for (const [index, x] of point.entries()) root.write(imaginaryParts[index], root.apply('im', [x], -1));

  // Read from a variable, a point of 0 cannot be taken for a slope that is zero everywhere.
  const seeded = point.map((x, index) => [
    root.read(root.local(x)),
    ...point.map((_, other) => (index === other ? one : zero)),
    one,
  ]);
  return lift(root, graph, [...seeded, ...fixed.map((value) => [value, ...new Array(width - 1).fill(zero)])]);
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
      if (instruction.kind === 'apply' && instruction.name !== 'startList') follow(instruction, instruction.operands);
      else if ('phis' in instruction) for (const phi of instruction.phis) follow(phi, phi.inputs);
      else if (instruction.kind !== 'write') moving.add(instruction);
    });
  }
  return moving;
}
