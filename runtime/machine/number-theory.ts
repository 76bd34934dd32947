/** The standard library's primitives on integers, in doubles. */
import { realModulo } from './real.ts';

/** (a·b + c) mod m for integers, with the sign of m. It is exact where the product is not. */
export function realMultiplyModulo(a: number, b: number, c: number, m: number): number {
  if (Math.abs(a * b) + Math.abs(c) < 2 ** 53) return realModulo(a * b + c, m);
  if (!(m && Number.isFinite(a + b + c + m))) return Number.NaN;
  return realModulo(Number((BigInt(a) * BigInt(b) + BigInt(c)) % BigInt(m)), m);
}

const evenZetas = [-0.5, Math.PI ** 2 / 6];

/** ζ(2k), by (n + ½)·ζ(2n) = Σ ζ(2j)·ζ(2n − 2j) for 0 < j < n. */
export function realEvenZeta(k: number): number {
  for (let n = evenZetas.length; n <= k; n++) {
    let sum = 0;
    for (let j = 1; j < n; j++) sum += evenZetas[j] * evenZetas[n - j];
    evenZetas.push(sum / (n + 0.5));
  }
  return evenZetas[k];
}
