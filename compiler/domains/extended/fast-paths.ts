/**
 * The shape of every specialised operation: try the small-integer path, then the double-double path, and call the
 * general kernel if neither holds.
 *
 *   done: {
 *     if (small integers, and the result is one) break done;
 *     inlined kernel; if (it holds) break done;
 *     result = kernel(boxed operands);
 *   }
 *
 * Arithmetic that cannot give an integer needs less: it joins its neighbours in a run, which the emitter writes.
 */
import type { Expression } from 'estree';
import type { Kernel, Operand, Operation, Straight } from '../../domain.ts';
import * as js from '../../emit/syntax.ts';
import { ABSENT, type Outcome } from '../../emit/template.ts';
import type { Writer } from '../../emit/writer.ts';
import type { Type } from '../../ir.ts';
import type { IntegerPath } from '../integer-paths.ts';
import { COMPLEX, INTEGER, REAL, TRUTH } from '../kinds.ts';
import { listAware } from '../lists.ts';
import { truthType } from '../logic.ts';
import { box, imaginaryPart, isInteger, type Pair, realPart, setInteger, unbox, widen } from './representation.ts';

export interface FastPaths {
  readonly integer?: readonly IntegerPath[];
  /** For real operands. It also serves complex ones whose imaginary parts are zero, where `complex` may not. */
  readonly real?: (writer: Writer, ...operands: Pair[]) => Outcome;
  /** For operands of which one may be complex. Each comes as its real and its imaginary part. */
  readonly complex?: (writer: Writer, ...operands: [Pair, Pair][]) => Outcome;
  /** Whether `complex` gives the bits that `real` gives when the imaginary parts are zero. */
  readonly uniform?: boolean;
  /** A quicker path than `real` that holds less often. */
  readonly estimate?: FastPaths['real'];
  /** Whether the floating paths may be part of a run. */
  readonly runs?: boolean;
  /** Whether a failure may show only as a low part that is not finite. */
  readonly unchecked?: boolean;
  /** Whether `real` gives a condition: the result is the first operand if it is true, and else the second. */
  readonly selects?: boolean;
  /** Whether two integers may take the real path when no integer path holds. */
  readonly integersOverflowToReal?: boolean;
  /** Whether the floating paths are too long to write where every operand may be an integer. */
  readonly isBulky?: boolean;
}

const DONE = js.name('done');

/** For a kernel that takes no lists. */
export function specialised(label: string, kernel: Kernel, paths: FastPaths): Operation['emit'] {
  let emit: Operation['emit'];

  return (writer, operands, type) => {
    emit ??= inlined(label, listAware(label, { kernel, type: type === TRUTH ? truthType : () => type }), paths);
    return emit(writer, operands, type);
  };
}

export function inlined(label: string, general: Kernel, paths: FastPaths): NonNullable<Operation['emit']> {
  return (writer, operands, type) => {
    const statements = writer.nested(() => {
      const integers = js.all(...operands.map(isInteger));
      if (integers !== js.FALSE) emitIntegerPaths(writer, paths, operands, type, integers);

      const eligible = paths.integersOverflowToReal ? js.TRUE : js.not(integers);
      const expected = type & (REAL | COMPLEX) || operands.some((operand) => operand.type & (REAL | COMPLEX));
      if (expected && !(paths.isBulky && integers !== js.FALSE))
        emitFloatingPaths(writer, paths, operands, type, eligible);

      writer.markSite();
      const boxed = operands.map((operand) => box(writer, operand));
      unbox(writer, js.call(writer.link(general, label), ...boxed), type, writer.result());
    });

    writer.emit(js.labelled(DONE, statements));
    return true;
  };
}

/** Where no integer can come out, and one path serves every operand, an operation can be part of a run. */
export function straight({ real, complex, uniform }: FastPaths): Operation['straight'] {
  return (types, type): Straight | undefined => {
    const isComplex = types.some((operand) => operand & COMPLEX);
    if (type === 0 || type & INTEGER || types.includes(0) || (isComplex && !uniform)) return undefined;

    return (writer, operands) => {
      const parts = operands.map((operand) => partsOf(writer, operand));
      const outcome = isComplex ? complex?.(writer, ...parts) : real?.(writer, ...parts.map(([re]) => re));
      const { outputs, holds } = outcome as Outcome;
      return { outputs: padded(writer, outputs), holds };
    };
  };
}

