/** From definitions to optimised graphs. It holds what is known of a set of functions until one of them changes. */
import { build } from './builder.ts';
import type { Domain } from './domain.ts';
import type { Definition, Footprint, Graph } from './ir.ts';
import type { CompilerOptions } from './options.ts';
import { removeDeadCode } from './passes/dead-code.ts';
import { hoistInvariants } from './passes/hoist.ts';
import { Inliner } from './passes/inline.ts';
import { choosePromotions, type Promotions } from './passes/promote.ts';
import { simplify } from './passes/simplify.ts';
import { toSingleAssignment } from './passes/ssa.ts';

export class Program {
  readonly domain: Domain;
  readonly options: CompilerOptions;
  private readonly footprints = new WeakMap<Definition, Footprint>();
  private readonly graphs = new WeakMap<Definition, Graph>();

  constructor(domain: Domain, options: CompilerOptions = {}) {
    this.domain = domain;
    this.options = options;
  }

  /** The graph of a function that others call. */
  graphOf(definition: Definition): Graph {
    let graph = this.graphs.get(definition);
    if (!graph) {
      graph = this.optimise(definition, build(definition, this.domain), true);
      this.graphs.set(definition, graph);
    }
    return graph;
  }

  /** The graph of a formula whose cells are its own, so that their last values can be dropped. */
  formulaGraph(definition: Definition): Graph {
    return this.optimise(definition, build(definition, this.domain), false);
  }

  /** The graph of a statement. One without loops runs once, and is not worth inlining into. */
  statementGraph(definition: Definition): Graph {
    const graph = build(definition, this.domain);
    return graph.footprint.loops ? this.optimise(definition, graph, true) : this.runPasses(graph, new Map(), true);
  }

  private readonly footprintOf = (definition: Definition): Footprint => {
    let footprint = this.footprints.get(definition);
    if (!footprint) {
      footprint = build(definition, this.domain).footprint;
      this.footprints.set(definition, footprint);
    }
    return footprint;
  };

  private optimise(definition: Definition, plain: Graph, keepCells: boolean): Graph {
    // This is built even if it is not used, since a front end may refuse what it sees only in an inlined call.
    const graph =
      plain.footprint.callees.size === 0
        ? plain
        : build(definition, this.domain, new Inliner(definition, this.domain.inlineBudget, this.footprintOf));
    if (this.options.optimise === false) return this.runPasses(plain, new Map(), keepCells);
    return this.runPasses(graph, choosePromotions(graph.footprint, this.footprintOf), keepCells);
  }

  private runPasses(graph: Graph, promotions: Promotions, keepCells: boolean): Graph {
    this.domain.prepare?.(graph);
    toSingleAssignment(graph, promotions, keepCells);
    if (this.options.optimise === false) return graph;

    simplify(graph, this.domain);
    if (graph.footprint.loops) hoistInvariants(graph, this.domain);
    removeDeadCode(graph);
    this.domain.finish?.(graph);
    return graph;
  }
}
