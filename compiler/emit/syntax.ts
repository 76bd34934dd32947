/** Small makers of ESTree nodes, so that a lowering reads like the code it emits. */
import type {
  BinaryOperator,
  BlockStatement,
  Expression,
  ExpressionStatement,
  FunctionExpression,
  Identifier,
  LogicalOperator,
  MemberExpression,
  Statement,
  UnaryOperator,
} from 'estree';

export const name = (text: string): Identifier => ({ type: 'Identifier', name: text });

export const NULL: Expression = { type: 'Literal', value: null };
export const TRUE: Expression = { type: 'Literal', value: true };
export const FALSE: Expression = { type: 'Literal', value: false };
export const NAN: Expression = name('NaN');
const INFINITY: Expression = name('Infinity');
const MATH = name('Math');

export function number(value: number): Expression {
  if (Number.isNaN(value)) return NAN;
  if (value < 0 || Object.is(value, -0)) return unary('-', number(-value));
  return value === Number.POSITIVE_INFINITY ? INFINITY : { type: 'Literal', value };
}

/** The finite number that an expression spells, if it does. */
export function numberIn(expression: Expression): number | undefined {
  if (expression.type === 'Literal') return typeof expression.value === 'number' ? expression.value : undefined;
  if (expression.type !== 'UnaryExpression' || expression.operator !== '-') return undefined;

  const magnitude = numberIn(expression.argument);
  return magnitude === undefined ? undefined : -magnitude;
}

/** Whether repeating an expression costs nothing. */
export function isAtom(expression: Expression): boolean {
  return expression.type === 'Identifier' || expression.type === 'Literal' || numberIn(expression) !== undefined;
}

export function unary(operator: UnaryOperator, argument: Expression): Expression {
  return { type: 'UnaryExpression', operator, prefix: true, argument };
}

export function binary(left: Expression, operator: BinaryOperator, right: Expression): Expression {
  return { type: 'BinaryExpression', operator, left, right };
}

export function logical(left: Expression, operator: LogicalOperator, right: Expression): Expression {
  return { type: 'LogicalExpression', operator, left, right };
}

/** The conjunction of conditions without side effects. */
export function all(...conditions: Expression[]): Expression {
  if (conditions.includes(FALSE)) return FALSE;

  const open = [...new Set(conditions)].filter((condition) => condition !== TRUE);
  return open.length === 0 ? TRUE : open.reduce((left, right) => logical(left, '&&', right));
}

/** The disjunction of conditions without side effects. */
export function any(...conditions: Expression[]): Expression {
  if (conditions.includes(TRUE)) return TRUE;

  const open = conditions.filter((condition) => condition !== FALSE);
  return open.length === 0 ? FALSE : open.reduce((left, right) => logical(left, '||', right));
}

export function not(condition: Expression): Expression {
  if (condition === TRUE || condition === FALSE) return condition === TRUE ? FALSE : TRUE;
  return unary('!', condition);
}

export function isNumber(value: Expression): Expression {
  if (numberIn(value) !== undefined) return TRUE;
  return binary(unary('typeof', value), '===', { type: 'Literal', value: 'number' });
}

export function choice(test: Expression, consequent: Expression, alternate: Expression): Expression {
  if (test === TRUE || test === FALSE) return test === TRUE ? consequent : alternate;
  return { type: 'ConditionalExpression', test, consequent, alternate };
}

export function sequence(...expressions: Expression[]): Expression {
  return { type: 'SequenceExpression', expressions };
}

export function call(callee: Expression, ...parameters: readonly Expression[]): Expression {
  return { type: 'CallExpression', callee, arguments: [...parameters], optional: false };
}

export function member(owner: Expression, property: string): MemberExpression {
  return { type: 'MemberExpression', object: owner, property: name(property), computed: false, optional: false };
}

export function element(owner: Expression, index: Expression): MemberExpression {
  return { type: 'MemberExpression', object: owner, property: index, computed: true, optional: false };
}

export function object(fields: Record<string, Expression>): Expression {
  const plain = { type: 'Property', kind: 'init', method: false, shorthand: false, computed: false } as const;
  const properties = Object.entries(fields).map(([key, value]) => ({ ...plain, key: name(key), value }));
  return { type: 'ObjectExpression', properties };
}

export function math(method: keyof Math & string, ...parameters: readonly Expression[]): Expression {
  return call(member(MATH, method), ...parameters);
}

export type Target = Identifier | MemberExpression;

export function assignment(left: Target, right: Expression, operator: '=' | '+=' | '-=' = '='): Expression {
  return { type: 'AssignmentExpression', operator, left, right };
}

export const run = (expression: Expression): ExpressionStatement => ({ type: 'ExpressionStatement', expression });
export const set = (target: Target, value: Expression): Statement => run(assignment(target, value));
export const block = (body: Statement[]): BlockStatement => ({ type: 'BlockStatement', body });
export const returns = (argument: Expression): Statement => ({ type: 'ReturnStatement', argument });
export const breaks = (label?: Identifier): Statement => ({ type: 'BreakStatement', label });
export const continues = (label: Identifier): Statement => ({ type: 'ContinueStatement', label });

export function labelled(label: Identifier, body: Statement[]): Statement {
  return { type: 'LabeledStatement', label, body: block(body) };
}

export function when(test: Expression, consequent: Statement[], alternate: Statement[] = []): Statement {
  const only = consequent.length === 1 && alternate.length === 0 && consequent[0].type !== 'IfStatement';
  return {
    type: 'IfStatement',
    test,
    consequent: only ? consequent[0] : block(consequent),
    alternate: alternate.length > 0 ? block(alternate) : null,
  };
}

export function forever(body: Statement[]): Statement {
  return { type: 'ForStatement', body: block(body) };
}

/** `for (let index = 0; index < end; index += 1)` */
export function countUp(index: Identifier, end: Expression, body: Statement[]): Statement {
  return {
    type: 'ForStatement',
    init: declare('let', [[index, number(0)]]),
    test: binary(index, '<', end),
    update: assignment(index, number(1), '+='),
    body: block(body),
  };
}

export function declare(
  kind: 'let' | 'const',
  variables: readonly (readonly [Identifier, Expression?])[],
): Statement & { type: 'VariableDeclaration' } {
  const declarations = variables.map(([id, init]) => ({ type: 'VariableDeclarator' as const, id, init }));
  return { type: 'VariableDeclaration', kind, declarations };
}

export function lambda(parameters: readonly Identifier[], body: Statement[], id?: Identifier): FunctionExpression {
  return { type: 'FunctionExpression', id, params: [...parameters], body: block(body) };
}
