/** What an integral or a root search inside an integrand gives on a cell. At a point it is solved, in doubles. */
import { Encloser } from '../interval/encloser.ts';
import { constant, isConstant, variable, ZERO } from '../interval/enclosure.ts';
import { SAMPLE_NOISE } from '../interval/fits.ts';
import { blur, isFixed, isWhollyKnown, type Quantity } from '../interval/lists.ts';
import {
  add,
  divide,
  exp,
  hiddenIn,
  isEnclosed,
  multiply,
  number,
  opaque,
  type Pair,
  pair,
  power,
  round,
  subtract,
} from '../interval/operations.ts';
import { withHidden } from '../interval/sites.ts';
import { type Sketch, type Solve, stepsFrom } from '../interval/sketch.ts';
import { asNumber, Walk } from '../interval/walk.ts';
import { hiddenInBoxes, pinned } from './boxes.ts';
import type { Field, Solver } from './field.ts';
import { integrate } from './integral.ts';
import { invertedSketch } from './inversion.ts';
import { encloserOf, sizeOf } from './line.ts';
import { findRoot } from './root.ts';
import { Survey } from './survey.ts';

const POINTS: Field<Pair> = {
  precision: 53,
  goal: 36,
  compared: 53,
  resolution: 51,
  range: 1024,
  add,
  subtract,
  multiply,
  divide,
  power,
  exp,
  round,
  re: ({ re }) => pair(re),
  of: number,
  approximate: ({ re, im }) => ({ re: re.low, im: im.low }),
  size: ({ re, im }) => Math.log2(im === ZERO ? Math.abs(re.low) : Math.hypot(re.low, im.low)),
  isReal: ({ im }) => im === ZERO,
  chop({ re, im }, noise) {
    const [kept, keptIm] = [re, im].map((part) => (Math.log2(Math.abs(part.low)) > noise ? part : constant(0)));
    return pair(kept, keptIm);
  },
};

/** For a function that loses so many bits in doubles that the first goal cannot be reached. */
const ROUGH_POINTS: Field<Pair> = { ...POINTS, goal: 14 };

function solveAtPoint(walk: Walk, { kind, routine }: Solve, numbers: Pair[], operands: Quantity[]): Pair {
  const { course, cells } = walk;
  const [from, to] = numbers.map((z) => (Math.abs(z.re.low) === Infinity ? (z.re.low as unknown as Pair) : z));
  let isOutOfRange = false;

  for (const field of [POINTS, ROUGH_POINTS]) {
    const encloser = new Encloser(course, course.routines[routine], operands, cells);
    const demand = { isFinal: false, isInDoubt: false };
    const solver: Solver<Pair> =
      kind === 'root'
        ? findRoot(field, from, demand)
        : integrate(field, from, to, demand, new Survey(field, () => encloser));

    let step = solver.next();
    for (let spent = 0; !step.done; spent = encloser.spent) {
      const value = encloser.at(step.value);
      isOutOfRange ||= !isFixed(value) && !encloser.last.hasFailed;
      step = solver.next(isFixed(value) ? value : undefined);
      walk.burn(encloser.spent - spent + SOLVER_STEPS);
      if (!walk.hasFuel()) return opaque();
    }
    if (step.value) return step.value;
    if (isOutOfRange || encloser.last?.hadUnderflow) return opaque();
  }
  walk.hasFailed = true;
  return opaque();
}

/** What a solver's own work on one value costs, in steps. */
const SOLVER_STEPS = 8;

/** Runs the solver's function as a part of the walk. What it assigns is unknown afterwards. */
function valueAt(walk: Walk, { routine, target }: Solve, x: Pair, operands: Quantity[]): Pair {
  const before = [...walk.cells];
  const value = asNumber(walk.call(walk.course.routines[routine], [x, ...operands], target));
  walk.cells = walk.cells.map((item, cell) => (item === before[cell] ? item : blur(item)));
  return value;
}

/** |f′| at a root, at the first end of the cell. */
function steepnessAt(walk: Walk, { routine }: Solve, root: Pair, operands: Quantity[]): number {
  const step = 1e-7 * (Math.hypot(root.re.first, root.im.first) || 1);
  const x = pair(variable(root.re.first, root.re.first + step), constant(root.im.first));
  const [atFirst, cells] = [operands, walk.cells].map((values) => pinned(values, 0, false));
  const { re, im } = asNumber(
    new Walk(walk.course, cells, walk.tank, {}).start(walk.course.routines[routine], [x, ...atFirst]),
  );
  return Math.hypot(re.last - re.first, im.last - im.first) / step || 1;
}

/** A root hides what its function does along the way, divided by the slope. */
function hiddenInRoot(walk: Walk, step: Solve, root: Pair, operands: Quantity[]): number {
  const hidden = hiddenIn(valueAt(walk, step, root, operands));
  return hidden > 0 && isEnclosed(root) ? hidden / steepnessAt(walk, step, root, operands) : hidden;
}

function hiddenInIntegral(walk: Walk, step: Solve, bounds: Pair[], operands: Quantity[]): number {
  const { needsSamples, hadSite, isCoarse } = walk;
  const cells = [...walk.cells];
  const hasBounds = bounds.every(isEnclosed);
  // With the variable unknown, this finds the features that lie along it, whatever else the boxes hold.
  const along = hiddenIn(valueAt(walk, step, opaque(), operands));
  Object.assign(walk, { needsSamples: needsSamples || (!hasBounds && hadSite), hadSite, isCoarse });

  const across = hasBounds && !walk.guide.watcher ? hiddenInBoxes(walk, step, bounds, operands, cells) : 0;
  return Math.max(along, across);
}

function solve(walk: Walk, step: Solve, numbers: Pair[], operands: Quantity[]): Pair {
  const { routines } = walk.course;
  const read = stepsFrom(routines, routines[step.routine]).flatMap((inner) =>
    inner.kind === 'read' ? [walk.cells[inner.cell]] : [],
  );
  const inputs = [...numbers, ...operands, ...read];
  const isSolvable =
    numbers.every(({ re, im }) => isConstant(re) && isConstant(im)) &&
    inputs.slice(numbers.length).every((input) => isFixed(input) || !isWhollyKnown(input));

  const solved = isSolvable
    ? walk.recalled(step, inputs, () => solveAtPoint(walk, step, numbers, operands))
    : opaque(...numbers);
  if (isEnclosed(solved) || walk.guide.isPoint) {
    // The sites in a root's function are sampled too.
    if (walk.guide.isPoint && step.kind === 'root') valueAt(walk, step, solved, operands);
    return walk.settled(step, solved) as Pair;
  }

  const value = walk.settled(step, solved) as Pair;
  const hidden =
    step.kind === 'root' ? hiddenInRoot(walk, step, value, operands) : hiddenInIntegral(walk, step, numbers, operands);
  if (hidden > SAMPLE_NOISE * sizeOf(value)) walk.guide.distrust?.(step);
  return withHidden(value, hidden) as Pair;
}

/** `inputs` are the function's other arguments, and then the first values of its cells. */
export function surveyOf<T>(field: Field<T>, sketch: Sketch, inputs: unknown[]): Survey<T> {
  const enclosing = (f: Sketch) => (isScaled: boolean) => encloserOf(field, f, inputs, isScaled, solve);
  return new Survey(field, enclosing(sketch), () => new Survey(field, enclosing(invertedSketch(sketch))));
}
