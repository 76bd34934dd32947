/** Sorts a graph's instructions by the axes of a grid that they depend on. A set of axes has one bit for each. */
import { COMPLEX, LIST } from '../domains/kinds.ts';
import { width } from '../domains/machine/representation.ts';
import { type Specialisation, typeOf } from '../infer.ts';
import { type Block, forEachInstruction, type Instruction, inputsOf, type Value } from '../ir.ts';

export const [X, Y, Z] = [1, 2, 4];
/** The stage that runs at every sample. */
export const LAST = X | Y | Z;

/** The doubles in all tables together. Past it, less is tabulated. */
const MOST_TABULATED = 2 ** 24;

export interface Stage {
  readonly block: Block;
  /** The parameters, and the values of earlier stages, that it uses. */
  readonly imports: Set<Value>;
  /** Its values that later stages use. */
  readonly exports: Set<Value>;
  /** The doubles that they take together. */
  columns: number;
  /** How many times it runs in one plane. */
  readonly rows: number;
}

export interface Plan {
  /** Indexed by the set of axes. Each stage needs only those before it. */
  readonly stages: Stage[];
  readonly axesOf: Map<Value, number>;
}

/** `axes` has the axis of each parameter but the knobs, and `sizes` the number of samples along x and y. */
export function planStages(root: Specialisation, axes: readonly number[], sizes: readonly number[]): Plan {
  const all = axes.reduce((set, axis) => set | (1 << axis), 0);
  const fits = ({ stages }: Plan): boolean =>
    stages.reduce((sum, { rows, columns }) => sum + rows * columns, 0) <= MOST_TABULATED;

  for (const tooLarge of [all, X | Y]) {
    const plan = planWith(root, axes, sizes, (set) => (set === all || set === tooLarge ? LAST : set));
    if (fits(plan)) return plan;
  }
  return planWith(root, axes, sizes, () => LAST);
}

function planWith(
  root: Specialisation,
  axes: readonly number[],
  [across, down]: readonly number[],
  stageFor: (set: number) => number,
): Plan {
  const { parameters, body, results } = root.graph;
  const axesOf = new Map<Value, number>(
    parameters.map((parameter, index) => [parameter, index < axes.length ? 1 << axes[index] : 0]),
  );
  const stages = Array.from({ length: LAST + 1 }, (_, set): Stage => {
    const rows = (set & X ? across : 1) * (set & Y ? down : 1);
    return { block: [], imports: new Set(), exports: new Set(), columns: 0, rows };
  });

  function use(value: Value, set: number): void {
    const home = axesOf.get(value);
    if (home === undefined || (home === set && value.kind !== 'parameter')) return;

    stages[set].imports.add(value);
    if (value.kind === 'parameter' || stages[home].exports.has(value)) return;
    stages[home].exports.add(value);
    stages[home].columns += width(typeOf(root, value));
  }

  for (const outermost of body) {
    const inside: Instruction[] = [];
    forEachInstruction([outermost], (instruction) => inside.push(instruction));
    const inputs = inside.flatMap(inputsOf);
    const needed = inputs.reduce((set, input) => set | (axesOf.get(input) ?? 0), 0);
    const set = inside.every((instruction) => mayMove(root, instruction)) ? stageFor(needed) : LAST;

    stages[set].block.push(outermost);
    for (const input of inputs) use(input, set);
    for (const instruction of inside) {
      if ('phis' in instruction) for (const phi of instruction.phis) axesOf.set(phi, set);
      else if (instruction.kind !== 'write') axesOf.set(instruction, set);
    }
  }

  for (const result of results) use(result, LAST);
  return { stages, axesOf };
}

/**
 * What has an effect stays with its sample. So does an ordering of what may not be real, which may give the sample up,
 * and a list, which no table can hold.
 */
function mayMove(root: Specialisation, instruction: Instruction): boolean {
  const isNumber = (value: Value): boolean => !(typeOf(root, value) & LIST);
  if (instruction.kind !== 'apply') return 'phis' in instruction && instruction.phis.every(isNumber);
  if (!isNumber(instruction)) return false;

  const { operation, operands } = instruction;
  const isReal = operands.every((operand) => !(typeOf(root, operand) & (COMPLEX | LIST)));
  return operation.effect === 'none' || (operation.effect === 'fails' && isReal);
}
