/** Arrays, which hold only the elements that are set. */
import { spend } from '../../runtime/budget.ts';
import { noValue, outOfSpace, Reply } from './replies.ts';

export const MAX_INDICES = 10;
const MAX_INDEX = 250;
const MAX_ELEMENTS = 10_000_000;

export type Scalar = number | boolean;

/**
 * A list of indices: the digit 1 in base 512, then a digit for each index. So it tells how many they are. Indices
 * that a double has no room for follow as characters, after a colon.
 */
export type Key = number | string;
export const NO_INDICES: Key = 1;

const RADIX = 512;
const BIAS = 256;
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

export function indicesOf(key: Key): number[] {
  const text = String(key);
  const digits = typeof key === 'string' ? [...text.slice(text.indexOf(':') + 1)].map((c) => c.charCodeAt(0)) : [];
  for (let rest = Number.parseInt(text, 10); rest > 1; rest = Math.floor(rest / RADIX)) digits.unshift(rest % RADIX);
  return digits.map((digit) => digit - BIAS);
}

/** A letter, or its element, as it is typed. */
export function nameOf(letter: string, key: Key): string {
  return key === NO_INDICES ? letter : `${letter}(${indicesOf(key).join(',')})`;
}

export class JossArray {
  readonly kind = 'array';
  readonly letter: string;
  readonly elements = new Map<Key, Scalar>();
  /** The number of indices, which is 0 until an element is set. */
  dimension = 0;
  sparse = false;

  constructor(letter: string) {
    this.letter = letter;
  }

  get(key: Key, dimension: number): Scalar {
    return this.elements.get(key) ?? this.unset(key, dimension);
  }

  /** Another number of indices starts the array afresh. */
  set(key: Key, dimension: number, value: Scalar): void {
    if (dimension !== this.dimension) {
      this.sparse &&= this.dimension === 0;
      this.dimension = dimension;
      this.elements.clear();
    }
    if (this.elements.size >= MAX_ELEMENTS && !this.elements.has(key)) throw outOfSpace();
    this.elements.set(key, value);
  }

  /** The elements, with the last index running fastest. */
  sorted(): [Key, Scalar][] {
    return [...this.elements].sort(([a], [b]) => {
      spend(1);
      return a < b ? -1 : 1;
    });
  }

  private unset(key: Key, dimension: number): Scalar {
    if (this.sparse && (dimension === this.dimension || this.dimension === 0)) return 0;
    throw noValue(nameOf(this.letter, key));
  }
}
