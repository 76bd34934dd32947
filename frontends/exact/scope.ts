/** What names mean in compiled code: how a variable is read and assigned, and which definition a call goes to. */
import { type Arithmetic, NUMBER } from '../../compiler/domains/rational/index.ts';
import * as js from '../../compiler/emit/syntax.ts';
import type { Builder, Definition, Jit, Operation, Value } from '../../compiler/index.ts';
import { UMathError } from '../../runtime/error.ts';
import { type Datum, type Real, single } from '../../runtime/rational/index.ts';
import { nearestName, shortened } from '../suggest.ts';
import { BUILT_INS, CONSTANTS } from './built-ins.ts';
import { refuseCircle } from './dependencies.ts';
import type { Formula, Name } from './tree.ts';
import type { Variable, Variables } from './variables.ts';

type Lower = (builder: Builder, formula: Formula, arithmetic: Arithmetic, operands: Value[]) => Value;

const FAIL: Operation = {
  effect: 'acts',
  type: () => NUMBER,
  kernel(error: () => UMathError) {
    throw error();
  },
};

const CONSTANT: Operation = {
  effect: 'fails',
  type: () => NUMBER,
  kernel: (constant: { value(): Real }) => constant.value(),
};

/** An error that is raised only if the code is reached. */
export function fail(builder: Builder, error: () => UMathError, at: number): Value {
  return builder.host('fail', FAIL, [builder.constant(error)], at);
}

export class Scope {
  readonly variables: Variables;
  /** The code of a definition, for a kernel to call. */
  readonly compiled: Jit['entry'];
  private readonly lower: Lower;
  private definitions = new Map<Formula, Partial<Record<Arithmetic, Definition>>>();
  private sound = new Set<Formula>();

  constructor(variables: Variables, jit: Jit, lower: Lower) {
    this.compiled = (definition) => jit.entry(definition);
    this.variables = variables;
    this.lower = lower;
  }

  forget(): void {
    if (this.definitions.size > 0) this.definitions = new Map();
    if (this.sound.size > 0) this.sound = new Set();
  }

  definition(variable: Variable, formula: Formula, arithmetic: Arithmetic): Definition {
    const versions = this.definitions.get(formula) ?? {};
    this.definitions.set(formula, versions);
    versions[arithmetic] ??= {
      name: variable.name.replace('()', ''),
      arity: formula.parameters?.length ?? 0,
      lower: (builder, operands) => this.lower(builder, formula, arithmetic, operands),
    };
    return versions[arithmetic];
  }

  refuseCircle(variable: Variable): void {
    refuseCircle(variable, this.variables, this.sound);
  }

  /** Whether a name stands for anything while its cell is empty. */
  hasContent(variable: Variable): boolean {
    this.variables.formulaOf(variable);
    return this.variables.contentOf(variable).kind !== 'none' || CONSTANTS.has(variable.name.toLowerCase());
  }

  constant(builder: Builder, { name, at }: Name): Value {
    const constant = CONSTANTS.get(name.toLowerCase());
    if (constant) return builder.host('constant', CONSTANT, [builder.constant(constant)], at);

    const message = `There is no constant ${shortened(name)}. There are ${[...CONSTANTS.keys()].join(', ')}.`;
    return fail(builder, () => new UMathError('UNDEFINED', message), at);
  }

  /** The value of a variable that has no definition: its cell's, or else a stored one or a constant. */
  valueOr(builder: Builder, held: Value, variable: Variable, at: number): Value {
    return builder.host('valueOr', this.valueOrContent, [held, builder.constant(variable)], at);
  }

  assign(builder: Builder, variable: Variable, value: Value, at: number): void {
    builder.host('noteAssigned', this.noteAssigned, [builder.constant(variable), value], at);
    builder.write(variable.cell, value);
  }

  markTemporary(builder: Builder, variable: Variable, at: number): void {
    const mark: Operation = { effect: 'acts', type: () => NUMBER, kernel: this.variables.markTemporary };
    builder.host('markTemporary', mark, [builder.constant(variable)], at);
  }

  /** The error for a name that stands for nothing that can be used. */
  missing(variable: Variable): UMathError {
    const content = this.variables.contentOf(variable);
    const isFunction = variable.name.endsWith('()');
    const name = shortened(variable.name.replace('()', ''));
    if (content.kind === 'unreadable') {
      const holder = `The ${variable.folder === undefined ? 'environment variable' : 'file'} ${shortened(variable.name)}`;
      const what = isFunction ? 'a function' : 'a number or an expression';
      return new UMathError('SYNTAX', `${holder} does not hold ${what}. ${content.reason}`);
    }

    const [functions, values] = [true, false].map((wanted) => this.namesInUse(wanted));
    const isOther = (isFunction ? values : functions).some((other) => other.toLowerCase() === name.toLowerCase());
    const near = nearestName(name, isFunction ? functions : values);
    const otherUse = isFunction ? `To multiply, write ${name}*(...).` : `To call the function, write ${name}(...).`;
    const hint = isOther
      ? ` ${otherUse}`
      : near && near.toLowerCase() !== name.toLowerCase()
        ? ` Did you mean ${near}?`
        : '';
    const kind = `${variable.folder === undefined ? '' : 'file '}${isFunction ? 'function' : 'variable'}`;
    return new UMathError('UNDEFINED', `There is no ${kind} ${name}.${hint}`);
  }

  private namesInUse(functions: boolean): string[] {
    const own = [...this.variables.values()]
      .filter(
        ({ name, cell, content }) =>
          name.endsWith('()') === functions && (cell.value !== null || content?.kind === 'formula'),
      )
      .map(({ name }) => name.replace('()', ''));
    return [...own, ...(functions ? [...BUILT_INS.values()].map(({ name }) => name) : CONSTANTS.keys())];
  }

  private readonly contentValue = (held: Datum | null, variable: Variable): Datum => {
    if (held !== null) return held;

    const content = this.variables.contentOf(variable);
    const found = content.kind === 'none' ? CONSTANTS.get(variable.name.toLowerCase()) : content;
    if (found && 'value' in found) return found.value();
    throw this.missing(variable);
  };

  private readonly valueOrContent: Operation = {
    effect: 'fails',
    type: () => NUMBER,
    kernel: this.contentValue,
    rewrite: ([held]) => (held.kind === 'apply' ? held : undefined),
    emit: (writer, [held, variable]) => {
      const [result] = writer.result();
      const general = writer.nested(() => {
        writer.markSite();
        writer.set(result, js.call(writer.link(this.contentValue, 'valueOr'), js.NULL, variable.parts[0]));
      });
      writer.emit(js.when(js.binary(js.assignment(result, held.parts[0]), '===', js.NULL), general));
      return true;
    },
  };

  private readonly noteAssigned: Operation = {
    effect: 'acts',
    type: () => NUMBER,
    kernel: (variable: Variable, value: Datum) => {
      single(value);
      this.variables.noteAssigned(variable);
    },
  };
}
