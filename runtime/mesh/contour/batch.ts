/** Some thousands of vertices that wait for the formula to be asked about them, and the passes over them. */
import { setNormal } from '../finish.ts';

export const BATCH = 2048;
/** With more vertices or corners than these, a batch may have no room for another cell. */
export const FULL = BATCH - 128;
export const FULL_OF_CORNERS = 6 * FULL;

/** In place of an axis, for a vertex that is in its place already. */
export const SETTLED = 3;
/** Likewise, for one whose derivatives say nothing about the surface. */
export const NO_SLOPE = 7;

/** How far from the surface interpolation may leave a vertex, in cells. */
const TOLERANCE = 0.03;

export class Batch {
  /** The x, y and z of each vertex, in three rows. */
  readonly points = new Float64Array(3 * BATCH);
  /** Its edge: as `edgeAt` gives it until the vertex is placed, and then as 8·start + axis. */
  readonly edges = new Int32Array(BATCH);
  /** The values at that edge's ends. */
  readonly ends = new Float64Array(2 * BATCH);
  /** The value and the gradient at the vertex. */
  readonly slopes = new Float64Array(4 * BATCH);
  readonly corners = new Uint32Array(6 * BATCH);
  /** The sides of a cell. */
  readonly steps: Float64Array;
  /** The share of an edge that a vertex keeps from its ends, so that no two coincide in single precision. */
  readonly margins: Float64Array;

  /** The number of its first vertex in the slab. */
  first = 0;
  count = 0;
  cornerCount = 0;

  constructor(grid: readonly Float64Array[]) {
    this.steps = Float64Array.from(grid, (samples) => samples[1] - samples[0]);
    this.margins = this.steps.map((step, axis) =>
      Math.min(0.25, (2 ** -22 * Math.max(...grid[axis].map(Math.abs))) / step),
    );
  }
}

/** The edge that runs along an axis from a sample in the lower (0) or the upper (1) plane of a layer. */
export const edgeAt = (column: number, row: number, side: number, axis: number): number =>
  axis | (column << 3) | (row << 14) | (side << 25);

/** How far along its edge a vertex goes, when the root is at the share t of it. */
export function distanceTo(t: number, step: number, margin: number): number {
  return step * Math.max(margin, Math.min(1 - margin, t));
}

/** Lists the vertices that may be off the surface. Between an edge's ends, |f| shrinks to a root and grows to a pole. */
export function findSuspects({ edges, ends, slopes, steps, margins, count }: Batch, suspects: Int32Array): number {
  const width = steps[0];
  const depth = steps[1];
  const height = steps[2];
  let found = 0;

  for (let at = 0; at < count; at++) {
    const axis = edges[at] & 3;
    if (axis === SETTLED) continue;

    const first = ends[2 * at];
    const last = ends[2 * at + 1];
    const residual = Math.abs(slopes[4 * at]);
    const change =
      Math.abs(slopes[4 * at + 1] * width) +
      Math.abs(slopes[4 * at + 2] * depth) +
      Math.abs(slopes[4 * at + 3] * height);
    const shrinks = +(2 * residual < Math.abs(first)) & +(2 * residual < Math.abs(last));
    const rise = slopes[4 * at + 1 + axis] * steps[axis] * (2 * +(first < 0) - 1);
    const lingers = +(4 * rise < Math.abs(first - last));
    const isNear = shrinks & ~lingers & ~+(residual > TOLERANCE * change);

    // At an end of the edge, only the margin keeps the vertex off the surface.
    suspects[found] = at;
    found += 1 - (isNear | +(residual < 2 * margins[axis] * rise));
  }
  return found;
}

/** Tells whether every vertex has a normal. */
export function store({ points, edges, slopes, first, count }: Batch, positions: Float32Array, normals: Float32Array) {
  let hasNormals = true;

  for (let at = 0, to = 3 * first; at < count; at++, to += 3) {
    positions[to] = points[at];
    positions[to + 1] = points[at + BATCH];
    positions[to + 2] = points[at + 2 * BATCH];

    if (edges[at] === NO_SLOPE || !setNormal(normals, to, slopes[4 * at + 1], slopes[4 * at + 2], slopes[4 * at + 3])) {
      normals[to] = normals[to + 1] = normals[to + 2] = 0;
      hasNormals = false;
    }
  }
  return hasNormals;
}
