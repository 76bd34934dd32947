/** Runs a file in a calculator, and compiles each function that it defines for doubles, with the globals as they end. */

import { LIST, REAL } from '../../compiler/domains/kinds.ts';
import { type Framed, frameAsFunction, GIVES_LIST, typeFormula } from '../../compiler/domains/machine/frames.ts';
import { complexMachine, realMachine } from '../../compiler/domains/machine/index.ts';
import type { Block, Graph, Value } from '../../compiler/ir.ts';
import { Program } from '../../compiler/program.ts';
import { type Budget, withBudget } from '../../runtime/budget.ts';
import { UMathError } from '../../runtime/error.ts';
import { toUMathError } from '../boundary.ts';
import { LIMITS } from '../limits.ts';
import { placeError } from '../source.ts';
import type { Globals } from '../umath/globals.ts';
import type { Language } from '../umath/language.ts';
import { inDialect } from '../umath/machine-scope.ts';
import { defineBody, reachOf } from '../umath/plot/body.ts';
import { stateOf } from '../umath/plot/studio.ts';
import { CompiledSession } from '../umath/session.ts';
import type { Define, Node } from '../umath/tree.ts';

export interface StandaloneFunction {
  readonly name: string;
  readonly parameters: readonly string[];
  /** Assumes real values on the way. */
  readonly fast: Framed<unknown>;
  /** For when `fast` bails out. There is none if it never does. */
  readonly general: Framed<unknown> | undefined;
}

/** Stands, among the links of a function, for whatever it calls when it bails out. */
export const FALLBACK = (): number => Number.NaN;

/** A function that is not exported, and why. */
export interface LeftOut {
  readonly name: string;
  readonly error: UMathError;
}

export interface StandaloneModule {
  readonly functions: StandaloneFunction[];
  readonly leftOut: LeftOut[];
}

const givesNoNumber = ({ message }: UMathError): boolean =>
  message === GIVES_LIST || message.endsWith('end in a value.');

/**
 * A function that does not compile by itself is left out if it gives no number, or if it serves one that does compile:
 * it may use a global that its caller sets. Any other is a fault in the file.
 */
export function compileDefinitions(text: string, language: Language, budget: Budget): StandaloneModule {
  const session = new CompiledSession(language, {}, LIMITS);
  const functions: StandaloneFunction[] = [];
  const leftOut: LeftOut[] = [];
  const helpers = new Set<string>();

  withBudget(budget, () => {
    session.evaluate(text, () => {});
    const definitions = new Map([...session.globals.functions].map(([name, { node }]) => [name, node]));

    for (const { node, source } of session.globals.functions.values()) {
      try {
        functions.push(compileDefinition(node, session.globals));
        for (const { name } of reachOf(node.body, definitions).functions) helpers.add(name);
      } catch (thrown) {
        const error = toUMathError(thrown);
        placeError(error, source, givesNoNumber(error) ? node.at : error.position || node.at);
        if (error.code === 'TIMEOUT') throw error;
        leftOut.push({ name: node.name, error });
      }
    }
  });

  const fault = leftOut.find(({ name, error }) => !givesNoNumber(error) && !helpers.has(name));
  if (fault || (functions.length === 0 && leftOut.length > 0)) throw (fault ?? leftOut[0]).error;
  return { functions, leftOut };
}

/** Whether the result is a list on every path. Types do not tell, since arithmetic on lists may give NaN. */
function givesList({ body, results }: Graph): boolean {
  const lists = new Set<Value>();
  const isList = (value: Value): boolean => lists.has(value) || (value.kind === 'constant' && value.type === LIST);

  function visit(block: Block): void {
    for (const step of block) {
      if (step.kind === 'apply') {
        const types = step.operands.map((operand) => (isList(operand) ? LIST : REAL));
        if (step.operation.type(types) & LIST) lists.add(step);
      } else if (step.kind === 'if') {
        const { condition, branches, phis } = step;
        const isTaken = condition.kind === 'apply' && condition.name === 'hasList' && condition.operands.some(isList);
        branches.forEach(visit);
        for (const phi of phis) if (isList(phi.inputs[0]) && (isTaken || isList(phi.inputs[1]))) lists.add(phi);
      } else if (step.kind === 'loop') {
        for (const phi of step.phis) if (isList(phi.inputs[0])) lists.add(phi);
        [step.head, step.body].forEach(visit);
        for (const phi of step.phis) if (!isList(phi.inputs[1])) lists.delete(phi);
      }
    }
  }

  visit(body);
  return isList(results[0]);
}

function compileDefinition(node: Define, globals: Globals): StandaloneFunction {
  const { name, parameters, base, at } = node;
  // The parameters stay the function's own: the globals that carry its arguments have names that no user can write.
  const carriers = parameters.map((_, index) => `.${index}`);
  const operands = carriers.map((carrier): Node => ({ kind: 'name', name: carrier, at }));
  const state = { ...stateOf(globals, base), inDoubt: 'trim' as const };
  const { lower } = defineBody({ kind: 'call', name, operands, at }, carriers, state);
  const definition = inDialect({ name, arity: parameters.length, lower }, globals.language);

  const [fast, general] = [realMachine, complexMachine].map((domain) => {
    const typed = typeFormula(new Program(domain), definition, false);
    if (givesList(typed.root.graph)) throw new UMathError('ARGUMENTS', GIVES_LIST);
    return frameAsFunction(typed, FALLBACK);
  });
  return { name, parameters, fast, general: fast.mayBail ? general : undefined };
}
