/** The arrays that a contour is meshed in, and how large they are for a grid. */
import { ENTRY } from './cube.ts';

/** The cells along a side of a block, and so through a tier of them. */
export const BLOCK = 4;
/** The layers of cells in a slab. */
export const SLAB = 2 * BLOCK;
/** The blocks along x and y in a region, which is as deep as a slab. */
export const REGION = 4;

/** The vertices that wait together for the formula to be asked about them. */
export const BATCH = 2048;
/** With more vertices or corners than these, a batch may have no room for another cell. */
export const FULL = BATCH - 128;
export const FULL_OF_CORNERS = 6 * FULL;

/** A sweep whose tables need more planes, rows and single numbers than these keeps them elsewhere. */
const [TABLE_PLANES, TABLE_ROWS, TABLE_CONSTANTS] = [4, 32, 4096];

/** The kind and the length of each array. */
function planArrays(width: number, height: number, depth: number) {
  const plane = width * height;
  const [across, down] = [width, height].map((samples) => Math.ceil((samples - 1) / BLOCK));
  const [columns, rows] = [across, down].map((blocks) => blocks + Math.ceil(blocks / REGION));
  const tables = (x: number, y: number) =>
    [Float64Array, TABLE_PLANES * x * y + TABLE_ROWS * (x + y) + TABLE_CONSTANTS] as const;

  // At most every other block of a row starts a span.
  const spans = (count: number) => [Int32Array, 3 * count * Math.ceil(across / 2)] as const;

  // Up to the first whose size depends on the grid, the kernels have their addresses as constants.
  return {
    /** How many vertices and corners of triangles the batch has. */
    tally: [Int32Array, 2],
    /** The x, y and z of each of its vertices, in three rows. */
    points: [Float64Array, 3 * BATCH],
    /** Its edge: as `edgeAt` gives it until the vertex is placed, and then as 8·start + axis. */
    edges: [Int32Array, BATCH],
    /** The values at that edge's ends. */
    ends: [Float64Array, 2 * BATCH],
    /** The value and the gradient at the vertex. */
    slopes: [Float64Array, 4 * BATCH],
    suspects: [Int32Array, BATCH],
    positions: [Float32Array, 3 * BATCH],
    normals: [Float32Array, 3 * BATCH],
    corners: [Uint32Array, 6 * BATCH],

    /** The sides of a cell. */
    steps: [Float64Array, 3],
    /** The share of an edge that a vertex keeps from its ends, so that no two coincide in single precision. */
    margins: [Float64Array, 3],
    /** From a cell's place in a plane to each corner's in `values`. */
    offsets: [Int32Array, 8],
    /** From three times that place to each edge's in `serials`. */
    slots: [Int32Array, 24],
    /** For each edge, the last serial number before it could get a vertex. Entries up to that are left over. */
    stale: [Int32Array, 24],
    /** For each edge of the first cell of a layer, that edge in the grid. */
    firstEdges: [Int32Array, 24],
    /** A copy of `CASES`. */
    cases: [Uint8Array, 256 * ENTRY],
    /** The spans of a sweep over a row or two. */
    rows: [Int32Array, 6],

    /** For each sample and axis, the serial number of the vertex that was last made on that edge. They start at 1. */
    serials: [Int32Array, 6 * plane],
    xs: [Float64Array, width],
    ys: [Float64Array, height],
    zs: [Float64Array, depth],

    /** The two bounds of each block of a tier. Along each axis the regions come after the blocks. */
    bounds: [Float64Array, 2 * columns * rows],
    /** The least and the greatest x of each column of those, and likewise for y and z. */
    blockEnds: [Float64Array, 2 * (columns + rows + depth + 1)],
    boundTables: tables(2 * columns, 2 * rows),
    everyRegion: [Int32Array, 3 * Math.ceil(down / REGION)],
    open: spans(down),
    blocksLeft: spans(down),
    cellsLeft: spans(height - 1),
    evenSamples: spans(height),
    oddSamples: spans(height),

    /** For the sweeps that give values and slopes. */
    valueTables: tables(width, height),
    slopeTables: tables(0, 0),

    /** Two planes of samples, which take turns as the lower one. */
    values: [Float64Array, 2 * plane],
    /** A byte for each of them. */
    kinds: [DataView, 2 * plane + 4],
    /** The cells of a layer that the surface passes through, as `findCells` lists them. */
    found: [Int32Array, plane],
    seam: [Int32Array, 4 * plane],
  } as const;
}

type Plan = ReturnType<typeof planArrays>;

export type Arrays = { readonly [Name in keyof Plan]: Plan[Name][0]['prototype'] };

export interface Place {
  readonly name: string;
  readonly kind: Plan[keyof Plan][0];
  readonly start: number;
  readonly length: number;
}

/** Each array starts a line of the cache. */
const ALIGNMENT = 64;

/** Takes the number of samples along each axis. Room is left at the start for the address and length of each array. */
export function layOut(width: number, height: number, depth: number): { places: Place[]; bytes: number } {
  const plan = Object.entries(planArrays(width, height, depth));
  let bytes = 8 * plan.length;

  const places = plan.map(([name, [kind, length]]) => {
    const start = ALIGNMENT * Math.ceil(bytes / ALIGNMENT);
    bytes = start + length * ('BYTES_PER_ELEMENT' in kind ? kind.BYTES_PER_ELEMENT : 1);
    return { name, kind, start, length };
  });
  return { places, bytes };
}
