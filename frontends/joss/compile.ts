/**
 * From commands to compiled code. The code tests the `if`, does a `Set` itself, and gives null when nothing is left
 * to do. For `To` it gives the number; for the other commands, the list of the values of their expressions.
 */
import { decimal } from '../../compiler/domains/decimal/index.ts';
import { type Compiled, type CompilerOptions, Jit, type Value } from '../../compiler/index.ts';
import type { Scalar } from './arrays.ts';
import { Formulas } from './formulas.ts';
import { Lowering, lowerFormula } from './lower.ts';
import { lowerStretches } from './lower-ranges.ts';
import type { Action, Command, ItemName, Node, Reference, Typed } from './tree.ts';
import type { Workspace } from './workspace.ts';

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
  lowering.host('assignLetter', owner, place, key, dimension, value);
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
  if (action.kind === 'do' && action.times) append(lowering.number(action.times));
  if (action.kind === 'do' && action.loop) {
    append(lowering.key(action.loop.target.operands));
    append(lowerStretches(lowering, action.loop.range));
  }
  if (action.kind === 'fill') {
    for (const value of action.values) append(lowering.value(value));
    append(lowering.number(action.form));
  }
}

function lowerAction(lowering: Lowering, action: Action): Value {
  if (action.kind === 'invalid') return lowering.fail(() => action.error);
  if (action.kind === 'to') return lowering.number(action.number);
  if (action.kind === 'set') {
    lowerSet(lowering, action.target, action.value);
    return lowering.constant(null);
  }

  const list = lowering.host('newList');
  lowerOperands(lowering, action, list);
  return list;
}

export class CommandCompiler {
  private readonly workspace: Workspace;
  private readonly jit: Jit;
  private formulas: Formulas | undefined;
  private generation = -1;

  constructor(workspace: Workspace, options: CompilerOptions) {
    this.workspace = workspace;
    this.jit = new Jit(decimal, options);
  }

  /** The code is good until the workspace's generation changes. `often` says that it is worth specialising. */
  command(name: string, { condition, action }: Command, often: boolean): Compiled {
    return this.compile(name, (lowering) => {
      const { builder, at } = lowering;
      // The JIT specialises a statement that has a loop, even one that never runs.
      if (often) {
        builder.loop(
          () => lowering.constant(false),
          () => {},
          at,
        );
      }

      if (!condition) return lowerAction(lowering, action);
      return lowering.when(lowering.truth(condition), () => lowerAction(lowering, action), lowering.constant(null));
    });
  }

  evaluate(node: Node): Scalar {
    return this.compile('answer', (lowering) => lowering.scalar(node))() as Scalar;
  }

  private compile(name: string, lower: (lowering: Lowering) => Value): Compiled {
    const formulas = this.currentFormulas();
    return this.jit.statement({ name, arity: 0, lower: (builder) => lower(new Lowering(builder, formulas)) });
  }

  private currentFormulas(): Formulas {
    if (this.formulas && this.generation === this.workspace.generation) return this.formulas;

    const formulas: Formulas = new Formulas(this.workspace, (...rest) => lowerFormula(formulas, ...rest));
    this.formulas = formulas;
    this.generation = this.workspace.generation;
    this.jit.reset();
    return formulas;
  }
}
