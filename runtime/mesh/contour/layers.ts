/** Marching cubes on one layer of cells at a time, between two planes of samples that take turns in one array. */
import { mix } from '../bisection.ts';
import type { Sweep } from '../formula.ts';
import { INSIDE, UNDEFINED } from './blocks.ts';
import { Cases, CENTRE, FACES, joinsNegatives } from './cube.ts';
import type { Output } from './output.ts';
import { type Corner, Rims } from './rims.ts';

/** The lowest bit of each of four bytes. */
const ONES = 0x01010101;

let sharedCases: Cases | undefined;

export class Layers {
  /** A bit for each kind of sample that was seen. */
  kindsSeen = 0;
  private readonly grid: readonly Float64Array[];
  private readonly sweep: Sweep;
  private readonly output: Output;
  private readonly rims: Rims;
  private readonly cases: Cases;
  private readonly width: number;
  private readonly planeSize: number;

  private readonly values: Float64Array;
  private readonly kinds: Uint8Array;
  private readonly words: DataView;
  /** For each sample and axis, 1 more than the number of the vertex that was last made on that edge. */
  private readonly vertices: Int32Array;
  /** From a cell's place in a plane to each corner's in `values`. */
  private readonly corners = new Int32Array(8);
  /** For each edge, how many vertices there were before it could get one. Entries up to that are left over. */
  private readonly stale = new Int32Array(CENTRE);
  private layer = 0;

  constructor(grid: readonly Float64Array[], sweep: Sweep, output: Output) {
    sharedCases ??= new Cases();
    this.cases = sharedCases;
    this.grid = grid;
    this.sweep = sweep;
    this.output = output;
    this.rims = new Rims(output);

    this.width = grid[0].length;
    this.planeSize = this.width * grid[1].length;
    this.values = new Float64Array(2 * this.planeSize);
    this.kinds = new Uint8Array(2 * this.planeSize + 4);
    this.words = new DataView(this.kinds.buffer);
    this.vertices = new Int32Array(6 * this.planeSize);
  }

  sample(plane: number, spans: readonly number[]): void {
    const { values, kinds, width } = this;
    const start = (plane & 1) * this.planeSize;
    let seen = 0;
    this.sweep(plane, spans, values.subarray(start));

    for (let span = 0; span < spans.length; span += 3) {
      const row = start + spans[span] * width;
      for (let at = row + spans[span + 1], end = row + spans[span + 2]; at < end; at++) {
        const value = values[at];
        const kind = value - value === 0 ? +(value < 0) : UNDEFINED;
        kinds[at] = kind;
        seen |= 1 << kind;
      }
    }
    this.kindsSeen |= seen;
  }

  /** Layers come in order, each when both its planes have been sampled. */
  march(layer: number, spans: readonly number[]): void {
    const { corners, stale, width } = this;
    const before = stale[4];
    for (let corner = 0; corner < 8; corner++) {
      corners[corner] = (corner & 1) + ((corner >> 1) & 1) * width + ((layer + (corner >> 2)) & 1) * this.planeSize;
    }
    for (let edge = 0; edge < CENTRE; edge++) stale[edge] = edge < 16 && !(edge & 4) ? before : this.output.vertexCount;

    this.layer = layer;
    this.rims.startLayer();
    for (let span = 0; span < spans.length; span += 3) this.marchRow(spans[span], spans[span + 1], spans[span + 2]);
  }

