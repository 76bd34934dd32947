/** Joins slabs into one mesh. Each of its three arrays is a task of its own, which any thread may do. */
import { spend } from '../../budget.ts';
import type { Mesh } from '../finish.ts';
import { roomFor } from '../room.ts';
import type { Slab } from './slabs.ts';

export interface Joining {
  readonly name: keyof Mesh;
  /** That array of each slab. */
  readonly pieces: readonly Slab[keyof Mesh][];
  /** The number of vertices in each slab. */
  readonly counts: readonly number[];
  /** For each slab, pairs of a vertex of its own and the same vertex in the slab before. */
  readonly twins: readonly Int32Array[];
}

function twinsOf({ floor, rims }: Slab, { ceiling, rims: earlier }: Slab): Int32Array {
  const twins = new Int32Array(floor.length + 2 * rims.size);
  let count = 0;

  for (let own = 0, other = 0; own < floor.length; own += 2) {
    while (other < ceiling.length && ceiling[other] < floor[own]) other += 2;
    if (other === ceiling.length || ceiling[other] > floor[own]) continue;
    twins[count++] = floor[own + 1];
    twins[count++] = ceiling[other + 1];
  }

  for (const [place, vertex] of rims) {
    if (!earlier.has(place)) continue;
    twins[count++] = vertex;
    twins[count++] = earlier.get(place) as number;
  }
  return twins.subarray(0, count);
}

/** The largest comes first. */
export function planJoinings(slabs: readonly Slab[]): Joining[] {
  const twins = slabs.map((slab, at) => (at > 0 ? twinsOf(slab, slabs[at - 1]) : new Int32Array()));
  const counts = slabs.map(({ positions }) => positions.length / 3);

  return (['indices', 'positions', 'normals'] as const).map((name) => ({
    name,
    pieces: slabs.map((slab) => slab[name]),
    counts,
    twins,
  }));
}

/** Gives each vertex of a slab its number in the whole mesh, and returns the next number that is free. */
function renumber(numbers: Int32Array, count: number, twins: Int32Array, before: Int32Array, first: number): number {
  let next = first;

  numbers.fill(-1, 0, count);
  for (let at = 0; at < twins.length; at += 2) numbers[twins[at]] = before[twins[at + 1]];
  for (let vertex = 0; vertex < count; vertex++) if (numbers[vertex] < 0) numbers[vertex] = next++;
  return next;
}

function copyCorners(whole: Uint32Array, start: number, corners: ArrayLike<number>, numbers: Int32Array): void {
  for (let at = 0, to = start | 0; at < corners.length; at = (at + 3) | 0, to = (to + 3) | 0) {
    whole[to] = numbers[corners[at]];
    whole[(to + 1) | 0] = numbers[corners[(at + 1) | 0]];
    whole[(to + 2) | 0] = numbers[corners[(at + 2) | 0]];
  }
}

function joinIndices({ pieces, counts, twins }: Joining): Uint32Array {
  const whole = roomFor(
    Uint32Array,
    pieces.reduce((sum, { length }) => sum + length, 0),
  );
  let [numbers, before] = [0, 1].map(() => new Int32Array(Math.max(...counts)));
  let [start, next] = [0, 0];

  for (const [at, corners] of pieces.entries()) {
    spend(corners.length);
    next = renumber(numbers, counts[at], twins[at], before, next);
    copyCorners(whole, start, corners, numbers);
    start += corners.length;
    [numbers, before] = [before, numbers];
  }
  return whole;
}

/** Twins are all in a slab's first layer, and what comes after the last of them is copied at once. */
function copyVectors(whole: Float32Array, start: number, vectors: Float32Array, twins: Int32Array, isTwin: Uint8Array) {
  let [end, to] = [0, start];

  for (let at = 0; at < twins.length; at += 2) {
    isTwin[twins[at]] = 1;
    end = Math.max(end, twins[at] + 1);
  }
  for (let vertex = 0; vertex < end; vertex++) {
    if (isTwin[vertex] === 0) for (let axis = 0; axis < 3; axis++) whole[to++] = vectors[3 * vertex + axis];
  }

  whole.set(vectors.subarray(3 * end), to);
  isTwin.fill(0, 0, end);
}

function joinVectors({ pieces, counts, twins }: Joining): Float32Array {
  const lengths = counts.map((count, at) => 3 * (count - twins[at].length / 2));
  const whole = roomFor(
    Float32Array,
    lengths.reduce((sum, length) => sum + length),
  );
  const isTwin = new Uint8Array(Math.max(...counts));
  let start = 0;

  for (const [at, vectors] of pieces.entries()) {
    spend(vectors.length);
    copyVectors(whole, start, vectors as Float32Array, twins[at], isTwin);
    start += lengths[at];
  }
  return whole;
}

export function join(joining: Joining): Mesh[keyof Mesh] {
  return joining.name === 'indices' ? joinIndices(joining) : joinVectors(joining);
}
