/** Prints the kinds of ESTree node that the compiler makes. A general printer would add 2 kB to a page's bundle. */
import type { Expression, Node, Statement } from 'estree';
import { COMPILE_COST, spend } from '../../runtime/budget.ts';

/** From the loosest to the tightest. */
const LEVELS = ['||', '&&', '|', '^', '&', '=== !==', '< > <= >=', '<< >> >>>', '+ -', '* / %'];
const FIRST_BINARY = 2;
const UNARY = FIRST_BINARY + LEVELS.length;
const TIGHTEST = UNARY + 1;

const PRECEDENCE = new Map<string, number>(
  LEVELS.flatMap((level, index) => level.split(' ').map((operator) => [operator, FIRST_BINARY + index] as const)),
);

function precedenceOf(node: Node): number {
  switch (node.type) {
    case 'AssignmentExpression':
      return 0;
    case 'ConditionalExpression':
      return 1;
    case 'BinaryExpression':
    case 'LogicalExpression':
      return PRECEDENCE.get(node.operator) as number;
    case 'UnaryExpression':
      return UNARY;
    default:
      return TIGHTEST;
  }
}

/** `indent` starts with a line break. */
export function print(node: Node | null | undefined, indent = '\n'): string {
  if (!node) return '';

  switch (node.type) {
    case 'Identifier':
      return node.name;
    case 'Literal':
      return typeof node.value === 'string' ? JSON.stringify(node.value) : String(node.value);
    case 'BinaryExpression':
    case 'LogicalExpression': {
      const level = precedenceOf(node);
      return `${atLeast(level, node.left)} ${node.operator} ${atLeast(level + 1, node.right)}`;
    }
    case 'UnaryExpression':
      return node.operator + (node.operator === 'typeof' ? ' ' : '') + atLeast(TIGHTEST, node.argument);
    case 'AssignmentExpression':
      return `${print(node.left)} ${node.operator} ${print(node.right)}`;
    case 'ConditionalExpression':
      return `${atLeast(FIRST_BINARY, node.test)} ? ${print(node.consequent)} : ${print(node.alternate)}`;
    case 'SequenceExpression':
      return `(${list(node.expressions)})`;
    case 'CallExpression':
      return `${atLeast(TIGHTEST, node.callee)}(${list(node.arguments)})`;
    case 'MemberExpression':
      return (
        atLeast(TIGHTEST, node.object) + (node.computed ? `[${print(node.property)}]` : `.${print(node.property)}`)
      );
    case 'ArrayExpression':
      return `[${list(node.elements as Expression[], indent)}]`;
    case 'ObjectExpression':
      return `{ ${list(node.properties)} }`;
    case 'Property':
      return `${print(node.key)}: ${print(node.value)}`;
    case 'FunctionExpression':
    case 'FunctionDeclaration':
      return `function ${print(node.id)}(${list(node.params)}) ${print(node.body, indent)}`;
    case 'VariableDeclarator':
      return print(node.id) + (node.init ? ` = ${print(node.init)}` : '');
    default:
      return printStatement(node as Statement, indent);
  }
}

function printStatement(node: Statement, indent: string): string {
  switch (node.type) {
    case 'ExpressionStatement':
      // Joining makes one flat string, so that the many pieces need not outlive a collection.
      return [print(node.expression), ';'].join('');
    case 'BlockStatement': {
      const inner = `${indent}  `;
      let text = '{';
      for (const statement of node.body) {
        spend(COMPILE_COST);
        text += inner + print(statement, inner);
      }
      return `${text}${indent}}`;
    }
    case 'VariableDeclaration':
      return `${node.kind} ${list(node.declarations)};`;
    case 'IfStatement': {
      const otherwise = node.alternate ? ` else ${print(node.alternate, indent)}` : '';
      return `if (${print(node.test)}) ${print(node.consequent, indent)}${otherwise}`;
    }
    case 'ForStatement':
      return `for (${print(node.init) || ';'} ${print(node.test)}; ${print(node.update)}) ${print(node.body, indent)}`;
    case 'LabeledStatement':
      return `${print(node.label)}: ${print(node.body, indent)}`;
    case 'BreakStatement':
      return node.label ? `break ${print(node.label)};` : 'break;';
    case 'ContinueStatement':
      return `continue ${print(node.label)};`;
    case 'ReturnStatement':
      return `return ${print(node.argument, indent)};`;
    case 'ThrowStatement':
      return `throw ${print(node.argument)};`;
    case 'TryStatement':
      return `try ${print(node.block, indent)} catch (${print(node.handler?.param)}) ${print(node.handler?.body, indent)}`;
    default:
      throw new Error(`A ${node.type} cannot be printed.`);
  }
}

function atLeast(level: number, node: Node): string {
  return precedenceOf(node) >= level ? print(node) : `(${print(node)})`;
}

function list(nodes: readonly Node[], indent?: string): string {
  return nodes.map((node) => print(node, indent)).join(', ');
}
