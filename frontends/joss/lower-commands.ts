/**
 * From commands to IR. The code tests the `if`, does a `Set` itself, and gives null when nothing is left to do.
 * For `To` it gives the number; for the other commands, the list of the values of their expressions.
 */
import type { Value } from '../../compiler/index.ts';
import type { Lowering } from './lower.ts';
import { lowerStretches } from './lower-ranges.ts';
import type { Action, Command, Do, ItemName, Node, Reference, Typed } from './tree.ts';

function lowerSet(lowering: Lowering, { letter, operands }: Reference, node: Node): void {
  const { workspace } = lowering;
  const cell = workspace.cell(letter);
  const key = lowering.key(operands);
  const value = lowering.scalar(node);

  if (operands.length === 0 && !workspace.formula(letter)) {
    lowering.builder.write(cell, value);
    return;
  }
  const [owner, place, dimension] = [workspace, cell, operands.length].map((part) => lowering.constant(part));
  lowering.host('assignLetter', lowering.builder.read(cell), key, dimension, value, owner, place);
}

function lowerDo(lowering: Lowering, { number, times, loop }: Do): Value {
  const operands = [lowering.number(number)];
  if (times) operands.push(lowering.number(times));
  if (loop) operands.push(lowering.key(loop.target.operands), lowerStretches(lowering, loop.range));
  return lowering.host('listOf', ...operands);
}

/** Appends the values that an action needs, in the order in which it is written. */
function lowerOperands(lowering: Lowering, action: Action, list: Value): void {
  const append = (value: Value): void => void lowering.host('append', list, value);
  const appendIndex = ({ index }: ItemName): void => index && append(lowering.number(index));

  function appendSubject(subject: Typed): void {
    if ('number' in subject) append(lowering.number(subject.number));
    if (subject.kind === 'reference') append(lowering.key(subject.operands));
    if (subject.kind !== 'expression') return;

    const named = lowering.functionNamed(subject.node);
    lowering.choices = list;
    append(named?.kind === 'formula' ? lowering.constant(named) : lowering.value(subject.node));
    lowering.choices = undefined;
  }

  if ('number' in action) append(lowering.number(action.number));
  if ('list' in action) for (const subject of action.list) appendSubject(subject);
  if ('item' in action) appendIndex(action.item);
  if (action.kind === 'demand') append(lowering.key(action.target.operands));
  if (action.kind === 'fill') {
    for (const value of action.values) append(lowering.value(value));
    append(lowering.number(action.form));
  }
}

export function lowerAction(lowering: Lowering, action: Action): Value {
  if (action.kind === 'invalid') return lowering.fail(() => action.error);
  if (action.kind === 'to') return lowering.number(action.number);
  if (action.kind === 'do') return lowerDo(lowering, action);
  if (action.kind === 'set') {
    lowerSet(lowering, action.target, action.value);
    return lowering.constant(null);
  }

  const list = lowering.host('newList');
  lowerOperands(lowering, action, list);
  return list;
}

export function lowerCommand(lowering: Lowering, { condition, action }: Command): Value {
  if (!condition) return lowerAction(lowering, action);
  return lowering.when(lowering.truth(condition), () => lowerAction(lowering, action), lowering.constant(null));
}
