/** Tests of sizes, on the bits of the doubles. The processor's integer units do them, which would otherwise be idle. */
import type { Assembler, Label, Variable } from './assembler.ts';
import type { Value } from './facts.ts';
import { bitsOf } from './instructions.ts';
import { isWithin, type Range, range } from './ranges.ts';

/** The sign, the exponent and 20 more bits. Without the sign, such words are in the order of the sizes, with NaN last. */
const wordOf = (value: number): number => Number(bitsOf(value) >> 32n);

const below = (power: number): number => Math.min(power * (1 - 2 ** -53), Number.MAX_VALUE);

export class Sizes {
  private readonly code: Assembler;
  private readonly shares: (condition: Value, label: Label) => boolean;

  constructor(code: Assembler, shares: Sizes['shares']) {
    this.code = code;
    this.shares = shares;
  }

  /** Leaves whether the size is below a power of two, or finite. */
  isBelow(variable: Variable, power: number): Range {
    this.word(variable);
    this.lessThan(wordOf(power));
    return range(-below(power), below(power));
  }

  /** Leaves a truth that implies |low|·2^bits < |high|, and is nearly the same. */
  isTight(high: Variable, low: Variable, bits: number): void {
    this.word(low);
    this.code.write('i32.const', bits << 20);
    this.code.write('i32.add');
    this.word(high);
    this.code.write('i32.lt');
  }

  /** Jumps unless the value is within bounds that are powers of two. The upper one is not included. */
  confine(variable: Variable, bounds: Range, label: Label): void {
    const { code } = this;
    const { min, max, least, hasZero } = bounds;
    const value = code.valueIn(variable);
    const wanted = range(min > 0 ? min : -below(max), below(max), least, hasZero);
    const known = code.facts.rangeOf(value);
    if (isWithin(known, wanted)) return;

    if (!this.shares(this.conditionFor(value, bounds), label)) this.jumpOutside(variable, bounds, known, label);
    code.facts.learn(value, wanted);
  }

  private conditionFor(value: Value, { min, max, least, hasZero }: Range): Value {
    const { table } = this.code;
    const size = min > 0 ? value : table.result('abs', value);
    const isSmall = table.result('<', size, table.constant(max));
    if (least === 0) return isSmall;

    const isLarge = table.result('<=', table.constant(least), size);
    return table.result(
      'and',
      isSmall,
      hasZero ? table.result('or', isLarge, table.result('===', size, table.constant(0))) : isLarge,
    );
  }

  private jumpOutside(
    variable: Variable,
    { min, max, least, hasZero }: Range,
    known: Range | undefined,
    label: Label,
  ): void {
    const { code } = this;
    const offset = hasZero ? 0 : wordOf(least);
    this.word(variable, min > 0);
    code.write('i32.const', offset);
    code.write('i32.sub');
    this.lessThan(wordOf(max) - offset);
    code.write('i32.eqz');
    code.jump(label, 'br_if');

    if (hasZero && least > (known?.least ?? 0)) {
      // The shift drops the sign, and then zero wraps round to the largest of all.
      this.bits(variable);
      code.write('i64.const', 1n);
      code.write('i64.shl');
      code.write('i64.const', -1n);
      code.write('i64.add');
      code.write('i64.const', BigInt.asIntN(64, 2n * bitsOf(least) - 1n));
      code.write('i64.lt');
      code.jump(label, 'br_if');
    }
  }

  private bits([local]: Variable): void {
    this.code.write('get', local);
    this.code.write('f64x2.first');
    this.code.write('i64.bits');
  }

  private word(variable: Variable, isSigned = false): void {
    const { code } = this;
    this.bits(variable);
    code.write('i64.const', 32n);
    code.write('i64.shr');
    code.write('i32.from_i64');
    if (isSigned) return;

    code.write('i32.const', 2 ** 31 - 1);
    code.write('i32.and');
  }

  private lessThan(word: number): void {
    this.code.write('i32.const', word);
    this.code.write('i32.lt');
  }
}
