/** What the umath and formula parsers share: operator chains, postfix operators, and the division into statements. */

import { shortened } from '../suggest.ts';
import { descend, type Parsing } from './descent.ts';
import { type Scanner, syntaxError, type Token } from './scanner.ts';
import { type Chain, childrenOf, type Define, type Name, type Node, type Statement, type Step } from './tree.ts';

/** A binary operator that chains with the others of its level. Higher levels bind tighter. */
export interface Infix {
  readonly level: number;
  readonly kind: Chain['kind'];
  readonly operation: string;
}

export function infixTable(...levels: [level: number, Chain['kind'], Record<string, string>][]): Map<string, Infix> {
  return new Map(
    levels.flatMap(([level, kind, operators]) =>
      Object.entries(operators).map(([symbol, operation]) => [symbol, { level, kind, operation }] as const),
    ),
  );
}

export const COMPARISONS = {
  '<': 'less',
  '<=': 'lessEqual',
  '>': 'greater',
  '>=': 'greaterEqual',
  '==': 'equal',
  '!=': 'notEqual',
};

export function operator(name: string, operands: Node[], at: number): Node {
  return { kind: 'operator', name, operands, at };
}

/** The copy drops the spare room of an array that has grown, which would double the size of the tree. */
export function chain(kind: Chain['kind'], first: Node, steps: Step[]): Chain {
  return { kind, first, steps: steps.slice(), at: steps[0].at };
}

/** Passes an opening bracket, and reads items between commas up to the closing one. */
export function* commaList(scanner: Scanner, closing: string, item: () => Parsing): Parsing<Node[]> {
  const items: Node[] = [];

  scanner.advance();
  for (let more = !scanner.sees(closing); more; more = scanner.accept(',')) items.push(yield item());
  if (!scanner.accept(closing)) throw scanner.unexpected(`"," or "${closing}"`);
  return items;
}

export function* listOf(scanner: Scanner, closing: string, item: () => Parsing): Parsing {
  const { at } = scanner.token;
  return { kind: 'list', items: yield* commaList(scanner, closing, item), at };
}

/** Passes an operator, and parses what it applies to, one level deeper. */
export function* afterOperator(scanner: Scanner, operand: Parsing): Parsing {
  scanner.nest(1);
  scanner.advance();
  const node = yield operand;
  scanner.nest(-1);
  return node;
}

export function* applied(name: string, operand: Parsing, at: number): Parsing {
  return operator(name, [yield operand], at);
}

export function seesSuffix({ token }: Scanner, suffixes: ReadonlySet<string>): boolean {
  return token.kind === 'superscript' || suffixes.has(token.text);
}

/** Applies any `!` and superscripts that follow an operand. */
export function withPostfixes(scanner: Scanner, operand: Node): Node {
  let node = operand;
  let count = 0;

  for (let { token } = scanner; token.kind === 'superscript' || scanner.sees('!'); token = scanner.token) {
    node =
      token.kind === 'superscript'
        ? operator('Power', [node, token.numeral], token.at)
        : operator('Factorial', [node], token.at);
    count++;
    scanner.nest(1);
    scanner.advance();
  }
  scanner.nest(-count);
  return node;
}

/** The operation of each operator that updates a variable. */
export const UPDATES = new Map(Object.entries({ '+=': 'add', '-=': 'subtract', '*=': 'multiply', '/=': 'divide' }));

/** The variable that the left side of an assignment names, and the index if it is an element of that. */
export function splitTarget(node: Node): [variable: Node, index?: Node] {
  return node.kind === 'operator' && node.name === 'Part' ? [node.operands[0], node.operands[1]] : [node];
}

/** Passes the primes after a function's name. The result wraps its call in that many derivatives. */
export function readPrimes(scanner: Scanner, opening: string): (call: Node) => Node {
  const places: number[] = [];
  while (scanner.sees("'")) places.push(scanner.advance().at);
  if (places.length > 0 && !scanner.sees(opening))
    throw scanner.unexpected(`"${opening}" and the point to differentiate at`);

  scanner.nest(places.length);
  scanner.nest(-places.length);
  return (call) => places.reduce((inner, at) => operator('Derivative', [inner], at), call);
}

export function quotedText({ text, at }: Token): Node {
  return { kind: 'text', text: text.slice(1, -1), at };
}

export function distinctNames(names: readonly Name[]): string[] {
  const seen = new Set<string>();
  for (const { name, at } of names) {
    if (seen.has(name)) throw syntaxError(`${shortened(name)} stands twice among the parameters and locals.`, at);
    seen.add(name);
  }
  return [...seen];
}

/**
 * Reads statements one by one, each in the base that `currentBase` gives once the one before it has been taken.
 * `parse` reads one expression, up to a top-level semicolon or line end.
 */
export function* statementsOf(scanner: Scanner, currentBase: () => number, parse: () => Parsing): Generator<Statement> {
  for (;;) {
    const base = currentBase();
    scanner.base = base;
    while (scanner.token.kind === 'newline' || scanner.sees(';')) scanner.advance();
    if (scanner.token.kind === 'end') return;

    const { at } = scanner.token;
    const whole = descend(parse());
    const { kind } = scanner.token as { kind: string };
    if (kind !== 'newline' && kind !== 'end' && !scanner.sees(';')) throw scanner.unexpected('an operator');

    const nodes = flattened(whole);
    const statements = nodes.map((node, index) => {
      const prints = index === nodes.length - 1 && !scanner.sees(';');
      return { node, at, base, prints, assigned: assignedIn(node.kind === 'define' ? node.body : node) };
    });
    yield* statements;
  }
}

/** A sequence at the very top is the top level too, so that it may hold definitions. */
function flattened(node: Node): Node[] {
  return node.kind === 'sequence' && node.items.length > 0 ? node.items.flatMap(flattened) : [node];
}

/** The names that a node assigns. It may hold no definition. */
function assignedIn(root: Node): Set<string> {
  const assigned = new Set<string>();
  const pending = [root];

  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === 'define') throw misplaced(node);
    if (node.kind === 'assign') for (const { name } of node.targets) assigned.add(name);
    if (node.kind === 'call') for (const { name } of node.binds ?? []) assigned.add(name);
    for (const child of childrenOf(node)) pending.push(child);
  }
  return assigned;
}

function misplaced({ name, at }: Define): Error {
  return syntaxError(`${shortened(name)} cannot be defined here: a function is defined only at the top level.`, at);
}
