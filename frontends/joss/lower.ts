/** From expressions to IR. An operation's position is the code of the letter of its formula, or `OUTSIDE_FORMULAS`. */
import type { Builder, Value } from '../../compiler/index.ts';
import { reserve, spend } from '../../runtime/budget.ts';
import type { UMathError } from '../../runtime/error.ts';
import { NO_INDICES } from './arrays.ts';
import type { Fold } from './built-ins.ts';
import { isNumeric } from './expressions.ts';
import type { Binding, Callable, Formulas, Scope } from './formulas.ts';
import { lowerComparison, lowerConditional } from './lower-conditions.ts';
import { lowerIteration } from './lower-ranges.ts';
import { OPERATIONS } from './operations.ts';
import { Reply, wrongKind } from './replies.ts';
import type { Formula, Link, Node, Reference } from './tree.ts';
import type { Workspace } from './workspace.ts';

export const OUTSIDE_FORMULAS = 0;
/** What lowering and compiling one node costs, in fuel. */
const NODE_COST = 40;
/** This many indices make a key below 2^30. */
const SHORT_KEY = 3;
/** An expression at this depth is a function of its own, since neither the passes nor the engine can nest without end. */
const MAX_DEPTH = 48;
/** What the loops of an iteration add to the depth. */
const LOOP_DEPTH = 4;
/** In place of a letter, it names `choices` in the scope of such a function. */
const CHOICES = '?';
const CHARACTERS_A_MILLISECOND = 200;

type Check = 'needNumber' | 'needTruth' | 'needScalar' | 'needValue';

const CONNECTIVES = new Map<string, Fold>([
  ['and', { terms: 'truth', initial: true }],
  ['or', { terms: 'truth', initial: false }],
]);

/** The passes cannot be interrupted, so a text that they could not finish within the time limit is refused. */
export function reserveCompileTime({ length }: string): void {
  if (length > 10 * CHARACTERS_A_MILLISECOND) reserve(length / CHARACTERS_A_MILLISECOND);
}

export function lowerFormula(formulas: Formulas, builder: Builder, formula: Formula, scope: Scope): Value {
  reserveCompileTime(formula.text);
  return new Lowering(builder, formulas, scope, formula.letter.charCodeAt(0)).scalar(formula.body);
}

export class Lowering {
  readonly builder: Builder;
  readonly workspace: Workspace;
  readonly at: number;
  /** The list that receives each `Choice`, if they are wanted. */
  choices: Value | undefined;
  private readonly formulas: Formulas;
  private readonly scope: Scope;
  /** How deep the current node lies in this function. */
  private depth = 0;

  constructor(builder: Builder, formulas: Formulas, scope: Scope = new Map(), at = OUTSIDE_FORMULAS) {
    this.builder = builder;
    this.workspace = formulas.workspace;
    this.formulas = formulas;
    this.scope = scope;
    this.at = at;
  }

  /** The lowering for the body of an iteration. */
  hiding(letter: string, value: Value): Lowering {
    const scope = new Map(this.scope).set(letter, { kind: 'value', value });
    return Object.assign(new Lowering(this.builder, this.formulas, scope, this.at), { depth: this.depth + LOOP_DEPTH });
  }

  constant(value: unknown): Value {
    return this.builder.constant(value);
  }

  /** The start of a variable that is set before it is used. It adds nothing to the variable's type. */
  placeholder(): Value {
    return this.builder.constant(0, 0);
  }

  apply(name: string, ...operands: Value[]): Value {
    return this.builder.apply(name, operands, this.at);
  }

  host(name: keyof typeof OPERATIONS, ...operands: Value[]): Value {
    return this.builder.host(name, OPERATIONS[name], operands, this.at);
  }

  fail(make: () => UMathError): Value {
    return this.host('fail', this.constant(make));
  }

  /** `whenTrue` if the condition holds, and otherwise a value that is at hand. */
  when(condition: Value, whenTrue: () => Value, otherwise: Value = this.constant(false)): Value {
    return this.builder.choose(condition, whenTrue, () => otherwise);
  }

  number(node: Node): Value {
    if (node.kind === 'reference' && node.operands.length > 0 && !this.callable(node.letter)) {
      return this.element('numberIn', node);
    }

    const value = this.unchecked(node);
    return isNumeric(node) ? value : this.check('needNumber', node, value);
  }

  truth(node: Node): Value {
    const value = this.unchecked(node);
    const isLogical = node.kind === 'comparison' || node.kind === 'logic' || node.kind === 'not';
    return isLogical ? value : this.check('needTruth', node, value);
  }

  scalar(node: Node): Value {
    const value = this.unchecked(node);
    return isNumeric(node) ? value : this.check('needScalar', node, value);
  }

  /** It may also be an array or a text. */
  value(node: Node): Value {
    const value = this.unchecked(node);
    return node.kind === 'reference' ? this.check('needValue', node, value) : value;
  }

  key(indices: readonly Node[]): Value {
    let key = this.constant(NO_INDICES);
    for (const [position, index] of indices.entries()) {
      key = this.host(position < SHORT_KEY ? 'shortKey' : 'extendKey', key, this.number(index));
    }
    return key;
  }

  /** One more term of a fold. A logical term is not evaluated once the result is known. */
  combine({ operation, initial }: Fold, total: Value, term: Node): Value {
    if (operation) return this.apply(operation, total, this.number(term));

    const isOpen = initial ? total : this.apply('not', total);
    return this.builder.choose(isOpen, this.truth.bind(this, term), () => this.constant(!initial));
  }

