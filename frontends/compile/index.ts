/**
 * `compile`: a formula as a plain JS function on doubles.
 *
 * The function assumes that every root, logarithm and power is real. Where one is not, it hands its arguments to a
 * second version that computes in complex numbers, compiled when first needed. A formula has no effects, so starting
 * again is safe.
 */
import { type ColumnLoop, frameAsFunction, frameAsLoop, typeFormula } from '../../compiler/domains/machine/frames.ts';
import { complexMachine, realMachine } from '../../compiler/domains/machine/index.ts';
import type { Machine } from '../../compiler/domains/machine/representation.ts';
import { Program } from '../../compiler/program.ts';
import { meter, withBudget } from '../../runtime/budget.ts';
import { UMathError } from '../../runtime/error.ts';
import { checkOptions, checkText, chooseDialect, describe, toUMathError } from '../boundary.ts';
import { formulaLanguage } from '../formula/index.ts';
import { lowerLimits } from '../limits.ts';
import { placeError, type Source } from '../source.ts';
import { shortened } from '../suggest.ts';
import { umathLanguage } from '../umath/index.ts';
import { inDialect } from '../umath/machine-scope.ts';
import { catchingBail } from './bailing.ts';
import { readTable, type Table } from './columns.ts';
import { type Formula, readFormula } from './formula.ts';
import { withGradient } from './gradient.ts';
import type { CompileOptions, ComplexFormula, ComplexNumber, RealFormula } from './types.ts';

type Scalar = number | ComplexNumber;
type Evaluator = (...operands: unknown[]) => Scalar;
type Guard = <T>(work: () => T) => T;

interface Guards {
  /** Runs work, and gives what it throws a place in the source. */
  readonly placing: Guard;
  /** Does that within the limits of time and memory, which costs more. */
  readonly guard: Guard;
}

export function compile(text: string, options: CompileOptions & { complex: true }): ComplexFormula;
export function compile(text: string, options?: CompileOptions & { complex?: false | undefined }): RealFormula;
export function compile(text: string, options?: CompileOptions): RealFormula | ComplexFormula;
export function compile(text: string, options: CompileOptions = {}): RealFormula | ComplexFormula {
  checkOptions(options);
  const language = chooseDialect(options.dialect, [umathLanguage, formulaLanguage]);
  const limits = lowerLimits(options.limits);
  checkText(text, limits);

  const source: Source = { text, start: 0 };
  const guards = guardsFor(source, options);
  const settings = { ...options };
  return guards.guard(() => {
    const formula = readFormula(source, language, options.params, limits);
    const gradient = gradientOf(formula, settings, guards);
    return Object.assign(assemble(formula, settings, guards), { gradient });
  });
}

/** It is compiled when first called. Where the formula has no value, it has no derivatives either. */
function gradientOf(formula: Formula, options: CompileOptions, guards: Guards) {
  const { params, language, definition } = formula;
  let evaluate: Evaluator | undefined;
  let partials: Machine[] = [];
  const keep = (values: Machine[]): void => {
    partials = values;
  };

  return (...operands: unknown[]): Scalar[] => {
    evaluate ??= guards.guard(
      () =>
        assemble({ ...formula, definition: withGradient(definition, language, keep) }, options, guards) as Evaluator,
    );
    const value = evaluate(...operands);
    const hasValue = !Number.isNaN(typeof value === 'number' ? value : value.re);

    return params.map((_, index) => {
      const partial = hasValue ? (partials[index] as Scalar) : Number.NaN;
      if (typeof partial !== 'number') return options.complex ? { ...partial } : Number.NaN;
      return options.complex ? { re: partial, im: Number.isNaN(partial) ? partial : 0 } : partial;
    });
  };
}

const isBounded = ({ timeoutMs, memoryMb }: CompileOptions): boolean => (timeoutMs ?? memoryMb) !== undefined;

