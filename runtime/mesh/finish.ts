/** The last steps of both meshers, for the meshes that need them. */
import { poll } from '../budget.ts';
import type { MeshPlot } from './mesh.ts';

export type Mesh = Pick<MeshPlot, 'positions' | 'normals' | 'indices'>;

/** The start of an array, in a buffer that holds nothing else. */
function cut<Array extends Float32Array | Uint32Array>(array: Array, length: number): Array {
  return 4 * length === array.buffer.byteLength ? array : (array.slice(0, length) as Array);
}

/** Lets a pass over a large mesh be stopped. */
function pollAt(index: number): void {
  if ((index & 0xffff) === 0) poll();
}

/** Stores a direction as a unit vector, and tells whether it has one. */
export function setNormal(normals: Float32Array, at: number, x: number, y: number, z: number): boolean {
  const scale = 1 / Math.sqrt(x * x + y * y + z * z);
  if (!(scale > 0 && scale < 1e150)) return false;

  normals[at] = x * scale;
  normals[at + 1] = y * scale;
  normals[at + 2] = z * scale;
  return true;
}

/** Drops the triangles that have a vertex at x = NaN, and then the vertices that no triangle has. It works in place. */
export function compact({ positions, normals, indices }: Mesh): Mesh {
  const numbers = new Uint32Array(positions.length / 3);
  let corners = 0;

  for (let at = 0; at < indices.length; at += 3) {
    pollAt(at);
    if (Number.isNaN(positions[3 * indices[at]] + positions[3 * indices[at + 1]] + positions[3 * indices[at + 2]])) {
      continue;
    }
    for (let corner = at; corner < at + 3; corner++) {
      numbers[indices[corner]] = 1;
      indices[corners++] = indices[corner];
    }
  }

  let count = 0;
  for (let vertex = 0; vertex < numbers.length; vertex++) {
    if (numbers[vertex] === 0) continue;
    for (let axis = 0; axis < 3; axis++) {
      positions[3 * count + axis] = positions[3 * vertex + axis];
      normals[3 * count + axis] = normals[3 * vertex + axis];
    }
    numbers[vertex] = count++;
  }

  for (let at = 0; at < corners; at++) indices[at] = numbers[indices[at]];
  return {
    positions: cut(positions, 3 * count),
    normals: cut(normals, 3 * count),
    indices: cut(indices, corners),
  };
}

/** Gives each vertex whose normal is still zero the mean normal of the triangles round it, weighted by their areas. */
export function fillNormals({ positions, normals, indices }: Mesh): void {
  const sums = new Float64Array(normals.length);
  const isMissing = (at: number): boolean => normals[at] === 0 && normals[at + 1] === 0 && normals[at + 2] === 0;

  for (let at = 0; at < indices.length; at += 3) {
    pollAt(at);
    const a = 3 * indices[at];
    const b = 3 * indices[at + 1];
    const c = 3 * indices[at + 2];
    if (!isMissing(a) && !isMissing(b) && !isMissing(c)) continue;

    for (let axis = 0; axis < 3; axis++) {
      const p = (axis + 1) % 3;
      const q = (axis + 2) % 3;
      const area =
        (positions[b + p] - positions[a + p]) * (positions[c + q] - positions[a + q]) -
        (positions[b + q] - positions[a + q]) * (positions[c + p] - positions[a + p]);
      sums[a + axis] += area;
      sums[b + axis] += area;
      sums[c + axis] += area;
    }
  }

  for (let at = 0; at < normals.length; at += 3) {
    pollAt(at);
    if (isMissing(at) && !setNormal(normals, at, sums[at], sums[at + 1], sums[at + 2])) normals[at + 2] = 1;
  }
}
