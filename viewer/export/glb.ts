/** Binary glTF 2.0: a header, a JSON chunk that describes the mesh, and a chunk of its three arrays as they are. */
import { UMathError } from '../../runtime/error.ts';
import type { Box, MeshPlot } from '../../runtime/mesh/mesh.ts';
import { DEFAULT_VIEW, paintAt } from '../scene/view.ts';
import { bytesOf, type Chunks, utf8 } from './chunks.ts';

const MAGIC = 0x46546c67;
const JSON_CHUNK = 0x4e4f534a;
const BINARY_CHUNK = 0x004e4942;
const LONGEST_FILE = 2 ** 32 - 1;
/** So many coordinates stay in the processor's cache for all three axes. */
const STRETCH = 3 * 2048;

const FLOAT = 5126;
const UNSIGNED_INT = 5125;
const ARRAY_BUFFER = 34962;
const ELEMENT_ARRAY_BUFFER = 34963;

/** glTF has y up. This quaternion is the quarter turn about x that takes z to y. */
const Z_UP_TO_Y_UP = [-Math.SQRT1_2, 0, 0, Math.SQRT1_2];

export function writeGlb(plot: MeshPlot): Chunks {
  const arrays = [plot.positions, plot.normals, plot.indices];
  const binaryLength = arrays.reduce((sum, array) => sum + array.byteLength, 0);

  const text = JSON.stringify(describe(plot, binaryLength));
  const json = utf8(text.padEnd(4 * Math.ceil(text.length / 4)));
  const fileLength = 28 + json.length + binaryLength;
  if (fileLength > LONGEST_FILE) throw new UMathError('LIMIT', 'A .glb file holds at most 4 GB. Use fewer divisions.');

  return [
    ...bytesOf(Uint32Array.of(MAGIC, 2, fileLength, json.length, JSON_CHUNK)),
    json,
    ...bytesOf(Uint32Array.of(binaryLength, BINARY_CHUNK)),
    ...arrays.flatMap((array) => [...bytesOf(array)]),
  ];
}

function describe({ positions, normals, indices }: MeshPlot, byteLength: number): object {
  const count = positions.length / 3;
  const baseColorFactor = [...paintAt(DEFAULT_VIEW.front).lit.map(toLinear), 1];

  return {
    asset: { version: '2.0', generator: 'umath' },
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [{ name: 'surface', mesh: 0, rotation: Z_UP_TO_Y_UP }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0, NORMAL: 1 }, indices: 2, material: 0 }] }],
    materials: [
      { doubleSided: true, pbrMetallicRoughness: { baseColorFactor, metallicFactor: 0, roughnessFactor: 0.4 } },
    ],
    accessors: [
      { bufferView: 0, componentType: FLOAT, type: 'VEC3', count, ...boundsOf(positions) },
      { bufferView: 1, componentType: FLOAT, type: 'VEC3', count },
      { bufferView: 2, componentType: UNSIGNED_INT, type: 'SCALAR', count: indices.length },
    ],
    bufferViews: [
      { buffer: 0, byteOffset: 0, byteLength: positions.byteLength, target: ARRAY_BUFFER },
      { buffer: 0, byteOffset: positions.byteLength, byteLength: normals.byteLength, target: ARRAY_BUFFER },
      {
        buffer: 0,
        byteOffset: positions.byteLength + normals.byteLength,
        byteLength: indices.byteLength,
        target: ELEMENT_ARRAY_BUFFER,
      },
    ],
    buffers: [{ byteLength }],
  };
}

/** glTF wants the exact bounds of the vertices, which the plot's box need not be. */
function boundsOf(positions: Float32Array): Box {
  const bounds = Float32Array.of(...positions.subarray(0, 3), ...positions.subarray(0, 3));
  for (let at = 0; at < positions.length; at += STRETCH) widen(bounds, positions.subarray(at, at + STRETCH));

  const [left, front, bottom, right, back, top] = bounds;
  return { min: [left, front, bottom], max: [right, back, top] };
}

function widen(bounds: Float32Array, positions: Float32Array): void {
  for (let axis = 0; axis < 3; axis++) {
    let least = bounds[axis];
    let most = bounds[axis + 3];

    for (let at = axis; at < positions.length; at += 3) {
      if (positions[at] < least) least = positions[at];
      if (positions[at] > most) most = positions[at];
    }
    bounds[axis] = least;
    bounds[axis + 3] = most;
  }
}

/** The inverse of the sRGB curve. */
function toLinear(channel: number): number {
  return channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4;
}
