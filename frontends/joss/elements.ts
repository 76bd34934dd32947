/** The elements of one array, by key. With one or two indices they lie in rows of doubles, and otherwise in a map. */
import { meter, reserve, spend } from '../../runtime/budget.ts';
import type { Key, Scalar } from './arrays.ts';

/** A key's last digit is the place in a row, and the digit before it says which row. */
const ROW_BITS = 9;
const ROW_LENGTH = 2 ** ROW_BITS;
const LAST_DIGIT = ROW_LENGTH - 1;
/** In a row, NaN is an unset element and the infinities are the truth values. */
const TRUE = Number.POSITIVE_INFINITY;
export const EMPTY_ROW = new Float64Array(ROW_LENGTH).fill(Number.NaN);
/** What making a row costs, in fuel. */
const ROW_COST = 50;

/** A map cannot be interrupted while it doubles, which it does at about this rate. */
const ENTRIES_A_MILLISECOND = 10_000;
const LARGE_MAP = 2 ** 19;

export class Elements {
  size = 0;
  private readonly rows: Float64Array[] | undefined;
  private readonly map = new Map<Key, Scalar>();

  constructor(readonly dimension: number) {
    this.rows =
      dimension === 1 || dimension === 2 ? new Array(dimension === 1 ? 2 : ROW_LENGTH).fill(EMPTY_ROW) : undefined;
  }

  /** The row to read for a key of one or two indices. */
  rowAt(key: number): Float64Array {
    return (this.rows as Float64Array[])[(key >> ROW_BITS) & LAST_DIGIT];
  }

  get(key: Key): Scalar | undefined {
    if (this.rows === undefined) return this.map.get(key);

    const value = this.peek(key);
    if (Number.isFinite(value)) return value;
    return Number.isNaN(value) ? undefined : value === TRUE;
  }

  has(key: Key): boolean {
    return this.rows === undefined ? this.map.has(key) : !Number.isNaN(this.peek(key));
  }

  /** Changes an element that is set. */
  replace(key: Key, value: Scalar): void {
    if (this.rows === undefined) this.map.set(key, value);
    else this.rowOf(key)[(key as number) & LAST_DIGIT] = typeof value === 'number' ? value : value ? TRUE : -TRUE;
  }

  /** Sets an element that is not set. */
  add(key: Key, value: Scalar): void {
    const { size } = this;
    if (size >= LARGE_MAP && (size & (size - 1)) === 0) reserve(size / ENTRIES_A_MILLISECOND);
    this.replace(key, value);
    this.size++;
  }

  /** Unsets an element that is set. */
  remove(key: Key): void {
    if (this.rows === undefined) this.map.delete(key);
    else this.rowOf(key)[(key as number) & LAST_DIGIT] = Number.NaN;
    this.size--;
  }

  /** The keys, with the last index running fastest. */
  sortedKeys(): Key[] {
    const keys: Key[] = [];
    const prefix = this.dimension === 1 ? 0 : ROW_LENGTH;

    for (const [index, row] of this.rows?.entries() ?? []) {
      spend(row === EMPTY_ROW ? 1 : ROW_LENGTH);
      for (let place = 0; row !== EMPTY_ROW && place < ROW_LENGTH; place++) {
        if (!Number.isNaN(row[place])) keys.push((prefix + index) * ROW_LENGTH + place);
      }
    }
    if (this.rows) return keys;

    for (const key of this.map.keys()) {
      spend(1);
      keys.push(key);
    }
    return keys.sort((a, b) => {
      spend(1);
      return a < b ? -1 : 1;
    });
  }

  private peek(key: Key): number {
    return this.rowAt(key as number)[(key as number) & LAST_DIGIT];
  }

  private rowOf(key: Key): Float64Array {
    const rows = this.rows as Float64Array[];
    const index = ((key as number) >> ROW_BITS) & LAST_DIGIT;
    if (rows[index] === EMPTY_ROW) {
      meter.fuel -= ROW_COST;
      rows[index] = EMPTY_ROW.slice();
    }
    return rows[index];
  }
}
