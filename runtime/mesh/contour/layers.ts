/** Marching cubes on one layer of cells at a time, between two planes of samples that take turns in one array. */
import { spend } from '../../budget.ts';
import type { Sweep } from '../formula.ts';
import { roomFor } from '../room.ts';
import { BATCH, type Batch, distanceTo, edgeAt, FULL, FULL_OF_CORNERS } from './batch.ts';
import { CASES, ENTRY, learnCase } from './cube.ts';
import { type Corner, type IrregularCells, irregularCells } from './irregular.ts';
import type { Output } from './output.ts';
import { classifySamples, findCells } from './signs.ts';
import { foretellVertices } from './survey.ts';

/** The fuel for a cell that has no entry among the cases. */
const OTHER_COST = 50;

const CORNERS = [0, 1, 2, 3, 4, 5, 6, 7];
/** For each edge of the first cell of a layer, that edge in the grid. */
const EDGES = new Int32Array(24).map((_, edge) => edgeAt(edge & 1, (edge >> 1) & 1, (edge >> 2) & 1, edge >> 3));

export class Layers {
  private readonly grid: readonly Float64Array[];
  private readonly sweep: Sweep;
  private readonly output: Output;
  private readonly batch: Batch;
  private readonly width: number;
  private readonly planeSize: number;

  private readonly values: Float64Array;
  private readonly kinds: Uint8Array;
  /** The cells of the layer that the surface passes through, as `findCells` lists them. */
  private readonly found: Int32Array;
  /** For each sample and axis, the serial number of the vertex that was last made on that edge. They start at 1. */
  private readonly vertices: Int32Array;
  /** From a cell's place in a plane to each corner's in `values`. */
  private readonly offsets = new Int32Array(8);
  /** From three times that place to each edge's in `vertices`. */
  private readonly slots = new Int32Array(24);
  /** Those two in an even layer and in an odd one. */
  private readonly turns: readonly { offsets: number[]; slots: Int32Array }[];
  /** For each edge, the last serial number before it could get a vertex. Entries up to that are left over. */
  private readonly stale = new Int32Array(24);
  private readonly isAmbiguous = new Uint8Array(256);

  private addIrregular: IrregularCells = () => {};
  private listed = new Int32Array();
  /** The serial number of the slab's first vertex. */
  private base = 1;
  private layer = 0;
  private cellCount = 0;

  constructor(grid: readonly Float64Array[], sweep: Sweep, output: Output) {
    this.grid = grid;
    this.sweep = sweep;
    this.output = output;
    this.batch = output.batch;
    this.width = grid[0].length;
    this.planeSize = this.width * grid[1].length;

    this.values = roomFor(Float64Array, 2 * this.planeSize);
    this.kinds = new Uint8Array(2 * this.planeSize + 4);
    this.found = roomFor(Int32Array, this.planeSize);
    this.vertices = new Int32Array(6 * this.planeSize);

    this.turns = [0, 1].map((turn) => {
      const offsets = CORNERS.map(
        (at) => (at & 1) + ((at >> 1) & 1) * this.width + (turn ^ (at >> 2)) * this.planeSize,
      );
      return { offsets, slots: this.slots.map((_, edge) => 3 * offsets[edge & 7] + (edge >> 3)) };
    });
  }

  /** It overwrites the samples, so it must come between slabs. */
  foretell(): number {
    return foretellVertices(this.sweep, this.grid, this.values);
  }

  /** Starts a slab in the output too, and returns where its vertices at rims will be noted. */
  begin(): Map<string, number> {
    const rims = new Map<string, number>();
    this.addIrregular = irregularCells(this.output, rims);
    this.base += this.batch.first + this.batch.count;
    this.stale[4] = this.base - 1;
    this.output.begin();
    return rims;
  }

  /** Returns the kinds of the samples. */
  sample(plane: number, spans: Int32Array): number {
    const start = (plane & 1) * this.planeSize;
    this.sweep(plane, spans, this.values.subarray(start));
    return classifySamples(this.values.subarray(start), this.kinds.subarray(start), this.width, spans);
  }

  /** A slab's layers come in order, each when both its planes have been sampled. */
  march(layer: number, spans: Int32Array): void {
    const { batch, found, offsets, isAmbiguous } = this;
    this.enter(layer);
    this.cellCount = findCells(new DataView(this.kinds.buffer), offsets[0], offsets[4], this.width, spans, found);

    for (let next = 0; next < this.cellCount; ) {
      const key = found[next] >> 22;
      this.output.makeRoom();

      if (key > 0 && !isAmbiguous[key] && (CASES[key * ENTRY] > 0 || learnCase(key))) {
        const first = batch.count;
        next = this.addCells(next, this.cellCount);
        this.place(first);
      } else {
        isAmbiguous[key] = 1;
        this.addOther(found[next] & 2047, (found[next] >> 11) & 2047);
        next++;
      }
    }
  }

