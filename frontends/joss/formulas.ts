/**
 * Formulas as functions of the IR. A parameter or a dummy hides its letter from every formula used meanwhile. So a
 * formula is compiled once for each way in which the letters that it can reach are hidden: hidden values become extra
 * arguments, and functions given as arguments are compiled in. Evaluation then never assigns a letter.
 */
import type { Builder, Definition, Value } from '../../compiler/index.ts';
import type { BuiltIn } from './built-ins.ts';
import type { Formula } from './tree.ts';
import type { Workspace } from './workspace.ts';

export type Callable = Formula | { readonly kind: 'function'; readonly builtIn: BuiltIn };
export type Binding = Callable | { readonly kind: 'value'; readonly value: Value };
/** The letters that are hidden, and by what. */
export type Scope = ReadonlyMap<string, Binding>;

type LowerBody = (builder: Builder, formula: Formula, scope: Scope) => Value;

function signature(binding: Binding): string {
  return binding.kind === 'value' ? '' : binding.kind === 'formula' ? binding.letter : binding.builtIn.name;
}

/** It is good for one generation of formulas. */
export class Formulas {
  readonly workspace: Workspace;
  private readonly lowerBody: LowerBody;
  private readonly definitions = new Map<string, Definition>();

  constructor(workspace: Workspace, lowerBody: LowerBody) {
    this.workspace = workspace;
    this.lowerBody = lowerBody;
  }

  /** The function to call for a use of a formula, and what to pass to it. */
  instance(formula: Formula, given: readonly Binding[], outer: Scope): [Definition, Value[]] {
    const bindings = [
      ...formula.parameters.map((letter, index) => [letter, given[index]] as const),
      ...this.reachedBindings(formula, given, outer),
    ];
    const operands = bindings.flatMap(([, binding]) => (binding.kind === 'value' ? [binding.value] : []));
    const key = formula.letter + bindings.map(([letter, binding]) => ` ${letter}${signature(binding)}`).join('');

    const definition = this.definitions.get(key) ?? this.define(formula, bindings, operands.length);
    this.definitions.set(key, definition);
    return [definition, operands];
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

  private define(formula: Formula, bindings: readonly (readonly [string, Binding])[], arity: number): Definition {
    const shape = bindings.map(([letter, binding]) => [letter, binding.kind === 'value' ? null : binding] as const);

    return {
      name: formula.letter,
      arity,
      lower: (builder, parameters) => {
        let next = 0;
        const scope = new Map<string, Binding>(
          shape.map(([letter, callable]) => [letter, callable ?? { kind: 'value', value: parameters[next++] }]),
        );
        return this.lowerBody(builder, formula, scope);
      },
    };
  }
}
