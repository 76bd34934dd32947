/** A contour's mesh as it grows. Vertices are gathered in batches, and the formula is then asked about each batch. */
import { findCrossing } from '../bisection.ts';
import { compact, fillNormals, type Mesh, setNormal } from '../finish.ts';
import { type Formula, type Probe, probeOf, type Sweep } from '../formula.ts';

const BATCH = 2048;
const INDEX_CHUNK = 3 * 8192;

/** In place of an axis: a vertex that is where it should be, and one whose derivatives are of no use too. */
const [SETTLED, AT_JUMP] = [3, 4];

/** How far from the surface interpolation may leave a vertex, in cells. */
const TOLERANCE = 0.03;

export class Output {
  vertexCount = 0;
  triangleCount = 0;
  /** The value at any point. */
  readonly field: (point: readonly number[]) => number;
  private readonly grid: readonly Float64Array[];
  private readonly steps: Float64Array;
  /** The share of an edge that a vertex keeps from its ends, so that no two coincide in single precision. */
  private readonly margins: Float64Array;
  private readonly sweep: Sweep;
  private readonly slopesAt: Probe;

  /** For each vertex of the batch: its x, y and z in three rows, its edge as 8·start + axis, and the edge's values. */
  private readonly points = new Float64Array(3 * BATCH);
  private readonly edges = new Int32Array(BATCH);
  private readonly ends = new Float64Array(2 * BATCH);
  private readonly slopes = new Float64Array(4 * BATCH);
  private waiting = 0;

  private readonly positions: Float32Array[] = [];
  private readonly normals: Float32Array[] = [];
  private readonly indices: Uint32Array[] = [];
  private chunk = new Uint32Array(INDEX_CHUNK);
  private filled = 0;
  private hasPoles = false;
  private lacksNormals = false;

  constructor(formula: Formula, grid: readonly Float64Array[]) {
    const valueAt = probeOf(formula.values, 1);
    const rows = [0, 1, 2].map((axis) => this.points.subarray(axis * BATCH, (axis + 1) * BATCH));

    this.grid = grid;
    this.steps = Float64Array.from(grid, (samples) => samples[1] - samples[0]);
    this.margins = this.steps.map((step, axis) =>
      Math.min(0.25, (2 ** -22 * Math.max(-grid[axis][0], grid[axis].at(-1) as number)) / step),
    );
    this.field = (point) => valueAt(point)[0];
    this.sweep = formula.slopes(rows, [0, 0, 0]);
    this.slopesAt = probeOf(formula.slopes, 4);
  }

  /** Adds the vertex on the edge that runs along an axis from a sample, given the values at its ends. */
  addCrossing(i: number, j: number, k: number, axis: number, first: number, last: number): number {
    if (this.waiting === BATCH) this.settle();

    const { grid, points } = this;
    const at = this.waiting++;
    points[at] = grid[0][i];
    points[at + BATCH] = grid[1][j];
    points[at + 2 * BATCH] = grid[2][k];
    this.edges[at] = 8 * (axis === 0 ? i : axis === 1 ? j : k) + axis;
    this.ends[2 * at] = first;
    this.ends[2 * at + 1] = last;
    return this.vertexCount++;
  }

  addPoint(point: readonly number[], jumps: boolean): number {
    if (this.waiting === BATCH) this.settle();

    const at = this.waiting++;
    for (let axis = 0; axis < 3; axis++) this.points[at + axis * BATCH] = point[axis];
    this.edges[at] = jumps ? AT_JUMP : SETTLED;
    return this.vertexCount++;
  }

  addTriangle(a: number, b: number, c: number): void {
    if (this.filled === INDEX_CHUNK) {
      this.indices.push(this.chunk);
      this.chunk = new Uint32Array(INDEX_CHUNK);
      this.filled = 0;
    }

    const { chunk, filled } = this;
    chunk[filled] = a;
    chunk[filled + 1] = b;
    chunk[filled + 2] = c;
    this.filled = filled + 3;
    this.triangleCount++;
  }

