/**
 * Formulas as functions of the IR. A parameter or a dummy hides its letter from every formula used meanwhile. So a
 * formula is compiled once for each way in which the letters that it can reach are hidden: hidden values become extra
 * arguments, and functions given as arguments are compiled in. Evaluation then never assigns a letter.
 */
import type { Builder, Definition, Value } from '../../compiler/index.ts';
import type { BuiltIn } from './built-ins.ts';
import { outOfSpace } from './replies.ts';
import type { Formula, Node } from './tree.ts';
import type { Workspace } from './workspace.ts';

export type Callable = Formula | { readonly kind: 'function'; readonly builtIn: BuiltIn };
export type Binding = Callable | { readonly kind: 'value'; readonly value: Value };
/** The letters that are hidden, and by what. */
export type Scope = ReadonlyMap<string, Binding>;

type Bindings = readonly (readonly [string, Binding])[];
type LowerIn = (builder: Builder, scope: Scope) => Value;
type LowerBody = (builder: Builder, formula: Formula, scope: Scope) => Value;

function signature(binding: Binding): string {
  return binding.kind === 'value' ? '' : binding.kind === 'formula' ? binding.letter : binding.builtIn.name;
}

function define(name: string, bindings: Bindings, arity: number, lower: LowerIn): Definition {
  const shape = bindings.map(([letter, binding]) => [letter, binding.kind === 'value' ? null : binding] as const);

  return {
    name,
    arity,
    lower(builder, parameters) {
      let next = 0;
      const scope = new Map<string, Binding>(
        shape.map(([letter, callable]) => [letter, callable ?? { kind: 'value', value: parameters[next++] }]),
      );
      return lower(builder, scope);
    },
  };
}

/** The nodes that may be lowered for one command. Functions as arguments can multiply them beyond any bound. */
const MAX_NODES = 1_000_000;
/** A function counts as this many nodes, beside those of its body. */
const FUNCTION_SIZE = 100;
/** When the further versions of formulas have this size, it is time to forget them. */
const MAX_KEPT = 100_000;

/** It is good for one generation of formulas. */
export class Formulas {
  readonly workspace: Workspace;
  private readonly lowerBody: LowerBody;
  /** The versions of each formula, and of each expression that is compiled apart. */
  private readonly definitions = new WeakMap<Formula | Node, Map<string, Definition>>();
  private kept = 0;
  /** The nodes lowered for the current command. */
  nodes = 0;

  constructor(workspace: Workspace, lowerBody: LowerBody) {
    this.workspace = workspace;
    this.lowerBody = lowerBody;
  }

  get isCrowded(): boolean {
    return this.kept > MAX_KEPT;
  }

  count(nodes: number): void {
    this.nodes += nodes;
    if (this.nodes > MAX_NODES) throw outOfSpace();
  }

  /** The function to call for a use of a formula, and what to pass to it. */
  instance(formula: Formula, given: readonly Binding[], outer: Scope): [Definition, Value[]] {
    const bindings = [
      ...formula.parameters.map((letter, index) => [letter, given[index]] as const),
      ...this.reachedBindings(formula, given, outer),
    ];
    return this.version(formula, bindings, (builder, scope) => this.lowerBody(builder, formula, scope));
  }

  /** Likewise for anything that is lowered in a scope. */
  version(owner: Formula | Node, bindings: Bindings, lower: LowerIn): [Definition, Value[]] {
    const operands = bindings.flatMap(([, binding]) => (binding.kind === 'value' ? [binding.value] : []));
    const key = bindings.map(([letter, binding]) => letter + signature(binding)).join();
    const versions = this.definitions.get(owner) ?? new Map<string, Definition>();
    this.definitions.set(owner, versions);

    if (!versions.has(key)) {
      this.count(FUNCTION_SIZE);
      const [name, length] = owner.kind === 'formula' ? [owner.letter, owner.text.length] : [owner.kind, 0];
      if (versions.size > 0) this.kept += FUNCTION_SIZE + length;
      versions.set(key, define(name, bindings, operands.length, lower));
    }
    return [versions.get(key) as Definition, operands];
  }

  /** The hidden letters that the formula may use, itself or through other formulas. */
  private reachedBindings(formula: Formula, given: readonly Binding[], outer: Scope): [string, Binding][] {
    if (outer.size === 0) return [];

    const reached = new Set([formula, ...given.filter((binding) => binding.kind === 'formula')]);
    const found = new Map<string, Binding>();
    for (const { mentions } of reached) {
      for (const letter of mentions) {
        if (formula.parameters.includes(letter)) continue;

        const hidden = outer.get(letter);
        const meaning = hidden ?? this.workspace.formula(letter);
        if (hidden) found.set(letter, hidden);
        if (meaning?.kind === 'formula') reached.add(meaning);
      }
    }
    return [...found].sort(([a], [b]) => (a < b ? -1 : 1));
  }
}
