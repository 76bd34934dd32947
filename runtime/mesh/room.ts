/** Memory for the arrays of a mesh. None of it need be zero, so whoever takes some writes all that is handed on. */

export type Numbers = Float32Array | Float64Array | Int32Array | Uint16Array | Uint32Array;

export interface Kind<Array> {
  new (length: number): Array;
  new (buffer: ArrayBufferLike, start: number, length: number): Array;
  readonly BYTES_PER_ELEMENT: number;
}

/** Clearing fewer numbers than this takes no time. */
const WORTH_SKIPPING = 4096;

/** An array with a buffer of its own. Node can skip clearing it. */
export function roomFor<Array extends Numbers>(kind: Kind<Array>, length: number): Array {
  const host = globalThis as { Buffer?: { allocUnsafeSlow?(bytes: number): Uint8Array } };
  const bytes = length < WORTH_SKIPPING ? undefined : host.Buffer?.allocUnsafeSlow?.(length * kind.BYTES_PER_ELEMENT);
  return bytes ? new kind(bytes.buffer, 0, length) : new kind(length);
}

/** The array itself if it has that length, or else a copy with some to spare. */
export function withRoom<Array extends Numbers>(array: Array, length: number, spare = 1): Array {
  if (array.length >= length) return array;

  const larger = roomFor(array.constructor as Kind<Array>, length + 3 * Math.ceil((spare * length) / 3));
  larger.set(array);
  return larger;
}
