/** A plot made ready to draw: moved into the scene in double precision, and cut off at the walls of its box. */
import type { MeshPlot, Point } from '../../runtime/mesh/mesh.ts';
import { clipPolygon } from './clip.ts';
import { AXES, type Frame, frameBox, perAxis, SINGLE_EPSILON, toScene } from './frame.ts';

export interface Surface {
  frame: Frame;
  positions: Float32Array;
  normals: Float32Array;
  /** Every vertex named here is inside the box. */
  indices: Uint32Array;
  /** What to say in place of a picture, when there is nothing to draw. */
  note: string | undefined;
}

type Mesh = Pick<Surface, 'positions' | 'normals' | 'indices'>;

export function prepareSurface(plot: MeshPlot): Surface {
  const frame = { ...frameBox(plot.box, plot.proportions), names: plot.axes };
  const walls = wallsOf(frame);
  const positions = new Float32Array(plot.positions.length);

  // Two bits an axis say which walls a vertex is beyond.
  const beyond = new Uint8Array(positions.length / 3);
  let overflows = false;

  for (const axis of AXES) {
    for (let at = axis, vertex = 0; at < positions.length; at += 3, vertex++) {
      const value = toScene(frame, axis, plot.positions[at]);
      positions[at] = value;
      if (Math.abs(value) <= walls[axis]) continue;

      beyond[vertex] |= (value < 0 ? 1 : 2) << (2 * axis);
      overflows = true;
    }
  }

  const whole = { positions, normals: stretchNormals(plot.normals, frame.scale), indices: plot.indices };
  const mesh = overflows ? cutAtWalls(whole, beyond, plot.positions, frame) : whole;
  const reason = plot.indices.length > 0 ? 'The surface lies outside the box.' : plot.note || 'The plot is empty.';

  return { frame, ...mesh, note: mesh.indices.length > 0 ? undefined : reason };
}

/** The walls stand a rounding error outside the box, so that a face that lies in one of them is kept. */
function wallsOf({ box, half, scale }: Frame): Point {
  return perAxis((axis) => half[axis] + Math.max(-box.min[axis], box.max[axis]) * SINGLE_EPSILON * scale[axis]);
}

/** A normal transforms by the inverse of the scale. */
function stretchNormals(normals: Float32Array, scale: Point): Float32Array {
  const smallest = Math.min(...scale);
  if (Math.max(...scale) < smallest * 1.000001) return normals;

  const [kx, ky, kz] = perAxis((axis) => smallest / scale[axis]);
  const stretched = new Float32Array(normals.length);

  for (let at = 0; at < normals.length; at += 3) {
    const x = normals[at] * kx;
    const y = normals[at + 1] * ky;
    const z = normals[at + 2] * kz;
    const length = Math.sqrt(x * x + y * y + z * z) || 1;

    stretched[at] = x / length;
    stretched[at + 1] = y / length;
    stretched[at + 2] = z / length;
  }

  return stretched;
}

function cutAtWalls(mesh: Mesh, beyond: Uint8Array, original: Float32Array, frame: Frame): Mesh {
  const { indices, normals } = mesh;
  const walls = wallsOf(frame);
  const inside = new Uint32Array(indices.length);
  const added = { positions: [] as number[], normals: [] as number[], indices: [] as number[] };
  let count = 0;

  // The tip of a spike may not fit a single-precision number once it is scaled, so it is read from the plot again.
  const cornerAt = (vertex: number): number[] => [
    ...perAxis((axis) => toScene(frame, axis, original[3 * vertex + axis])),
    ...perAxis((axis) => normals[3 * vertex + axis]),
  ];

  for (let at = 0; at < indices.length; at += 3) {
    const a = indices[at];
    const b = indices[at + 1];
    const c = indices[at + 2];
    if (beyond[a] & beyond[b] & beyond[c]) continue;

    if ((beyond[a] | beyond[b] | beyond[c]) === 0) {
      inside[count++] = a;
      inside[count++] = b;
      inside[count++] = c;
      continue;
    }

    let corners = [a, b, c].map(cornerAt);
    for (const axis of AXES) {
      corners = clipPolygon(clipPolygon(corners, axis, walls[axis], 1), axis, -walls[axis], -1);
    }

    const first = beyond.length + added.positions.length / 3;
    for (const [number, [x, y, z, nx, ny, nz]] of corners.entries()) {
      added.positions.push(x, y, z);
      added.normals.push(nx, ny, nz);
      if (number >= 2) added.indices.push(first, first + number - 1, first + number);
    }
  }

  return {
    positions: extend(Float32Array, mesh.positions, added.positions),
    normals: extend(Float32Array, normals, added.normals),
    indices: extend(Uint32Array, inside.subarray(0, count), added.indices),
  };
}

function extend<T extends Float32Array | Uint32Array>(Type: new (length: number) => T, head: T, tail: number[]): T {
  const joined = new Type(head.length + tail.length);
  joined.set(head);
  joined.set(tail, head.length);
  return joined;
}
