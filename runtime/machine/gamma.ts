/** z! = Γ(z + 1) in doubles. */
import { out } from '../registers.ts';
import { complexDivide, complexLog, complexMultiply, scaleByExp, setResult } from './complex.ts';
import { RECIPROCAL_FACTORIAL, STIRLING } from './constants.ts';
import { cosPi, sinPi } from './real.ts';

/** From this modulus on, Stirling's series reaches double precision. */
const STIRLING_START = 10;
const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

const factorials: number[] = [];

function integerFactorial(n: number): number {
  if (factorials.length === 0) {
    for (let k = 1n, product = 1n; k <= 171n; product *= k++) factorials.push(Number(product));
  }
  return n < 0 ? Number.NaN : (factorials[n] ?? Number.POSITIVE_INFINITY);
}

function polynomial(coefficients: number[], x: number): number {
  let sum = 0;
  for (let k = 0; k < coefficients.length; k++) sum = sum * x + coefficients[k];
  return sum;
}

/**
 * Within a few ulps. Small arguments step to |f| ≤ 1/2 by exact factors. Others use Stirling's
 * x! = √(2πx)·x^x·e^−x·e^S(x), with x^x in two halves to stay in range, and (−x)! = πx/(sin πx·x!).
 */
export function realFactorial(x: number): number {
  if (Number.isInteger(x)) return integerFactorial(x);

  const size = Math.abs(x);
  if (size < STIRLING_START) {
    const n = Math.round(x);
    const f = x - n;
    let product = 1;
    for (let k = Math.min(n, 0) + 1; k <= Math.max(n, 0); k++) product *= f + k;

    const reciprocal = 1 + f * polynomial(RECIPROCAL_FACTORIAL, f);
    return n < 0 ? 1 / (product * reciprocal) : product / reciprocal;
  }

  if (size > 200) return x > 0 ? Number.POSITIVE_INFINITY : 0 * sinPi(x);

  const half = size ** (size / 2);
  const series = polynomial(STIRLING, 1 / (x * x)) / size;
  const rest = Math.sqrt(2 * Math.PI * size) * Math.exp(series) * Math.exp(-size) * half;
  return x > 0 ? rest * half : (Math.PI * x) / (sinPi(x) * rest) / half;
}

/** ln(z!/√2π) = (z + ½)·ln z − z + S(z), for large z in the right half plane. */
function stirling(re: number, im: number): void {
  complexDivide(1, 0, re, im);
  const x = out[0];
  const y = out[1];

  setResult(0, 0);
  for (const coefficient of STIRLING) {
    complexMultiply(out[0], out[1], x * x - y * y, 2 * x * y);
    out[0] += coefficient;
  }
  complexMultiply(out[0], out[1], x, y);
  const seriesRe = out[0];
  const seriesIm = out[1];

  complexLog(re, im);
  complexMultiply(out[0], out[1], re + 0.5, im);
  setResult(out[0] - re + seriesRe, out[1] - im + seriesIm);
}

/**
 * The relative error is a few times 2^-53·(20 + |z·ln z|). Small arguments step up to Stirling's range. Far to the
 * left, z! = πz/(sin πz·(−z)!), with the factor e^π|y| of the sine kept in the exponent.
 */
export function complexFactorial(re: number, im: number): void {
  if (im === 0) {
    setResult(realFactorial(re), 0);
    return;
  }

  let exponent: number;
  let angle: number;
  if (re < -STIRLING_START) {
    const height = Math.PI * Math.abs(im);
    const decay = Math.expm1(-2 * height);
    stirling(-re, -im);
    exponent = -out[0] - height;
    angle = -out[1];
    complexDivide(re, im, sinPi(re) * (2 + decay), -cosPi(re) * decay * Math.sign(im));
  } else {
    const steps = Math.max(0, Math.ceil((Math.abs(im) < STIRLING_START ? STIRLING_START : 0) - re));
    stirling(re + steps, im);
    exponent = out[0];
    angle = out[1];
    setResult(1, 0);
    for (let k = 1; k <= steps; k++) complexMultiply(out[0], out[1], re + k, im);
    complexDivide(1, 0, out[0], out[1]);
  }

  complexMultiply(out[0], out[1], ROOT_TWO_PI * Math.cos(angle), ROOT_TWO_PI * Math.sin(angle));
  scaleByExp(exponent, out[0], out[1]);
}

/** Γ(x) = (x − 1)!, or x!/x where forming x − 1 would round. */
export function realGamma(x: number): number {
  return x >= 1 ? realFactorial(x - 1) : realFactorial(x) / x;
}

export function complexGamma(re: number, im: number): void {
  if (im === 0) {
    setResult(realGamma(re), 0);
  } else if (re >= 1) {
    complexFactorial(re - 1, im);
  } else {
    complexFactorial(re, im);
    complexDivide(out[0], out[1], re, im);
  }
}
