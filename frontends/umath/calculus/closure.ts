/** Makes a function of a formula. It captures the enclosing function's parameters and locals that the formula names. */
import type { Closure } from '../../../compiler/calculus/sketch.ts';
import type { Builder, Definition, Local, Value } from '../../../compiler/index.ts';
import { Lowering, type Scope } from '../lower.ts';
import { childrenOf, type Name, type Node } from '../tree.ts';

function namesIn(roots: readonly Node[]): Set<string> {
  const names = new Set<string>();
  const pending = [...roots];

  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === 'name') names.add(node.name);
    if (node.kind === 'assign') for (const { name } of node.targets) names.add(name);
    for (const child of childrenOf(node)) pending.push(child);
  }
  return names;
}

export interface Capture {
  readonly captured: Value[];
  /** Begins a function that is given those values. */
  enter(builder: Builder, scope: Scope, values: Value[]): Lowering;
}

/** The variable is not captured, but stays a local if it is one. */
export function captureFor({ builder, base, locals }: Lowering, nodes: readonly Node[], variable?: Name): Capture {
  const used = namesIn(nodes);
  const others = [...locals].filter(([name]) => used.has(name) && name !== variable?.name);

  return {
    captured: others.map(([, { local }]) => builder.read(local)),
    enter(inner, scope, values) {
      const lowering = new Lowering(inner, scope, base);
      for (const [index, [name, { mayBeUnset }]] of others.entries()) {
        lowering.declare(name, mayBeUnset ? undefined : values[index]);
        inner.write(lowering.locals.get(name)?.local as Local, values[index]);
      }
      if (variable && locals.has(variable.name)) lowering.declare(variable.name);
      return lowering;
    },
  };
}

export function closureOf(outer: Lowering, formula: Node, variable: Name): Closure {
  const { captured, enter } = captureFor(outer, [formula], variable);

  const lower: Definition['lower'] = (inner, [x, ...values]) => {
    const lowering = enter(inner, outer.scope, values);
    return lowering.withVariable(variable, (set) => {
      set(x);
      return lowering.value(formula);
    });
  };
  return { definition: { name: 'formula', arity: 1 + captured.length, lower }, captured };
}
