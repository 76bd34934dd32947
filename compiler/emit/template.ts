/** Inlines a kernel from its template. `scripts/templates.ts` makes the templates from the kernels' source. */
import type { BinaryOperator, Expression, UnaryExpression } from 'estree';
import { noteResidue } from '../native/notes.ts';
import { productError } from '../templates.generated.ts';
import * as js from './syntax.ts';
import { nameAt, type Template } from './template-form.ts';
import type { Writer } from './writer.ts';

export interface Outcome {
  readonly outputs: readonly Expression[];
  readonly holds: Expression;
}

/**
 * A part that is absent: the low part of an integer, the imaginary part of a real. Terms that it multiplies vanish.
 * An ordinary 0 is kept, because a NaN in the other factor has to reach the result.
 */
export const ABSENT: Expression = { type: 'Literal', value: 0 };

/**
 * `operands` must be free to repeat. The outputs are valid to the end of the current operation. With equal operands, as
 * in a square, several steps come out alike; `held` has those that are written.
 */
export function inlineKernel(
  writer: Writer,
  template: Template,
  operands: readonly Expression[],
  held = new Map<string, Expression>(),
): Outcome {
  const bindings = new Map(operands.map((operand, index) => [nameAt(index), operand]));
  const substitute = (text: string): Expression => read(text.split(' '));

  function read(words: string[]): Expression {
    const word = words.shift() as string;
    const atom = word === 'true' ? js.TRUE : /^\d/.test(word) ? js.number(Number(word)) : bindings.get(word);
    if (atom) return atom;

    const left = read(words);
    if (word === '~') return js.numberIn(left) === 0 ? ABSENT : negated(left);
    if (word === '%') return residue(left, read(words), read(words));
    if (/^\w/.test(word)) return js.math(word as 'abs', left);
    if (word === '&&' || word === '||') return (word === '&&' ? js.all : js.any)(left, read(words));
    return combine(left, word as BinaryOperator, read(words));
  }

  function residue(...factors: Expression[]): Expression {
    const { holds: value } = inlineKernel(writer, productError(), factors, held);
    noteResidue(value, factors);
    return value;
  }

  for (const step of template.steps) {
    const value = substitute(step);
    const key = keyOf(value);
    if (!held.has(key)) held.set(key, writer.hold(value));
    bindings.set(nameAt(bindings.size), js.isAtom(value) ? value : (held.get(key) as Expression));
  }
  return { outputs: template.outputs.map(substitute), holds: substitute(template.holds) };
}

/** Equal for expressions of a template that differ only in the order of terms or factors. */
function keyOf(node: Expression): string {
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'Literal') return String(node.value);
  if (node.type === 'UnaryExpression') return `${node.operator}${keyOf(node.argument)}`;
  if (node.type !== 'BinaryExpression') return JSON.stringify(node);

  const sides = [keyOf(node.left as Expression), keyOf(node.right)];
  return `(${(node.operator === '+' || node.operator === '*' ? sides.sort() : sides).join(` ${node.operator} `)})`;
}

export function negated(value: Expression): Expression {
  if (value === ABSENT) return ABSENT;

  const known = js.numberIn(value);
  return known === undefined ? js.unary('-', value) : js.number(-known);
}

const isNegation = (node: Expression): node is UnaryExpression =>
  node.type === 'UnaryExpression' && node.operator === '-';

const FOLDS: Partial<Record<string, (a: number, b: number) => number | boolean>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '===': (a, b) => a === b,
};

function combine(left: Expression, operator: BinaryOperator, right: Expression): Expression {
  if (operator === '*' && (left === ABSENT || right === ABSENT)) return ABSENT;
  if ((operator === '+' || operator === '-') && right === ABSENT) return left;
  if (operator === '+' && left === ABSENT) return right;
  if (operator === '-' && left === ABSENT) return negated(right);
  if (operator === '+' && isNegation(right)) return js.binary(left, '-', right.argument);
  if (operator === '-' && isNegation(left)) return negated(js.binary(left.argument, '+', right));

  const a = js.numberIn(left);
  const b = js.numberIn(right);
  if (operator === '*' && b === 1) return left;

  const folded = a === undefined || b === undefined ? undefined : FOLDS[operator]?.(a, b);
  if (folded === undefined) {
    // V8 finds a*b equal to a*b, but not to b*a.
    const swap =
      operator === '*' && left.type === 'Identifier' && right.type === 'Identifier' && left.name > right.name;
    return swap ? js.binary(right, operator, left) : js.binary(left, operator, right);
  }
  if (typeof folded === 'boolean') return folded ? js.TRUE : js.FALSE;
  return folded === 0 ? ABSENT : js.number(folded);
}
