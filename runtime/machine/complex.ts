/**
 * Complex arithmetic and elementary functions on doubles, within a few ulps of the modulus. Each leaves its parts in
 * out[0] and out[1]. Real arguments with a real result give exactly what the real operation gives.
 */
import { productError, sumError } from '../double-double/arithmetic.ts';
import { out } from '../registers.ts';
import { cosPi, MOST_PRODUCTS, realModulo, realPower, SMALLEST_NORMAL, sinPi } from './real.ts';

export function setResult(re: number, im: number): void {
  out[0] = re;
  out[1] = im;
}

/** A product in which a zero part stays zero, even beside an infinity. */
function times(part: number, factor: number): number {
  return part === 0 ? 0 : part * factor;
}

/** Whether a sum of squares, or of products of such parts, is far from overflow and underflow. */
function isModerate(norm: number): boolean {
  return norm > 1e-280 && norm < 1e280;
}

/** An even power of two that brings the larger part to a moderate size. */
function rescaling(re: number, im: number): number {
  const size = Math.max(Math.abs(re), Math.abs(im));
  return size > 1e135 ? 2 ** -600 : size < 1e-135 ? 2 ** 640 : 1;
}

export function complexAbs(re: number, im: number): number {
  if (im === 0) return Math.abs(re);

  const norm = re * re + im * im;
  return isModerate(norm) ? Math.sqrt(norm) : Math.hypot(re, im);
}

export function complexMultiply(a: number, b: number, c: number, d: number): void {
  if (d === 0) setResult(a * c, times(b, c));
  else if (b === 0) setResult(times(c, a), a * d);
  else setResult(a * c - b * d, a * d + b * c);
}

/** (a + bi)(c − di)/(c² + d²), with each operand first scaled to a moderate size. */
export function complexDivide(a: number, b: number, c: number, d: number): void {
  const norm = c * c + d * d;
  if (d === 0) setResult(a / c, b === 0 ? 0 : b / c);
  else if (isModerate(norm) && isModerate(a * a + b * b)) setResult((a * c + b * d) / norm, (b * c - a * d) / norm);
  else if (norm === Number.POSITIVE_INFINITY && !(Number.isFinite(c) && Number.isFinite(d))) setResult(a * 0, b * 0);
  else {
    const upper = rescaling(a, b);
    const lower = rescaling(c, d);
    const x = c * lower;
    const y = d * lower;
    const scaledNorm = x * x + y * y;
    const root = Math.sqrt(lower) / Math.sqrt(upper);
    complexMultiply(a * upper, b * upper, x, -y);
    setResult((out[0] / scaledNorm) * root * root, (out[1] / scaledNorm) * root * root);
  }
}

/** z − w·⌊z/w⌋, with the floor of each part. */
export function complexModulo(a: number, b: number, c: number, d: number): void {
  if (d === 0) {
    setResult(realModulo(a, c), b === 0 ? 0 : realModulo(b, c));
  } else {
    complexDivide(a, b, c, d);
    complexMultiply(Math.floor(out[0]), Math.floor(out[1]), c, d);
    setResult(a - out[0], b - out[1]);
  }
}

/** The larger part is t = √((|z| + |x|)/2) and the smaller is |y|/2t. */
export function complexSqrt(re: number, im: number): void {
  if (im === 0) {
    if (re < 0) setResult(0, Math.sqrt(-re));
    else setResult(Math.sqrt(re), 0);
  } else if (Math.abs(im) === Number.POSITIVE_INFINITY) {
    setResult(Number.POSITIVE_INFINITY, im);
  } else {
    const scale = rescaling(re, im);
    const t = Math.sqrt((complexAbs(re * scale, im * scale) + Math.abs(re * scale)) / 2) / Math.sqrt(scale);
    if (re < 0) setResult(Math.abs(im) / (2 * t), im < 0 ? -t : t);
    else setResult(t, im / (2 * t));
  }
}

/** e^x·(p + qi). Near the end of the range, e^x is applied in two halves. */
export function scaleByExp(x: number, p: number, q: number): void {
  const halved = Math.abs(x) > 700;
  const first = Math.exp(halved ? x / 2 : x);
  const second = halved ? first : 1;
  setResult(times(times(p, first), second), times(times(q, first), second));
}

export function complexExp(re: number, im: number): void {
  if (im === 0) setResult(Math.exp(re), 0);
  else scaleByExp(re, Math.cos(im), Math.sin(im));
}

