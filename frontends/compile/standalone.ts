/** Runs a file in a calculator, and compiles each function that it defines for doubles, with the globals as they end. */
import { type Framed, frameAsFunction, typeFormula } from '../../compiler/domains/machine/frames.ts';
import { complexMachine, realMachine } from '../../compiler/domains/machine/index.ts';
import { Program } from '../../compiler/program.ts';
import { withBudget } from '../../runtime/budget.ts';
import { toUMathError } from '../boundary.ts';
import { LIMITS } from '../limits.ts';
import { placeError } from '../source.ts';
import type { Globals } from '../umath/globals.ts';
import type { Language } from '../umath/language.ts';
import { defineBody } from '../umath/plot/body.ts';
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

export function compileDefinitions(text: string, language: Language, timeoutMs?: number): StandaloneFunction[] {
  const session = new CompiledSession(language, {}, LIMITS);

  return withBudget({ timeoutMs }, () => {
    session.evaluate(text, () => {});
    return [...session.globals.functions.values()].map(({ node, source }) => {
      try {
        return compileDefinition(node, session.globals);
      } catch (thrown) {
        const error = toUMathError(thrown);
        throw placeError(error, source, error.position || node.at);
      }
    });
  });
}

function compileDefinition(node: Define, globals: Globals): StandaloneFunction {
  const { name, parameters, base, at } = node;
  // The parameters stay the function's own: the globals that carry its arguments have names that no user can write.
  const carriers = parameters.map((_, index) => `.${index}`);
  const operands = carriers.map((carrier): Node => ({ kind: 'name', name: carrier, at }));
  const { lower } = defineBody({ kind: 'call', name, operands, at }, carriers, stateOf(globals, base));

  const [fast, general] = [realMachine, complexMachine].map((domain) =>
    frameAsFunction(typeFormula(new Program(domain), { name, arity: parameters.length, lower }, false), FALLBACK),
  );
  return { name, parameters, fast, general: fast.mayBail ? general : undefined };
}
