/** Binary STL: 80 bytes of text, a count, and for each triangle its normal, its corners and two spare bytes. */
import type { MeshPlot } from '../../runtime/mesh/mesh.ts';
import { binaryRecords, type ChunkOptions, type Chunks, utf8 } from './chunks.ts';

export function* writeStl({ positions, indices }: MeshPlot, options: ChunkOptions): Chunks {
  const triangles = indices.length / 3;

  // Readers take a file that begins with "solid" for the text form, so the header must not.
  const header = new Uint8Array(84);
  header.set(utf8('umath surface'.padEnd(80)));
  new DataView(header.buffer).setUint32(80, triangles, true);
  yield header;

  yield* binaryRecords(triangles, 50, options, (data, offset, triangle) => {
    const a = 3 * indices[3 * triangle];
    const b = 3 * indices[3 * triangle + 1];
    const c = 3 * indices[3 * triangle + 2];

    // n = u × v, where u = b - a and v = c - a. A triangle with no area gets the zero vector.
    const ux = positions[b] - positions[a];
    const uy = positions[b + 1] - positions[a + 1];
    const uz = positions[b + 2] - positions[a + 2];
    const vx = positions[c] - positions[a];
    const vy = positions[c + 1] - positions[a + 1];
    const vz = positions[c + 2] - positions[a + 2];
    const nx = uy * vz - uz * vy;
    const ny = uz * vx - ux * vz;
    const nz = ux * vy - uy * vx;
    const length = Math.sqrt(nx * nx + ny * ny + nz * nz) || 1;

    data.setFloat32(offset, nx / length, true);
    data.setFloat32(offset + 4, ny / length, true);
    data.setFloat32(offset + 8, nz / length, true);

    for (let axis = 0; axis < 3; axis++) {
      data.setFloat32(offset + 12 + 4 * axis, positions[a + axis], true);
      data.setFloat32(offset + 24 + 4 * axis, positions[b + axis], true);
      data.setFloat32(offset + 36 + 4 * axis, positions[c + axis], true);
    }
  });
}
