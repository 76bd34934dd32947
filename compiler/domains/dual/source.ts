/** The graphs that are differentiated. They are optimised as usual, but a function that knows its slope stays a call. */
import { build } from '../../builder.ts';
import type { Domain } from '../../domain.ts';
import { type Definition, type Footprint, Graph } from '../../ir.ts';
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

export function sourceGraphs(domain: Domain): GraphSource {
  const footprintOf = remembering((definition): Footprint => {
    if (!definition.slope) return build(definition, domain).footprint;
    // It touches no variable, and counts as too large to inline.
    return { ...new Graph(0).footprint, size: Number.POSITIVE_INFINITY };
  });

  return remembering((definition) => {
    const graph = build(definition, domain, new Inliner(definition, domain.inlineBudget, footprintOf));
    toSingleAssignment(graph, choosePromotions(graph.footprint, footprintOf), true);
    simplify(graph, domain);
    removeDeadCode(graph);
    return graph;
  });
}