/** Infinity or NaN times zero is NaN. This needs no constant in a register, as a comparison with a bound does. */
function areFinite(lows: readonly Expression[]): Expression {
  if (lows.length === 0) return js.TRUE;

  const sum = lows.reduce((total, low) => js.binary(total, '+', low));
  return js.binary(js.binary(sum, '*', js.number(0)), '>=', js.number(0));
}

const lowsOf = (parts: readonly Expression[]): Expression[] => parts.filter((_, index) => index % 2 === 1);

export const survived = (values: readonly Operand[]): Expression =>
  areFinite(values.flatMap(({ parts }) => lowsOf(parts)));

function partsOf(writer: Writer, operand: Operand): [Pair, Pair] {
  const [high, low] = realPart(operand);
  return [[writer.hold(high), low], imaginaryPart(operand)];
}

/** All the parts of the result, from the first few. */
function padded(writer: Writer, outputs: readonly Expression[]): readonly Expression[] {
  const { length } = writer.result();
  return outputs.length === length ? outputs : [...outputs, ABSENT, ABSENT].slice(0, length - 1).concat(js.NULL);
}

function emitIntegerPaths(
  writer: Writer,
  paths: FastPaths,
  operands: readonly Operand[],
  type: Type,
  integers: Expression,
): void {
  if (!paths.integer || !(type & (INTEGER | TRUTH))) return;

  const result = writer.result();
  const values = operands.map((operand) => realPart(operand)[0]);
  const holds = js.any(...paths.integer.map((path) => path(result[0], ...values)));
  writer.emit(js.when(js.all(integers, holds), [...setInteger(result, result[0]), js.breaks(DONE)]));
}

function emitFloatingPaths(
  writer: Writer,
  { real, complex, estimate, uniform, selects, unchecked }: FastPaths,
  operands: readonly Operand[],
  type: Type,
  eligible: Expression,
): void {
  const both = (): [Pair, Pair][] => operands.map((operand) => partsOf(writer, operand));
  const reals = (): Pair[] => both().map(([re]) => re);
  const onAxis = js.all(...operands.map((operand) => isZero(imaginaryPart(operand)[0])));

  function attempt(condition: Expression, compute: () => Outcome): void {
    if (condition === js.FALSE) return;

    const statements = writer.nested(() => {
      const { outputs, holds } = compute();
      if (holds === js.FALSE) return;

      const parts = unchecked ? outputs.map((output) => writer.hold(output)) : outputs;
      const succeeds = unchecked ? js.all(holds, areFinite(lowsOf(parts))) : holds;
      const results = padded(writer, parts).map((part, index) => js.set(writer.result()[index], part));
      writer.emit(js.when(succeeds, [...results, js.breaks(DONE)]));
    });

    if (condition === js.TRUE) writer.emit(...statements);
    else writer.emit(js.when(condition, statements));
    writer.end();
  }

  if (real && selects) {
    if (operands.some((operand) => operand.type & (TRUTH | COMPLEX))) return;

    attempt(eligible, () => {
      const { outputs, holds } = real(writer, ...reals());
      const [first, second] = operands.map((operand) => widen(writer, operand, type));
      return { outputs: first.map((part, index) => js.choice(outputs[0], part, second[index])), holds };
    });
  } else if (real && !(uniform && onAxis !== js.TRUE)) {
    for (const path of estimate ? [estimate, real] : [real])
      attempt(js.all(eligible, onAxis), () => path(writer, ...reals()));
  }
  if (complex && (onAxis !== js.TRUE || !real)) {
    attempt(uniform ? eligible : js.not(onAxis), () => complex(writer, ...both()));
  }
}

export function isZero(part: Expression): Expression {
  const known = js.numberIn(part);
  if (known !== undefined) return known === 0 ? js.TRUE : js.FALSE;
  return js.binary(part, '===', js.number(0));
}
