/** Lowers calls: of the user's functions, and of the built-in ones. */
import type { Value } from '../../compiler/index.ts';
import { UMathError } from '../../runtime/error.ts';
import { shortened } from '../suggest.ts';
import { type BuiltIn, builtInNamed } from './built-ins.ts';
import { mentions } from './dependencies.ts';
import type { Lowering } from './lower.ts';
import { lowerSeries } from './lower-series.ts';
import { finish, type Task } from './recursion.ts';
import { fail } from './scope.ts';
import type { Call, Node } from './tree.ts';

/** Each `sum` that is lowered both ways doubles what is inside it. Deeper ones are series. */
const MOST_FORKS = 4;

function wrongArguments({ builder }: Lowering, message: string, at: number): Value {
  return fail(builder, () => new UMathError('ARGUMENTS', message), at);
}

function wrongCount(lowering: Lowering, { callee, operands, at }: Call, usage: string): Value {
  const given = `${operands.length} argument${operands.length === 1 ? '' : 's'}`;
  return wrongArguments(lowering, `${shortened(callee.name)} is called as ${usage}, and here has ${given}.`, at);
}

export function* lowerCall(lowering: Lowering, call: Call): Task<Value> {
  const { builder, scope } = lowering;
  const { callee, operands, at } = call;
  const row = callee.path === undefined ? builtInNamed(callee.name) : undefined;
  if (row && (row.form || callee.builtIn)) return yield* lowerBuiltIn(lowering, call, row);

  const variable = scope.variables.find(callee, true);
  const formula = callee.builtIn ? undefined : scope.variables.formulaOf(variable);
  if (!formula?.parameters) {
    return row ? yield* lowerBuiltIn(lowering, call, row) : fail(builder, () => scope.missing(variable), at);
  }

  if (formula.parameters.length !== operands.length) {
    return wrongCount(lowering, call, `${shortened(callee.name)}(${formula.parameters.map(({ name }) => name)})`);
  }
  if (callee.temporary) scope.markTemporary(builder, variable, at);
  const values: Value[] = [];
  for (const operand of operands) values.push(lowering.toExact(yield* lowering.operand(operand), operand.at));
  return builder.call(scope.definition(variable, formula, lowering.arithmetic), values, at);
}

function* lowerBuiltIn(lowering: Lowering, call: Call, row: BuiltIn): Task<Value> {
  const { operands, at } = call;
  const { form } = row;
  if (operands.length < row.fewest || operands.length > row.most) return wrongCount(lowering, call, row.usages[0][0]);
  if (form === undefined) return yield* lowerPlain(lowering, call, row);
  if (form === 'float' || form === 'int') return yield* lowering.operandIn(form, operands[0], at);
  if (form === 'sum') return yield* lowerSum(lowering, call, row);

  const name = operands[1];
  if (name.kind !== 'name' || name.builtIn) {
    return wrongArguments(lowering, `In ${row.usages[0][0]}, v must be the name of a variable.`, name.at);
  }
  if (form !== 'modf')
    return lowerSeries(lowering, call, name, form === 'sequence' ? 'list' : form === 'product' ? 'product' : 'sum');

  const whole = yield* lowering.operand(operands[0]);
  lowering.assign(name, lowering.apply('truncate', [whole], at), at);
  return lowering.apply('fractionalPart', [whole], at);
}

function* lowerPlain(lowering: Lowering, { operands, at }: Call, { operation, listFrom }: BuiltIn): Task<Value> {
  const { builder } = lowering;
  const values: Value[] = [];
  for (const operand of operands.slice(0, listFrom)) values.push(yield* lowering.operand(operand));
  if (listFrom === undefined) return lowering.apply(operation, values, at);

  const list = builder.apply('newList', [builder.constant(0)], at);
  const spread = (node: Node): readonly Node[] => (node.kind === 'group' && node.braces ? node.items : [node]);
  for (const item of operands.slice(listFrom).flatMap(spread)) {
    builder.apply('append', [list, yield* lowering.operand(item)], at);
  }
  return lowering.apply(operation, [...values, list], at);
}

/** With four operands it is a series if the second is a name that the first uses, or that has no value. */
function* lowerSum(lowering: Lowering, call: Call, row: BuiltIn): Task<Value> {
  const { builder, scope } = lowering;
  const [term, counter] = call.operands;
  const list = lowerPlain(lowering, call, row);
  if (call.operands.length !== 4 || counter.kind !== 'name' || counter.builtIn) return yield* list;

  const variable = scope.variables.find(counter);
  const asSeries = (): Value => lowerSeries(lowering, call, counter, 'sum');
  if (mentions(term, variable, scope.variables)) return asSeries();
  if (lowering.surelyHeld(variable) || scope.hasContent(variable)) return yield* list;
  if (lowering.forks >= MOST_FORKS) return asSeries();

  const asList = (): Value => finish(list);
  lowering.forks++;
  const value = builder.choose(builder.apply('isSet', [builder.read(variable.cell)], call.at), asList, asSeries);
  lowering.forks--;
  return value;
}
