/** The lines that can be laid over a surface: its normals and the edges of its triangles. */
import type { Surface } from './surface.ts';

const HAIR_LENGTH = 0.05;
const CELLS = 30;
const MOST_SAMPLES = 1_000_000;

/**
 * The two ends of a short line along the normal, for the vertex nearest the middle of each cell of a coarse grid.
 * That spreads the lines evenly, however the surface was sampled.
 */
export function normalHairs({ positions, normals, indices }: Surface): Float32Array {
  const nearest = new Map<number, { vertex: number; offset: number }>();
  const stride = Math.ceil(indices.length / MOST_SAMPLES);

  for (let at = 0; at < indices.length; at += stride) {
    const vertex = indices[at];
    let cell = 0;
    let offset = 0;

    for (let axis = 0; axis < 3; axis++) {
      const place = ((positions[3 * vertex + axis] + 1) * CELLS) / 2;
      cell = cell * (CELLS + 1) + Math.round(place);
      offset += (place - Math.round(place)) ** 2;
    }

    if (offset < (nearest.get(cell)?.offset ?? 1)) nearest.set(cell, { vertex, offset });
  }

  const ends = [...nearest.values()].flatMap(({ vertex }) => {
    const root = [...positions.subarray(3 * vertex, 3 * vertex + 3)];
    return [...root, ...root.map((value, axis) => value + HAIR_LENGTH * normals[3 * vertex + axis])];
  });

  return new Float32Array(ends);
}

/** Two vertex numbers for each edge of each triangle. */
export function triangleEdges(indices: Uint32Array): Uint32Array {
  const edges = new Uint32Array(2 * indices.length);

  for (let at = 0; at < indices.length; at++) {
    edges[2 * at] = indices[at];
    edges[2 * at + 1] = indices[at % 3 === 2 ? at - 2 : at + 1];
  }

  return edges;
}
