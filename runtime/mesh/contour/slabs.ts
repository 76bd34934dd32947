/**
 * Meshes a contour slab by slab. A slab's mesh depends on nothing that was meshed before it, so any thread may make it.
 * The vertices between two slabs are made in both.
 */
import type { Formula } from '../formula.ts';
import { keepWarm } from '../warm.ts';
import { BLOCK, SLAB } from './arrays.ts';
import { pruningOf } from './blocks.ts';
import { Layers } from './layers.ts';
import { createOutput, type Piece } from './output.ts';
import type { Shelf } from './shelf.ts';
import { foretellVertices } from './survey.ts';
import type { Workspace } from './workspace.ts';

export interface Slab extends Piece {
  /** For the vertices on the edges of its first plane: the edge's key and the vertex, in the order of the keys. */
  readonly floor: Int32Array;
  /** The same for its last plane. */
  readonly ceiling: Int32Array;
  /** The vertices at the rims of holes, by their places in the grid. */
  readonly rims: ReadonlyMap<string, number>;
  /** The kinds of its samples. */
  readonly kinds: number;
}

export interface SlabMesher {
  /** Yields the number of triangles before each layer, and may be dropped there. */
  meshSlab(number: number, shelf: Shelf): Generator<number, Slab>;
  /** Roughly, the number of vertices in all the slabs. It must not be asked in the middle of one. */
  foretell(): number;
}

export const countSlabs = (grid: readonly Float64Array[]): number => Math.ceil((grid[2].length - 1) / SLAB);

export function slabMesher(
  formula: Formula,
  workspace: Workspace,
  pruning = pruningOf(formula.bounds, workspace),
): SlabMesher {
  const output = createOutput(formula, workspace);
  const { grid, arrays } = workspace;
  const sweep = formula.values(grid, [0, 1, 2], workspace.roomIn(arrays.valueTables));
  const layers = new Layers(sweep, output, workspace);
  let held: { plane: number; spans: Int32Array } | undefined;

  function sample(plane: number, spans: Int32Array): number {
    const isHeld = held?.plane === plane && workspace.isPrefix(spans, held.spans);
    held = undefined;

    const kinds = isHeld ? 0 : layers.sample(plane, spans);
    held = { plane, spans };
    return kinds;
  }

  function* meshSlab(number: number, shelf: Shelf): Generator<number, Slab> {
    const [first, end] = [number * SLAB, Math.min((number + 1) * SLAB, grid[2].length - 1)];
    let floor: Int32Array | undefined;
    let kinds = 0;

    if (formula.assumeReal()) held = undefined;
    const rims = layers.begin();

    for (let bottom = first; bottom < end; bottom += BLOCK) {
      const tier = pruning.tierAt(bottom / BLOCK);
      kinds |= tier.kinds | sample(bottom, tier.samples);

      for (let layer = bottom; layer < Math.min(bottom + BLOCK, end); layer++) {
        yield output.triangles();
        kinds |= sample(layer + 1, tier.samples);
        layers.march(layer, tier.cells);
        floor ??= layers.seam(0);
      }
    }
    keepWarm(meshSlab);
    const piece = output.finish((bytes) => shelf.take(number, bytes));
    return { ...piece, floor: floor as Int32Array, ceiling: layers.seam(1), rims, kinds };
  }

  function foretell(): number {
    held = undefined;
    return foretellVertices(sweep, workspace);
  }
  return { meshSlab, foretell };
}
