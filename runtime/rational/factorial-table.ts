/** 1/n! in decimal limbs. The rows hold for every argument, and for every precision up to the one they were made for. */
import { BASE, createWorkspace, LIMB_BITS, type Workspace } from './limbs.ts';

/** log2 of the largest x whose powers the rows are long enough for. */
export const MOST_SIZE = 4;
/** A table serves sums to a multiple of so many limbs, and at most to 3,136 digits. */
const PLACES_STEP = 16;
export const MOST_PLACES = 448;
/** Filling a table takes far longer than one sum without it, so it waits until it has been missed this often. */
const CALLS_WITHOUT = 8;
/** So many zeros stand before each row. */
export const GAP = 12;

/** The memory holds a sum, as many zeros, and then the table, which has up to 1,930 rows and 521,000 limbs. */
export const ZEROS_AT = 2 ** 12;
const TABLE_AT = 2 * ZEROS_AT;
const MEMORY = 540_000;

/** Its limb of BASE^−i is at `at + i`, from a zero at `first` to `last`. */
interface Row {
  readonly at: number;
  readonly first: number;
  readonly last: number;
}

export class FactorialTable {
  readonly space: Workspace;
  /** The rows serve a sum with up to so many limbs after the point. */
  places = 0;
  private rows: Row[] = [];

  constructor(space: Workspace) {
    this.space = space;
  }

  widen(places: number): void {
    const last = PLACES_STEP * Math.ceil(places / PLACES_STEP);
    const at = TABLE_AT + GAP;
    this.space.memory.fill(0, TABLE_AT, at + last + 2)[at] = 1;
    this.rows = [{ at, first: -1, last: last + 1 }];
    this.places = last;
  }

  row(n: number): Row {
    while (this.rows.length <= n) this.rows.push(this.nextRow());
    return this.rows[n];
  }

  /** By long division of the row before. */
  private nextRow(): Row {
    const { memory } = this.space;
    const n = this.rows.length;
    const before = this.rows[n - 1];
    const last = this.places + Math.ceil((n * MOST_SIZE) / LIMB_BITS) + 1;
    const end = before.at + before.last + 1;
    const at = end + GAP - before.first;
    memory.fill(0, end, end + GAP);

    for (let i = before.first, rest = 0; i <= last; i++) {
      const dividend = rest * BASE + memory[before.at + i];
      const limb = Math.floor(dividend / n);
      memory[at + i] = limb;
      rest = dividend - limb * n;
    }
    return { at, first: memory[at + before.first + 1] === 0 ? before.first + 1 : before.first, last };
  }
}

let table: FactorialTable | undefined;
let misses = 0;

/** The table for a sum with so many limbs after the point, once it is worth its cost, if the engine can run its loop. */
export function tableFor(places: number): FactorialTable | undefined {
  if (table && table.places >= places) return table;
  if (misses++ < CALLS_WITHOUT) return undefined;

  const space = table?.space ?? createWorkspace(MEMORY, MOST_PLACES + 3);
  misses = space ? 0 : Number.NEGATIVE_INFINITY;
  if (!space) return undefined;

  table ??= new FactorialTable(space);
  table.widen(places);
  return table;
}
