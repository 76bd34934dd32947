/** Where a plot's box stands in the scene: centred on the origin, with its corners on the unit sphere. */
import type { Box, Point } from '../../runtime/mesh/mesh.ts';

export type Axis = 0 | 1 | 2;
export const AXES: readonly Axis[] = [0, 1, 2];

export interface Frame {
  /** The box as it is shown, in the plot's coordinates. Every side has a length. */
  box: Box;
  centre: Point;
  /** Scene units for one unit of the plot. */
  scale: Point;
  /** Half of each side, in scene units. */
  half: Point;
  names?: readonly string[] | undefined;
}

/** The spacing of single-precision numbers, relative to their size. */
export const SINGLE_EPSILON = 2 ** -23;
const SMALLEST_SINGLE = 2 ** -149;

/** A side keeps its true length while it is within these multiples of the median side. */
const SHORTEST = 1 / 12;
const LONGEST = 5;

/** The length given to a side outside those bounds, in median sides. */
const STRETCHED: Point = [1, 1, 0.7];

export function perAxis(coordinate: (axis: Axis) => number): Point {
  return [coordinate(0), coordinate(1), coordinate(2)];
}

export function frameBox(plotBox: Box, proportions?: Point): Frame {
  const box = widenFlatSides(plotBox);
  const sides = perAxis((axis) => box.max[axis] - box.min[axis]);
  const median = [...sides].sort((a, b) => a - b)[1];

  const shown =
    proportions ??
    perAxis((axis) => {
      const ratio = sides[axis] / median;
      return ratio >= SHORTEST && ratio <= LONGEST ? ratio : STRETCHED[axis];
    });
  const half = perAxis((axis) => shown[axis] / Math.hypot(...shown));

  return {
    box,
    centre: perAxis((axis) => (box.min[axis] + box.max[axis]) / 2),
    scale: perAxis((axis) => (2 * half[axis]) / sides[axis]),
    half,
  };
}

export function toScene(frame: Frame, axis: Axis, value: number): number {
  return (value - frame.centre[axis]) * frame.scale[axis];
}

/** A side is flat when single-precision positions cannot tell its ends apart. It gets a third of the longest side. */
function widenFlatSides({ min, max }: Box): Box {
  const middle = perAxis((axis) => (Number.isFinite(min[axis] + max[axis]) ? (min[axis] + max[axis]) / 2 : 0));
  const sides = perAxis((axis) => {
    const side = max[axis] - min[axis];
    return Number.isFinite(side) && side > Math.abs(middle[axis]) * SINGLE_EPSILON + SMALLEST_SINGLE ? side : 0;
  });

  const longest = Math.max(...sides);
  const reach = perAxis((axis) => Math.max(longest / 6 || 1, Math.abs(middle[axis]) * 1e-4));

  return {
    min: perAxis((axis) => (sides[axis] ? min[axis] : middle[axis] - reach[axis])),
    max: perAxis((axis) => (sides[axis] ? max[axis] : middle[axis] + reach[axis])),
  };
}
