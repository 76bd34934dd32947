/** From source text to the recipe for one function of the formula's parameters. */

import { realMachine } from '../../compiler/domains/machine/index.ts';
import { build, type Definition, type Value } from '../../compiler/index.ts';
import { grouped, UMathError } from '../../runtime/error.ts';
import { describe } from '../boundary.ts';
import type { Limits } from '../limits.ts';
import type { Source } from '../source.ts';
import { shortened } from '../suggest.ts';
import { NameSurvey } from '../umath/free-names.ts';
import type { Language } from '../umath/language.ts';
import { makesLists } from '../umath/lists/construction.ts';
import { definitionOf, Lowering } from '../umath/lower.ts';
import { createVariables, MachineScope } from '../umath/machine-scope.ts';
import { normalised } from '../umath/scanner.ts';
import { baseAfter, SETTINGS } from '../umath/settings.ts';
import type { Define, Functions, Statement } from '../umath/tree.ts';
import { functionLike, unknownVariable } from '../umath/unknown-names.ts';

/** A JS function cannot take many more. */
const MAX_PARAMETERS = 10_000;

export interface Formula {
  readonly params: readonly string[];
  readonly language: Language;
  readonly hasLists: boolean;
  readonly definition: Definition;
}

/** Statements that see the same definitions. A redefinition starts the next stretch. */
interface Stretch {
  readonly functions: Functions;
  readonly statements: Statement[];
}

export function readFormula(source: Source, language: Language, given: unknown, limits: Limits): Formula {
  const stretches = readStretches(source, language, limits);
  const survey = new NameSurvey();
  for (const { statements, functions } of stretches) {
    for (const { node } of statements) if (node.kind !== 'define') survey.visit(node, functions);
  }

  const params = given === undefined ? inferParameters(survey, language, stretches) : checkParameters(given, language);
  if (params.length > MAX_PARAMETERS) {
    throw new UMathError('LIMIT', `The formula has more than the limit of ${grouped(MAX_PARAMETERS)} parameters.`, 0);
  }

  // A function that is never called must make sense too.
  for (const stretch of stretches) for (const node of definedIn(stretch)) survey.visit(node, stretch.functions);
  const settings = language.settings.filter((name) => survey.free.has(name));
  const variables = createVariables(new Set([...params, ...survey.assigned, ...settings]));
  checkNames(survey, language, params, stretches);

  const hasLists = stretches.some(({ statements }) => statements.some(({ node }) => makesLists(node, language)));
  const scopes = stretches.map(({ functions }) =>
    Object.assign(new MachineScope(language, variables, functions), { hasLists, limits }),
  );
  for (const [index, stretch] of stretches.entries()) {
    for (const node of definedIn(stretch)) build(definitionOf(node, scopes[index]), realMachine);
  }

  const lower: Definition['lower'] = (builder, operands) => {
    for (const [index, [name, cell]] of [...variables].entries()) {
      const initial = settings.includes(name) ? builder.constant(SETTINGS.get(name)?.initial) : undefined;
      builder.write(cell, operands[index] ?? initial ?? scopes[0].constant(builder, name));
    }

    let result: Value | undefined;
    for (const [index, { statements }] of stretches.entries()) {
      for (const { node, base } of statements) {
        if (node.kind !== 'define') result = new Lowering(builder, scopes[index], base).outcome(node);
      }
    }
    if (result && (result.kind !== 'constant' || result.value !== null)) return result;

    const at = stretches.at(-1)?.statements.at(-1)?.at ?? 0;
    throw new UMathError('SYNTAX', 'A formula must end in an expression that has a value.', at);
  };
  return { params, language, hasLists, definition: { name: 'formula', arity: params.length, lower } };
}

