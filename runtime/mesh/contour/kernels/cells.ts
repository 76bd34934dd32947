/** Cuts the cells that have been found into triangles, and numbers the vertices on their edges. */
import { type Arrays, FULL, FULL_OF_CORNERS } from '../arrays.ts';
import { ENTRY } from '../cube.ts';

/**
 * Stops at a cell that has no entry among the cases, or when the batch is full, and returns where. `base` is the serial
 * number of the slab's first vertex, and `firstSerial` that of the batch's. Whether an edge has its vertex yet is too
 * irregular to branch on, so a new one is always written, and counted only if it is needed.
 */
export function addCells(
  { found, cases, serials, slots, stale, firstEdges, edges, corners, tally, xs }: Arrays,
  from: number,
  to: number,
  base: number,
  firstSerial: number,
): number {
  const width = xs.length;
  let count = tally[0];
  let cornerCount = tally[1];
  let next = from;

  for (; next < to && count <= FULL && cornerCount <= FULL_OF_CORNERS; next++) {
    const cell = found[next];
    const origin = 3 * ((cell & 2047) + ((cell >> 11) & 2047) * width);
    const shift = (cell & 0x3fffff) << 3;
    let at = (cell >> 22) * ENTRY;
    if (cases[at] === 0) break;

    for (let length = cases[at]; length > 0; length = cases[++at]) {
      for (let place = 0, apex = 0, previous = 0; place < length; place++) {
        const edge = cases[++at];
        const slot = origin + slots[edge];
        const known = serials[slot];
        const isNew = +(known <= stale[edge]);
        const serial = known + ((firstSerial + count - known) & (0 - isNew));

        serials[slot] = serial;
        edges[count] = shift + firstEdges[edge];
        count += isNew;

        const vertex = serial - base;
        if (place === 0) apex = vertex;
        if (place > 1) {
          corners[cornerCount] = apex;
          corners[cornerCount + 1] = previous;
          corners[cornerCount + 2] = vertex;
          cornerCount += 3;
        }
        previous = vertex;
      }
    }
  }

  tally[0] = count;
  tally[1] = cornerCount;
  return next;
}

/**
 * Lists the vertices in the lower (0) or the upper (1) plane of the last layer, each after the key of its edge, and
 * returns the length of the list.
 */
export function listSeam(
  { found, serials, slots, stale, seam, xs, ys }: Arrays,
  cellCount: number,
  side: number,
  base: number,
): number {
  const lastColumn = xs.length - 2;
  const lastRow = ys.length - 2;
  const before = stale[4 * side];
  let length = 0;

  // A cell answers for the two edges at its first corner, and for those on the far sides of the grid.
  for (let next = 0; next < cellCount; next++) {
    const i = found[next] & 2047;
    const j = (found[next] >> 11) & 2047;
    const cell = i + j * xs.length;

    for (let turn = 0, turns = i === lastColumn || j === lastRow ? 4 : 2; turn < turns; turn++) {
      if ((turn === 2 && j < lastRow) || (turn === 3 && i < lastColumn)) continue;

      const serial = serials[3 * cell + slots[8 * (turn & 1) + 4 * side + (turn < 2 ? 0 : 4 - turn)]];
      seam[length] = 4 * cell + turn;
      seam[length + 1] = serial - base;
      length += 2 * +(serial > before);
    }
  }
  return length;
}
