/** A plot's body as a function of its iterators in the machine domain. Each sample starts from the calculator's state. */
import { COMPLEX, INTEGER, REAL } from '../../../compiler/domains/kinds.ts';
import { type Machine, pack } from '../../../compiler/domains/machine/representation.ts';
import type { Builder, Definition, Operation, Value } from '../../../compiler/index.ts';
import type { Cell } from '../../../runtime/cell.ts';
import { UMathError } from '../../../runtime/error.ts';
import { type Extended, isInteger, isReal, toDoubles } from '../../../runtime/extended/index.ts';
import { NameSurvey } from '../free-names.ts';
import type { PlotContext } from '../language.ts';
import { Lowering, type Scope } from '../lower.ts';
import { createVariables, MachineScope } from '../machine-scope.ts';
import type { Node } from '../tree.ts';
import { unknownVariable } from '../unknown-names.ts';
import { type Ending, rewriteEnds } from './endings.ts';
import type { Iterator } from './iterators.ts';

function toMachine(value: Extended): Machine {
  if (typeof value === 'boolean') return value;

  const { re, im } = toDoubles(value);
  return pack(re, im);
}

function constantOf(builder: Builder, value: Extended): Value {
  const machine = toMachine(value);
  return builder.constant(machine, builder.domain.typeOfConstant(machine, isInteger(value) ? INTEGER : REAL));
}

/** `Out[n]` */
function outputOperation(outputs: readonly Extended[]): Operation {
  function kernel(index: Machine): Machine {
    const output = outputs[Number(index) < 0 ? outputs.length + Number(index) : Number(index) - 1];
    if (output !== undefined) return toMachine(output);
    throw new UMathError('UNDEFINED', `There is no such output. There are ${outputs.length}.`);
  }
  return { effect: 'fails', kernel, type: () => (outputs.every(isReal) ? REAL : COMPLEX) };
}

export function defineBody(
  written: Node,
  iterators: readonly Iterator[],
  ending: Ending,
  { globals, statement }: PlotContext,
): Definition {
  const { language } = globals;
  const parameters = iterators.map(({ name }) => name);
  const functions = new Map([...globals.functions].map(([name, { node }]) => [name, node]));
  const body = rewriteEnds(written, ending, functions, language);
  const currentValue = (name: string) => (globals.cells.get(name)?.value ?? null) as Extended | null;

  const survey = new NameSurvey();
  survey.visit(body, functions);
  const free = [...survey.free.values()].filter(({ name }) => !language.constants.has(name));
  const unknown = free.find(({ name }) => !parameters.includes(name) && currentValue(name) === null);
  if (unknown) {
    const known = globals.names();
    throw unknownVariable(unknown, language, { ...known, variables: [...parameters, ...known.variables] });
  }

  // A global that the body never assigns is a constant.
  const variables = createVariables(new Set([...parameters, ...survey.assigned, ...ending.results]));
  const operation = outputOperation(globals.outputs);
  const output: Scope['output'] = (builder, index, at) => builder.host('earlierOutput', operation, [index], at);
  const scope = new MachineScope(language, variables, functions);
  const predefined = scope.constant.bind(scope);

  function constant(builder: Builder, name: string): Value {
    const value = currentValue(name);
    return value === null ? predefined(builder, name) : constantOf(builder, value);
  }
  Object.assign(scope, { constant, output });

  const lower: Definition['lower'] = (builder, operands) => {
    for (const [index, [name, cell]] of [...variables].entries()) {
      builder.write(cell, operands[index] ?? constant(builder, name));
    }

    const result = new Lowering(builder, scope, statement.base).outcome(body);
    if (result.kind === 'constant' && result.value === null) {
      throw new UMathError('ARGUMENTS', 'The formula of a plot must end in a value.', written.at);
    }
    return ending.results.length > 0 ? ending.results.map((name) => builder.read(variables.get(name) as Cell)) : result;
  };
  return { name: 'plot', arity: parameters.length, lower };
}