function readStretches(source: Source, language: Language, limits: Limits): Stretch[] {
  /** Every definition of each name, with the number of its stretch. A table for each stretch would be quadratic. */
  const history = new Map<string, [stretch: number, Define][]>();
  const stretches: Stretch[] = [];
  let hasRun = false;
  let base = 10;

  function open(): void {
    const index = stretches.length;
    const get = (name: string): Define | undefined => latest(history.get(name) ?? [], index);
    stretches.push({ functions: { get, keys: () => history.keys() }, statements: [] });
    hasRun = false;
  }

  open();
  for (const statement of language.parse(source, () => base, limits.nesting)) {
    const { node } = statement;
    if (node.kind === 'define') {
      const earlier = history.get(node.name) ?? [];
      if (hasRun && (earlier.length > 0 || language.builtIns.has(node.name))) open();
      earlier.push([stretches.length - 1, node]);
      history.set(node.name, earlier);
    } else {
      hasRun = true;
    }

    stretches[stretches.length - 1].statements.push(statement);
    if (language.settings.includes('InputBase')) base = baseSetBy(statement, limits);
  }
  return stretches;
}

/** It leaves out those that are replaced before anything can call them. */
function definedIn({ statements, functions }: Stretch): Define[] {
  return statements.flatMap(({ node }) => (node.kind === 'define' && functions.get(node.name) === node ? node : []));
}

/** The last definition that was made in a stretch or before it. */
function latest(definitions: readonly [number, Define][], stretch: number): Define | undefined {
  let count = 0;
  for (let step = 2 ** (31 - Math.clz32(definitions.length)); step >= 1; step /= 2)
    if (definitions[count + step - 1]?.[0] <= stretch) count += step;
  return definitions[count - 1]?.[1];
}

/** Nothing runs before all is parsed, so the base has to be plain from the text. */
function baseSetBy(statement: Statement, limits: Limits): number {
  const base = baseAfter(statement, limits);
  if (base !== undefined) return base;
  throw new UMathError(
    'SYNTAX',
    'In a compiled formula, InputBase can only be set to a numeral, at the top level.',
    statement.at,
  );
}

function functionNames(stretches: readonly Stretch[]): string[] {
  return [...stretches[stretches.length - 1].functions.keys()];
}

function isPredefined(name: string, language: Language): boolean {
  return language.constants.has(name) || language.settings.includes(name);
}

/** The free names, less those that are plainly a function written wrongly. */
function inferParameters(survey: NameSurvey, language: Language, stretches: readonly Stretch[]): string[] {
  return [...survey.free.values()]
    .filter(({ name }) => !isPredefined(name, language) && language.isVariableName(name))
    .filter(
      ({ name, beforeParenthesis }) => !(beforeParenthesis && functionLike(name, language, functionNames(stretches))),
    )
    .map(({ name }) => name);
}

function checkParameters(given: unknown, language: Language): string[] {
  if (!Array.isArray(given))
    throw new UMathError('ARGUMENTS', `params must be an array of names, not ${describe(given)}.`);

  const params = new Set<string>();
  for (const name of given) {
    if (typeof name !== 'string') throw new UMathError('ARGUMENTS', `params must hold names, not ${describe(name)}.`);

    const quoted = JSON.stringify(shortened(name));
    if (!language.isVariableName(name)) {
      throw new UMathError('ARGUMENTS', `${quoted} cannot name a parameter in the ${language.name} dialect.`);
    }
    if (params.has(normalised(name))) throw new UMathError('ARGUMENTS', `${quoted} stands twice in params.`);
    params.add(normalised(name));
  }
  return [...params];
}

function checkNames(
  survey: NameSurvey,
  language: Language,
  params: readonly string[],
  stretches: readonly Stretch[],
): void {
  const known = new Set(params);

  for (const node of survey.free.values()) {
    if (known.has(node.name) || isPredefined(node.name, language)) continue;

    const error = unknownVariable(node, language, {
      variables: [...params, ...survey.assigned],
      functions: functionNames(stretches),
    });
    if (error.code === 'SYNTAX') error.message += " Or compile with dialect: 'formula'.";
    throw error;
  }
}
