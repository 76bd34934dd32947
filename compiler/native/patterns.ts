/** Reads the expressions that the extended domain's inlined paths are made of. */
import type { Expression, Identifier } from 'estree';
import * as js from '../emit/syntax.ts';

export function mathFunctionOf(node: Expression): string | undefined {
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  const { object, property } = node.callee;
  return object.type === 'Identifier' && object.name === 'Math' ? (property as Identifier).name : undefined;
}

/** An operator, or the name of a function of `Math`. */
export function operatorOf(node: Expression): string {
  return mathFunctionOf(node) ?? ('operator' in node ? node.operator : '');
}

export function operandsOf(node: Expression): Expression[] {
  if (node.type === 'BinaryExpression') return [node.left as Expression, node.right];
  if (node.type === 'UnaryExpression') return [node.argument];
  return node.type === 'CallExpression' ? (node.arguments as Expression[]) : [];
}

/** The operands of a node that has one of these operators, and else none. */
export function matching(node: Expression | undefined, ...operators: string[]): (Expression | undefined)[] {
  return node && operators.includes(operatorOf(node)) ? operandsOf(node) : [];
}

export const constantIn = (node: Expression | undefined): number | undefined => node && js.numberIn(node);

export const isVariable = (node: Expression | undefined): node is Identifier =>
  node?.type === 'Identifier' && node !== js.NAN;

/** The x of `(x | 0) === y`. Ahead of `||`, that test only spares V8 a fuller one. */
export function testedForInt32(node: Expression): Expression | undefined {
  const [tested, zero] = matching(matching(node, '===')[0], '|');
  return constantIn(zero) === 0 ? tested : undefined;
}

/** The x and the bound of `Math.abs(x) < bound`, or of a test that x is finite or not NaN. */
export function testedForSize(node: Expression): [Expression, number] | undefined {
  const [left, right] = matching(node, '<', '<=', '===', '>=');
  const bound = constantIn(right);
  const operator = operatorOf(node);
  if (operator === '<' || operator === '<=') {
    const [value] = matching(left, 'abs');
    return value && bound && bound > 0 ? [value, bound] : undefined;
  }

  const [value, zero] = matching(left, '*');
  if (value && constantIn(zero) === 0 && bound === 0) return [value, Number.POSITIVE_INFINITY];
  return isVariable(left) && left === right ? [left, Number.POSITIVE_INFINITY] : undefined;
}

/** The sign `n & 1 ? -1 : 1` as 1 − 2n + 4⌊n/2⌋, which needs no branch. */
export function alternation(node: Expression): Expression | undefined {
  if (node.type !== 'ConditionalExpression') return undefined;

  const [n, mask] = matching(node.test, '&');
  if (!isVariable(n) || [mask, node.consequent, node.alternate].map(constantIn).join() !== '1,-1,1') return undefined;

  const half = js.binary(n, '*', js.number(0.5));
  return js.binary(js.binary(js.binary(js.math('floor', half), '-', half), '*', js.number(4)), '+', js.number(1));
}
