/** A slab's mesh as it grows. Vertices are gathered in batches, and the formula is then asked about each batch. */
import { findCrossing } from '../bisection.ts';
import type { Mesh } from '../finish.ts';
import type { Formula, Sweep } from '../formula.ts';
import { type Kind, roomFor, withRoom } from '../room.ts';
import { BATCH, FULL, FULL_OF_CORNERS } from './arrays.ts';
import { distanceTo, NO_SLOPE, SETTLED } from './kernels/vertices.ts';
import type { Workspace } from './workspace.ts';

const FIRST_SAMPLE = [0, 0, 1];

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
  /** Starts a slab, whose vertices are numbered from 0. */
  begin(): void;
  /** The formula's value at the share t of the way from one point to another. */
  fieldBetween(from: readonly number[], to: readonly number[], t: number): number;
  vertices(): number;
  triangles(): number;
  /** Makes room for another cell. */
  makeRoom(): void;
  /** The triangles of a vertex at x = NaN are dropped. */
  addPoint(point: readonly number[], lacksSlope?: boolean): number;
  addTriangle(a: number, b: number, c: number): void;
  /** The arrays lie side by side in a buffer from `take`. */
  finish(take: (bytes: number) => ArrayBufferLike): Piece;
}

export function createOutput(formula: Formula, workspace: Workspace): Output {
  const { grid } = workspace;
  const { tally, points, edges, ends, slopes, suspects, corners, steps, margins } = workspace.arrays;
  tally.fill(0);
  for (const [axis, samples] of grid.entries()) {
    steps[axis] = samples[1] - samples[0];
    margins[axis] = Math.min(0.25, (2 ** -22 * Math.max(...samples.map(Math.abs))) / steps[axis]);
  }

  const rows = [0, 1, 2].map((axis) => points.subarray(axis * BATCH, (axis + 1) * BATCH));
  const sweep = formula.slopes(rows, [0, 0, 0], workspace.roomIn(workspace.arrays.slopeTables));
  const span = workspace.arrays.rows.subarray(0, 3);

  function findSlopes(from: number, to: number): void {
    span[0] = 0;
    span[1] = from;
    span[2] = to;
    sweep(0, span, slopes);
  }

  // Most plots need no single values, so their sweep is compiled when it is first used.
  const probe = new Float64Array(4);
  const [value, ...coordinates] = [3, 0, 1, 2].map((at) => probe.subarray(at, at + 1));
  let sampleProbe: Sweep | undefined;

  function valueAtProbe(): number {
    sampleProbe ??= formula.values(coordinates, [0, 0, 0]);
    sampleProbe(0, FIRST_SAMPLE, value);
    return value[0];
  }

  // Every slab is gathered in these, since memory is slow when it is first written.
  const usual = 3 * ((grid[0].length * grid[1].length) >> 2);
  const kept: Mesh = {
    positions: roomFor(Float32Array, usual),
    normals: roomFor(Float32Array, usual),
    indices: roomFor(Uint32Array, 2 * usual),
  };
  let [keptVertices, keptCorners] = [0, 0];
  let [hasPoles, lacksNormals] = [false, false];

  function refine(at: number): void {
    const axis = edges[at] & 3;
    const start = grid[axis][edges[at] >> 3];
    for (let each = 0; each < 3; each++) probe[each] = rows[each][at];

    const along = (t: number): number => {
      probe[axis] = start + t * steps[axis];
      return valueAtProbe();
    };
    const crossing = findCrossing(along, ends[2 * at], ends[2 * at + 1]);
    rows[axis][at] = start + distanceTo(crossing?.t ?? 0, steps[axis], margins[axis]);
    findSlopes(at, at + 1);

    if (crossing?.lacksSlope) edges[at] = NO_SLOPE;
    if (!crossing) points[at] = Number.NaN;
    hasPoles ||= !crossing;
  }

  function settle(): void {
    const [count, cornerCount] = tally;
    kept.positions = withRoom(kept.positions, 3 * (keptVertices + count));
    kept.normals = withRoom(kept.normals, 3 * (keptVertices + count));
    kept.indices = withRoom(kept.indices, keptCorners + cornerCount);

    findSlopes(0, count);
    suspects.subarray(0, workspace.findSuspects()).forEach(refine);
    if (workspace.roundVertices() > 0) lacksNormals = true;

    kept.positions.set(workspace.arrays.positions.subarray(0, 3 * count), 3 * keptVertices);
    kept.normals.set(workspace.arrays.normals.subarray(0, 3 * count), 3 * keptVertices);
    kept.indices.set(corners.subarray(0, cornerCount), keptCorners);
    keptVertices += count;
    keptCorners += cornerCount;
    tally.fill(0);
  }

  return {
    vertices: () => keptVertices + tally[0],
    triangles: () => (keptCorners + tally[1]) / 3,

    fieldBetween(from, to, t) {
      for (let axis = 0; axis < 3; axis++) probe[axis] = from[axis] + t * (to[axis] - from[axis]);
      return valueAtProbe();
    },

    begin() {
      tally.fill(0);
      keptVertices = keptCorners = 0;
      hasPoles = lacksNormals = false;
    },

    makeRoom() {
      if (tally[0] > FULL || tally[1] > FULL_OF_CORNERS) settle();
    },

    addPoint(point, lacksSlope) {
      for (const [axis, row] of rows.entries()) row[tally[0]] = point[axis];
      edges[tally[0]] = lacksSlope ? NO_SLOPE : SETTLED;
      return keptVertices + tally[0]++;
    },

    addTriangle(a, b, c) {
      corners[tally[1]++] = a;
      corners[tally[1]++] = b;
      corners[tally[1]++] = c;
    },

    finish(take) {
      settle();
      const length = 3 * keptVertices;
      const kind: Kind<Piece['indices']> = keptVertices > 2 ** 16 ? Uint32Array : Uint16Array;

      // V8 copies to shared memory byte by byte unless it is aligned to words.
      const bytes = 8 * Math.ceil(length / 2);
      const buffer = take(2 * bytes + kind.BYTES_PER_ELEMENT * keptCorners);
      const [positions, normals] = [0, bytes].map((start) => new Float32Array(buffer, start, length));
      const indices = new kind(buffer, 2 * bytes, keptCorners);

      positions.set(kept.positions.subarray(0, positions.length));
      normals.set(kept.normals.subarray(0, normals.length));
      indices.set(kept.indices.subarray(0, keptCorners));
      return { positions, normals, indices, hasPoles, lacksNormals };
    },
  };
}
