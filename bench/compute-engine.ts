/** Compute Engine's compiled functions. It reads MathJSON, which is made here from mathjs's tree of a formula. */
import { ComputeEngine, compile } from '@cortex-js/compute-engine';
import * as mathjs from 'mathjs';

const NAMES: Record<string, string> = {
  PI: 'Pi',
  E: 'ExponentialE',
  log: 'Ln',
  unaryMinus: 'Negate',
  pow: 'Power',
  smaller: 'Less',
  larger: 'Greater',
};

const head = (name: string): string => NAMES[name] ?? name[0].toUpperCase() + name.slice(1);

function toMathJSON(node: mathjs.MathNode): unknown {
  if (mathjs.isConstantNode(node)) return node.value;
  if (mathjs.isSymbolNode(node)) return NAMES[node.name] ?? node.name;
  if (mathjs.isParenthesisNode(node)) return toMathJSON(node.content);
  if (mathjs.isOperatorNode(node)) return [head(node.fn), ...node.args.map(toMathJSON)];
  if (mathjs.isFunctionNode(node)) return [head(node.fn.name), ...node.args.map(toMathJSON)];

  const { condition, trueExpr, falseExpr } = node as mathjs.ConditionalNode;
  return ['If', ...[condition, trueExpr, falseExpr].map(toMathJSON)];
}

/** In its `strict` mode, which is its quickest: that takes every root and logarithm to be real. */
export function compileWithComputeEngine(text: string): unknown {
  const expression = new ComputeEngine().expr(toMathJSON(mathjs.parse(text)) as never);
  const { success, run } = compile(expression, { mode: 'strict' });
  if (!success) throw new Error(`Compute Engine cannot compile ${text}.`);
  return run;
}
