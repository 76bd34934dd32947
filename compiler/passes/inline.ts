/** Inlining: the builder follows a callee's recipe in place of calling it, while the budget lasts. */
import type { Builder } from '../builder.ts';
import type { Definition, Footprint, Value } from '../ir.ts';

const MAX_DEPTH = 24;

export class Inliner {
  private readonly open: Definition[];
  private budget: number;
  private readonly footprintOf: (definition: Definition) => Footprint;

  constructor(root: Definition, budget: number, footprintOf: (definition: Definition) => Footprint) {
    this.open = [root];
    this.budget = budget;
    this.footprintOf = footprintOf;
  }

  /** The callee's result, or undefined if it has to be called. */
  inline(callee: Definition, builder: Builder, operands: Value[]): Value | undefined {
    if (this.open.length > MAX_DEPTH || this.open.includes(callee)) return undefined;

    const { size, callees } = this.footprintOf(callee);
    if (size >= this.budget || callees.has(callee)) return undefined;

    this.budget -= size + 1;
    this.open.push(callee);
    const parameters = operands.map((operand) => builder.handOver(operand));
    const result = callee.lower(builder, parameters) as Value;
    this.open.pop();
    return builder.handOver(result);
  }
}
