/** Making lists: from braces, and by applying a function of numbers to lists. */
import type { Value } from '../../../compiler/index.ts';
import type { BuiltIn, Language } from '../language.ts';
import type { Lowering } from '../lower.ts';
import { childrenOf, type List, type Node } from '../tree.ts';
import { collect, countTo } from './iteration.ts';

/** A longer list is appended to, since a JS call takes only so many arguments. */
const MAX_OPERANDS = 64;

export function lowerList(lowering: Lowering, { items, at }: List): Value {
  const { builder } = lowering;
  if (items.length <= Math.min(MAX_OPERANDS, lowering.scope.limits?.listLength ?? MAX_OPERANDS)) {
    return builder.apply(
      'list',
      items.map((item) => lowering.value(item)),
      at,
    );
  }

  return collect(lowering, builder.constant(items.length), at, (append) => {
    for (const item of items) append(lowering.value(item));
  });
}

/** Lets a function of numbers take lists, element by element. A program without lists pays nothing for it. */
export function listable(lower: BuiltIn['lower']): BuiltIn['lower'] {
  return (lowering, operands, at) => {
    const { builder, scope } = lowering;
    if (!scope.hasLists) return lower(lowering, operands, at);

    const values = operands.map((operand) => lowering.value(operand));
    const on = (given: Value[]): Value =>
      lower(
        lowering,
        given.map((value) => ({ kind: 'lowered', value, at })),
        at,
      );

    function onElements(): Value {
      const count = builder.apply('commonLength', values, at);
      const last = builder.apply('subtract', [count, builder.constant(1)], at);
      return collect(lowering, count, at, (append) =>
        countTo(lowering, last, at, (index) =>
          append(on(values.map((value) => builder.apply('partOrSelf', [value, index], at)))),
        ),
      );
    }

    const asNumbers = (): Value[] =>
      values.map((value) => builder.apply('partOrSelf', [value, builder.constant(0)], at));
    return builder.choose(builder.apply('hasList', values, at), onElements, () => on(asNumbers()));
  };
}

export function overLists(row: BuiltIn): BuiltIn {
  return { ...row, lower: listable(row.lower) };
}

/** Whether running a statement, or a function that it defines, can make a list. Ranges and plots do not count. */
export function makesLists(root: Node, { builtIns }: Language): boolean {
  const pending = [root.kind === 'define' ? root.body : root];

  for (let node = pending.pop(); node; node = pending.pop()) {
    const builtIn = node.kind === 'call' ? builtIns.get(node.name) : undefined;
    if (node.kind === 'list' || builtIn?.makesList) return true;

    for (const [index, child] of childrenOf(node).entries()) {
      const isSyntax = child.kind === 'list' && (builtIn?.draw || (builtIn?.binds && index > 0));
      for (const part of isSyntax ? childrenOf(child) : [child]) pending.push(part);
    }
  }
  return false;
}
