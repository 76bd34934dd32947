/**
 * Runs a solver from compiled code. The function is written in line, in a loop that asks the solver for a point and
 * hands it the value there. So it is optimised with the code around it, and sees that code's variables.
 */
import { spend } from '../../runtime/budget.ts';
import type { Demand, Field, Solver } from '../../runtime/calculus/field.ts';
import type { Case } from '../../runtime/calculus/second-opinion.ts';
import { madeBy } from '../../runtime/closures.ts';
import { UMathError } from '../../runtime/error.ts';
import type { Sketch } from '../../runtime/interval/sketch.ts';
import { List } from '../../runtime/list.ts';
import { leeway } from '../../runtime/registers.ts';
import type { Builder } from '../builder.ts';
import type { Kernel, Operation } from '../domain.ts';
import { COMPLEX, INTEGER, LIST, REAL } from '../domains/kinds.ts';
import { truthType } from '../domains/logic.ts';
import type { Value } from '../ir.ts';
import { type Arithmetic, arithmeticOf, type Bits, DOUBLE_BITS, fieldOf } from './field.ts';
import type { Sketched } from './sketch.ts';

export interface Method {
  /** Whether a function with complex values leads to complex points. */
  readonly followsValues: boolean;
  /** The message of the error when the solver fails. In doubles the result is NaN instead. */
  readonly failure: string;
  /** It captures no variable. */
  solver(
    field: Field<unknown>,
    operands: unknown[],
    demand: Demand,
    sketch: Sketch | null,
    inputs: unknown[],
  ): Solver<unknown>;
}

/** What may replace the outermost solver's result if that is in doubt or, in a calculator, missing. */
export interface Review {
  /** Values from before the problem was begun. */
  readonly inputs: Value[];
  decide(given: Case): unknown;
}

export interface Problem extends Method {
  /** The numbers that the solver starts from. */
  readonly operands: Value[];
  readonly sketched: Sketched | undefined;
  readonly review?: Review | undefined;
  valueAt(point: Value): Value;
}

interface Run {
  readonly demand: Demand;
  readonly field: Field<unknown>;
  readonly solver: Solver<unknown>;
  readonly failure: string;
  readonly isDouble: boolean;
  readonly outer: Run | undefined;
  readonly operands: unknown[];
  isReal: boolean;
  step: IteratorResult<unknown>;
  /** Whether an inner solver has failed at this point. The outer one may be able to do without it. */
  isSpoilt: boolean;
}

/** What a solver's own work on one value costs, in fuel. */
const STEP_COST = 20;

let innermost: Run | undefined;
/** The values that the outermost solver and those inside it have taken, and how many they may. */
let tally = { samples: 0, most: Infinity };

/** Whether the solvers have had all the values that `withOwnSolvers` allows. They are then given no more. */
export const isOutOfSamples = (): boolean => tally.samples > tally.most;

/** A function that had values, and then fails, has most often cancelled to zero near a singular point. */
function explained(error: unknown): unknown {
  if (innermost && tally.samples > 0 && error instanceof UMathError && error.code === 'DOMAIN') {
    const [verdict] = innermost.failure.split('.');
    error.message = `${verdict}: its function failed at one point, perhaps only by rounding. ${error.message}`;
  }
  return error;
}

/** Runs one input. It sees no solver of another calculator that has called it, and an error leaves none running. */
export function withOwnSolvers<T>(work: () => T, most = Infinity): T {
  const [outer, outerTally, { bits }] = [innermost, tally, leeway];
  innermost = undefined;
  tally = { samples: 0, most };
  leeway.bits = 0;
  try {
    return work();
  } catch (error) {
    throw explained(error);
  } finally {
    innermost = outer;
    tally = outerTally;
    leeway.bits = bits;
  }
}

const numberType: Operation['type'] = (types) => REAL | (types.some((type) => type & (COMPLEX | LIST)) ? COMPLEX : 0);

