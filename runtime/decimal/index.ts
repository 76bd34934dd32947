/**
 * Nine-digit decimals, each held as the double nearest to it, so that they compare as doubles do.
 * In: such values. Out: the true result rounded to nine digits, half away from zero. Below 10^-63 it is zero, and
 * from 10^64 it is an `OVERFLOW`; the other errors are `DOMAIN`.
 *
 * The kernels named `…InPlace` take their operands in `out` and leave the result in `out[0]`, because V8 would box
 * doubles passed to a function too long to inline.
 */
export * from './arithmetic.ts';
export * from './digits.ts';
export * from './elementary.ts';
export * from './power.ts';
export * from './progression.ts';
export * from './rounding.ts';
