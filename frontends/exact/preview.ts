/** Tells whether the terms of a series can be evaluated out of turn. */
import { spend } from '../../runtime/budget.ts';
import { UMathError } from '../../runtime/error.ts';
import { builtInNamed } from './built-ins.ts';
import type { Lowering } from './lower.ts';
import { type Formula, type Name, type Node, walk } from './tree.ts';
import type { Variable } from './variables.ts';

/** A term that reaches more names than this is not looked into. */
const MOST_NAMES = 64;

/** The functions that take a whole number a few nanoseconds, and the operators that may take far longer. */
const LIGHT_CALLS = new Set(['abs', 'modulo', 'floor', 'ceil', 'truncate']);
const HEAVY = new Set(['divide', 'power', 'shiftLeft', 'shiftRight', 'factorial']);

export interface Inputs {
  /** The variables that the term uses, through every definition. */
  readonly used: readonly Variable[];
  readonly isRandom: boolean;
  /** Whether it is more than a little arithmetic on whole numbers. */
  readonly isHeavy: boolean;
}

function weighs(node: Node): boolean {
  if (node.kind === 'chain') return node.steps.some(({ operator }) => HEAVY.has(operator.name));
  if (node.kind === 'constant') return typeof node.value !== 'number';
  if (node.kind === 'scale') return node.exponent.kind !== 'constant' || !(Number(node.exponent.value) > 0);
  return node.kind === 'unary' && HEAVY.has(node.operation);
}

/** Undefined if the term has an effect. */
export function inputsOf(term: Node, counter: Variable, { scope, arithmetic }: Lowering): Inputs | undefined {
  const { variables } = scope;
  const used = new Set([counter]);
  const formulas: Partial<Formula>[] = [{ body: term }];
  let [acts, isRandom, isHeavy] = [false, false, false];

  function use(name: Name, isFunction = false): Variable {
    const variable = variables.find(name, isFunction);
    const formula = used.has(variable) ? undefined : variables.formulaOf(variable);
    used.add(variable);
    if (formula) formulas.push(formula);
    return variable;
  }

  try {
    for (const { body, parameters = [] } of formulas) {
      // A definition restores its parameters and its `$` variables.
      const locals = new Set(parameters.map((name) => use(name)));
      const assigned: Variable[] = [];

      walk(body as Node, (node) => {
        spend(1);
        if (node.kind === 'name' && !node.builtIn) {
          const variable = use(node);
          if (node.temporary) body === term ? assigned.push(variable) : locals.add(variable);
        }
        if (node.kind === 'assign') assigned.push(use(node.target));
        isHeavy ||= arithmetic === 'exact' && weighs(node);
        if (node.kind !== 'call') return;

        const row = builtInNamed(node.callee.name);
        isHeavy ||= row ? !LIGHT_CALLS.has(row.operation) : used.has(variables.find(node.callee, true));
        if (!row?.form && !node.callee.builtIn) use(node.callee, true);
        acts ||= node.callee.temporary || row?.form === 'modf';
        isRandom ||= row?.operation === 'random';
      });
      if (acts || used.size > MOST_NAMES || assigned.some((variable) => !locals.has(variable))) return undefined;
    }
  } catch (error) {
    // A folder that is missing is reported only if the code that names it is reached.
    if (error instanceof UMathError && error.code === 'IO') return undefined;
    throw error;
  }
  return { used: [...used].filter(({ name }) => !name.endsWith('()')), isRandom, isHeavy };
}
