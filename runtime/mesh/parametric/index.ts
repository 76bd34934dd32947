/**
 * In: a formula from u and v to a point, and their ranges. Out: the mesh of that surface, whose front is the side of
 * ∂/∂u × ∂/∂v. Each cell of the grid is two triangles, unless a hole, a pole or a jump tears it.
 */
import { spend } from '../../budget.ts';
import { compact, fillNormals } from '../finish.ts';
import { checkTriangles, type Formula, type Job, type Range, samplesOf } from '../formula.ts';
import type { MeshPlot } from '../mesh.ts';
import { roomFor } from '../room.ts';
import { doubtsOf } from './doubts.ts';
import { extentOf } from './extent.ts';
import { findTears, type Tears } from './tears.ts';
import { Vertices } from './vertices.ts';

/** After about so many samples, V8 starts to optimise their code on another thread. */
const WARMING_SAMPLES = 4000;
/** How often the sampling reports its progress. */
const REPORTS = 100;

const NO_TEARS: Tears = new Map();

export function meshParametric(formula: Formula, ranges: readonly Range[], job: Job): MeshPlot {
  checkTriangles(2 * ranges[0].divisions * ranges[1].divisions, job);

  const grid = ranges.map(samplesOf);
  const [width, height] = grid.map(({ length }) => length);
  const vertices = new Vertices(formula, grid);
  const head = Math.min(height, Math.ceil(WARMING_SAMPLES / width));
  let first = formula.isContinuous ? 0.99 : 0.5;

  function sampleRows(from: number, to: number): void {
    for (let row = from, step = Math.ceil(height / REPORTS); row < to; row += step) {
      job.progress((first * row) / height);
      vertices.addRows(Math.min(row + step, to));
    }
  }

  vertices.reserve(width * head);
  sampleRows(0, head);

  // All that needs no sample is done while V8 is at work.
  const doubts = formula.isContinuous ? undefined : doubtsOf(formula, grid);
  const isWhole = doubts?.isNone ?? true;
  const plain = isWhole ? triangulate(width, height, vertices.positions, NO_TEARS) : undefined;
  if (isWhole) first = 0.99;
  vertices.reserve(width * height);
  sampleRows(head, height);

  const { count, holes, flat } = vertices;
  if (holes === count) return emptyPlot('The coordinates are not all finite and real at any sample.');
  if (holes + flat === count) return emptyPlot('The surface has no area: it is a curve, or only points.');

  const extent = extentOf(vertices);
  const progress = (share: number): void => job.progress(first + (1 - first) * share);
  const tears =
    isWhole && holes === 0
      ? NO_TEARS
      : findTears(formula, grid, vertices, extent, doubts ?? doubtsOf(formula, grid), progress);

  const { positions, normals } = vertices;
  const indices = plain && tears.size === 0 ? plain : triangulate(width, height, positions, tears);
  const whole = { positions, normals, indices };
  const mesh = tears.size > 0 ? compact(whole) : whole;
  if (mesh.indices.length === 0) return emptyPlot('The coordinates are real only at single points or along lines.');

  checkTriangles(mesh.indices.length / 3, job);
  if (vertices.lacksNormals) fillNormals(mesh);
  return { kind: 'parametric', ...mesh, box: extent.box() };
}

function emptyPlot(note: string): MeshPlot {
  const mesh = { positions: new Float32Array(), normals: new Float32Array(), indices: new Uint32Array() };
  return { kind: 'parametric', ...mesh, box: { min: [-1, -1, -1], max: [1, 1, 1] }, note };
}

/** A cell has the number of its first sample. */
function triangulate(width: number, height: number, positions: Float32Array, tears: Tears): Uint32Array {
  const tornCells = new Set([...tears.keys()].flatMap((edge) => [edge >> 1, (edge >> 1) - (edge & 1 ? 1 : width)]));
  const torn = Int32Array.from(tornCells).sort();

  // Each torn edge adds at most two vertices, and so two triangles, to each of its two cells.
  const indices = roomFor(Uint32Array, 6 * (width - 1) * (height - 1) + 12 * tears.size);
  let [count, next] = [0, 0];

  for (let row = 0; row < height - 1; row++) {
    const end = row * width + width - 1;
    spend(width);

    for (let cell = row * width; cell < end; cell++) {
      while (torn[next] < cell) next++;
      const stop = Math.min(torn[next] ?? end, end);
      addWholeCells(indices, count, cell, stop, width);
      count += 6 * (stop - cell);
      cell = stop;
      if (cell < end) for (const vertex of trianglesOfTorn(cell, width, positions, tears)) indices[count++] = vertex;
    }
  }
  return indices.subarray(0, count);
}

function addWholeCells(indices: Uint32Array, start: number, from: number, to: number, width: number): void {
  for (let cell = from, at = start; cell < to; cell++, at = (at + 6) | 0) {
    const above = (cell + width) | 0;
    indices[at] = indices[(at + 3) | 0] = cell;
    indices[(at + 1) | 0] = cell + 1;
    indices[(at + 2) | 0] = indices[(at + 4) | 0] = (above + 1) | 0;
    indices[(at + 5) | 0] = above;
  }
}

/** Walks round a cell. Each stretch from a lip, over whole edges, to the next lip is one polygon. */
function trianglesOfTorn(cell: number, width: number, positions: Float32Array, tears: Tears): number[] {
  const corners = [cell, cell + 1, cell + width + 1, cell + width];
  const edges = [2 * cell, 2 * corners[1] + 1, 2 * corners[3], 2 * cell + 1].map((edge) => tears.get(edge));
  const start = edges.findIndex(Boolean);
  let polygons: number[][] = [];

  for (let side = start; side < start + 4; side++) {
    const [behind, ahead] = [side % 4, (side + 1) % 4];
    const corner = corners[ahead];
    if (Number.isNaN(positions[3 * corner])) continue;

    // The last two sides are walked against the direction of their edges.
    const [entry, exit] = [edges[behind]?.[+(behind < 2)], edges[ahead]?.[+(ahead >= 2)]];
    if (entry !== undefined) polygons.push([entry]);
    polygons[polygons.length - 1].push(corner, exit ?? corner);
  }

  // Where a tear ends inside the cell, one polygon would bridge it.
  if (edges.filter(Boolean).length === 1) polygons = [polygons[0].slice(0, 5), polygons[0].slice(5)];

  return polygons.flatMap((polygon) => {
    const [apex, ...rest] = new Set(polygon);
    return rest.slice(1).flatMap((vertex, at) => [apex, rest[at], vertex]);
  });
}
