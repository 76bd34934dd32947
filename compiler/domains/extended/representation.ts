/**
 * How extended values sit in JS variables.
 *
 *   integer, truth   the boxed value itself
 *   real             high, low, box
 *   complex          high, low, imaginary high, imaginary low, box
 *
 * A type only says what is expected: any value fits any of these. A value that the doubles cannot hold is in `box`,
 * and `high` is NaN. That NaN fails the guard of the next operation, which then calls the general kernel. So a change
 * of type costs time for as long as it lasts, and nothing is ever run twice.
 *
 * `box` is null or the value. Where an integer is expected too, a number in `box` says that the value is that integer.
 */
import type { Expression, Identifier } from 'estree';
import { Complex, packComplex, packReal, Real, unpackComplex, unpackReal } from '../../../runtime/extended/value.ts';
import type { Operand } from '../../domain.ts';
import * as js from '../../emit/syntax.ts';
import { ABSENT } from '../../emit/template.ts';
import type { Writer } from '../../emit/writer.ts';
import type { Type } from '../../ir.ts';
import { COMPLEX, INTEGER, REAL, TRUTH } from '../kinds.ts';

/** A double-double in generated code. */
export type Pair = readonly [high: Expression, low: Expression];

export function width(type: Type): number {
  return type & COMPLEX ? 5 : type & REAL ? 3 : 1;
}

export function constant(writer: Writer, value: unknown, type: Type): Expression[] {
  const boxed = writer.boxed(value);
  const optional = (part: number): Expression => (part === 0 ? ABSENT : js.number(part));

  if (value instanceof Real) return [js.number(value.high), optional(value.low), boxed];
  if (value instanceof Complex) {
    return [js.number(value.reHigh), optional(value.reLow), js.number(value.imHigh), optional(value.imLow), boxed];
  }
  return width(type) === 1 ? [boxed] : [js.NAN, ...new Array(width(type) - 2).fill(ABSENT), boxed];
}

/** The operand as a small integer, and the condition under which it is one. */
export function asInteger({ type, parts }: Operand): { value: Expression; test: Expression } {
  const last = parts[parts.length - 1];
  if (type === TRUTH) return { value: js.unary('+', last), test: js.TRUE };
  return { value: last, test: type & INTEGER && last !== js.NULL ? js.isNumber(last) : js.FALSE };
}

/** The real part. Its high part is NaN when the value is only in the box. */
export function realPart(operand: Operand): Pair {
  if (operand.parts.length > 1) return [operand.parts[0], operand.parts[1]];

  const { value, test } = asInteger(operand);
  return [js.choice(test, value, js.NAN), ABSENT];
}

export function imaginaryPart({ parts }: Operand): Pair {
  return parts.length === 5 ? [parts[2], parts[3]] : [ABSENT, ABSENT];
}

export function widen(_writer: Writer, operand: Operand, type: Type): readonly Expression[] {
  if (operand.parts.length === width(type)) return operand.parts;

  const boxed = operand.parts[operand.parts.length - 1];
  const real = operand.type === TRUTH ? [js.NAN, ABSENT] : realPart(operand);
  return type & COMPLEX ? [...real, ABSENT, ABSENT, boxed] : [...real, boxed];
}

export function box(writer: Writer, { parts }: Operand): Expression {
  const boxed = parts[parts.length - 1];
  if (parts.length === 1 || parts[0].type !== 'Identifier' || parts[0] === js.NAN) return boxed;

  const pack = parts.length === 3 ? writer.link(packReal, 'packReal') : writer.link(packComplex, 'packComplex');
  return js.logical(boxed, '??', js.call(pack, ...parts));
}

export function unbox(writer: Writer, boxed: Expression, type: Type, parts: readonly Identifier[]): void {
  const last = parts[parts.length - 1];
  writer.set(last, boxed);
  if (parts.length === 1) return;

  const unpack = type & COMPLEX ? writer.link(unpackComplex, 'unpackComplex') : writer.link(unpackReal, 'unpackReal');
  writer.emit(js.run(js.call(unpack, last)));
  writer.set(parts[0], js.choice(type & INTEGER ? js.isNumber(last) : js.FALSE, last, writer.register(0)));
  for (let index = 1; index < parts.length - 1; index++) writer.set(parts[index], writer.register(index));
}
