import { type Camera, HOME } from './camera.ts';
import { PAINTS, type Paint } from './colours.ts';

/** Everything that the controls can change. It is plain data, so a host can store it as JSON. */
export interface View {
  camera: Camera;
  /** The colour of the front, or outside, as a place in the list of paints. */
  front: number;
  /** The colour of the back, or inside. */
  back: number;
  normals: boolean;
  box: boolean;
  mesh: boolean;
}

export const DEFAULT_VIEW: View = { camera: HOME, front: 0, back: 4, normals: false, box: true, mesh: false };

/** The list goes round, so every whole number names a paint. */
export function paintAt(place: number): Paint {
  return PAINTS.at(place % PAINTS.length) ?? PAINTS[0];
}
