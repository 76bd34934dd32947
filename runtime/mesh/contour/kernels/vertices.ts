/** The passes over a batch of vertices. */
import { setNormal } from '../../finish.ts';
import { type Arrays, BATCH } from '../arrays.ts';

/** In place of an axis, for a vertex that is in its place already. */
export const SETTLED = 3;
/** Likewise, for one whose derivatives say nothing about the surface. */
export const NO_SLOPE = 7;

/** How far from the surface interpolation may leave a vertex, in cells. */
const TOLERANCE = 0.03;

/** The edge that runs along an axis from a sample in the lower (0) or the upper (1) plane of a layer. */
export const edgeAt = (column: number, row: number, side: number, axis: number): number =>
  axis | (column << 3) | (row << 14) | (side << 25);

/** How far along its edge a vertex goes, when the root is at the share t of it. */
export function distanceTo(t: number, step: number, margin: number): number {
  return step * Math.max(margin, Math.min(1 - margin, t));
}

/** Puts the vertices from `first` on where the values at their edges' ends suggest. */
export function placeVertices(
  { values, offsets, points, edges, ends, steps, margins, tally, xs, ys, zs }: Arrays,
  first: number,
  layer: number,
): void {
  for (let at = first, count = tally[0]; at < count; at++) {
    const edge = edges[at];
    const axis = edge & 3;
    const i = (edge >> 3) & 2047;
    const j = (edge >> 14) & 2047;
    const side = edge >> 25;
    const start = values[i + j * xs.length + offsets[4 * side]];
    const end = values[i + j * xs.length + offsets[4 * side + (1 << axis)]];

    points[at] = xs[i];
    points[at + BATCH] = ys[j];
    points[at + 2 * BATCH] = zs[layer + side];
    points[at + axis * BATCH] += distanceTo(start / (start - end), steps[axis], margins[axis]);
    ends[2 * at] = start;
    ends[2 * at + 1] = end;
    edges[at] = 8 * (i * +(axis === 0) + j * (axis & 1) + layer * (axis >> 1)) + axis;
  }
}

/** Lists the vertices that may be off the surface. Between an edge's ends, |f| shrinks to a root and grows to a pole. */
export function findSuspects({ edges, ends, slopes, steps, margins, tally, suspects }: Arrays): number {
  const width = steps[0];
  const depth = steps[1];
  const height = steps[2];
  let found = 0;

  for (let at = 0, count = tally[0]; at < count; at++) {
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

/** Writes the positions and normals in single precision, and returns how many vertices have no normal. */
export function roundVertices({ points, edges, slopes, tally, positions, normals }: Arrays): number {
  let lacking = 0;

  for (let at = 0, to = 0, count = tally[0]; at < count; at++, to += 3) {
    positions[to] = points[at];
    positions[to + 1] = points[at + BATCH];
    positions[to + 2] = points[at + 2 * BATCH];

    if (edges[at] === NO_SLOPE || !setNormal(normals, to, slopes[4 * at + 1], slopes[4 * at + 2], slopes[4 * at + 3])) {
      for (let axis = 0; axis < 3; axis++) normals[to + axis] = 0;
      lacking++;
    }
  }
  return lacking;
}
