/**
 * Kernels of the rational domain. In: integers, fractions, balls and lists (value.ts). Out: an exact result wherever
 * there is one, and otherwise a ball at the working precision (precision.ts).
 */
export * from './arithmetic.ts';
export { timesPi } from './ball.ts';
export * from './decimal.ts';
export * from './digits.ts';
export * from './exponential.ts';
export * from './fraction.ts';
export * from './gamma.ts';
export * from './hyperbolic.ts';
export * from './integers.ts';
export * from './machine-numbers.ts';
export * from './power.ts';
export * from './precision.ts';
export * from './rounding.ts';
export * from './series.ts';
export * from './totals.ts';
export * from './trigonometry.ts';
export * from './value.ts';
export * from './watch.ts';
