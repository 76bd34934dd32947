/** Parses straight-line kernels with acorn and flattens each into a template that the compiler can inline. */
import { readFileSync } from 'node:fs';
import { parse } from 'acorn';
import { transformSync } from 'esbuild';
import type { Expression, FunctionDeclaration, Identifier, Literal, MemberExpression, Program } from 'estree';
import { nameAt, type Template } from '../compiler/emit/template-form.ts';

type Bindings = Map<string, Expression>;

/** The one function that stays a word of its own in the templates that call it. */
const RESIDUE = 'productError';

/** The text of a module with one template for each exported kernel that stores to `out`. */
export function templateModule(path: string): string {
  const { code } = transformSync(readFileSync(path, 'utf8'), { loader: 'ts' });
  const program = parse(code, { ecmaVersion: 2022, sourceType: 'module' }) as unknown as Program;
  const functions = new Map<string, FunctionDeclaration>();
  const constants: Bindings = new Map();

  for (const statement of program.body) {
    const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    if (node?.type === 'FunctionDeclaration') functions.set(node.id.name, node);
    if (node?.type !== 'VariableDeclaration') continue;
    for (const { id, init } of node.declarations) constants.set((id as Identifier).name, init as Expression);
  }

  const lines = ["import type { Template } from './emit/template-form.ts';", ''];
  for (const [name, kernel] of functions) {
    const template = flatten(kernel, functions, constants);
    if (template.outputs.length === 0 && name !== RESIDUE) continue;
    lines.push(`export const ${name} = (): Template => (${JSON.stringify(template)});`);
  }
  return `${lines.join('\n')}\n`;
}

function flatten(
  kernel: FunctionDeclaration,
  functions: Map<string, FunctionDeclaration>,
  constants: Bindings,
): Template {
  const outputs: Expression[] = [];
  /** Every named value, in order. Equal expressions are one object. */
  const named = new Map<string, Expression>();

  function share(value: Expression): Expression {
    const key = JSON.stringify(value, (field, inner) => (field === 'start' || field === 'end' ? undefined : inner));
    if (value.type === 'Identifier' || value.type === 'Literal') return value;
    if (!named.has(key)) named.set(key, value);
    return named.get(key) as Expression;
  }

  function expand(node: Expression, scope: Bindings): Expression {
    switch (node.type) {
      case 'Literal':
        return node;
      case 'Identifier':
        return scope.get(node.name) ?? constants.get(node.name) ?? refuse(node);
      case 'UnaryExpression':
        return node.operator === '-' ? { ...node, argument: expand(node.argument, scope) } : refuse(node);
      case 'BinaryExpression':
      case 'LogicalExpression':
        return { ...node, left: expand(node.left as Expression, scope), right: expand(node.right, scope) };
      case 'CallExpression': {
        const operands = node.arguments.map((argument) => expand(argument as Expression, scope));
        if (node.callee.type === 'MemberExpression') return { ...node, arguments: operands };
        if ((node.callee as Identifier).name === RESIDUE) return { ...node, arguments: operands.map(share) };
        return enter(functions.get((node.callee as Identifier).name) ?? refuse(node), operands.map(share));
      }
      default:
        return refuse(node);
    }
  }

  function enter({ params, body }: FunctionDeclaration, operands: Expression[]): Expression {
    const scope: Bindings = new Map(params.map((id, index) => [(id as Identifier).name, operands[index]]));

    for (const node of body.body) {
      if (node.type === 'ReturnStatement') return expand(node.argument as Expression, scope);

      if (node.type === 'VariableDeclaration') {
        const [{ id, init }] = node.declarations;
        scope.set((id as Identifier).name, share(expand(init as Expression, scope)));
      } else if (node.type === 'ExpressionStatement' && node.expression.type === 'AssignmentExpression') {
        const { left, right } = node.expression;
        if (left.type !== 'MemberExpression') refuse(left);
        outputs[(left.property as Literal).value as number] = expand(right, scope);
      } else {
        refuse(node);
      }
    }
    return refuse(body);
  }

  function refuse(node: { type: string }): never {
    throw new Error(`The kernel ${kernel.id.name} cannot be inlined: a template cannot hold this ${node.type}.`);
  }

  const parameters = kernel.params.map((id) => (id as Identifier).name);
  const holds = enter(
    kernel,
    parameters.map((name) => ({ type: 'Identifier', name })),
  );
  return nameSharedValues(parameters, [...named.values()], outputs, holds);
}

/** Turns a graph of expressions into trees: a value with several uses becomes a step, and those uses become its name. */
function nameSharedValues(
  parameters: string[],
  values: Expression[],
  outputs: Expression[],
  holds: Expression,
): Template {
  const uses = new Map<unknown, number>();
  JSON.stringify([outputs, holds], (_key, value) => {
    if (!values.includes(value)) return value;
    uses.set(value, (uses.get(value) ?? 0) + 1);
    return uses.get(value) === 1 ? value : undefined;
  });

  const shared = values.filter((value) => (uses.get(value) ?? 0) > 1);
  const names = new Map<unknown, string>(shared.map((value, index) => [value, nameAt(parameters.length + index)]));
  const term = (node: Expression): string => names.get(node) ?? spelled(node);

  function spelled(node: Expression): string {
    switch (node.type) {
      case 'UnaryExpression':
        return `~ ${term(node.argument)}`;
      case 'BinaryExpression':
      case 'LogicalExpression':
        return `${node.operator} ${term(node.left as Expression)} ${term(node.right)}`;
      case 'CallExpression':
        if (node.callee.type === 'Identifier') return `% ${(node.arguments as Expression[]).map(term).join(' ')}`;
        return `${((node.callee as MemberExpression).property as Identifier).name} ${term(node.arguments[0] as Expression)}`;
      default:
        return node.type === 'Identifier' ? nameAt(parameters.indexOf(node.name)) : String((node as Literal).value);
    }
  }

  return { steps: shared.map(spelled), outputs: outputs.map(term), holds: term(holds) };
}
