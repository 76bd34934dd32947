/** From chains of relations and from conditionals to IR. */
import type { Value } from '../../compiler/index.ts';
import type { Lowering } from './lower.ts';
import { noValue } from './replies.ts';
import type { Branch, Conditional, Link, Node } from './tree.ts';

/** Notes which branch of a conditional was taken, so that `Type` can show it. */
export class Choice {
  constructor(
    readonly conditional: Conditional,
    readonly branch: Branch,
  ) {}
}

/** `a<b<c` is `a<b and b<c`, with b evaluated once. */
export function lowerComparison(lowering: Lowering, first: Node, links: readonly Link[]): Value {
  const { builder } = lowering;
  const orders = (link: Link | undefined): boolean => link !== undefined && !/^(notE|e)qual$/.test(link.operation);
  const left = builder.local(orders(links[0]) ? lowering.number(first) : lowering.scalar(first));

  const compare = (link: Link, index: number): Value => {
    const right =
      orders(link) || orders(links[index + 1]) ? lowering.number(link.operand) : lowering.scalar(link.operand);
    const holds = lowering.apply(link.operation, builder.read(left), right);
    if (index + 1 < links.length) builder.write(left, right);
    return holds;
  };

  let holds = compare(links[0], 0);
  for (let index = 1; index < links.length; index++) holds = lowering.when(holds, () => compare(links[index], index));
  return holds;
}

/** The branches follow one another and do not nest, so that there may be any number of them. */
export function lowerConditional(lowering: Lowering, node: Conditional, lowerValue?: (value: Node) => Value): Value {
  let result = lowering.placeholder();
  let open = lowering.constant(true);

  for (const branch of node.branches) {
    const { condition, value } = branch;
    const taken = condition ? lowering.when(open, () => lowering.truth(condition)) : open;
    const take = (): Value => {
      if (lowering.choices) lowering.host('append', lowering.choices, lowering.constant(new Choice(node, branch)));
      return lowerValue ? lowerValue(value) : lowering.value(value);
    };

    result = lowering.builder.choose(taken, take, () => result);
    open = condition ? lowering.when(taken, () => lowering.constant(false), open) : lowering.constant(false);
  }

  lowering.when(open, () => lowering.fail(() => noValue(node.text)));
  return result;
}
