/**
 * Kernels on plain doubles. A real one returns its result; a complex one takes real and imaginary parts and leaves
 * them in out[0] and out[1]. None throws: they give IEEE infinities and NaN.
 */
export {
  complexAbs,
  complexCos,
  complexDivide,
  complexExp,
  complexLog,
  complexModulo,
  complexMultiply,
  complexPower,
  complexSin,
  complexSqrt,
  complexTan,
} from './complex.ts';
export { complexFactorial, complexGamma, realFactorial, realGamma } from './gamma.ts';
export { bitsKind, complement, lowByte, resultKind } from './kinds.ts';
export { realEvenZeta, realMultiplyModulo } from './number-theory.ts';
export { realAnd, realModulo, realNot, realOr, realPower, realRound, realXor } from './real.ts';
