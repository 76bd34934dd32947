/** Wavefront OBJ: a line for each position, each normal and each triangle. Vertices are counted from 1. */
import type { MeshPlot } from '../../runtime/mesh/mesh.ts';
import { type Chunks, textLines, utf8 } from './chunks.ts';

export function* writeObj({ positions, normals, indices }: MeshPlot): Chunks {
  const position = (at: number): string => decimal(positions[at]);
  const normal = (at: number): number => Math.round(normals[at] * 1e6) / 1e6;
  const corner = (at: number): string => `${indices[at] + 1}//${indices[at] + 1}`;

  const section = (keyword: string, length: number, word: (at: number) => string | number): Chunks =>
    textLines(length / 3, (row) => `${keyword} ${word(3 * row)} ${word(3 * row + 1)} ${word(3 * row + 2)}`);

  yield utf8('# umath surface, z up\no surface\n');
  yield* section('v', positions.length, position);
  yield* section('vn', normals.length, normal);
  yield* section('f', indices.length, corner);
}

/** Text that reads back as the same single-precision number: seven digits where they do, or else nine, which always do. */
function decimal(value: number): string {
  const short = Number(value.toPrecision(7));
  return Math.fround(short) === value ? String(short) : value.toPrecision(9);
}
