/** The positions and normals of a parametric surface: one for each sample, row by row, and then those of its lips. */
import { mix } from '../bisection.ts';
import { setNormal, withRoom } from '../finish.ts';
import { type Formula, probeOf, type Sweep } from '../formula.ts';

/** x, y and z, each with its derivatives by u and v. */
const RESULTS = 9;

/** The share of the way to the inside of the ranges at which a normal's limit is taken. */
const INWARD = 1e-6;

const largest = (x: number, y: number, z: number): number => Math.max(Math.abs(x), Math.abs(y), Math.abs(z));

/** Whether a point can be stored in single precision. */
export function isFinitePoint(x: number, y: number, z: number): boolean {
  return Math.abs(x) < 3.4e38 && Math.abs(y) < 3.4e38 && Math.abs(z) < 3.4e38;
}

export interface Vertices {
  /** A sample that has no position has NaN. */
  positions: Float32Array;
  normals: Float32Array;
  /** The least x, y and z, and then the greatest. */
  readonly extremes: Float64Array;
  count: number;
  holes: number;
  /** The vertices whose two tangents are parallel or zero, even a little further in. */
  flat: number;
  lacksNormals: boolean;
  add(parameters: readonly number[]): number;
}

/**
 * Stores a run of vertices, and widens the extremes to hold them. It lists those that need another look, since they
 * have no position or no sure normal, and returns their number.
 */
function store(results: Float64Array, { positions, normals, extremes, count }: Vertices, doubtful: Int32Array): number {
  let doubts = 0;
  let left = extremes[0];
  let front = extremes[1];
  let bottom = extremes[2];
  let right = extremes[3];
  let back = extremes[4];
  let top = extremes[5];

  // With `| 0`, V8 does not check an index for overflow.
  for (let from = 0, to = 3 * count; from < results.length; from = (from + RESULTS) | 0, to = (to + 3) | 0) {
    const x = results[from];
    const xu = results[(from + 1) | 0];
    const xv = results[(from + 2) | 0];
    const y = results[(from + 3) | 0];
    const yu = results[(from + 4) | 0];
    const yv = results[(from + 5) | 0];
    const z = results[(from + 6) | 0];
    const zu = results[(from + 7) | 0];
    const zv = results[(from + 8) | 0];

    if (!(x >= left && x <= right && y >= front && y <= back && z >= bottom && z <= top)) {
      if (!isFinitePoint(x, y, z)) {
        doubtful[doubts++] = from;
        continue;
      }
      if (x < left) left = x;
      if (y < front) front = y;
      if (z < bottom) bottom = z;
      if (x > right) right = x;
      if (y > back) back = y;
      if (z > top) top = z;
    }
    positions[to] = x;
    positions[(to + 1) | 0] = y;
    positions[(to + 2) | 0] = z;

    const nx = yu * zv - zu * yv;
    const ny = zu * xv - xu * zv;
    const nz = xu * yv - yu * xv;
    const square = nx * nx + ny * ny + nz * nz;
    const size = xu * xu + yu * yu + zu * zu + xv * xv + yv * yv + zv * zv;

    if (square > 1e-24 * size * size && square > 1e-300 && square < 1e300) {
      const scale = 1 / Math.sqrt(square);
      normals[to] = nx * scale;
      normals[(to + 1) | 0] = ny * scale;
      normals[(to + 2) | 0] = nz * scale;
    } else {
      doubtful[doubts++] = from;
    }
  }

  extremes.set([left, front, bottom, right, back, top]);
  return doubts;
}

export function sampleVertices(
  formula: Formula,
  grid: readonly Float64Array[],
  progress: (share: number) => void,
): Vertices {
  const [us, vs] = grid;
  const [positions, normals] = [0, 1].map(() => new Float32Array(3 * us.length * vs.length));
  const extremes = new Float64Array(6).fill(Number.POSITIVE_INFINITY).fill(Number.NEGATIVE_INFINITY, 3);
  const vertices: Vertices = { positions, normals, extremes, count: 0, holes: 0, flat: 0, lacksNormals: false, add };

  const slopesAt = probeOf(formula.slopes, RESULTS);
  const inside = grid.map((samples) => 0.6 * samples[0] + 0.4 * samples[samples.length - 1]);
  const doubtful = new Int32Array(us.length);

  function setLimitNormal(slopes: Float64Array, from: number, to: number): boolean {
    const [xu, xv] = [slopes[from + 1], slopes[from + 2]];
    const [yu, yv] = [slopes[from + 4], slopes[from + 5]];
    const [zu, zv] = [slopes[from + 7], slopes[from + 8]];
    const nx = yu * zv - zu * yv;
    const ny = zu * xv - xu * zv;
    const nz = xu * yv - yu * xv;

    const isFlat = largest(nx, ny, nz) / (largest(yu * zv, zu * xv, xu * yv) || 1) < 1e-14;
    vertices.flat += +isFlat;
    return !isFlat && setNormal(vertices.normals, to, nx, ny, nz);
  }

  /**
   * Where a tangent is zero or infinite, as at a sphere's poles, the normal is that of a point a little further in.
   * `sampleInside` puts that point's results in place of a column's.
   */
  function addRow(results: Float64Array, sampleInside: (column: number) => void): void {
    for (let next = 0, doubts = store(results, vertices, doubtful); next < doubts; next++) {
      const from = doubtful[next];
      const to = 3 * vertices.count + from / 3;

      if (isFinitePoint(results[from], results[from + 3], results[from + 6])) {
        sampleInside(from / RESULTS);
        if (!setLimitNormal(results, from, to)) vertices.lacksNormals = true;
      } else {
        vertices.positions.fill(Number.NaN, to, to + 3);
        vertices.holes++;
      }
    }
    vertices.count += results.length / RESULTS;
  }

  function add(parameters: readonly number[]): number {
    const { count } = vertices;
    vertices.positions = withRoom(vertices.positions, 3 * count + 3, 1 / 8);
    vertices.normals = withRoom(vertices.normals, 3 * count + 3, 1 / 8);

    const results = new Float64Array(slopesAt(parameters));
    addRow(results, () => results.set(slopesAt(mix(parameters, inside, INWARD))));
    return count;
  }

  const sweep = formula.slopes(grid, [0, 2]);
  const results = new Float64Array(RESULTS * us.length);
  const shifted = grid.map((samples, axis) => samples.map((sample) => sample + INWARD * (inside[axis] - sample)));
  let sweepInside: Sweep | undefined;

  for (let row = 0; row < vs.length; row++) {
    progress(row / vs.length);
    sweep(row, [0, 0, us.length], results);

    addRow(results, (column) => {
      sweepInside ??= formula.slopes(shifted, [0, 2]);
      sweepInside(row, [0, column, column + 1], results);
    });
  }
  return vertices;
}