  /** Lists the vertices in the lower (0) or the upper (1) plane of the last layer, each after the key of its edge. */
  seam(side: number): Int32Array {
    const { found, vertices, slots, width, base, cellCount } = this;
    const [lastColumn, lastRow] = [width - 2, this.grid[1].length - 2];
    const needed = 4 * (cellCount + lastColumn + lastRow + 4);
    if (this.listed.length < needed) this.listed = new Int32Array(2 * needed);

    const [seam, stale] = [this.listed, this.stale[4 * side]];
    let length = 0;

    // A cell answers for the two edges at its first corner, and for those on the far sides of the grid.
    for (let next = 0; next < cellCount; next++) {
      const i = found[next] & 2047;
      const j = (found[next] >> 11) & 2047;
      const cell = i + j * width;

      for (let turn = 0, turns = i === lastColumn || j === lastRow ? 4 : 2; turn < turns; turn++) {
        if ((turn === 2 && j < lastRow) || (turn === 3 && i < lastColumn)) continue;

        const serial = vertices[3 * cell + slots[8 * (turn & 1) + 4 * side + (turn < 2 ? 0 : 4 - turn)]];
        seam[length] = 4 * cell + turn;
        seam[length + 1] = serial - base;
        length += 2 * +(serial > stale);
      }
    }
    return seam.slice(0, length);
  }

  private enter(layer: number): void {
    const { offsets, slots, stale, batch } = this;
    const [before, now] = [stale[4], this.base + batch.first + batch.count - 1];
    this.layer = layer;

    offsets.set(this.turns[layer & 1].offsets);
    slots.set(this.turns[layer & 1].slots);
    // Only the edges in the lower plane have been met before.
    stale.fill(now).fill(before, 0, 4).fill(before, 8, 12);
  }

  /**
   * Stops at a cell that has no entry among the cases, or when the batch is full, and returns where. Whether an edge
   * has its vertex yet is too irregular to branch on, so a new one is always written, and counted only if it is needed.
   */
  private addCells(from: number, to: number): number {
    const { found, vertices, slots, stale, width, base, batch } = this;
    const { edges, corners } = batch;
    const cases = CASES;
    const firstEdges = EDGES;
    const firstSerial = base + batch.first;
    let { count, cornerCount } = batch;
    let next = from;

    for (
      ;
      next < to && count <= FULL && cornerCount <= FULL_OF_CORNERS && cases[(found[next] >> 22) * ENTRY] > 0;
      next++
    ) {
      const cell = found[next];
      const origin = (3 * ((cell & 2047) + ((cell >> 11) & 2047) * width)) | 0;
      const shift = (cell & 0x3fffff) << 3;

      for (let at = (cell >> 22) * ENTRY, length = cases[at]; length > 0; length = cases[++at]) {
        for (let place = 0, apex = 0, previous = 0; place < length; place++) {
          const edge = cases[++at];
          const slot = (origin + slots[edge]) | 0;
          const known = vertices[slot];
          const isNew = +(known <= stale[edge]);
          const serial = (known + ((firstSerial + count - known) & (0 - isNew))) | 0;

          vertices[slot] = serial;
          edges[count] = shift + firstEdges[edge];
          count = (count + isNew) | 0;

          const vertex = (serial - base) | 0;
          if (place === 0) apex = vertex;
          if (place > 1) {
            corners[cornerCount] = apex;
            corners[cornerCount + 1] = previous;
            corners[cornerCount + 2] = vertex;
            cornerCount = (cornerCount + 3) | 0;
          }
          previous = vertex;
        }
      }
    }

    batch.count = count;
    batch.cornerCount = cornerCount;
    return next;
  }

  /** Puts the batch's vertices from `first` on where the values at their edges' ends suggest. */
  private place(first: number): void {
    const { values, offsets, width, layer } = this;
    const { points, edges, ends, steps, margins, count } = this.batch;
    const xs = this.grid[0];
    const ys = this.grid[1];
    const zs = this.grid[2];

    for (let at = first; at < count; at++) {
      const axis = edges[at] & 3;
      const i = (edges[at] >> 3) & 2047;
      const j = (edges[at] >> 14) & 2047;
      const side = edges[at] >> 25;
      const start = values[i + j * width + offsets[4 * side]];
      const end = values[i + j * width + offsets[4 * side + (1 << axis)]];

      points[at] = xs[i];
      points[at + BATCH] = ys[j];
      points[at + 2 * BATCH] = zs[layer + side];
      points[at + axis * BATCH] += distanceTo(start / (start - end), steps[axis], margins[axis]);
      ends[2 * at] = start;
      ends[2 * at + 1] = end;
      edges[at] = 8 * (i * +(axis === 0) + j * (axis & 1) + layer * (axis >> 1)) + axis;
    }
  }

  private addOther(i: number, j: number): void {
    const { grid, batch, vertices, width, base } = this;
    const cell = i + j * width;
    spend(OTHER_COST);

    const corners = CORNERS.map((corner): Corner => {
      const [x, y, z] = [i + (corner & 1), j + ((corner >> 1) & 1), this.layer + (corner >> 2)];
      const number = x + y * width + z * this.planeSize;
      return { point: [grid[0][x], grid[1][y], grid[2][z]], value: this.values[cell + this.offsets[corner]], number };
    });

    this.addIrregular(corners, (edge) => {
      const slot = 3 * cell + this.slots[edge];
      if (vertices[slot] <= this.stale[edge]) {
        vertices[slot] = base + batch.first + batch.count;
        batch.edges[batch.count] = edgeAt(i, j, 0, 0) + EDGES[edge];
        this.place(batch.count++);
      }
      return vertices[slot] - base;
    });
  }
}
