/** Decides which global variables a function may keep in JS locals while it runs. */
import type { Cell } from '../../runtime/cell.ts';
import type { Definition, Footprint } from '../ir.ts';

/** `owned`: stored once, on return. `shared`: callees read it, so it is also stored at every assignment. */
export type Promotions = Map<Cell, 'owned' | 'shared'>;

/** Past this many reachable functions the search gives up, which keeps compile time linear. */
const MAX_CALLEES = 64;
/** The variables of many more would not fit on the stack. */
const MAX_CELLS = 10_000;

export function choosePromotions(own: Footprint, footprintOf: (definition: Definition) => Footprint): Promotions {
  const promotions: Promotions = new Map();
  if (own.opaque || own.reads.size + own.writes.size === 0) return promotions;

  const reachable = new Set(own.callees);
  const footprints: Footprint[] = [];
  for (const callee of reachable) {
    const footprint = footprintOf(callee);
    if (footprint.opaque || reachable.size > MAX_CALLEES) return promotions;

    footprints.push(footprint);
    for (const next of footprint.callees) reachable.add(next);
  }

  for (const cell of [...own.reads, ...own.writes]) {
    if (promotions.size >= MAX_CELLS || footprints.some(({ writes }) => writes.has(cell))) continue;
    promotions.set(cell, footprints.some(({ reads }) => reads.has(cell)) ? 'shared' : 'owned');
  }
  return promotions;
}
