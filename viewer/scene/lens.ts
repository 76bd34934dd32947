/** Perspective: from the scene to a picture, whose CSS pixels run right and down from its top left corner. */
import { mat4, vec3 } from 'gl-matrix';
import type { Point } from '../../runtime/mesh/mesh.ts';
import { type Basis, basisOf, type Camera, DEGREE, HOME, orbit } from './camera.ts';
import { perAxis } from './frame.ts';

export type Pixel = readonly [x: number, y: number];

export interface Size {
  width: number;
  height: number;
}

export interface Margins {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export interface Lens extends Size, Basis {
  /** Pixels for one scene unit at a depth of one. */
  focal: number;
  /** Where the line of sight meets the picture. */
  centre: Pixel;
}

/** Nothing nearer to the eye than this is drawn. */
export const NEAR = 0.02;

/** How far the sphere round the box may outgrow the picture's shorter side. It bounds what an orbit can crop. */
const MOST_OVERHANG = 1.25;

/**
 * The focal length fits the box between the margins during a whole turn at the home camera's height. It does not
 * depend on the camera, so the plot keeps its size as it turns.
 */
export function fitLens(half: Point, camera: Camera, { width, height }: Size, margins: Margins): Lens {
  let [wide, top, bottom] = [0, 0, 0];

  for (let turn = 0; turn < 180; turn += 15) {
    const basis = basisOf(orbit(HOME, turn * DEGREE, 0));

    for (let corner = 0; corner < 8; corner++) {
      const point = perAxis((axis) => (corner & (1 << axis) ? half[axis] : -half[axis]));
      const [x, y, depth] = seenFrom(basis, point);

      wide = Math.max(wide, Math.abs(x / depth));
      top = Math.max(top, y / depth);
      bottom = Math.max(bottom, -y / depth);
    }
  }

  const roomAcross = Math.max(width - margins.left - margins.right, width / 2);
  const roomDown = Math.max(height - margins.top - margins.bottom, height / 2);
  const largest = (MOST_OVERHANG * Math.min(width, height) * HOME.distance) / 2;
  const focal = Math.min(roomAcross / (2 * wide), roomDown / (top + bottom), largest);
  const spare = { x: width - roomAcross, y: height - roomDown };
  const centre: Pixel = [
    (spare.x * margins.left) / (margins.left + margins.right) + roomAcross / 2,
    (spare.y * margins.top) / (margins.top + margins.bottom) + (roomDown + focal * (top - bottom)) / 2,
  ];

  return { ...basisOf(camera), width, height, focal, centre };
}

/** A point of the scene as distances to the right of the eye, above it, and ahead of it. */
export function seenFrom({ eye, right, up, back }: Basis, point: Point): [x: number, y: number, depth: number] {
  const offset = perAxis((axis) => point[axis] - eye[axis]);
  return [vec3.dot(offset, right), vec3.dot(offset, up), -vec3.dot(offset, back)];
}

export function toPixel({ focal, centre }: Lens, [x, y, depth]: readonly number[]): Pixel {
  return [centre[0] + (focal * x) / depth, centre[1] - (focal * y) / depth];
}

/** The same perspective as OpenGL's two matrices, with the depth range drawn tight round the scene. */
export function matricesOf(lens: Lens): { view: mat4; projection: mat4 } {
  const { eye, back, up, focal, centre, width, height } = lens;
  const depth = vec3.dot(eye, back);
  const near = Math.max(NEAR, depth - 1.2);
  const far = Math.max(near + 1, depth + 1.2);

  const unit = near / focal;
  const [left, right] = [-centre[0] * unit, (width - centre[0]) * unit];
  const [bottom, top] = [(centre[1] - height) * unit, centre[1] * unit];
  const ahead = perAxis((axis) => eye[axis] - back[axis]);

  return {
    view: mat4.lookAt(mat4.create(), eye, ahead, up),
    projection: mat4.frustum(mat4.create(), left, right, bottom, top, near, far),
  };
}
