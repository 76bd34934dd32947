/**
 * A depth-buffer rasteriser with nine samples a pixel. The first pass finds the nearest triangle at each sample; the
 * second lights only those, once for each triangle in a pixel. The whole surface must be ahead of the eye.
 */
import type { Paint } from '../../scene/colours.ts';
import type { Lens } from '../../scene/lens.ts';
import { shade } from '../../scene/lighting.ts';
import type { Surface } from '../../scene/surface.ts';
import { type Bitmap, blend } from './bitmap.ts';

/** Samples along each side of a pixel. */
const GRID = 3;

/** A picture is worked in bands of about this many samples, which bounds the memory. */
const BAND_SAMPLES = 6_000_000;

interface Band {
  /** In samples. */
  top: number;
  width: number;
  height: number;
  /** The reciprocal of the depth at each sample, which is linear across a triangle. Zero where there is nothing. */
  nearness: Float32Array;
  /** Where the nearest triangle starts in the indices. */
  triangles: Uint32Array;
}

/** Sets `colour` to that of a triangle at a sample. */
type Shader = (colour: Float64Array, triangle: number, x: number, y: number) => void;

export function rasterise(bitmap: Bitmap, surface: Surface, lens: Lens, front: Paint, back: Paint): void {
  const points = projectVertices(surface.positions, lens);
  const shader = createShader(surface, points, lens, front, back);

  const width = GRID * bitmap.width;
  const rows = Math.min(Math.ceil(BAND_SAMPLES / (GRID * width)), bitmap.height);
  const nearness = new Float32Array(width * GRID * rows);
  const triangles = new Uint32Array(nearness.length);

  for (let row = 0; row < bitmap.height; row += rows) {
    const band = { top: GRID * row, width, height: GRID * Math.min(rows, bitmap.height - row), nearness, triangles };

    nearness.fill(0);
    findNearest(band, points, surface.indices);
    resolve(band, bitmap, shader);
  }
}

/** x, y and nearness of each vertex, with samples at whole x and y. */
function projectVertices(positions: Float32Array, { eye, right, up, back, focal, centre }: Lens): Float32Array {
  const points = new Float32Array(positions.length);

  for (let at = 0; at < positions.length; at += 3) {
    const x = positions[at] - eye[0];
    const y = positions[at + 1] - eye[1];
    const z = positions[at + 2] - eye[2];
    const nearness = -1 / (x * back[0] + y * back[1] + z * back[2]);

    points[at] = GRID * (centre[0] + focal * nearness * (x * right[0] + y * right[1] + z * right[2])) - 0.5;
    points[at + 1] = GRID * (centre[1] - focal * nearness * (x * up[0] + y * up[1] + z * up[2])) - 0.5;
    points[at + 2] = nearness;
  }

  return points;
}

/** Twice the signed area of the triangle of vertex a, vertex b and (x, y). It is exact, so neighbours leave no crack. */
function span(points: Float32Array, a: number, b: number, x: number, y: number): number {
  return (points[a] - x) * (points[b + 1] - y) - (points[b] - x) * (points[a + 1] - y);
}

function findNearest(band: Band, points: Float32Array, indices: Uint32Array): void {
  const { top, width, height, nearness, triangles } = band;

  for (let triangle = 0; triangle < indices.length; triangle += 3) {
    const a = 3 * indices[triangle];
    const b = 3 * indices[triangle + 1];
    const c = 3 * indices[triangle + 2];

    const firstRow = Math.max(Math.ceil(Math.min(points[a + 1], points[b + 1], points[c + 1])), top);
    const lastRow = Math.min(Math.floor(Math.max(points[a + 1], points[b + 1], points[c + 1])), top + height - 1);
    if (firstRow > lastRow) continue;

    const firstColumn = Math.max(Math.ceil(Math.min(points[a], points[b], points[c])), 0);
    const lastColumn = Math.min(Math.floor(Math.max(points[a], points[b], points[c])), width - 1);
    const area = span(points, a, b, points[c], points[c + 1]);
    if (area === 0) continue;

    for (let y = firstRow; y <= lastRow; y++) {
      for (let x = firstColumn; x <= lastColumn; x++) {
        const weightA = span(points, b, c, x, y);
        const weightB = span(points, c, a, x, y);
        const weightC = span(points, a, b, x, y);
        if (weightA * area < 0 || weightB * area < 0 || weightC * area < 0) continue;

        const near = (weightA * points[a + 2] + weightB * points[b + 2] + weightC * points[c + 2]) / area;
        const sample = (y - top) * width + x;
        if (near <= nearness[sample]) continue;

        nearness[sample] = near;
        triangles[sample] = triangle;
      }
    }
  }
}

function resolve({ top, width, height, nearness, triangles }: Band, bitmap: Bitmap, shader: Shader): void {
  const sum = new Float64Array(3);
  const colour = new Float64Array(3);

  for (let row = 0; row < height; row += GRID) {
    for (let column = 0; column < width; column += GRID) {
      let covered = 0;
      let shaded = -1;

      for (let y = row; y < row + GRID; y++) {
        for (let x = column; x < column + GRID; x++) {
          const sample = y * width + x;
          if (nearness[sample] === 0) continue;

          if (triangles[sample] !== shaded) {
            shaded = triangles[sample];
            shader(colour, shaded, x, top + y);
          }

          for (let channel = 0; channel < 3; channel++) sum[channel] += colour[channel];
          covered++;
        }
      }

      if (covered === 0) continue;

      for (let channel = 0; channel < 3; channel++) sum[channel] /= covered;
      blend(bitmap, ((top + row) * bitmap.width + column) / GRID, sum, covered / (GRID * GRID));
      sum.fill(0);
    }
  }
}

function createShader(
  { normals, indices }: Surface,
  points: Float32Array,
  lens: Lens,
  front: Paint,
  back: Paint,
): Shader {
  const normal = new Float64Array(3);
  const toEye = new Float64Array(3);
  const basis = Float64Array.of(...lens.right, ...lens.up, ...lens.back);

  return (colour, triangle, x, y) => {
    const a = 3 * indices[triangle];
    const b = 3 * indices[triangle + 1];
    const c = 3 * indices[triangle + 2];

    // With y running down, a front face has a negative area. The weights have its sign, which turns a back face's
    // normal round; the nearness corrects them for perspective.
    const weightA = -span(points, b, c, x, y) * points[a + 2];
    const weightB = -span(points, c, a, x, y) * points[b + 2];
    const weightC = -span(points, a, b, x, y) * points[c + 2];
    const nx = weightA * normals[a] + weightB * normals[b] + weightC * normals[c];
    const ny = weightA * normals[a + 1] + weightB * normals[b + 1] + weightC * normals[c + 1];
    const nz = weightA * normals[a + 2] + weightB * normals[b + 2] + weightC * normals[c + 2];

    for (let axis = 0; axis < 3; axis++) {
      normal[axis] = nx * basis[3 * axis] + ny * basis[3 * axis + 1] + nz * basis[3 * axis + 2];
    }

    toEye[0] = lens.centre[0] - (x + 0.5) / GRID;
    toEye[1] = (y + 0.5) / GRID - lens.centre[1];
    toEye[2] = lens.focal;
    shade(colour, weightA + weightB + weightC > 0 ? front : back, normalise(normal), normalise(toEye));
  };
}

function normalise(vector: Float64Array): Float64Array {
  const length = Math.sqrt(vector[0] * vector[0] + vector[1] * vector[1] + vector[2] * vector[2]) || 1;

  for (let axis = 0; axis < 3; axis++) vector[axis] /= length;
  return vector;
}
