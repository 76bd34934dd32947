/**
 * In: a formula from u and v to a point, and their ranges. Out: the mesh of that surface, whose front is the side of
 * ∂/∂u × ∂/∂v. Each cell of the grid is two triangles, unless a hole, a pole or a jump tears it.
 */
import { compact, emptyMesh, fillNormals } from '../finish.ts';
import { checkTriangles, type Formula, type Job, type Range, samplesOf } from '../formula.ts';
import type { Plot } from '../mesh.ts';
import { Extent } from './extent.ts';
import { Tears } from './tears.ts';
import { Vertices } from './vertices.ts';

export function meshParametric(formula: Formula, ranges: readonly Range[], job: Job): Plot {
  checkTriangles(2 * ranges[0].divisions * ranges[1].divisions, job);

  const grid = ranges.map(samplesOf);
  const passes = formula.isContinuous ? 1 : 3;
  const progressOf = (pass: number) => (share: number) => job.progress(Math.min(0.99, (pass + share) / passes));
  const vertices = new Vertices(formula, grid[0], grid[1], progressOf(0));
  if (vertices.holes === vertices.count) return emptyPlot('The coordinates are not all finite and real at any sample.');
  if (vertices.holes + vertices.flat === vertices.count) {
    return emptyPlot('The surface has no area: it is a curve or a point. Do the coordinates use both variables?');
  }

  const extent = new Extent(vertices.positions);
  const tears = new Tears(formula, vertices, extent);
  if (!formula.isContinuous || vertices.holes > 0) {
    for (const direction of [0, 1]) tears.search(grid, direction, progressOf(1 + direction));
  }

  const { positions, normals } = vertices;
  const whole = { positions, normals, indices: triangulate(grid[0].length, grid[1].length, positions, tears.lips) };
  const mesh = tears.lips.size > 0 ? compact(whole) : whole;
  if (mesh.indices.length === 0) return emptyPlot('The coordinates are real only at single points or along lines.');

  checkTriangles(mesh.indices.length / 3, job);
  if (vertices.lacksNormals) fillNormals(mesh);
  return { kind: 'parametric', ...mesh, box: extent.box(mesh.positions) };
}

function emptyPlot(note: string): Plot {
  return { kind: 'parametric', ...emptyMesh(), box: { min: [-1, -1, -1], max: [1, 1, 1] }, note };
}

function triangulate(width: number, height: number, positions: Float32Array, lips: Tears['lips']): Uint32Array {
  const torn = new Uint8Array(width * height);
  for (const edge of lips.keys()) {
    torn[edge >> 1] = 1;
    torn[(edge >> 1) - (edge & 1 ? 1 : width)] = 1;
  }

  // Each torn edge adds at most two vertices, and so two triangles, to each of its two cells.
  const indices = new Uint32Array(6 * (width - 1) * (height - 1) + 12 * lips.size);
  let count = 0;

  for (let row = 0; row < height - 1; row++) {
    for (let a = row * width, end = a + width - 1; a < end; a++) {
      if (torn[a]) {
        for (const vertex of trianglesOfTorn(a, width, positions, lips)) indices[count++] = vertex;
        continue;
      }

      indices[count] = indices[count + 3] = a;
      indices[count + 1] = a + 1;
      indices[count + 2] = indices[count + 4] = a + width + 1;
      indices[count + 5] = a + width;
      count += 6;
    }
  }
  return indices.subarray(0, count);
}

/** Walks round a cell. Each stretch from a lip, over whole edges, to the next lip is one polygon. */
function trianglesOfTorn(first: number, width: number, positions: Float32Array, lips: Tears['lips']): number[] {
  const corners = [first, first + 1, first + width + 1, first + width];
  const edges = [2 * first, 2 * corners[1] + 1, 2 * corners[3], 2 * first + 1].map((edge) => lips.get(edge));
  const start = edges.findIndex(Boolean);
  let polygons: number[][] = start < 0 ? [corners] : [];

  for (let side = start; side >= 0 && side < start + 4; side++) {
    const [behind, ahead] = [side % 4, (side + 1) % 4];
    const corner = corners[ahead];
    if (Number.isNaN(positions[3 * corner])) continue;

    // The last two sides are walked against the direction of their edges.
    const [entry, exit] = [edges[behind]?.[+(behind < 2)], edges[ahead]?.[+(ahead >= 2)]];
    if (entry !== undefined) polygons.push([entry]);
    polygons.at(-1)?.push(corner, exit ?? corner);
  }

  // Where a tear ends inside the cell, one polygon would bridge it.
  if (edges.filter(Boolean).length === 1) polygons = [polygons[0].slice(0, 5), polygons[0].slice(5)];

  return polygons.flatMap((polygon) => {
    const [apex, ...rest] = new Set(polygon);
    return rest.slice(1).flatMap((vertex, at) => [apex, rest[at], vertex]);
  });
}