  /** Looks at four cells at once, with a byte for each in a word. */
  private marchRow(j: number, from: number, to: number): void {
    const { words, width } = this;
    const lower = this.corners[0] + j * width;
    const upper = this.corners[4] + j * width;

    for (let i = from; i < to; i += 4) {
      const a = words.getInt32(lower + i, true);
      const b = words.getInt32(lower + i + 1, true);
      const c = words.getInt32(lower + i + width, true);
      const d = words.getInt32(lower + i + width + 1, true);
      const e = words.getInt32(upper + i, true);
      const f = words.getInt32(upper + i + 1, true);
      const g = words.getInt32(upper + i + width, true);
      const h = words.getInt32(upper + i + width + 1, true);

      let mixed = (a | b | c | d | e | f | g | h) ^ (a & b & c & d & e & f & g & h);
      if (mixed === 0) continue;

      // A cell with an undefined corner spoils the keys beside it, unless that bit is masked off.
      const lowerKeys = (a & ONES) | ((b & ONES) << 1) | ((c & ONES) << 2) | ((d & ONES) << 3);
      const keys = lowerKeys | ((e & ONES) << 4) | ((f & ONES) << 5) | ((g & ONES) << 6) | ((h & ONES) << 7);

      while (mixed !== 0) {
        const shift = (31 - Math.clz32(mixed & -mixed)) & 24;
        const column = i + (shift >> 3);
        if (column >= to) break;

        if (((mixed >> shift) & 255) === INSIDE) this.addCell(column, j, (keys >> shift) & 255);
        else this.addRimCell(column, j);
        mixed &= ~(255 << shift);
      }
    }
  }

  private addCell(i: number, j: number, key: number): void {
    const { cases, output } = this;
    const { table } = cases;
    let at = cases.find(key);
    if (table[at] & 63) at = cases.find(key | (this.joinedFaces(i + j * this.width, table[at]) << 8));

    for (let length = table[++at]; length > 0; length = table[at]) {
      const end = ++at + length;
      let apex = -1;
      let previous = -1;

      for (; at < end; at++) {
        const vertex =
          table[at] === CENTRE ? this.addCentre(i, j, table.subarray(at + 2, end)) : this.vertexOn(i, j, table[at]);
        if (previous >= 0) output.addTriangle(apex, previous, vertex);
        if (apex < 0) apex = vertex;
        else previous = vertex;
      }
    }
  }

  private vertexOn(i: number, j: number, edge: number): number {
    const { vertices, corners, values } = this;
    const axis = edge >> 3;
    const corner = edge & 7;
    const cell = i + j * this.width;
    const slot = 3 * (cell + corners[corner]) + axis;
    if (vertices[slot] > this.stale[edge]) return vertices[slot] - 1;

    const first = values[cell + corners[corner]];
    const last = values[cell + corners[corner | (1 << axis)]];
    const k = this.layer + (corner >> 2);
    const vertex = this.output.addCrossing(i + (corner & 1), j + ((corner >> 1) & 1), k, axis, first, last);
    vertices[slot] = vertex + 1;
    return vertex;
  }

  private joinedFaces(cell: number, alternating: number): number {
    return FACES.reduce((bits, face, number) => {
      const [a, b, c, d] = face.map((corner) => this.values[cell + this.corners[corner]]);
      return joinsNegatives(a, b, c, d) ? bits | (alternating & (1 << number)) : bits;
    }, 0);
  }

  /** Adds a vertex at the mean of the crossings on some edges. */
  private addCentre(i: number, j: number, edges: Uint8Array): number {
    const corners = this.cornersOf(i, j);
    const centre = [0, 0, 0];

    for (const edge of edges) {
      const [from, to] = [corners[edge & 7], corners[(edge & 7) | (1 << (edge >> 3))]];
      const crossing = mix(from.point, to.point, from.value / (from.value - to.value));
      for (let axis = 0; axis < 3; axis++) centre[axis] += crossing[axis] / edges.length;
    }
    return this.output.addPoint(centre, false);
  }

  private addRimCell(i: number, j: number): void {
    this.rims.addCell(this.cornersOf(i, j), (edge) => this.vertexOn(i, j, edge));
  }

  private cornersOf(i: number, j: number): Corner[] {
    const [xs, ys, zs] = this.grid;

    return [0, 1, 2, 3, 4, 5, 6, 7].map((corner) => {
      const [x, y, z] = [i + (corner & 1), j + ((corner >> 1) & 1), this.layer + (corner >> 2)];
      const value = this.values[i + j * this.width + this.corners[corner]];
      return { point: [xs[x], ys[y], zs[z]], value, number: x + y * this.width + z * this.planeSize };
    });
  }
}
