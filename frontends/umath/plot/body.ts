/** A plot's body as a function of its iterators in the machine domain. Each sample starts from the calculator's state. */
import { COMPLEX, INTEGER, LIST, REAL } from '../../../compiler/domains/kinds.ts';
import type { Builder, Definition, Operation, Value } from '../../../compiler/index.ts';
import { compileFormula } from '../../../compiler/sampling/index.ts';
import type { Cell } from '../../../runtime/cell.ts';
import { UMathError } from '../../../runtime/error.ts';
import { List } from '../../../runtime/list.ts';
import { INTEGER_KIND } from '../../../runtime/machine/kinds.ts';
import type { Formula } from '../../../runtime/mesh/formula.ts';
import { NameSurvey } from '../free-names.ts';
import { makesLists } from '../lists/construction.ts';
import { Lowering, type Scope } from '../lower.ts';
import { createVariables, inDialect, MachineScope } from '../machine-scope.ts';
import { childrenOf, type Define, type Node } from '../tree.ts';
import { unknownVariable } from '../unknown-names.ts';
import { type Ending, rewriteEnds } from './endings.ts';
import type { Datum, State, Studio } from './studio.ts';

export interface Body {
  /** Whether a value in it may be a list. */
  readonly hasLists: boolean;
  /** Takes the iterators and then the sliders. Gives the body's value, or the variables that were asked for. */
  lower(builder: Builder, operands: readonly Value[]): Value[];
}

/** What a piece of code may use, itself or through the functions that it calls. */
export interface Reach {
  readonly functions: Define[];
  readonly survey: NameSurvey;
  readonly readsOutputs: boolean;
}

export function reachOf(root: Node, functions: ReadonlyMap<string, Define>): Reach {
  const called = new Set<Define>();
  const pending = [root];
  let readsOutputs = false;

  for (let node = pending.pop(); node; node = pending.pop()) {
    for (const child of childrenOf(node)) pending.push(child);
    if (node.kind !== 'call' && node.kind !== 'operator') continue;

    const callee = functions.get(node.name);
    readsOutputs ||= node.name === 'Out';
    if (callee && !called.has(callee)) pending.push(callee.body);
    if (callee) called.add(callee);
  }

  const survey = new NameSurvey();
  survey.visit(root, functions);
  return { functions: [...called], survey, readsOutputs };
}

function constantOf(builder: Builder, { value, kind }: Datum): Value {
  const constant = builder.constant(
    value,
    builder.domain.typeOfConstant(value, kind === INTEGER_KIND ? INTEGER : REAL),
  );
  return kind instanceof List ? builder.apply('ofKind', [constant, builder.constant(kind)], -1) : constant;
}

const isList = (datum: Datum | undefined): boolean => datum?.value instanceof List;

/** The value or the kind of `Out[n]`. */
function outputOperation(outputs: readonly Datum[], part: keyof Datum): Operation {
  function kernel(index: unknown): Datum['value'] {
    const output = outputs[Number(index) < 0 ? outputs.length + Number(index) : Number(index) - 1];
    if (output !== undefined) return output[part];
    throw new UMathError('UNDEFINED', `There is no such output. There are ${outputs.length}.`);
  }

  const isReal = outputs.every(({ value }) => typeof value !== 'object');
  return { effect: 'fails', kernel, type: () => (isReal ? REAL : COMPLEX | (outputs.some(isList) ? LIST : 0)) };
}

/** `results` names the variables that the body leaves its results in, if its value is not the result. */
export function defineBody(
  written: Node,
  iterators: readonly string[],
  studio: State,
  ending: Ending = (end) => end,
  results: string[] = [],
): Body {
  const { language, limits } = studio;
  const functions = new Map(studio.functions);
  const body = rewriteEnds(written, ending, functions, language);
  const parameters = [...iterators, ...studio.sliders];
  const { survey, readsOutputs, functions: called } = reachOf(body, functions);

  const free = [...survey.free.values()].filter(({ name }) => !parameters.includes(name));
  const unknown = free.find(({ name }) => !language.constants.has(name) && !studio.variable(name));
  if (unknown) {
    const known = { variables: [...parameters, ...studio.variables], functions: [...studio.functions.keys()] };
    throw unknownVariable(unknown, language, known);
  }

  const outputs = readsOutputs ? studio.outputs() : [];
  const inherited = [...free.map(({ name }) => name), ...survey.assigned].filter((name) => !parameters.includes(name));
  const hasLists =
    [body, ...called].some((node) => makesLists(node, language)) ||
    [...outputs, ...inherited.map(studio.variable)].some(isList);

  // A global that the body never assigns is a constant.
  const variables = createVariables(new Set([...parameters, ...survey.assigned, ...results]));
  const operations = [outputOperation(outputs, 'value'), outputOperation(outputs, 'kind')];
  const output: Scope['output'] = (builder, index, at) => {
    const [value, kind] = operations.map((operation) => builder.host('earlierOutput', operation, [index], at));
    return builder.apply('ofKind', [value, kind], at);
  };
  const scope = new MachineScope(language, variables, functions);
  const predefined = scope.constant.bind(scope);

  function constant(builder: Builder, name: string): Value {
    const datum = studio.variable(name);
    return datum ? constantOf(builder, datum) : predefined(builder, name);
  }
  const isConstant = (name: string): boolean => !variables.has(name) && !studio.variable(name);
  Object.assign(scope, { constant, isConstant, output, hasLists, limits, inDoubt: studio.inDoubt ?? 'keep' });

  function lower(builder: Builder, operands: readonly Value[]): Value[] {
    for (const [index, [name, cell]] of [...variables].entries()) {
      builder.write(cell, index < parameters.length ? operands[index] : constant(builder, name));
    }

    const result = new Lowering(builder, scope, studio.base).outcome(body);
    if (result.kind === 'constant' && result.value === null) {
      throw new UMathError('ARGUMENTS', 'The formula must end in a value.', body.at);
    }
    return results.length > 0 ? results.map((name) => builder.read(variables.get(name) as Cell)) : [result];
  }
  return { hasLists, lower };
}

/** `lower` gets a value for each axis, then for each slider, and last the index of an element, from 0. */
export function compileOver(axes: number, studio: Studio, lower: Definition['lower'], indexed = false): Formula {
  const knobs = indexed ? studio.knobs : studio.knobs.subarray(0, -1);
  const body = inDialect({ name: 'plot', arity: axes + knobs.length, lower }, studio.language);
  return compileFormula(body, studio.options, knobs);
}

/** The real and the imaginary part of a result. A list has neither. */
export function complexParts(builder: Builder, value: Value, body: Body, at: number): Value[] {
  const apply = (name: string, ...operands: Value[]): Value => builder.apply(name, operands, at);
  const asNumber = (): Value => apply('partOrSelf', value, builder.constant(0));
  const number = body.hasLists
    ? builder.choose(apply('hasList', value), () => builder.constant(Number.NaN), asNumber)
    : value;
  return [apply('re', number), apply('im', number)];
}
