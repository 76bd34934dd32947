/** Joins slabs into one mesh, in their order. A vertex that two slabs have in common stays with the first. */
import { spend } from '../../budget.ts';
import type { Mesh } from '../finish.ts';
import { withRoom } from '../room.ts';
import type { Slab } from './slabs.ts';

/** Where the room that was reserved runs out, the arrays grow by this share. */
const GROWTH = 0.5;

type Top = Pick<Slab, 'ceiling' | 'rims'>;

/** Lists the vertices of two seams that have the same key, and returns the length of the list. */
function matchSeams(floor: Int32Array, ceiling: Int32Array, twins: Int32Array): number {
  let count = 0;

  for (let own = 0, other = 0; own < floor.length && other < ceiling.length; ) {
    const lead = floor[own] - ceiling[other];
    twins[count] = floor[own + 1];
    twins[count + 1] = ceiling[other + 1];
    count += 2 * +(lead === 0);
    own += 2 * +(lead <= 0);
    other += 2 * +(lead >= 0);
  }
  return count;
}

/** Pairs of a slab's vertex and the same vertex in the slab before. */
function twinsOf({ floor, rims }: Slab, { ceiling, rims: earlier }: Top): Int32Array {
  const twins = new Int32Array(floor.length + 2 * rims.size);
  let count = matchSeams(floor, ceiling, twins);

  for (const [place, vertex] of rims) {
    if (!earlier.has(place)) continue;
    twins[count++] = vertex;
    twins[count++] = earlier.get(place) as number;
  }
  return twins.subarray(0, count);
}

function numberTwins(numbers: Int32Array, twins: Int32Array, before: Int32Array): void {
  for (let at = 0; at < twins.length; at += 2) numbers[twins[at]] = before[twins[at + 1]];
}

/** Copies the vertices that have no number in the whole mesh yet, and gives them those from `first` on. */
function copyVertices(slab: Slab, numbers: Int32Array, first: number, places: Float32Array, directions: Float32Array) {
  const { positions, normals } = slab;

  for (let vertex = 0, from = 0, next = first | 0; from < positions.length; vertex++, from = (from + 3) | 0) {
    if (numbers[vertex] >= 0) continue;

    const to = Math.imul(3, next);
    places[to] = positions[from];
    places[(to + 1) | 0] = positions[(from + 1) | 0];
    places[(to + 2) | 0] = positions[(from + 2) | 0];
    directions[to] = normals[from];
    directions[(to + 1) | 0] = normals[(from + 1) | 0];
    directions[(to + 2) | 0] = normals[(from + 2) | 0];
    numbers[vertex] = next++;
  }
}

function copyCorners(whole: Uint32Array, start: number, corners: ArrayLike<number>, numbers: Int32Array): void {
  for (let at = 0, to = start | 0; at < corners.length; at = (at + 3) | 0, to = (to + 3) | 0) {
    whole[to] = numbers[corners[at]];
    whole[(to + 1) | 0] = numbers[corners[(at + 1) | 0]];
    whole[(to + 2) | 0] = numbers[corners[(at + 2) | 0]];
  }
}

export class Joiner {
  /** How many slabs it has taken. It needs their arrays no longer. */
  count = 0;
  /** The kinds of their samples. */
  kinds = 0;
  /** Whether a vertex may have no place or no triangle, as at a pole or a rim. */
  hasStrays = false;
  lacksNormals = false;

  private positions = new Float32Array();
  private normals = new Float32Array();
  private indices = new Uint32Array();
  private vertices = 0;
  private corners = 0;
  private top: Top = { ceiling: new Int32Array(), rims: new Map() };
  /** For each vertex of the last slab, its number in the whole mesh. */
  private numbers = new Int32Array();
  private spare = new Int32Array();

  reserve(vertices: number, corners: number, spare = 0): void {
    this.positions = withRoom(this.positions, 3 * vertices, spare);
    this.normals = withRoom(this.normals, 3 * vertices, spare);
    this.indices = withRoom(this.indices, corners, spare);
  }

  /** Takes the next slabs. If these are the first, and no room was reserved, the arrays fit them exactly. */
  add(slabs: readonly Slab[]): void {
    const twins = slabs.map((slab, at) => twinsOf(slab, slabs[at - 1] ?? this.top));
    this.reserve(
      slabs.reduce((sum, { positions }, at) => sum + positions.length / 3 - twins[at].length / 2, this.vertices),
      slabs.reduce((sum, { indices }) => sum + indices.length, this.corners),
      this.count > 0 ? GROWTH : 0,
    );

    for (const [at, slab] of slabs.entries()) {
      spend(slab.indices.length);
      this.copy(slab, twins[at]);
      this.top = { ceiling: slab.ceiling, rims: slab.rims };
      this.count++;
      this.kinds |= slab.kinds;
      this.hasStrays ||= slab.hasPoles || slab.rims.size > 0;
      this.lacksNormals ||= slab.lacksNormals;
    }
  }

  mesh(): Mesh {
    const [positions, normals] = [this.positions, this.normals].map((all) => all.subarray(0, 3 * this.vertices));
    return { positions, normals, indices: this.indices.subarray(0, this.corners) };
  }

  private copy(slab: Slab, twins: Int32Array): void {
    const [count, first, before] = [slab.positions.length / 3, this.vertices, this.numbers];
    const numbers = withRoom(this.spare, count).fill(-1, 0, count);
    numberTwins(numbers, twins, before);
    copyVertices(slab, numbers, first, this.positions, this.normals);
    copyCorners(this.indices, this.corners, slab.indices, numbers);

    this.vertices += count - twins.length / 2;
    this.corners += slab.indices.length;
    [this.numbers, this.spare] = [numbers, before];
  }
}
