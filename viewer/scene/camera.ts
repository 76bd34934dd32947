/** Where the eye is, and the ways it moves. Lengths are in scene units, angles in radians, and z is up. */
import type { Point } from '../../runtime/mesh/mesh.ts';
import { perAxis } from './frame.ts';

export interface Camera {
  /** The point in the middle of the picture, which an orbit goes round. */
  target: Point;
  /** The direction from the target to the eye, anticlockwise from the x axis. */
  azimuth: number;
  /** The angle of the eye above the target. */
  elevation: number;
  distance: number;
}

export interface Basis {
  eye: Point;
  right: Point;
  up: Point;
  /** From the target towards the eye. */
  back: Point;
}

export const DEGREE = Math.PI / 180;
export const HOME: Camera = { target: [0, 0, 0], azimuth: -56 * DEGREE, elevation: 30 * DEGREE, distance: 5 };

const NEAREST = 0.1;
const FARTHEST = 60;

export function basisOf({ target, azimuth, elevation, distance }: Camera): Basis {
  const [cosA, sinA] = [Math.cos(azimuth), Math.sin(azimuth)];
  const [cosE, sinE] = [Math.cos(elevation), Math.sin(elevation)];
  const back: Point = [cosA * cosE, sinA * cosE, sinE];

  return {
    eye: perAxis((axis) => target[axis] + distance * back[axis]),
    right: [-sinA, cosA, 0],
    up: [-cosA * sinE, -sinA * sinE, cosE],
    back,
  };
}

/** Carries the eye round the target. It stops straight above and straight below, so that z stays up. */
export function orbit(camera: Camera, rightward: number, upward: number): Camera {
  const elevation = clamp(camera.elevation + upward, -Math.PI / 2, Math.PI / 2);
  return { ...camera, azimuth: camera.azimuth + rightward, elevation };
}

/** Turns the head: the eye stays where it is. */
export function look(camera: Camera, rightward: number, upward: number): Camera {
  const { eye } = basisOf(camera);
  const turned = orbit(camera, -rightward, -upward);
  const { back } = basisOf(turned);

  return { ...turned, target: perAxis((axis) => eye[axis] - camera.distance * back[axis]) };
}

/** Moves the eye and the target across the line of sight, by shares of the distance between them. */
export function slide(camera: Camera, rightward: number, upward: number): Camera {
  const { right, up } = basisOf(camera);
  const step = perAxis((axis) => camera.distance * (rightward * right[axis] + upward * up[axis]));

  return { ...camera, target: perAxis((axis) => camera.target[axis] + step[axis]) };
}

/** Walks along the line of sight. Near the target it pushes the target ahead, so one can walk through a surface. */
export function advance(camera: Camera, length: number): Camera {
  const { back } = basisOf(camera);
  const wanted = Math.min(camera.distance - length, FARTHEST);
  const distance = Math.max(wanted, Math.min(camera.distance, 0.5));

  return { ...camera, distance, target: perAxis((axis) => camera.target[axis] - (distance - wanted) * back[axis]) };
}

/** Makes what is at the target `factor` times as large. */
export function zoom(camera: Camera, factor: number): Camera {
  return { ...camera, distance: clamp(camera.distance / factor, NEAREST, FARTHEST) };
}

function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}
