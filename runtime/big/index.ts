/**
 * BigInt floats at any precision. In: exact values and, last, a precision in bits. Out: a value of that precision.
 * Arithmetic and square roots are correctly rounded, and the other functions are within one ulp of the result.
 * Errors are `DOMAIN`, `OVERFLOW` (past e^(2^50)), `LIMIT`, and those of the time budget.
 */
export * from './complex.ts';
export * from './constants.ts';
export * from './exp.ts';
export * from './float.ts';
export * from './gamma.ts';
export * from './integer.ts';
export * from './inverse.ts';
export * from './power.ts';
export * from './trigonometry.ts';