function asNumber(value: unknown, { precision }: Field<unknown>): unknown {
  if (!(value instanceof List)) return value;
  if (precision === DOUBLE_BITS) return Number.NaN;
  throw new UMathError('DOMAIN', 'An integral or a root search works on numbers, not on lists.');
}

function starting(
  arithmetic: Arithmetic,
  create: Problem['solver'],
  failure: string,
  count: number,
  sketch: Sketch | null,
  isReviewed: boolean,
): Kernel {
  const field = fieldOf(arithmetic);
  const isDouble = field.precision === DOUBLE_BITS;

  return (...operands: unknown[]): Run => {
    const numbers = operands.slice(0, count).map((operand) => asNumber(operand, field));
    const demand = { isFinal: !isDouble && !innermost, isReviewed, isInDoubt: false };
    if (demand.isFinal) tally.samples = 0;

    const solver = create(field, numbers, demand, sketch, operands.slice(count));
    const run = {
      demand,
      field,
      solver,
      failure,
      isDouble,
      outer: innermost,
      operands: numbers,
      isReal: numbers.every((number) => typeof number !== 'object'),
      step: solver.next(),
      isSpoilt: false,
    };
    if (!isDouble) innermost = run;
    return run;
  };
}

const wantsValue = ({ step }: Run): boolean => !step.done;
const nextPoint = ({ step }: Run): unknown => step.value;

function takeValue(run: Run, value: unknown): number {
  spend(STEP_COST);
  if (!run.isDouble && ++tally.samples > tally.most) run.isSpoilt = true;

  const number = asNumber(value, run.field);
  const isLost = run.isDouble ? !(Number.isFinite(number) || run.field.size(number) < Infinity) : run.isSpoilt;
  run.isSpoilt = false;
  if (typeof number === 'object') run.isReal = false;
  run.step = run.solver.next(isLost ? undefined : number);
  return 0;
}

function solution({ demand, step, outer, failure, isDouble }: Run): unknown {
  if (isDouble) return step.value ?? Number.NaN;

  innermost = outer;
  if (step.value !== undefined) return step.value;
  // That a result is not zero holds however the attempt ended.
  if (demand.mayBeZero === false) tally.most = Infinity;
  if (!outer) throw new UMathError('DOMAIN', failure);
  outer.isSpoilt = true;
  return 1;
}

function reviewing(decide: Review['decide']): Kernel {
  return (given, ...inputs) => {
    const run = given as Run;
    const { demand, field, operands, isReal } = run;
    const { isFinal, isInDoubt, noise } = demand;
    const first = run.step.value;
    if (first === undefined ? isFinal : isInDoubt && (isFinal || run.isDouble)) {
      const value = decide({ first, samples: tally.samples, field, inputs, operands, noise, isReal });
      run.step = { done: true, value };
    }
    return 0;
  };
}

export function drive(builder: Builder, bits: Bits, problem: Problem, at: number): Value {
  const { operands, solver, failure, sketched, review } = problem;
  const act = (name: string, type: Operation['type'], kernel: Kernel, ...values: Value[]): Value =>
    builder.host(name, { effect: 'acts', kernel, type }, values, at);

  const start = madeBy(
    starting,
    arithmeticOf(builder.domain, bits),
    solver,
    failure,
    operands.length,
    sketched?.sketch ?? null,
    review !== undefined,
  );
  const run = act('startSolver', () => INTEGER, start, ...operands, ...(sketched?.inputs ?? []));
  // This variable holds nothing but its type, which tells whether a value may have been complex.
  const seen = builder.local(builder.constant(0));

  builder.loop(
    () => act('wantsValue', truthType, wantsValue, run),
    () => {
      const sources = problem.followsValues ? [...operands, builder.read(seen)] : operands;
      const value = problem.valueAt(act('nextPoint', numberType, nextPoint, run, ...sources));
      builder.write(seen, act('takeValue', numberType, takeValue, run, value, builder.read(seen)));
    },
    at,
  );
  if (review) act('review', () => INTEGER, madeBy(reviewing, review.decide), run, ...review.inputs);
  return act('solution', numberType, solution, run, builder.read(seen), ...operands);
}
