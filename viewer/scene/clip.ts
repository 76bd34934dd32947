/**
 * The part of a convex polygon where `sign * (corner[axis] - limit) <= 0` (one step of Sutherland and Hodgman's
 * method). A corner is any list of numbers; all of them are interpolated along an edge that is cut.
 */
export function clipPolygon(corners: number[][], axis: number, limit: number, sign: 1 | -1): number[][] {
  const kept: number[][] = [];
  const isInside = (corner: number[]): boolean => sign * (corner[axis] - limit) <= 0;

  for (const [at, corner] of corners.entries()) {
    const next = corners[(at + 1) % corners.length];
    if (isInside(corner)) kept.push(corner);
    if (isInside(corner) !== isInside(next)) kept.push(crossing(corner, next, axis, limit));
  }

  return kept;
}

/** Starts from the end nearer the plane, so that the cut stays accurate when the other end is the tip of a spike. */
function crossing(a: number[], b: number[], axis: number, limit: number): number[] {
  const [near, far] = Math.abs(a[axis] - limit) < Math.abs(b[axis] - limit) ? [a, b] : [b, a];
  const share = (limit - near[axis]) / (far[axis] - near[axis]);

  return near.map((value, at) => (at === axis ? limit : value + share * (far[at] - value)));
}
