/**
 * The box as flat shapes. Only its far walls are drawn: the surface is inside the box, so they are wholly behind it
 * and can be painted first with no depth test.
 */
import type { Point } from '../../runtime/mesh/mesh.ts';
import { clipPolygon } from './clip.ts';
import { AXES, type Axis, perAxis } from './frame.ts';
import { type Lens, NEAR, type Pixel, seenFrom, toPixel } from './lens.ts';

export interface Line {
  from: Pixel;
  to: Pixel;
  role: 'grid' | 'edge' | 'axis';
}

export interface Walls {
  /** Convex polygons. */
  walls: Pixel[][];
  lines: Line[];
}

export type Sign = 1 | -1;
export const SIGNS: readonly Sign[] = [-1, 1];

export function otherAxes(axis: Axis): [Axis, Axis] {
  return [AXES[(axis + 1) % 3], AXES[(axis + 2) % 3]];
}

export function withCoordinate(point: Point, axis: Axis, value: number): Point {
  return perAxis((other) => (other === axis ? value : point[other]));
}

/** Whether the eye sees the inner side of the wall at one end of an axis. */
export function isFarWall(lens: Lens, half: Point, axis: Axis, sign: Sign): boolean {
  return sign * lens.eye[axis] < half[axis];
}

/** `gridPlaces` holds, for each axis, the scene coordinates of its grid lines. */
export function farWalls(lens: Lens, half: Point, gridPlaces: number[][]): Walls {
  const walls: Pixel[][] = [];
  const grid: Line[] = [];
  const edges: Line[] = [];

  for (const axis of AXES) {
    for (const sign of SIGNS.filter((end) => isFarWall(lens, half, axis, end))) {
      const [u, v] = otherAxes(axis);
      const middle = withCoordinate([0, 0, 0], axis, sign * half[axis]);

      const across = (along: Axis, place: number): Point[] => {
        const other = along === u ? v : u;
        return SIGNS.map((end) => withCoordinate(withCoordinate(middle, along, place), other, end * half[other]));
      };

      walls.push(project(lens, [...across(u, -half[u]), ...across(u, half[u]).reverse()]));
      for (const along of [u, v]) {
        grid.push(...gridPlaces[along].flatMap((place) => lineBetween(lens, across(along, place), 'grid')));
        edges.push(...SIGNS.flatMap((end) => lineBetween(lens, across(along, end * half[along]), 'edge')));
      }
    }
  }

  return { walls: walls.filter((wall) => wall.length > 2), lines: [...grid, ...edges] };
}

/** The part of a polygon that is ahead of the eye. */
function project(lens: Lens, corners: Point[]): Pixel[] {
  const seen = corners.map((corner) => seenFrom(lens, corner));
  return clipPolygon(seen, 2, NEAR, -1).map((corner) => toPixel(lens, corner));
}

/** A line is clipped as a polygon with two corners; when one end is cut off, the cut appears twice in a row. */
function lineBetween(lens: Lens, ends: Point[], role: Line['role']): Line[] {
  const corners = project(lens, ends);
  if (corners.length === 0) return [];

  const [from, second, third = second] = corners;
  return [{ from, to: from[0] === second[0] && from[1] === second[1] ? third : second, role }];
}
