/**
 * Lamps that travel with the eye, in its coordinates: x right, y up, z towards it. With n the normal, v the direction
 * to the eye and l the direction to a lamp,
 *
 *   light = AMBIENT + Σ strength · max(n·l, 0)
 *   gleam = Σ gloss · max(n·h, 0)^sharpness + RIM · (1 - |n·v|)³,  h = (l + v) / |l + v|
 *   colour = mix(mix(shade, lit, light), white, gleam)
 *
 * The formula is written twice below, for the processor and for the graphics card, from the same numbers.
 */
import type { Point } from '../../runtime/mesh/mesh.ts';
import type { Paint } from './colours.ts';

interface Lamp {
  direction: Point;
  strength: number;
  gloss: number;
  sharpness: number;
}

function unit(x: number, y: number, z: number): Point {
  const length = Math.hypot(x, y, z);
  return [x / length, y / length, z / length];
}

const AMBIENT = 0.06;
const RIM = 0.14;
const LAMPS: readonly Lamp[] = [
  { direction: unit(-0.5, 0.7, 0.6), strength: 0.72, gloss: 0.55, sharpness: 70 },
  { direction: unit(0.85, -0.1, 0.45), strength: 0.2, gloss: 0.07, sharpness: 40 },
  { direction: unit(0, 0.1, 1), strength: 0.25, gloss: 0.02, sharpness: 12 },
];

/** Sets `colour` to that of one point. `normal` and `toEye` are unit vectors, on the side that is seen. */
export function shade(colour: Float64Array, paint: Paint, normal: Float64Array, toEye: Float64Array): void {
  const facing = normal[0] * toEye[0] + normal[1] * toEye[1] + normal[2] * toEye[2];
  const grazing = 1 - Math.abs(facing);
  let light = AMBIENT;
  let gleam = RIM * grazing * grazing * grazing;

  for (const { direction, strength, gloss, sharpness } of LAMPS) {
    const incidence = normal[0] * direction[0] + normal[1] * direction[1] + normal[2] * direction[2];
    const between = toEye[0] * direction[0] + toEye[1] * direction[1] + toEye[2] * direction[2];
    const mirrored = (incidence + facing) / Math.sqrt(2 + 2 * between);

    if (incidence > 0) light += strength * incidence;
    if (mirrored > 0) gleam += gloss * mirrored ** sharpness;
  }

  for (let channel = 0; channel < 3; channel++) {
    const matte = paint.shade[channel] + Math.min(light, 1) * (paint.lit[channel] - paint.shade[channel]);
    colour[channel] = matte + Math.min(gleam, 1) * (1 - matte);
  }
}

const float = (value: number): string => value.toFixed(5);

const lampGlsl = ({ direction, strength, gloss, sharpness }: Lamp): string => `
  lamp = vec3(${direction.map(float).join(', ')});
  light += ${float(strength)} * max(dot(normal, lamp), 0.0);
  gleam += ${float(gloss)} * pow(max(dot(normal, normalize(lamp + toEye)), 1e-4), ${float(sharpness)});`;

export const SHADE_GLSL = `
vec3 shadeOf(vec3 lit, vec3 shade, vec3 normal, vec3 toEye) {
  float grazing = 1.0 - abs(dot(normal, toEye));
  float light = ${float(AMBIENT)};
  float gleam = ${float(RIM)} * grazing * grazing * grazing;
  vec3 lamp;
  ${LAMPS.map(lampGlsl).join('')}
  return mix(mix(shade, lit, min(light, 1.0)), vec3(1.0), min(gleam, 1.0));
}`;
