/** Finds the cells whose corners are not all of one kind. A sample's kind is a byte, so a word serves four cells. */
import type { Arrays } from '../arrays.ts';

/** The `INSIDE` bit of each of four bytes. */
const INSIDES = 0x01010101;

/** Sets the kinds of some samples of the plane at `start` to `INSIDE`, `OUTSIDE` or 0, and returns all the kinds. */
export function classifySamples({ values, kinds, xs }: Arrays, start: number, spans: Int32Array): number {
  let all = 0;

  for (let span = 0; span < spans.length; span += 3) {
    const row = start + spans[span] * xs.length;
    for (let at = row + spans[span + 1], end = row + spans[span + 2]; at < end; at++) {
      const finite = values[at] + values[at] * 0;
      const kind = +(finite < 0) | (+(finite >= 0) << 1);
      kinds.setUint8(at, kind);
      all |= kind;
    }
  }
  return all;
}

/**
 * `lower` and `upper` are where a layer's two planes start in `kinds`. Puts column + 2^11·row + 2^22·key into `found`
 * for each cell, and returns their number. The key has a bit for each negative corner, or is 0 if a corner has no value.
 */
export function findCells({ kinds, found, xs }: Arrays, lower: number, upper: number, spans: Int32Array): number {
  const width = xs.length;
  let count = 0;

  for (let span = 0; span < spans.length; span += 3) {
    const row = spans[span];
    const end = spans[span + 2];

    for (let column = spans[span + 1]; column < end; column += 4) {
      const at = row * width + column;
      const a = kinds.getInt32(lower + at, true);
      const b = kinds.getInt32(lower + at + 1, true);
      const c = kinds.getInt32(lower + at + width, true);
      const d = kinds.getInt32(lower + at + width + 1, true);
      const e = kinds.getInt32(upper + at, true);
      const f = kinds.getInt32(upper + at + 1, true);
      const g = kinds.getInt32(upper + at + width, true);
      const h = kinds.getInt32(upper + at + width + 1, true);

      const mixed = (a | b | c | d | e | f | g | h) ^ (a & b & c & d & e & f & g & h);
      if (mixed === 0) continue;

      const below = (a & INSIDES) | ((b & INSIDES) << 1) | ((c & INSIDES) << 2) | ((d & INSIDES) << 3);
      const keys = below | ((e & INSIDES) << 4) | ((f & INSIDES) << 5) | ((g & INSIDES) << 6) | ((h & INSIDES) << 7);

      // In a byte, adding 3 carries into the third bit unless the kind is 0.
      const all = 3 * INSIDES;
      const whole = (a + all) & (b + all) & (c + all) & (d + all) & (e + all) & (f + all) & (g + all) & (h + all);

      for (let lane = 0, lanes = end - column; lane < 4; lane++) {
        const key = (keys >> (8 * lane)) & (255 * ((whole >> (8 * lane + 2)) & 1));
        found[count] = (column + lane) | (row << 11) | (key << 22);
        count += +(((mixed >> (8 * lane)) & 3) > 0) & +(lane < lanes);
      }
    }
  }
  return count;
}

/** How many of the samples from `from` on differ in sign from those at `step` further. */
export function countChanges({ values }: Arrays, from: number, count: number, step: number): number {
  let changes = 0;
  for (let at = from, end = from + count; at < end; at++) changes += +(values[at] < 0) ^ +(values[at + step] < 0);
  return changes;
}
