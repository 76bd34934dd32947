/** The part of a flat plot's box that is in view. It has the box's shape, and never leaves it. */
import type { Rectangle } from '../../runtime/flat/plots.ts';

/** The plot is not sampled again, so beyond this there is nothing more to see. */
const MOST_ZOOM = 32;

/** In shares of the box's sides, from its lower left corner. */
export interface Detail {
  readonly left: number;
  readonly bottom: number;
  readonly size: number;
}

export const WHOLE: Detail = { left: 0, bottom: 0, size: 1 };

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

/** Moves by shares of the detail's own sides. */
export function moved({ left, bottom, size }: Detail, right: number, up: number): Detail {
  return { left: clamp(left + right * size, 0, 1 - size), bottom: clamp(bottom + up * size, 0, 1 - size), size };
}

/** The point at these shares of the detail's sides stays where it is. */
export function zoomed(detail: Detail, factor: number, across = 0.5, up = 0.5): Detail {
  const size = clamp(detail.size / factor, 1 / MOST_ZOOM, 1);
  const gained = detail.size / size - 1;
  return moved({ ...detail, size }, clamp(across, 0, 1) * gained, clamp(up, 0, 1) * gained);
}

export function boxIn(box: Rectangle, { left, bottom, size }: Detail): Rectangle {
  if (size === 1) return box;

  const at = (axis: number, share: number): number => box.min[axis] + share * (box.max[axis] - box.min[axis]);
  return { min: [at(0, left), at(1, bottom)], max: [at(0, left + size), at(1, bottom + size)] };
}