  /** Whether a letter now takes indices or arguments. */
  takesOperands(letter: string): Value {
    const callable = this.callable(letter);
    if (!callable) return this.host('isArray', this.read(letter));
    return this.constant(callable.kind === 'function' || callable.parameters.length > 0);
  }

  /** The function that a node names without applying it. */
  functionNamed(node: Node): Callable | undefined {
    if (node.kind === 'function') return node;

    const callable = node.kind === 'reference' && node.operands.length === 0 ? this.callable(node.letter) : undefined;
    return callable?.kind === 'formula' && callable.parameters.length === 0 ? undefined : callable;
  }

  private callable(letter: string): Callable | undefined {
    const binding = this.scope.get(letter) ?? this.workspace.formula(letter);
    return binding?.kind === 'value' ? undefined : binding;
  }

  private read(letter: string): Value {
    const binding = this.scope.get(letter);
    return binding?.kind === 'value' ? binding.value : this.builder.read(this.workspace.cell(letter));
  }

  private check(check: Check, node: Node, value: Value): Value {
    return this.host(check, value, this.constant(node.kind === 'reference' ? node.letter : ''));
  }

  /** Only a bare letter can give null. */
  private unchecked(node: Node): Value {
    spend(NODE_COST);
    this.formulas.count(1);
    const isLeaf = node.kind === 'constant' || (node.kind === 'reference' && node.operands.length === 0);
    if (this.depth >= MAX_DEPTH && !isLeaf) return this.apart(node);

    this.depth++;
    const value = this.inPlace(node);
    this.depth--;
    return value;
  }

  private inPlace(node: Node): Value {
    switch (node.kind) {
      case 'constant':
        return this.constant(node.value);
      case 'reference':
        return this.reference(node);
      case 'function':
        return this.fail(() => wrongKind('a value', `the function ${node.builtIn.name}`));
      case 'call':
        return node.builtIn.lower(this, node.operands);
      case 'iteration':
        return lowerIteration(this, node);
      case 'arithmetic':
      case 'logic':
        return this.chain(node.kind === 'logic' ? this.truth(node.first) : this.number(node.first), node.links);
      case 'comparison':
        return lowerComparison(this, node.first, node.links);
      case 'plus':
        return this.number(node.operand);
      case 'minus':
        return this.apply('negate', this.number(node.operand));
      case 'not':
        return this.apply('not', this.truth(node.operand));
      case 'bars':
        if (isNumeric(node.operand)) return this.apply('abs', this.number(node.operand));
        return this.host('magnitude', this.scalar(node.operand));
      case 'conditional':
        return lowerConditional(this, node);
    }
  }

  private apart(node: Node): Value {
    const { formulas, at, choices } = this;
    const bindings = new Map(this.scope);
    if (choices) bindings.set(CHOICES, { kind: 'value', value: choices });

    function lower(builder: Builder, given: Scope): Value {
      const scope = new Map(given);
      const list = scope.get(CHOICES);
      scope.delete(CHOICES);

      const inner = new Lowering(builder, formulas, scope, at);
      inner.choices = list?.kind === 'value' ? list.value : undefined;
      return inner.inPlace(node);
    }
    return this.builder.call(...formulas.version(node, [...bindings], lower), at);
  }

  private chain(first: Value, links: readonly Link[]): Value {
    let total = first;
    for (const { operation, operand } of links) {
      const fold = CONNECTIVES.get(operation);
      total = fold ? this.combine(fold, total, operand) : this.apply(operation, total, this.number(operand));
    }
    return total;
  }

  private element(operation: 'element' | 'numberIn', { letter, operands }: Reference): Value {
    const key = this.key(operands);
    return this.host(operation, this.read(letter), key, this.constant(operands.length), this.constant(letter));
  }

  private reference(node: Reference): Value {
    const { letter, operands } = node;
    const callable = this.callable(letter);
    if (!callable) return operands.length === 0 ? this.read(letter) : this.element('element', node);

    if (callable.kind === 'formula') {
      const count = callable.parameters.length;
      if (operands.length === count) return this.call(callable, operands, []);
      const wanted = `${count || 'no'} argument${count === 1 ? '' : 's'}`;
      return this.fail(() => new Reply('ARGUMENTS', `I need ${wanted} for formula ${callable.letter}.`));
    }

    const { builtIn } = callable;
    if (operands.length >= builtIn.least && operands.length <= builtIn.most) return builtIn.lower(this, operands);
    return this.fail(() => new Reply('ARGUMENTS', `I need ${letter} to be used as ${builtIn.usage[0]}.`));
  }

  /** Evaluates the arguments that are not yet `given`, and calls. A conditional among functions chooses among calls. */
  private call(formula: Formula, operands: readonly Node[], given: readonly Binding[]): Value {
    const bindings = [...given];

    for (const operand of operands.slice(given.length)) {
      if (operand.kind === 'conditional' && this.mayBeFunction(operand)) {
        return lowerConditional(this, operand, (value) =>
          this.call(formula, operands.with(bindings.length, value), bindings),
        );
      }
      bindings.push(this.functionNamed(operand) ?? { kind: 'value', value: this.value(operand) });
    }
    return this.builder.call(...this.formulas.instance(formula, bindings, this.scope), this.at);
  }

  private mayBeFunction(node: Node): boolean {
    if (node.kind !== 'conditional') return this.functionNamed(node) !== undefined;
    return node.branches.some(({ value }) => this.mayBeFunction(value));
  }
}
