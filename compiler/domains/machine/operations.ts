/** Turns the machine domain's rows into operations. */
import type { Expression } from 'estree';
import { madeBy } from '../../../runtime/closures.ts';
import { UMathError } from '../../../runtime/error.ts';
import { INTEGER_KIND } from '../../../runtime/machine/kinds.ts';
import { out } from '../../../runtime/registers.ts';
import type { Kernel, Operand, Operation, Rewriter } from '../../domain.ts';
import * as js from '../../emit/syntax.ts';
import type { Writer } from '../../emit/writer.ts';
import type { Type, Value } from '../../ir.ts';
import { isProductExponent, powerAsProducts } from '../../passes/powers.ts';
import { COMPLEX, TRUTH } from '../kinds.ts';
import { logicalOnTruths, not, passingTruths, truthType } from '../logic.ts';
import { COMPONENTS } from './components.ts';
import { mathOperations } from './math.ts';
import { asDouble, bothParts, type Machine, pack, unpack, ZERO } from './representation.ts';
import { completeType, ROWS, type Row } from './rows.ts';

/** A row's kernel on boxed operands. */
function boxedKernel(
  real: Row['real'],
  complex: Row['complex'],
  isLogical: boolean,
  leavesAxis?: (...operands: number[]) => boolean,
): Kernel {
  return (...operands: Machine[]): Machine => {
    const reals = operands.map(Number);
    if (operands.every((operand) => typeof operand !== 'object') && !leavesAxis?.(...reals)) {
      const result = real(...reals);
      return isLogical && operands.every((operand) => typeof operand === 'boolean')
        ? Boolean(Number(result) & 1)
        : result;
    }

    if (!complex) throw new UMathError('DOMAIN', 'This needs real numbers.');
    const parts = operands.flatMap((operand) => {
      unpack(operand);
      return [out[0], out[1]];
    });
    return complex(...parts) ?? pack(out[0], out[1]);
  };
}

function emitReal(writer: Writer, name: string, row: Row, operands: readonly Operand[]): void {
  const code = row.code ?? ((...values: Expression[]) => js.call(writer.link(row.real, name), ...values));
  const leaves = row.leavesAxis?.[1](...operands.map((operand) => bothParts(operand)[0])) ?? js.FALSE;

  if (leaves !== js.FALSE) writer.emit(js.when(leaves, writer.bail()));
  writer.compute(operands, (...values) => code(...values.map((value, index) => asDouble(value, operands[index].type))));
}

function emitComplex(writer: Writer, name: string, row: Row, operands: readonly Operand[], type: Type): void {
  const pairs = operands.map(bothParts);
  const result = writer.result();

  if (row.partwise && row.code) {
    for (const side of [0, 1]) writer.set(result[side], row.code(...pairs.map((pair) => pair[side])));
  } else if (row.complex) {
    const call = js.call(writer.link(row.complex, `${name}Complex`), ...pairs.flat());
    writer.emit(type & COMPLEX ? js.run(call) : js.set(result[0], call));
    if (type & COMPLEX) for (const side of [0, 1]) writer.set(result[side], writer.register(side));
  } else {
    // NaN is not off the axis: it acts as it does where the type is real.
    const offAxis = js.any(
      ...pairs.map(([, im]) => (im === ZERO ? js.FALSE : js.binary(js.math('abs', im), '>', ZERO))),
    );
    const reals = pairs.map(([re]) => re);
    const value = row.code?.(...reals) ?? js.call(writer.link(row.real, name), ...reals);

    if (type === TRUTH) writer.emit(js.when(offAxis, writer.bail()));
    writer.set(result[0], type === TRUTH ? value : js.choice(offAxis, js.NAN, value));
  }
}

function operationOf(name: string, row: Row, speculate: boolean): Operation {
  return {
    // An ordering of complex numbers has no value, and leaves the function.
    effect: row.type === truthType && !row.complex ? 'fails' : 'none',
    trivial: true,
    kernel: madeBy(boxedKernel, row.real, row.complex, row.type([TRUTH]) === TRUTH, row.leavesAxis?.[0]),
    type: speculate || !row.leavesAxis ? row.type : (operands) => completeType(row, operands),
    emit(writer, operands, type) {
      const isComplex = operands.reduce((all, operand) => all | operand.type, type) & COMPLEX;
      if (isComplex) emitComplex(writer, name, row, operands, type);
      else emitReal(writer, name, row, operands);
      return true;
    },
  };
}

function rewritePower([base, exponent]: readonly Value[], rewriter: Rewriter): Value | undefined {
  if (exponent.kind !== 'constant' || typeof exponent.value !== 'number') return undefined;

  if (exponent.value === 0.5) return rewriter.apply('sqrt', base);
  if (exponent.value === 1) return rewriter.apply('plus', base);
  return isProductExponent(exponent.value) ? powerAsProducts(base, exponent.value, rewriter) : undefined;
}

/** `x^-2` is `1/x^2`. Where the square overflows, that is not the kernel's result, so it cannot be left to a pass. */
const expandPower: Operation['expand'] = ([base, exponent], builder, at) => {
  const size = exponent.kind === 'apply' && exponent.name === 'negate' ? exponent.operands[0] : undefined;
  if (size?.kind !== 'constant' || (size.value !== 1 && !isProductExponent(size.value))) return undefined;
  return builder.apply('divide', [builder.constant(1), builder.apply('power', [base, size], at)], at);
};

/** Only an integer has more than its lowest byte. */
const rewriteLowByte: Operation['rewrite'] = ([value, kind]) =>
  kind.kind === 'constant' && kind.value !== INTEGER_KIND ? value : undefined;

/**
 * With `speculate`, the code assumes that real operands give real results, and bails out where one does not.
 * Without it, such results are complex, and bailing out means that the formula has no value.
 */
export function machineOperations(speculate: boolean): Record<string, Operation> {
  const plain = Object.fromEntries(
    Object.entries(ROWS).map(([name, row]) => [name, operationOf(name, row, speculate)]),
  );
  const nonZero = { ...plain.nonZero, ...passingTruths(plain.nonZero.emit) };

  return {
    ...plain,
    ...COMPONENTS,
    ...mathOperations(speculate),
    not,
    power: { ...plain.power, rewrite: rewritePower, expand: expandPower },
    bitAnd: { ...plain.bitAnd, emit: logicalOnTruths('&&', plain.bitAnd.emit) },
    bitOr: { ...plain.bitOr, emit: logicalOnTruths('||', plain.bitOr.emit) },
    bitXor: { ...plain.bitXor, emit: logicalOnTruths('!==', plain.bitXor.emit) },
    bitNot: { ...plain.bitNot, emit: logicalOnTruths('!', plain.bitNot.emit) },
    nonZero,
    lowByte: { ...plain.lowByte, rewrite: rewriteLowByte },
    // Where the two may differ, tracking.ts has replaced it.
    lowByteSet: nonZero,
  };
}
