/** Marching cubes on one layer of cells at a time, between two planes of samples that take turns in one array. */
import { spend } from '../../budget.ts';
import type { Sweep } from '../formula.ts';
import type { Arrays } from './arrays.ts';
import { CASES, ENTRY, learnCase } from './cube.ts';
import { type Corner, type IrregularCells, irregularCells } from './irregular.ts';
import { edgeAt } from './kernels/vertices.ts';
import type { Output } from './output.ts';
import type { Workspace } from './workspace.ts';

/** The fuel for a cell that has no entry among the cases. */
const OTHER_COST = 50;

const CORNERS = [0, 1, 2, 3, 4, 5, 6, 7];
const EDGES = Array.from({ length: 24 }, (_, edge) => edge);

export class Layers {
  private readonly sweep: Sweep;
  private readonly output: Output;
  private readonly workspace: Workspace;
  private readonly arrays: Arrays;
  private readonly width: number;
  private readonly planeSize: number;
  /** The `offsets` and `slots` of an even layer and of an odd one. */
  private readonly turns: readonly { offsets: number[]; slots: number[] }[];
  private readonly isAmbiguous = new Uint8Array(256);

  private addIrregular: IrregularCells = () => {};
  /** The serial number of the slab's first vertex. */
  private base = 1;
  private layer = 0;
  private cellCount = 0;

  constructor(sweep: Sweep, output: Output, workspace: Workspace) {
    const { grid } = workspace;
    this.sweep = sweep;
    this.output = output;
    this.workspace = workspace;
    this.arrays = workspace.arrays;
    this.width = grid[0].length;
    this.planeSize = this.width * grid[1].length;

    const { serials, cases, firstEdges } = this.arrays;
    serials.fill(0);
    cases.set(CASES);
    firstEdges.set(EDGES.map((edge) => edgeAt(edge & 1, (edge >> 1) & 1, (edge >> 2) & 1, edge >> 3)));

    this.turns = [0, 1].map((turn) => {
      const offsets = CORNERS.map(
        (at) => (at & 1) + ((at >> 1) & 1) * this.width + (turn ^ (at >> 2)) * this.planeSize,
      );
      return { offsets, slots: EDGES.map((edge) => 3 * offsets[edge & 7] + (edge >> 3)) };
    });
  }

  /** Starts a slab in the output too, and returns where its vertices at rims will be noted. */
  begin(): Map<string, number> {
    const rims = new Map<string, number>();
    this.addIrregular = irregularCells(this.output, rims);
    this.base += this.output.vertices();
    this.arrays.stale[4] = this.base - 1;
    this.output.begin();
    return rims;
  }

  /** Returns the kinds of the samples. */
  sample(plane: number, spans: Int32Array): number {
    const start = (plane & 1) * this.planeSize;
    this.sweep(plane, spans, this.arrays.values.subarray(start));
    return this.workspace.classifySamples(start, spans);
  }

  /** A slab's layers come in order, each when both its planes have been sampled. */
  march(layer: number, spans: Int32Array): void {
    const { workspace, output, base } = this;
    const { found, offsets, tally } = this.arrays;
    this.enter(layer);
    this.cellCount = workspace.findCells(offsets[0], offsets[4], spans);

    for (let next = 0; next < this.cellCount; ) {
      output.makeRoom();

      if (this.hasCase(found[next] >> 22)) {
        const first = tally[0];
        next = workspace.addCells(next, this.cellCount, base, base + output.vertices() - first);
        workspace.placeVertices(first, layer);
      } else {
        this.addOther(found[next] & 2047, (found[next] >> 11) & 2047);
        next++;
      }
    }
  }

  /** Lists the vertices in the lower (0) or the upper (1) plane of the last layer, each after the key of its edge. */
  seam(side: number): Int32Array {
    return this.arrays.seam.slice(0, this.workspace.listSeam(this.cellCount, side, this.base));
  }

  private enter(layer: number): void {
    const { offsets, slots, stale } = this.arrays;
    const [before, now] = [stale[4], this.base + this.output.vertices() - 1];
    this.layer = layer;

    offsets.set(this.turns[layer & 1].offsets);
    slots.set(this.turns[layer & 1].slots);
    // Only the edges in the lower plane have been met before.
    stale.fill(now).fill(before, 0, 4).fill(before, 8, 12);
  }

  private hasCase(key: number): boolean {
    const { cases } = this.arrays;
    if (cases[key * ENTRY] > 0) return true;

    if (key > 0 && !this.isAmbiguous[key] && learnCase(key)) cases.set(CASES);
    else this.isAmbiguous[key] = 1;
    return !this.isAmbiguous[key];
  }

  private addOther(i: number, j: number): void {
    const { width, base } = this;
    const { grid } = this.workspace;
    const { values, offsets, slots, stale, serials, edges, firstEdges, tally } = this.arrays;
    const cell = i + j * width;
    spend(OTHER_COST);

    const corners = CORNERS.map((corner): Corner => {
      const x = i + (corner & 1);
      const y = j + ((corner >> 1) & 1);
      const z = this.layer + (corner >> 2);
      const number = x + y * width + z * this.planeSize;
      return { point: [grid[0][x], grid[1][y], grid[2][z]], value: values[cell + offsets[corner]], number };
    });

    this.addIrregular(corners, (edge) => {
      const slot = 3 * cell + slots[edge];
      if (serials[slot] <= stale[edge]) {
        serials[slot] = base + this.output.vertices();
        edges[tally[0]] = edgeAt(i, j, 0, 0) + firstEdges[edge];
        this.workspace.placeVertices(tally[0]++, this.layer);
      }
      return serials[slot] - base;
    });
  }
}
