/** A curve's points as paths in a picture: cut at the sides of the box, and thinned to what can be seen. */
import type { Rectangle } from '../../runtime/flat/plots.ts';
import type { Pixel } from '../scene/lens.ts';
import { type Area, toPixel } from './shapes.ts';

/** In CSS pixels. Of the points in one such column, only the first, the lowest, the highest and the last are kept. */
const COLUMN = 0.25;

function thinned(path: readonly Pixel[]): Pixel[] {
  const kept: Pixel[] = [];

  for (let first = 0, end = 0; first < path.length; first = end) {
    let [top, bottom] = [first, first];
    for (end = first + 1; end < path.length && path[end][0] - path[first][0] < COLUMN; end++) {
      if (path[end][1] < path[top][1]) top = end;
      if (path[end][1] > path[bottom][1]) bottom = end;
    }
    for (const at of new Set([first, Math.min(top, bottom), Math.max(top, bottom), end - 1])) kept.push(path[at]);
  }
  return kept;
}

/** The height at x of the line from one point towards another. */
function heightOn(points: Float64Array, from: number, to: number, x: number): number {
  if (x === points[from]) return points[from + 1];
  return points[from + 1] + (points[to + 1] - points[from + 1]) * ((x - points[from]) / (points[to] - points[from]));
}

export function pathsOf(points: Float64Array, box: Rectangle, area: Area): Pixel[][] {
  const [low, high] = [box.min[1], box.max[1]];
  const paths: Pixel[][] = [];
  let isOpen = false;

  for (let at = 2; at < points.length; at += 2) {
    const [x0, x1] = [Math.max(points[at - 2], box.min[0]), Math.min(points[at], box.max[0])];
    if (x0 > x1) continue;

    const [y0, y1] = [heightOn(points, at - 2, at, x0), heightOn(points, at, at - 2, x1)];
    if (!(Math.max(y0, y1) >= low && Math.min(y0, y1) <= high)) {
      isOpen = false;
      continue;
    }

    const inside = (x: number, y: number): Pixel => {
      const cut = Math.min(Math.max(y, low), high);
      return toPixel(box, area, cut === y ? x : x0 + (x1 - x0) * ((cut - y0) / (y1 - y0)), cut);
    };
    if (!isOpen) paths.push([inside(x0, y0)]);
    paths[paths.length - 1].push(inside(x1, y1));
    isOpen = y1 >= low && y1 <= high;
  }
  return paths.map(thinned);
}
