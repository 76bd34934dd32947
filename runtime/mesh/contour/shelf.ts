/**
 * Where a thread puts its planes of samples, and the arrays of the slabs that it has finished.
 *
 * Once a thread has transferred a buffer, V8 compiles all its loops over typed arrays again, and they stay
 * slower. So where there is shared memory, the slabs go there and nothing is transferred.
 */
import { type Kind, type Numbers, roomFor } from '../room.ts';

export interface Shelf {
  /** Room for some numbers. It need not be empty. */
  take<Array extends Numbers>(kind: Kind<Array>, length: number): Array;
  takeZeros(length: number): Int32Array;
  /** All that was taken before may be taken again. */
  clear(): void;
}

/** Each array has a buffer of its own. */
export const PLAIN_SHELF: Shelf = { take: roomFor, takeZeros: (length) => new Int32Array(length), clear() {} };

const BOARD_BYTES = 2 ** 23;

/** The collector does not count shared memory, and would be slow to free it. So the same serves plot after plot. */
export class SharedShelf implements Shelf {
  private readonly boards: SharedArrayBuffer[] = [];
  private board = 0;
  private used = 0;

  take<Array extends Numbers>(kind: Kind<Array>, length: number): Array {
    const { boards } = this;
    const bytes = 8 * Math.ceil((length * kind.BYTES_PER_ELEMENT) / 8);

    while (this.board < boards.length && this.used + bytes > boards[this.board].byteLength) {
      this.board++;
      this.used = 0;
    }
    boards[this.board] ??= new SharedArrayBuffer(Math.max(bytes, BOARD_BYTES));

    this.used += bytes;
    return new kind(boards[this.board], this.used - bytes, length);
  }

  takeZeros(length: number): Int32Array {
    return this.take(Int32Array, length).fill(0);
  }

  clear(): void {
    this.board = this.used = 0;
  }
}