/** ln |z|. Near the unit circle, x² + y² − 1 is formed from the exact squares. */
function logAbs(x: number, y: number): number {
  if (y === 0) return Math.log(Math.abs(x));

  const xx = x * x;
  const yy = y * y;
  const norm = xx + yy;
  if (norm > 0.5 && norm < 2) {
    return Math.log1p(norm - 1 + sumError(xx, yy, norm) + (productError(x, x, xx) + productError(y, y, yy))) / 2;
  }
  if (isModerate(norm)) return Math.log(norm) / 2;

  const scale = rescaling(x, y);
  return Math.log(complexAbs(x * scale, y * scale)) - Math.log(scale);
}

export function complexLog(re: number, im: number): void {
  setResult(logAbs(re, im), im === 0 ? (re < 0 ? Math.PI : 0) : Math.atan2(im, re));
}

/** p·cosh y + i·q·sinh y, the form of both the sine and the cosine of x + iy. */
function hyperbolicMix(p: number, q: number, y: number): void {
  if (Math.abs(y) > 700) scaleByExp(Math.abs(y), p / 2, (q * Math.sign(y)) / 2);
  else setResult(p * Math.cosh(y), q * Math.sinh(y));
}

export function complexSin(re: number, im: number): void {
  if (im === 0) setResult(Math.sin(re), 0);
  else hyperbolicMix(Math.sin(re), Math.cos(re), im);
}

export function complexCos(re: number, im: number): void {
  if (im === 0) setResult(Math.cos(re), 0);
  else hyperbolicMix(Math.cos(re), -Math.sin(re), im);
}

/** tan(x + iy) = (sin x·cos x + i·sinh y·cosh y)/(cos² x + sinh² y). Past |y| = 20, sinh² y is e^2|y|/4. */
export function complexTan(re: number, im: number): void {
  if (im === 0) {
    setResult(Math.tan(re), 0);
    return;
  }

  const sin = Math.sin(re);
  const cos = Math.cos(re);
  if (Math.abs(im) > 20) {
    setResult(4 * sin * cos * Math.exp(-2 * Math.abs(im)), Math.sign(im));
  } else {
    const sinh = Math.sinh(im);
    const divisor = cos * cos + sinh * sinh;
    setResult((sin * cos) / divisor, (sinh * Math.cosh(im)) / divisor);
  }
}

/** z^n for n ≥ 1, by left-to-right binary products. */
function productPower(re: number, im: number, n: number): void {
  setResult(re, im);
  for (let bit = 30 - Math.clz32(n); bit >= 0; bit--) {
    complexMultiply(out[0], out[1], out[0], out[1]);
    if ((n >> bit) & 1) complexMultiply(out[0], out[1], re, im);
  }
}

/** z^w = exp(w·ln z), with the angle in half turns so that it is exact on the axes. The error grows with |w·ln z|. */
export function complexPower(re: number, im: number, a: number, b: number): void {
  if (b === 0) {
    if (im === 0) {
      setResult(realPower(re, a), 0);
      if (!(re < 0 && Number.isNaN(out[0]) && Number.isFinite(a))) return;
    }
    if (a === 0.5) {
      complexSqrt(re, im);
      return;
    }
    if (a === 0) {
      setResult(1, 0);
      return;
    }

    if (Number.isInteger(a) && Math.abs(a) <= MOST_PRODUCTS) {
      productPower(re, im, Math.abs(a));
      if (a > 0) return;

      const size = Math.abs(out[0]) + Math.abs(out[1]);
      complexDivide(1, 0, out[0], out[1]);
      if (size >= SMALLEST_NORMAL && Number.isFinite(size)) return;
    }
  }

  const halfTurns = Math.atan2(im + 0, re) / Math.PI;
  const logRadius = logAbs(re, im);
  if (re === 0 && im === 0) {
    setResult(a > 0 ? 0 : Number.NaN, a > 0 ? 0 : Number.NaN);
  } else if (b === 0 && (re === 0 || im === 0)) {
    const modulus = Math.abs(re + im) ** a;
    setResult(times(cosPi(a * halfTurns), modulus), times(sinPi(a * halfTurns), modulus));
  } else {
    const angle = a * halfTurns + times(b, logRadius) / Math.PI;
    scaleByExp(a * logRadius - b * Math.PI * halfTurns, cosPi(angle), sinPi(angle));
  }
}
