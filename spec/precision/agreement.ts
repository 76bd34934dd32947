/** How far a result is from a reference value. */
import Decimal from 'decimal.js';

const Long = Decimal.clone({ precision: 700 });

/** The number of leading bits of the modulus that a typed value or a `{ re, im }` shares with the reference. */
export function bitsInCommon(value, re, im) {
  const given = value.decimal ?? value;
  const [a, b] = typeof given === 'object' ? [given.re, given.im] : [given, 0];
  const norm = (x, y) => x.times(x).plus(y.times(y));
  const ratio = norm(new Long(a).minus(re), new Long(b).minus(im)).div(norm(new Long(re), new Long(im)));
  if (ratio.isZero()) return Number.POSITIVE_INFINITY;

  const [mantissa, exponent] = ratio.toExponential(5).split('e');
  return -(Math.log2(Number(mantissa)) + Number(exponent) * Math.log2(10)) / 2;
}
