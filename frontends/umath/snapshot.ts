/** Code in the machine domain that starts, at every evaluation, from a calculator's definitions and present values. */
import { INTEGER, REAL } from '../../compiler/domains/kinds.ts';
import { type Machine, pack } from '../../compiler/domains/machine/representation.ts';
import type { Builder, Value } from '../../compiler/index.ts';
import { type Extended, isInteger, toDoubles } from '../../runtime/extended/index.ts';
import { List } from '../../runtime/list.ts';
import { NameSurvey } from './free-names.ts';
import type { Globals } from './globals.ts';
import { createVariables, MachineScope } from './machine-scope.ts';
import type { Define, Node } from './tree.ts';
import { unknownVariable } from './unknown-names.ts';

export interface Snapshot {
  readonly scope: MachineScope;
  /** Gives every variable its value. The code must do this before anything else. */
  start(builder: Builder, parameters: readonly Value[]): void;
}

export function toMachine(value: Extended | List<Extended>): Machine | List {
  if (typeof value === 'boolean') return value;
  if (value instanceof List) return new List(value.items.map(toMachine));

  const { re, im } = toDoubles(value);
  return pack(re, im);
}

/** `parameters` are globals whose values come from outside. Any other name that `root` reads must have a value now. */
export function takeSnapshot(
  globals: Globals,
  root: Node,
  parameters: readonly string[],
  functions: ReadonlyMap<string, Define>,
): Snapshot {
  const { language, hasLists, limits } = globals;
  const present = (name: string) => (globals.cells.get(name)?.value ?? null) as Extended | null;

  const survey = new NameSurvey();
  survey.visit(root, functions);
  const free = [...survey.free.values()].filter(({ name }) => !globals.isConstant(name));
  const unknown = free.find(({ name }) => !parameters.includes(name) && present(name) === null);
  if (unknown) {
    const known = globals.names();
    throw unknownVariable(unknown, language, { ...known, variables: [...parameters, ...known.variables] });
  }

  const variables = createVariables(new Set([...parameters, ...free.map(({ name }) => name), ...survey.assigned]));
  const scope = Object.assign(new MachineScope(language, variables, functions), { hasLists, limits });

  function initial(builder: Builder, name: string): Value {
    const value = present(name);
    if (value === null) return scope.constant(builder, name);

    const machine = toMachine(value);
    return builder.constant(machine, builder.domain.typeOfConstant(machine, isInteger(value) ? INTEGER : REAL));
  }

  function start(builder: Builder, operands: readonly Value[]): void {
    for (const [index, [name, cell]] of [...variables].entries()) {
      builder.write(cell, index < parameters.length ? operands[index] : initial(builder, name));
    }
  }
  return { scope, start };
}
