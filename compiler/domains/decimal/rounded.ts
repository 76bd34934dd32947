/**
 * The code of one rounded operation, in three tiers, none of which allocates:
 *
 *   r = a ∘ b in doubles. An integer below 10^9 is already the answer.
 *   Else try the scale that this place needed last time: t = r·scale. If t has nine digits and is clear of a tie,
 *   the answer is round(t), scaled back by an exact power of ten.
 *   Else call the kernel, and remember the scale of its result.
 */
import type { Expression, Identifier } from 'estree';
import { CLEAR, rememberScale, SCALE_SIZE } from '../../../runtime/decimal/index.ts';
import * as js from '../../emit/syntax.ts';
import type { Writer } from '../../emit/writer.ts';

/** A kernel that works in `out`, with its name in generated code. */
export type InPlace = readonly [label: string, kernel: () => void];

export type Operator = '+' | '-' | '*' | '/';

/** Places past this many in one function share their scales, which costs only time. */
const PLACES = 64;
/** Adding this and taking it away again rounds to an integer. */
const ROUNDER = js.number(1.5 * 2 ** 52);

const memories = new WeakMap<Writer, { readonly scales: Float64Array; used: number }>();

function reserveScale(writer: Writer): { scales: Expression; slot: number } {
  const memory = memories.get(writer) ?? { scales: new Float64Array(PLACES * SCALE_SIZE), used: 0 };
  memories.set(writer, memory);
  return { scales: writer.link(memory.scales, 'scales'), slot: (memory.used++ % PLACES) * SCALE_SIZE };
}

const below = (value: Expression, bound: number): Expression => js.binary(js.math('abs', value), '<', js.number(bound));

export function callInPlace(writer: Writer, [label, kernel]: InPlace, operands: readonly Expression[]): void {
  for (const [index, operand] of operands.entries()) writer.set(writer.register(index) as js.Target, operand);
  writer.markSite();
  writer.emit(js.run(js.call(writer.link(kernel, label))));
  writer.set(writer.result()[0], writer.register(0));
}

/** `accepts` is a further condition on the result of the first two tiers. */
export function emitRounded(
  writer: Writer,
  [a, operator, b]: readonly [Expression, Operator, Expression],
  inPlace: InPlace,
  accepts: (result: Identifier) => Expression = () => js.TRUE,
): void {
  const [result] = writer.result();
  const { scales, slot } = reserveScale(writer);
  const [scale, factor, divisor] = [0, 1, 2].map((offset) => js.element(scales, js.number(slot + offset)));

  const general = writer.nested(() => {
    callInPlace(writer, inPlace, [a, b]);
    writer.emit(js.run(js.call(writer.link(rememberScale, 'rememberScale'), scales, js.number(slot))));
  });

  const rescaled = writer.nested(() => {
    const scaled = writer.hold(js.binary(result, '*', scale));
    const digits = writer.hold(js.binary(js.binary(scaled, '+', ROUNDER), '-', ROUNDER));
    writer.set(result, js.binary(js.binary(digits, '*', factor), '/', divisor));

    const hasNineDigits = js.all(js.binary(js.math('abs', scaled), '>=', js.number(1e8)), below(scaled, 1e9));
    // A sum far smaller than its operands has their errors among its nine digits.
    const keptDigits = operator === '+' || operator === '-' ? below(js.binary(a, '*', scale), 1e10) : js.TRUE;
    const holds = js.all(hasNineDigits, below(js.binary(scaled, '-', digits), CLEAR), keptDigits, accepts(result));
    writer.emit(js.when(js.not(holds), general));
  });

  writer.set(result, js.binary(a, operator, b));
  const isWhole = js.binary(js.math('floor', result), '===', result);
  writer.emit(js.when(js.not(js.all(isWhole, below(result, 1e9), accepts(result))), rescaled));
}
