/** Arrays, which hold only the elements that are set. */
import { Elements } from './elements.ts';
import { noValue, Reply } from './replies.ts';

export const MAX_INDICES = 10;
export const MAX_INDEX = 250;

export type Scalar = number | boolean;

/**
 * A list of indices: the digit 1 in base 512, then a digit for each index. So it tells how many they are. Indices
 * that a double has no room for follow as characters, after a colon.
 */
export type Key = number | string;
export const NO_INDICES: Key = 1;

export const RADIX = 512;
export const BIAS = 256;
const LAST_ROOM = 2 ** 44;

export function checkIndex(index: number): number {
  if ((index | 0) !== index || index > MAX_INDEX || index < -MAX_INDEX) throw badIndex();
  return index | 0;
}

function badIndex(): Reply {
  return new Reply('DOMAIN', `Index value must be integer and |index|≤${MAX_INDEX}.`);
}

export function extendKey(key: Key, index: number): Key {
  const digit = checkIndex(index) + BIAS;
  if (typeof key === 'number' && key < LAST_ROOM) return key * RADIX + digit;
  return (typeof key === 'number' ? `${key}:` : key) + String.fromCharCode(digit);
}

function indicesOf(key: Key): number[] {
  const text = String(key);
  const digits = typeof key === 'string' ? [...text.slice(text.indexOf(':') + 1)].map((c) => c.charCodeAt(0)) : [];
  for (let rest = Number.parseInt(text, 10); rest > 1; rest = Math.floor(rest / RADIX)) digits.unshift(rest % RADIX);
  return digits.map((digit) => digit - BIAS);
}

/** A letter, or its element, as it is typed. */
export function nameOf(letter: string, key: Key): string {
  return key === NO_INDICES ? letter : `${letter}(${indicesOf(key).join(',')})`;
}

/** The number of indices in a key. */
export function dimensionOf(key: Key): number {
  return indicesOf(key).length;
}

/** This takes a fraction of the time of `instanceof`. */
export function isArray(value: unknown): value is JossArray {
  return typeof value === 'object' && (value as JossArray | null)?.kind === 'array';
}

export class JossArray {
  readonly kind = 'array';
  /** Their number of indices is 0 until one is set. */
  elements = new Elements(0);
  sparse = false;

  constructor(readonly letter: string) {}

  /** The element, if it is set. */
  find(key: Key, dimension: number): Scalar | undefined {
    return dimension === this.elements.dimension ? this.elements.get(key) : undefined;
  }

  get(key: Key, dimension: number): Scalar {
    return this.find(key, dimension) ?? this.unset(key, dimension);
  }

  /** Another number of indices starts the array afresh. */
  restart(dimension: number): void {
    this.sparse &&= this.elements.dimension === 0;
    this.elements = new Elements(dimension);
  }

  /** How many elements it would gain if those of another array were set in it. */
  growthBy({ elements }: JossArray): number {
    if (elements.size > 0 && elements.dimension !== this.elements.dimension) return elements.size - this.elements.size;
    return elements.sortedKeys().filter((key) => !this.elements.has(key)).length;
  }

  /** The elements, with the last index running fastest. */
  *sorted(): Generator<[Key, Scalar]> {
    const { elements } = this;
    for (const key of elements.sortedKeys()) yield [key, elements.get(key) as Scalar];
  }

  private unset(key: Key, dimension: number): Scalar {
    if (this.sparse && (dimension === this.elements.dimension || this.elements.dimension === 0)) return 0;
    throw noValue(nameOf(this.letter, key));
  }
}
