/**
 * How machine values sit in JS variables: a truth value is a boolean, a real is a double, a complex number is two.
 * What may be a list stays boxed. Types here are proofs, not expectations. Boxed, a complex number is `{ re, im }`.
 */
import type { Expression, Identifier } from 'estree';
import { out } from '../../../runtime/registers.ts';
import type { Operand } from '../../domain.ts';
import * as js from '../../emit/syntax.ts';
import type { Writer } from '../../emit/writer.ts';
import type { Type } from '../../ir.ts';
import { COMPLEX, LIST, TRUTH } from '../kinds.ts';

export interface ComplexNumber {
  re: number;
  im: number;
}

export type Machine = number | boolean | ComplexNumber;

export const ZERO = js.number(0);

export function pack(re: number, im: number): Machine {
  return im === 0 ? re : { re, im };
}

/** A list, and the null of a variable that has no value yet, give NaN. */
export function unpack(value: Machine | null): void {
  out[0] = typeof value === 'object' ? (value?.re ?? Number.NaN) : Number(value);
  out[1] = typeof value === 'object' ? (value?.im ?? Number.NaN) : 0;
}

export function width(type: Type): number {
  return type & COMPLEX && !(type & LIST) ? 2 : 1;
}

export function constant(writer: Writer, value: unknown, type: Type): Expression[] {
  if (value === null) return [js.NAN];
  if (width(type) === 1) return [writer.boxed(value)];

  unpack(value as Machine);
  return [js.number(out[0]), js.number(out[1])];
}

/** An expression of the given type as a double. */
export function asDouble(value: Expression, type: Type): Expression {
  return type === TRUTH ? js.unary('+', value) : value;
}

export function bothParts({ type, parts }: Operand): [re: Expression, im: Expression] {
  return [asDouble(parts[0], type), parts[1] ?? ZERO];
}

/** An imaginary part as it is shown. The sign of a zero would tell whether the number was held as a real. */
export function unsigned(im: Expression): Expression {
  return im === ZERO ? im : js.binary(im, '+', ZERO);
}

export function widen(writer: Writer, operand: Operand, type: Type): readonly Expression[] {
  if (type & LIST) return [box(writer, operand)];
  return type === TRUTH ? operand.parts : bothParts(operand).slice(0, width(type));
}

export function box(writer: Writer, { parts }: Operand): Expression {
  return parts.length === 1 ? parts[0] : js.call(writer.link(pack, 'pack'), ...parts);
}

export function unbox(writer: Writer, boxed: Expression, type: Type, parts: readonly Identifier[]): void {
  if (parts.length === 1) {
    writer.set(parts[0], type !== TRUTH && (type & (TRUTH | LIST)) === TRUTH ? js.unary('+', boxed) : boxed);
    return;
  }

  writer.emit(js.run(js.call(writer.link(unpack, 'unpack'), boxed)));
  writer.set(parts[0], writer.register(0));
  writer.set(parts[1], writer.register(1));
}

/** The parts of a final result, for use once and at once. A list has no parts, and gives NaN. */
export function numericParts(writer: Writer, operand: Operand): [re: Expression, im: Expression] {
  if (!(operand.type & LIST)) return bothParts(writer.take(operand));

  const [re, im] = writer.allocate(2);
  unbox(writer, operand.parts[0], COMPLEX, [re, im]);
  return [re, im];
}