  finish(): Mesh {
    this.settle();
    this.indices.push(this.chunk.subarray(0, this.filled));

    const whole = {
      positions: join(this.positions, new Float32Array(3 * this.vertexCount)),
      normals: join(this.normals, new Float32Array(3 * this.vertexCount)),
      indices: join(this.indices, new Uint32Array(3 * this.triangleCount)),
    };
    const mesh = this.hasPoles ? compact(whole) : whole;
    if (this.lacksNormals) fillNormals(mesh);
    return mesh;
  }

  /** Marks the mesh as having vertices that no triangle may use. */
  needsCompacting(): void {
    this.hasPoles = true;
  }

  private settle(): void {
    const count = this.waiting;
    const positions = new Float32Array(3 * count);
    const normals = new Float32Array(3 * count);

    this.interpolate(count);
    this.sweep(0, [0, 0, count], this.slopes);
    this.store(count, positions, normals);
    this.positions.push(positions);
    this.normals.push(normals);
    this.waiting = 0;
  }

  private interpolate(count: number): void {
    const { points, edges, ends, steps, margins } = this;

    for (let at = 0; at < count; at++) {
      const axis = edges[at] & 7;
      if (axis >= SETTLED) continue;

      const t = ends[2 * at] / (ends[2 * at] - ends[2 * at + 1]);
      const margin = margins[axis];
      points[at + axis * BATCH] += steps[axis] * Math.max(margin, Math.min(1 - margin, t));
    }
  }

  private store(count: number, positions: Float32Array, normals: Float32Array): void {
    const { points, edges, slopes } = this;

    for (let at = 0; at < count; at++) {
      if ((edges[at] & 7) < SETTLED && !this.isOnSurface(at)) this.refine(at);

      positions[3 * at] = points[at];
      positions[3 * at + 1] = points[at + BATCH];
      positions[3 * at + 2] = points[at + 2 * BATCH];
      if (
        edges[at] === AT_JUMP ||
        !setNormal(normals, 3 * at, slopes[4 * at + 1], slopes[4 * at + 2], slopes[4 * at + 3])
      ) {
        this.lacksNormals = true;
      }
    }
  }

  /** Between the ends of an edge, the value shrinks towards a root and grows towards a pole. */
  private isOnSurface(at: number): boolean {
    const { slopes, steps, ends } = this;
    const axis = this.edges[at] & 7;
    const first = ends[2 * at];
    const residual = Math.abs(slopes[4 * at]);

    if (2 * residual < Math.abs(first) && 2 * residual < Math.abs(ends[2 * at + 1])) {
      const change =
        Math.abs(slopes[4 * at + 1] * steps[0]) +
        Math.abs(slopes[4 * at + 2] * steps[1]) +
        Math.abs(slopes[4 * at + 3] * steps[2]);
      return !(residual > TOLERANCE * change);
    }

    // At an end of the edge, only the margin keeps the vertex off the surface.
    const rise = slopes[4 * at + 1 + axis] * steps[axis];
    return residual < 2 * this.margins[axis] * (first < 0 ? rise : -rise);
  }

  private refine(at: number): void {
    const { points, edges, ends } = this;
    const axis = edges[at] & 7;
    const start = this.grid[axis][edges[at] >> 3];
    const point = [points[at], points[at + BATCH], points[at + 2 * BATCH]];
    const moved = (t: number): number[] => {
      point[axis] = start + t * this.steps[axis];
      return point;
    };

    const crossing = findCrossing((t) => this.field(moved(t)), ends[2 * at], ends[2 * at + 1]);
    if (!crossing) {
      points[at] = Number.NaN;
      this.hasPoles = true;
      return;
    }

    const margin = this.margins[axis];
    points[at + axis * BATCH] = moved(Math.max(margin, Math.min(1 - margin, crossing.t)))[axis];
    if (crossing.jumps) edges[at] = AT_JUMP;
    else this.slopes.set(this.slopesAt(point), 4 * at);
  }
}

/** Empties the list as it goes, so that the chunks can be freed. */
function join<T extends Float32Array | Uint32Array>(chunks: T[], whole: T): T {
  let end = whole.length;
  for (let chunk = chunks.pop(); chunk; chunk = chunks.pop()) {
    end -= chunk.length;
    whole.set(chunk, end);
  }
  return whole;
}
