/**
 * How extended values sit in JS variables.
 *
 *   truth     a boolean
 *   integer   number, box
 *   real      high, low, box
 *   complex   high, low, imaginary high, imaginary low, box
 *
 * Except for truth, a type only says what is expected: any value fits. A value that the doubles cannot hold is in
 * `box`, and the first double is NaN. That NaN fails the guard of the next operation, which then calls the general
 * kernel. So a change of type costs time for as long as it lasts, and no effect ever happens twice.
 *
 * Where both integers and reals are expected, `true` in `box` says that `high` is an integer.
 */
import type { Expression, Identifier, Statement } from 'estree';
import { Complex, packComplex, packReal, Real, unpackComplex, unpackReal } from '../../../runtime/extended/value.ts';
import type { Operand } from '../../domain.ts';
import * as js from '../../emit/syntax.ts';
import { ABSENT } from '../../emit/template.ts';
import type { Writer } from '../../emit/writer.ts';
import type { Type } from '../../ir.ts';
import { isPresent } from '../integer-paths.ts';
import { COMPLEX, INTEGER, REAL, TRUTH } from '../kinds.ts';

/** A double-double in generated code. */
export type Pair = readonly [high: Expression, low: Expression];

/** V8 leaves out a branch whose property load has never run, and then keeps small integers in integer registers. */
const UNEXPECTED = js.member(js.name('Number'), 'NaN');

export function width(type: Type): number {
  return type & COMPLEX ? 5 : type & REAL ? 3 : type === TRUTH ? 1 : 2;
}

export function constant(writer: Writer, value: unknown, type: Type): Expression[] {
  const boxed = writer.boxed(value);
  const optional = (part: number): Expression => (part === 0 ? ABSENT : js.number(part));

  if (type === TRUTH) return [boxed];
  // What never arrives may be anything, and NaN would keep V8 from using an integer register.
  if (type === 0) return [js.number(0), boxed];
  if (typeof value === 'number') return [boxed, boxed];
  if (value instanceof Real) return [js.number(value.high), optional(value.low), boxed];
  if (value instanceof Complex) {
    return [js.number(value.reHigh), optional(value.reLow), js.number(value.imHigh), optional(value.imLow), boxed];
  }
  return [js.NAN, ...new Array(width(type) - 2).fill(ABSENT), boxed];
}

/** The condition under which the real part, unless it is NaN, stands for an integer. */
export function isInteger({ type, parts }: Operand): Expression {
  if (parts.length <= 2) return js.TRUE;
  return type & INTEGER ? js.binary(parts[parts.length - 1], '===', js.TRUE) : js.FALSE;
}

export function realPart({ parts }: Operand): Pair {
  if (parts.length === 1) return [js.unary('+', parts[0]), ABSENT];
  return [parts[0], parts.length === 2 ? ABSENT : parts[1]];
}

export function imaginaryPart({ parts }: Operand): Pair {
  return parts.length === 5 ? [parts[2], parts[3]] : [ABSENT, ABSENT];
}

export function widen(_writer: Writer, { parts }: Operand, type: Type): readonly Expression[] {
  if (parts.length === width(type)) return parts;
  // Only a value that never arrives is wider than the type that includes it.
  if (type === TRUTH) return [js.FALSE];

  const doubles = parts.length === 1 ? [js.NAN] : parts.slice(0, -1);
  const last = parts[parts.length - 1];
  const boxed = parts.length === 2 ? js.choice(isPresent(parts[0]), js.TRUE, last) : last;
  return [...doubles, ...new Array(width(type) - 1 - doubles.length).fill(ABSENT), boxed];
}

export function box(writer: Writer, operand: Operand): Expression {
  const { parts } = operand;
  const [first] = parts;
  const last = parts[parts.length - 1];
  const isConstant = first.type !== 'Identifier' || first === js.NAN;
  if (parts.length === 1 || isConstant) return last;
  if (parts.length === 2) return js.choice(isPresent(first), first, last);

  const pack = parts.length === 3 ? writer.link(packReal, 'packReal') : writer.link(packComplex, 'packComplex');
  return js.choice(js.all(isInteger(operand), isPresent(first)), first, js.call(pack, ...parts));
}

export function unbox(writer: Writer, boxed: Expression, type: Type, parts: readonly Identifier[]): void {
  const last = parts[parts.length - 1];
  writer.set(last, boxed);
  if (parts.length === 2) writer.set(parts[0], js.choice(js.isNumber(last), last, UNEXPECTED));
  if (parts.length <= 2) return;

  const unpack = type & COMPLEX ? writer.link(unpackComplex, 'unpackComplex') : writer.link(unpackReal, 'unpackReal');
  const unpacking = [
    js.run(js.call(unpack, last)),
    ...parts.slice(0, -1).map((part, index) => js.set(part, writer.register(index))),
  ];
  if (type & INTEGER) writer.emit(js.when(js.isNumber(last), setInteger(parts, last), unpacking));
  else writer.emit(...unpacking);
}

/** The statements that leave a small integer in a value's variables. */
export function setInteger(parts: readonly Identifier[], value: Expression): Statement[] {
  const values = [value, ...parts.slice(2).map(() => ABSENT), js.TRUE];
  return parts.flatMap((part, index) => (part === values[index] ? [] : js.set(part, values[index])));
}
