/**
 * Where a thread puts the slabs that it has finished, until they are joined. Memory is slow when it is first written,
 * so the room of a slab that has been joined serves a later one.
 */
import { roomFor } from '../room.ts';

export interface Shelf {
  /** At least so many bytes for the slab of that number. They need not be empty. */
  take(slab: number, bytes: number): ArrayBufferLike;
}

/** Each slab has a buffer of its own. */
export const PLAIN_SHELF: Shelf = { take: (_, bytes) => roomFor(Uint16Array, bytes / 2).buffer };

const FREE = -1;

/**
 * Once a thread has transferred a buffer, V8 compiles all its loops over typed arrays again, and they stay slower. So
 * where there is shared memory, the boards are made of that. The collector does not count it, and would be slow to free
 * it, so the same boards serve plot after plot.
 */
export class Boards implements Shelf {
  private boards: { readonly buffer: ArrayBufferLike; slab: number }[] = [];
  private readonly kind: new (
    bytes: number,
  ) => ArrayBufferLike;

  constructor(kind: new (bytes: number) => ArrayBufferLike) {
    this.kind = kind;
  }

  take(slab: number, bytes: number): ArrayBufferLike {
    const free = this.boards.find((one) => one.slab === FREE && one.buffer.byteLength > bytes);

    // The part that is never written costs nothing.
    const board = free ?? { buffer: new this.kind(2 * bytes + 1), slab };
    if (!free) this.boards.push(board);
    board.slab = slab;
    return board.buffer;
  }

  /** The slabs before `end` are needed no longer. The boards that were transferred serve only when they come back. */
  release(end: number, returned: readonly ArrayBuffer[] = []): void {
    for (const board of this.boards) if (board.slab < end) board.slab = FREE;

    this.boards = this.boards.filter(({ buffer }) => buffer.byteLength > 0);
    for (const buffer of returned) this.boards.push({ buffer, slab: FREE });
  }
}
