/** Makes a function of a formula. It captures the enclosing function's parameters and locals that the formula names. */
import type { Closure } from '../../../compiler/calculus/sketch.ts';
import type { Definition, Local } from '../../../compiler/index.ts';
import { Lowering } from '../lower.ts';
import { childrenOf, type Name, type Node } from '../tree.ts';

function namesIn(root: Node): Set<string> {
  const names = new Set<string>();
  const pending = [root];

  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === 'name') names.add(node.name);
    if (node.kind === 'assign') for (const { name } of node.targets) names.add(name);
    for (const child of childrenOf(node)) pending.push(child);
  }
  return names;
}

export function closureOf(outer: Lowering, formula: Node, variable: Name): Closure {
  const { builder, scope, base, locals } = outer;
  const used = namesIn(formula);
  const others = [...locals].filter(([name]) => used.has(name) && name !== variable.name);

  const lower: Definition['lower'] = (inner, [x, ...values]) => {
    const lowering = new Lowering(inner, scope, base);
    for (const [index, [name, { mayBeUnset }]] of others.entries()) {
      lowering.declare(name, mayBeUnset ? undefined : values[index]);
      inner.write(lowering.locals.get(name)?.local as Local, values[index]);
    }
    if (locals.has(variable.name)) lowering.declare(variable.name);

    return lowering.withVariable(variable, (set) => {
      set(x);
      return lowering.value(formula);
    });
  };
  return {
    definition: { name: 'formula', arity: 1 + others.length, lower },
    captured: others.map(([, { local }]) => builder.read(local)),
  };
}
