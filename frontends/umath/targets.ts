/** What may stand on the left of an assignment or a definition in the umath dialect. */
import { shortened } from '../suggest.ts';
import { isProtected } from './built-ins.ts';
import { distinctNames, splitTarget, UPDATES } from './grammar.ts';
import { syntaxError } from './scanner.ts';
import type { Assign, Call, Define, Name, Node } from './tree.ts';

/** `a = b = value`, or `a[[i]] = value` */
export function assignmentOf(targets: readonly Node[], value: Node): Assign {
  const { at } = targets[0];
  const [variable, index] = splitTarget(targets[0]);
  if (index && targets.length === 1) return { kind: 'assign', targets: [assignable(variable)], index, value, at };
  return { kind: 'assign', targets: targets.map(assignable), value, at };
}

/** `target += …` or one of its kin, all but the value. */
export function updateOf(target: Node, symbol: string, at: number): Omit<Assign, 'value'> {
  const [variable, index] = splitTarget(target);
  return { kind: 'assign', targets: [assignable(variable)], index, operation: UPDATES.get(symbol), at };
}

/** The names in `f[x, y : s, t]`. */
export function signatureOf(
  { name, operands, at }: Call,
  locals: readonly Node[],
): Pick<Define, 'name' | 'parameters' | 'locals'> {
  if (isProtected(name)) throw syntaxError(`${name} is built in, and cannot be redefined.`, at);

  const names = distinctNames([...operands, ...locals].map(parameter));
  return { name, parameters: names.slice(0, operands.length), locals: names.slice(operands.length) };
}

function assignable(node: Node): Name {
  if (node.kind === 'name' && !isProtected(node.name)) return node;
  if (node.kind === 'name') throw syntaxError(`${node.name} is built in, and cannot be assigned.`, node.at);

  if (node.kind === 'fold' && node.first.kind === 'name' && node.first.beforeParenthesis) {
    const name = shortened(node.first.name);
    throw syntaxError(`A function is defined with square brackets: ${name}[x]=….`, node.first.at);
  }
  throw syntaxError('Only a name can be assigned. To compare, write "==".', node.at);
}

function parameter(node: Node): Name {
  if (node.kind !== 'name')
    throw syntaxError('A parameter must be a name. For special cases, use If in the body.', node.at);
  return assignable(node);
}
