/** Real operations on doubles that JavaScript lacks, or defines otherwise. */

/** The largest exponent that is expanded into products. */
export const MOST_PRODUCTS = 64;
export const SMALLEST_NORMAL = 2.2250738585072014e-308;

/** Small integer powers are left-to-right binary products, as the compiler expands them. */
export function realPower(x: number, y: number): number {
  const n = Math.abs(y);
  if (n >= 1 && n <= MOST_PRODUCTS && Number.isInteger(n)) {
    let result = x;
    for (let bit = 30 - Math.clz32(n); bit >= 0; bit--) {
      result *= result;
      if ((n >> bit) & 1) result *= x;
    }

    if (y > 0) return result;
    if (Math.abs(result) >= SMALLEST_NORMAL && Number.isFinite(result)) return 1 / result;
  }

  if (y === 0.5) return Math.sqrt(x);
  return x === 1 ? 1 : x ** y;
}

/** The remainder with the sign of y. */
export function realModulo(x: number, y: number): number {
  const rest = x % y;
  return rest !== 0 && rest < 0 !== y < 0 ? rest + y : rest + 0;
}

/** Halves go away from zero. */
export function realRound(x: number): number {
  return x < 0 ? 0 - Math.round(-x) : Math.round(x);
}

function bothWords(x: number, y: number): boolean {
  return (x | 0) === x && (y | 0) === y;
}

function bothIntegers(x: number, y: number): boolean {
  return Number.isInteger(x) && Number.isInteger(y);
}

export function realAnd(x: number, y: number): number {
  if (bothWords(x, y)) return x & y;
  return bothIntegers(x, y) ? Number(BigInt(x) & BigInt(y)) : Number.NaN;
}

export function realOr(x: number, y: number): number {
  if (bothWords(x, y)) return x | y;
  return bothIntegers(x, y) ? Number(BigInt(x) | BigInt(y)) : Number.NaN;
}

export function realXor(x: number, y: number): number {
  if (bothWords(x, y)) return x ^ y;
  return bothIntegers(x, y) ? Number(BigInt(x) ^ BigInt(y)) : Number.NaN;
}

export function realNot(x: number): number {
  return Number.isInteger(x) ? -1 - x : Number.NaN;
}

/** sin πx, with an exact reduction to |x| ≤ 1/2. */
export function sinPi(x: number): number {
  const n = Math.round(x);
  return Math.sin(Math.PI * (n % 2 ? n - x : x - n));
}

/** cos πx = ±sin π(½ − |x − n|), which is exactly zero at the halves. */
export function cosPi(x: number): number {
  const n = Math.round(x);
  const cosine = Math.sin(Math.PI * (0.5 - Math.abs(x - n)));
  return n % 2 ? 0 - cosine : cosine;
}
