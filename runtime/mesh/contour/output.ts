/** A slab's mesh as it grows. Vertices are gathered in batches, and the formula is then asked about each batch. */
import { findCrossing } from '../bisection.ts';
import type { Mesh } from '../finish.ts';
import { type Formula, probeOf } from '../formula.ts';
import { withRoom } from '../room.ts';
import { BATCH, Batch, distanceTo, findSuspects, NO_SLOPE, SETTLED, store } from './batch.ts';
import type { Shelf } from './shelf.ts';

/** A plain cell has at most 6 vertices and 4 triangles. */
export const CELLS_AT_ONCE = 64;
const ROOM = 6 * CELLS_AT_ONCE + 1;

export interface Piece {
  readonly positions: Float32Array;
  /** Zero where there is none yet. */
  readonly normals: Float32Array;
  readonly indices: Uint16Array | Uint32Array;
  /** Whether a vertex on an edge has turned out to be at a pole, and is at x = NaN. */
  readonly hasPoles: boolean;
  readonly lacksNormals: boolean;
}

export interface Output {
  readonly batch: Batch;
  /** Starts a slab, whose vertices are numbered from 0. */
  begin(): void;
  field(point: readonly number[]): number;
  triangles(): number;
  /** Makes room for `CELLS_AT_ONCE` plain cells, or for one other. */
  makeRoom(): void;
  /** The triangles of a vertex at x = NaN are dropped. */
  addPoint(point: readonly number[], lacksSlope?: boolean): number;
  addTriangle(a: number, b: number, c: number): void;
  finish(): Piece;
}

export function createOutput(formula: Formula, grid: readonly Float64Array[], shelf: Shelf): Output {
  const batch = new Batch(grid);
  const { points, edges, ends, slopes, corners, steps, margins } = batch;
  const suspects = new Int32Array(BATCH);

  const rows = [0, 1, 2].map((axis) => points.subarray(axis * BATCH, (axis + 1) * BATCH));
  const sweep = formula.slopes(rows, [0, 0, 0]);
  const valueAt = probeOf(formula.values, 1);
  const field = (point: readonly number[]): number => valueAt(point)[0];

  // Every slab is gathered in these, since memory is slow when it is first written.
  const kept: Mesh = { positions: new Float32Array(), normals: new Float32Array(), indices: new Uint32Array() };
  let keptCorners = 0;
  let [hasPoles, lacksNormals] = [false, false];

  function refine(at: number): void {
    const axis = edges[at] & 3;
    const start = grid[axis][edges[at] >> 3];
    const point = rows.map((row) => row[at]);
    const along = (t: number): number => {
      point[axis] = start + t * steps[axis];
      return field(point);
    };

    const crossing = findCrossing(along, ends[2 * at], ends[2 * at + 1]);
    rows[axis][at] = start + distanceTo(crossing?.t ?? 0, steps[axis], margins[axis]);
    sweep(0, [0, at, at + 1], slopes);

    if (crossing?.lacksSlope) edges[at] = NO_SLOPE;
    if (!crossing) points[at] = Number.NaN;
    hasPoles ||= !crossing;
  }

  function settle(): void {
    const { first, count, cornerCount } = batch;
    kept.positions = withRoom(kept.positions, 3 * (first + count));
    kept.normals = withRoom(kept.normals, 3 * (first + count));
    kept.indices = withRoom(kept.indices, keptCorners + cornerCount);

    sweep(0, [0, 0, count], slopes);
    suspects.subarray(0, findSuspects(batch, suspects)).forEach(refine);
    if (!store(batch, kept.positions, kept.normals)) lacksNormals = true;
    kept.indices.set(corners.subarray(0, cornerCount), keptCorners);

    keptCorners += cornerCount;
    batch.first += count;
    batch.count = batch.cornerCount = 0;
  }

  return {
    batch,
    field,
    triangles: () => (keptCorners + batch.cornerCount) / 3,

    begin() {
      batch.first = batch.count = batch.cornerCount = keptCorners = 0;
      hasPoles = lacksNormals = false;
    },

    makeRoom() {
      if (batch.count + ROOM > BATCH || batch.cornerCount + 2 * ROOM > corners.length) settle();
    },

    addPoint(point, lacksSlope) {
      for (const [axis, row] of rows.entries()) row[batch.count] = point[axis];
      edges[batch.count] = lacksSlope ? NO_SLOPE : SETTLED;
      return batch.first + batch.count++;
    },

    addTriangle(a, b, c) {
      corners[batch.cornerCount++] = a;
      corners[batch.cornerCount++] = b;
      corners[batch.cornerCount++] = c;
    },

    finish() {
      settle();
      const [positions, normals] = [0, 1].map(() => shelf.take(Float32Array, 3 * batch.first));
      const indices =
        batch.first > 2 ** 16 ? shelf.take(Uint32Array, keptCorners) : shelf.take(Uint16Array, keptCorners);

      positions.set(kept.positions.subarray(0, positions.length));
      normals.set(kept.normals.subarray(0, normals.length));
      indices.set(kept.indices.subarray(0, keptCorners));
      return { positions, normals, indices, hasPoles, lacksNormals };
    },
  };
}
