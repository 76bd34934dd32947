/** A slab's mesh as it grows. Vertices are gathered in batches, and the formula is then asked about each batch. */
import { findCrossing } from '../bisection.ts';
import { type Mesh, setNormal, withRoom } from '../finish.ts';
import { type Formula, probeOf } from '../formula.ts';

/** A plain cell has at most 6 vertices and 4 triangles. */
export const CELLS_AT_ONCE = 128;
const ROOM = 6 * CELLS_AT_ONCE;
const BATCH = 4096;

/** In place of an axis, for a vertex that is in its place already. */
const SETTLED = 3;
/** Likewise, for one whose derivatives say nothing about the surface. */
const NO_SLOPE = 7;

/** How far from the surface interpolation may leave a vertex, in cells. */
const TOLERANCE = 0.03;

export interface Piece {
  readonly positions: Float32Array;
  /** Zero where there is none yet. */
  readonly normals: Float32Array;
  readonly indices: Uint16Array | Uint32Array;
  /** Whether a vertex may be at x = NaN, or in no triangle. */
  readonly hasStrays: boolean;
  readonly lacksNormals: boolean;
}

export interface Output {
  /** Starts a slab, whose vertices are numbered from 0. */
  begin(): void;
  field(point: readonly number[]): number;
  triangles(): number;
  /** Makes room for `CELLS_AT_ONCE` plain cells, or for one other. */
  makeRoom(): void;
  /** Adds the vertex on the edge that runs along an axis from a sample, given the values at its ends. */
  addCrossing(i: number, j: number, k: number, axis: number, first: number, last: number): number;
  /** The triangles of a vertex at x = NaN are dropped. */
  addPoint(point: readonly number[], lacksSlope?: boolean): number;
  addTriangle(a: number, b: number, c: number): void;
  finish(): Piece;
}