function guardsFor(source: Source, options: CompileOptions): Guards {
  const budget = { timeoutMs: options.timeoutMs, memoryMb: options.memoryMb };

  function placing<T>(work: () => T): T {
    meter.site = -1;
    try {
      return work();
    } catch (thrown) {
      const error = toUMathError(thrown);
      const position = error.position ?? (error.code === 'ARGUMENTS' ? -1 : meter.site);
      throw position < 0 || error.line > 0 ? error : placeError(error, source, position);
    }
  }
  return { placing, guard: (work) => withBudget(budget, () => placing(work)) };
}

function assemble(formula: Formula, options: CompileOptions, guards: Guards): RealFormula | ComplexFormula {
  const { params } = formula;
  const { guard } = guards;
  const definition = inDialect(formula.definition, formula.language);
  const complex = options.complex === true;
  const noValue = (): Scalar => (complex ? { re: Number.NaN, im: Number.NaN } : Number.NaN);
  let general: Evaluator | undefined;

  function fallback(...operands: unknown[]): Scalar {
    const checked = params.map((name, index) => checkOperand(operands[index], name, complex));
    general ??= guard(() => {
      const typed = typeFormula(new Program(complexMachine, options), definition, complex);
      const { run, hasCalls } = frameAsFunction<Evaluator>(typed, noValue);
      return hasCalls ? catchingBail(run, noValue) : run;
    });
    return general(...checked);
  }

  const typed = typeFormula(new Program(realMachine, options), definition, complex);
  const framed = frameAsFunction<Evaluator>(typed, fallback);
  const bare = framed.hasCalls ? catchingBail(framed.run, fallback) : framed.run;
  // Without lists, a call cannot fill the heap.
  const isWatched = formula.hasLists || isBounded(options);
  const mayThrow = framed.hasCalls || (typed.root.graph.footprint.loops && isWatched);
  const around = isWatched ? guard : guards.placing;
  const evaluate: Evaluator = mayThrow ? (...operands) => around(() => bare(...operands)) : bare;
  const loops = new Map<string, ColumnLoop>();

  function fused({ count, columns, outputs }: Table): boolean {
    const varies = columns.map(([part]) => typeof part !== 'number');
    const loop = loops.get(varies.join()) ?? frameAsLoop(typed, varies, fallback).run;
    loops.set(varies.join(), loop);
    return loop(count, ...columns.flat(), ...outputs);
  }

  function map(columns: unknown, out?: unknown): unknown {
    return guard(() => {
      const table = readTable(columns, out, params, complex);
      if (framed.hasCalls || !fused(table)) mapRowByRow(bare, table);
      return out ?? (complex ? { re: table.outputs[0], im: table.outputs[1] } : table.outputs[0]);
    });
  }

  return Object.assign(evaluate, { params: Object.freeze([...params]), source: framed.source, map }) as RealFormula;
}

function checkOperand(value: unknown, name: string, complex: boolean): Scalar {
  if (typeof value === 'number') return complex ? { re: value, im: 0 } : value;

  const { re, im } = (complex ? (value ?? {}) : {}) as Partial<ComplexNumber>;
  if (typeof re === 'number' && typeof im === 'number') return { re, im };

  const wanted = complex ? 'a number or { re, im }' : 'a number';
  throw new UMathError('ARGUMENTS', `The argument for ${shortened(name)} must be ${wanted}, not ${describe(value)}.`);
}

function mapRowByRow(evaluate: Evaluator, { count, columns, outputs }: Table): void {
  for (let row = 0; row < count; row++) {
    const operands = columns.map((column) => {
      const [re, im] = column.map((part) => (typeof part === 'number' ? part : part[row]));
      return im === undefined ? re : { re, im };
    });

    const result = evaluate(...operands);
    if (typeof result === 'number') {
      outputs[0][row] = result;
    } else {
      outputs[0][row] = result.re;
      outputs[1][row] = result.im;
    }
  }
}
