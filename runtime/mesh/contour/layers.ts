/** Marching cubes on one layer of cells at a time, between two planes of samples that take turns in one array. */
import type { Sweep } from '../formula.ts';
import { CASES, ENTRY, learnCase } from './cube.ts';
import { type Corner, type IrregularCells, irregularCells } from './irregular.ts';
import { CELLS_AT_ONCE, type Output } from './output.ts';
import { classifySamples, findCells } from './signs.ts';

const CORNERS = [0, 1, 2, 3, 4, 5, 6, 7];

export interface Layers {
  /** Starts a slab, and returns where its vertices at rims will be noted. */
  begin(): Map<string, number>;
  /** Returns the kinds of the samples. */
  sample(plane: number, spans: readonly number[]): number;
  /** Layers come in order, each when both its planes have been sampled. */
  march(layer: number, spans: readonly number[]): void;
  /** Lists the vertices in the lower (0) or the upper (1) plane of the last layer, each after the key of its edge. */
  seam(side: number): Int32Array;
}

export function createLayers(grid: readonly Float64Array[], sweep: Sweep, output: Output): Layers {
  const [xs, ys, zs] = grid;
  const { makeRoom, addCrossing, addTriangle } = output;
  const width = xs.length;
  const planeSize = width * ys.length;

  const values = new Float64Array(2 * planeSize);
  const kinds = new Uint8Array(2 * planeSize + 4);
  const found = new Int32Array(planeSize);
  /** For each sample and axis, 1 more than the serial number of the vertex that was last made on that edge. */
  const vertices = new Int32Array(6 * planeSize);
  /** From a cell's place in a plane to each corner's in `values`. */
  const offsets = new Int32Array(8);
  /** For each edge, how many vertices there were before it could get one. Entries up to that are left over. */
  const stale = new Int32Array(24);
  const isAmbiguous = new Uint8Array(256);
  let addIrregular: IrregularCells;
  /** The serial number of the slab's first vertex. */
  let base = 0;
  let cellCount = 0;
  let made = 0;
  let listed = new Int32Array();

  function vertexOn(i: number, j: number, k: number, edge: number): number {
    const axis = edge >> 3;
    const corner = edge & 7;
    const cell = i + j * width;
    const slot = 3 * (cell + offsets[corner]) + axis;

    const known = vertices[slot];
    if (known > stale[edge]) return known - 1 - base;

    const first = values[cell + offsets[corner]];
    const last = values[cell + offsets[corner | (1 << axis)]];
    const vertex = addCrossing(i + (corner & 1), j + ((corner >> 1) & 1), k + (corner >> 2), axis, first, last);
    vertices[slot] = made = base + vertex + 1;
    return vertex;
  }

  /** Stops at a cell that has no entry among the cases, and returns where. Nothing rare happens in this loop. */
  function addCells(layer: number, from: number, to: number): number {
    let next = from;

    for (; next < to && CASES[(found[next] >> 22) * ENTRY] > 0; next++) {
      const cell = found[next];
      const i = cell & 2047;
      const j = (cell >> 11) & 2047;

      for (let at = (cell >> 22) * ENTRY, length = CASES[at]; length > 0; length = CASES[++at]) {
        for (let place = 0, apex = 0, previous = 0; place < length; place++) {
          const vertex = vertexOn(i, j, layer, CASES[++at]);
          if (place === 0) apex = vertex;
          else if (place > 1) addTriangle(apex, previous, vertex);
          previous = vertex;
        }
      }
    }
    return next;
  }

  function addOther(i: number, j: number, k: number): void {
    const corners = CORNERS.map((corner): Corner => {
      const [x, y, z] = [i + (corner & 1), j + ((corner >> 1) & 1), k + (corner >> 2)];
      const number = x + y * width + z * planeSize;
      return { point: [xs[x], ys[y], zs[z]], value: values[i + j * width + offsets[corner]], number };
    });

    addIrregular(corners, (edge) => vertexOn(i, j, k, edge));
  }

  /** A cell answers for the two edges at its first corner, and for those on the far sides of the grid. */
  function listSeam(corner: number, seam: Int32Array): number {
    let length = 0;

    for (let next = 0; next < cellCount; next++) {
      const i = found[next] & 2047;
      const j = (found[next] >> 11) & 2047;
      const cell = i + j * width;
      const edges = i === width - 2 || j === ys.length - 2 ? 4 : 2;

      for (let edge = 0; edge < edges; edge++) {
        if ((edge === 2 && j < ys.length - 2) || (edge === 3 && i < width - 2)) continue;

        const known = vertices[3 * (cell + offsets[corner + (edge < 2 ? 0 : 4 - edge)]) + (edge & 1)];
        seam[length] = 4 * cell + edge;
        seam[length + 1] = known - 1 - base;
        length += 2 * +(known > stale[corner]);
      }
    }
    return length;
  }

  return {
    begin() {
      const rims = new Map<string, number>();
      addIrregular = irregularCells(output, rims);
      stale[4] = base = made;
      return rims;
    },

    seam(side) {
      // Each vertex is listed once, and the plane has at most two for each cell and one for each cell of its border.
      const needed = 4 * (cellCount + width + ys.length);
      if (listed.length < needed) listed = new Int32Array(2 * needed);
      return listed.slice(0, listSeam(4 * side, listed));
    },

    sample(plane, spans) {
      const start = (plane & 1) * planeSize;
      sweep(plane, spans, values.subarray(start));
      return classifySamples(values.subarray(start), kinds.subarray(start), width, spans);
    },

    march(layer, spans) {
      const [before, now] = [stale[4], made];
      for (let edge = 0; edge < 24; edge++) stale[edge] = edge < 16 && !(edge & 4) ? before : now;
      for (let corner = 0; corner < 8; corner++) {
        offsets[corner] = (corner & 1) + ((corner >> 1) & 1) * width + ((layer + (corner >> 2)) & 1) * planeSize;
      }

      cellCount = findCells(new DataView(kinds.buffer), offsets[0], offsets[4], width, spans, found);
      for (let next = 0; next < cellCount; ) {
        const cell = found[next];
        const key = cell >> 22;
        makeRoom();

        if (key > 0 && !isAmbiguous[key] && (CASES[key * ENTRY] > 0 || learnCase(key))) {
          next = addCells(layer, next, Math.min(cellCount, next + CELLS_AT_ONCE));
        } else {
          isAmbiguous[key] = 1;
          addOther(cell & 2047, (cell >> 11) & 2047, layer);
          next++;
        }
      }
    },
  };
}
