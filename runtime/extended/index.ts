/**
 * The general path of the extended domain. In: boxed values of any kind. Out: a canonical value within 2^-90 of the
 * true result (of its modulus, for a complex one; 2^-85 for a high power), or a `UMathError` without a place.
 */
export * from './arithmetic.ts';
export * from './bits.ts';
export * from './comparison.ts';
export * from './components.ts';
export * from './constants.ts';
export { cos, exp, sin, tan } from './exponential.ts';
export * from './gamma.ts';
export * from './log.ts';
export * from './number-theory.ts';
export * from './power.ts';
export * from './rounding.ts';
export * from './sqrt.ts';
export * from './value.ts';
export * from './whole-parts.ts';