export function createOutput(formula: Formula, grid: readonly Float64Array[]): Output {
  const [xs, ys, zs] = grid;
  const steps = Float64Array.from(grid, (samples) => samples[1] - samples[0]);
  /** The share of an edge that a vertex keeps from its ends, so that no two coincide in single precision. */
  const margins = steps.map((step, axis) => Math.min(0.25, (2 ** -22 * Math.max(...grid[axis].map(Math.abs))) / step));

  // For each vertex of the batch: its x, y and z in three rows, its edge as 8·start + axis, and that edge's values.
  const points = new Float64Array(3 * BATCH);
  const edges = new Int32Array(BATCH);
  const ends = new Float64Array(2 * BATCH);
  const slopes = new Float64Array(4 * BATCH);
  const suspects = new Int32Array(BATCH);
  const corners = new Uint32Array(6 * BATCH);

  const rows = [0, 1, 2].map((axis) => points.subarray(axis * BATCH, (axis + 1) * BATCH));
  const sweep = formula.slopes(rows, [0, 0, 0]);
  const valueAt = probeOf(formula.values, 1);
  const field = (point: readonly number[]): number => valueAt(point)[0];

  // Every slab is gathered in these, since memory is slow when it is first written.
  const kept: Mesh = { positions: new Float32Array(), normals: new Float32Array(), indices: new Uint32Array() };
  let [waiting, cornersWaiting, settled, cornersSettled, lackingNormals] = [0, 0, 0, 0, 0];
  let hasStrays = false;

  function moveAlong(at: number, axis: number, t: number): void {
    const margin = margins[axis];
    points[at + axis * BATCH] += steps[axis] * Math.max(margin, Math.min(1 - margin, t));
  }

  function interpolate(): void {
    for (let at = 0; at < waiting; at++) {
      if ((edges[at] & 3) < SETTLED) moveAlong(at, edges[at] & 3, ends[2 * at] / (ends[2 * at] - ends[2 * at + 1]));
    }
  }

  /** Lists the vertices that may be off the surface. Between an edge's ends, |f| shrinks to a root and grows to a pole. */
  function findSuspects(): number {
    let count = 0;

    for (let at = 0; at < waiting; at++) {
      const axis = edges[at] & 3;
      if (axis === SETTLED) continue;

      const residual = Math.abs(slopes[4 * at]);
      const change =
        Math.abs(slopes[4 * at + 1] * steps[0]) +
        Math.abs(slopes[4 * at + 2] * steps[1]) +
        Math.abs(slopes[4 * at + 3] * steps[2]);
      const shrinks = +(2 * residual < Math.abs(ends[2 * at])) & +(2 * residual < Math.abs(ends[2 * at + 1]));
      const rise = slopes[4 * at + 1 + axis] * steps[axis] * (2 * +(ends[2 * at] < 0) - 1);
      const lingers = +(4 * rise < Math.abs(ends[2 * at] - ends[2 * at + 1]));
      const isNear = shrinks & ~lingers & ~+(residual > TOLERANCE * change);

      // At an end of the edge, only the margin keeps the vertex off the surface.
      suspects[count] = at;
      count += 1 - (isNear | +(residual < 2 * margins[axis] * rise));
    }
    return count;
  }

  function refine(at: number): void {
    const axis = edges[at] & 3;
    const start = grid[axis][edges[at] >> 3];
    const point = rows.map((row) => row[at]);
    const along = (t: number): number => {
      point[axis] = start + t * steps[axis];
      return field(point);
    };

    const crossing = findCrossing(along, ends[2 * at], ends[2 * at + 1]);
    rows[axis][at] = start;
    moveAlong(at, axis, crossing?.t ?? 0);
    sweep(0, [0, at, at + 1], slopes);

    if (crossing?.lacksSlope) edges[at] = NO_SLOPE;
    if (!crossing) points[at] = Number.NaN;
    hasStrays ||= !crossing;
  }

  function store(positions: Float32Array, normals: Float32Array): void {
    for (let at = 0; at < waiting; at++) {
      const weight = +(edges[at] !== NO_SLOPE);
      positions[3 * at] = points[at];
      positions[3 * at + 1] = points[at + BATCH];
      positions[3 * at + 2] = points[at + 2 * BATCH];
      lackingNormals += +!setNormal(
        normals,
        3 * at,
        weight * slopes[4 * at + 1],
        weight * slopes[4 * at + 2],
        weight * slopes[4 * at + 3],
      );
    }
  }

  function settle(): void {
    kept.positions = withRoom(kept.positions, 3 * (settled + waiting));
    kept.normals = withRoom(kept.normals, 3 * (settled + waiting)).fill(0, 3 * settled, 3 * (settled + waiting));
    kept.indices = withRoom(kept.indices, cornersSettled + cornersWaiting);

    interpolate();
    sweep(0, [0, 0, waiting], slopes);
    suspects.subarray(0, findSuspects()).forEach(refine);
    store(kept.positions.subarray(3 * settled), kept.normals.subarray(3 * settled));
    kept.indices.set(corners.subarray(0, cornersWaiting), cornersSettled);

    settled += waiting;
    cornersSettled += cornersWaiting;
    waiting = cornersWaiting = 0;
  }

  return {
    field,
    triangles: () => (cornersSettled + cornersWaiting) / 3,

    begin() {
      waiting = cornersWaiting = settled = cornersSettled = lackingNormals = 0;
      hasStrays = false;
    },

    makeRoom() {
      if (waiting + ROOM > BATCH || cornersWaiting + 2 * ROOM > corners.length) settle();
    },

    addCrossing(i, j, k, axis, first, last) {
      const at = waiting++;
      points[at] = xs[i];
      points[at + BATCH] = ys[j];
      points[at + 2 * BATCH] = zs[k];
      edges[at] = 8 * (axis === 0 ? i : axis === 1 ? j : k) + axis;
      ends[2 * at] = first;
      ends[2 * at + 1] = last;
      return settled + at;
    },

    addPoint(point, lacksSlope) {
      for (const [axis, row] of rows.entries()) row[waiting] = point[axis];
      edges[waiting] = lacksSlope ? NO_SLOPE : SETTLED;
      hasStrays = true;
      return settled + waiting++;
    },

    addTriangle(a, b, c) {
      const at = cornersWaiting;
      corners[at] = a;
      corners[at + 1] = b;
      corners[at + 2] = c;
      cornersWaiting = at + 3;
    },

    finish() {
      settle();
      const [positions, normals] = [kept.positions, kept.normals].map((array) => array.slice(0, 3 * settled));
      const indices = new (settled > 2 ** 16 ? Uint32Array : Uint16Array)(kept.indices.subarray(0, cornersSettled));
      return { positions, normals, indices, hasStrays, lacksNormals: lackingNormals > 0 };
    },
  };
}
