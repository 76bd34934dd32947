/** The graphs that are differentiated. They are optimised as usual, but a function that knows its slope stays a call. */
import type { Cell } from '../../../runtime/cell.ts';
import { build } from '../../builder.ts';
import type { Domain } from '../../domain.ts';
import { type Definition, type Footprint, forEachInstruction, Graph } from '../../ir.ts';
import { removeDeadCode } from '../../passes/dead-code.ts';
import { Inliner } from '../../passes/inline.ts';
import { choosePromotions } from '../../passes/promote.ts';
import { simplify } from '../../passes/simplify.ts';
import { toSingleAssignment } from '../../passes/ssa.ts';

export type GraphSource = (definition: Definition) => Graph;

function remembering<T>(make: (definition: Definition) => T): (definition: Definition) => T {
  const known = new Map<Definition, T>();
  return (definition) => known.get(definition) ?? (known.set(definition, make(definition)).get(definition) as T);
}

/** What a graph is wanted for, if not to be run. A solver is written differently for each. */
export type Purpose = 'derivative' | 'sketch';

let purpose: Purpose | undefined;

export const currentPurpose = (): Purpose | undefined => purpose;

function buildFor(wanted: Purpose, ...recipe: Parameters<typeof build>): Graph {
  const outer = purpose;
  purpose = wanted;
  try {
    return build(...recipe);
  } finally {
    purpose = outer;
  }
}

/** A graph, and those of the functions without slopes that it calls, directly or not. */
export function reachableGraphs(root: Graph, graphOf: GraphSource): Set<Graph> {
  const graphs = new Set([root]);
  for (const { body } of graphs) {
    forEachInstruction(body, (instruction) => {
      if (instruction.kind === 'call' && !instruction.callee.slope) graphs.add(graphOf(instruction.callee));
    });
  }
  return graphs;
}

/** The cells that these graphs read, or that they assign. */
export function cellsOf(graphs: Iterable<Graph>, kind: 'read' | 'write'): Cell[] {
  const cells = new Set<Cell>();
  for (const { body } of graphs) {
    forEachInstruction(body, (instruction) => {
      if ('place' in instruction && instruction.kind === kind) cells.add(instruction.place as Cell);
    });
  }
  return [...cells];
}

export function sourceGraphs(domain: Domain, wanted: Purpose): GraphSource {
  const footprintOf = remembering((definition): Footprint => {
    if (!definition.slope) return buildFor(wanted, definition, domain).footprint;
    // It touches no variable, and counts as too large to inline.
    return { ...new Graph(0).footprint, size: Number.POSITIVE_INFINITY };
  });

  return remembering((definition) => {
    const graph = buildFor(wanted, definition, domain, new Inliner(definition, domain.inlineBudget, footprintOf));
    toSingleAssignment(graph, choosePromotions(graph.footprint, footprintOf), true);
    simplify(graph, domain);
    removeDeadCode(graph);
    return graph;
  });
}
