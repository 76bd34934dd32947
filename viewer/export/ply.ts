/** Binary PLY: a header in text, then each vertex with its normal, then each triangle. */
import type { MeshPlot } from '../../runtime/mesh/mesh.ts';
import { binaryRecords, type ChunkOptions, type Chunks, utf8 } from './chunks.ts';

export function* writePly({ positions, normals, indices }: MeshPlot, options: ChunkOptions): Chunks {
  const vertices = positions.length / 3;
  const triangles = indices.length / 3;

  const header = [
    'ply',
    'format binary_little_endian 1.0',
    'comment umath surface, z up',
    `element vertex ${vertices}`,
    ...['x', 'y', 'z', 'nx', 'ny', 'nz'].map((name) => `property float ${name}`),
    `element face ${triangles}`,
    'property list uchar int vertex_indices',
    'end_header',
  ];
  yield utf8(`${header.join('\n')}\n`);

  yield* binaryRecords(vertices, 24, options, (data, offset, vertex) => {
    for (let axis = 0; axis < 3; axis++) {
      data.setFloat32(offset + 4 * axis, positions[3 * vertex + axis], true);
      data.setFloat32(offset + 12 + 4 * axis, normals[3 * vertex + axis], true);
    }
  });

  yield* binaryRecords(triangles, 13, options, (data, offset, triangle) => {
    data.setUint8(offset, 3);
    for (let corner = 0; corner < 3; corner++) {
      data.setInt32(offset + 1 + 4 * corner, indices[3 * triangle + corner], true);
    }
  });
}
