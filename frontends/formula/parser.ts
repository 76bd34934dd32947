/** The formula dialect's parser, by precedence climbing. It makes the umath dialect's trees. */
import type { Source } from '../source.ts';
import { shortened } from '../suggest.ts';
import {
  COMPARISONS,
  chain,
  distinctNames,
  type Infix,
  infixTable,
  operator,
  statementsOf,
  withPostfixes,
} from '../umath/grammar.ts';
import { Scanner, syntaxError } from '../umath/scanner.ts';
import type { Name, Node, Statement, Step } from '../umath/tree.ts';
import { LEXICON } from './lexicon.ts';

const ASSIGNMENT = 1;
const PRODUCT = 6;
const PREFIX = 8;

const INFIX = infixTable(
  [2, 'logic', { '||': 'or' }],
  [3, 'logic', { '&&': 'and' }],
  [4, 'compare', COMPARISONS],
  [5, 'fold', { '+': 'add', '-': 'subtract' }],
  [PRODUCT, 'fold', { '*': 'multiply', '/': 'divide', '%': 'modulo' }],
);

/** As in mathjs, `a/b c` is `a/(b c)`, but a fraction of two numerals stays together: `1/2 x` is `(1/2) x`. */
const IMPLICIT: Infix = { level: 7, kind: 'fold', operation: 'multiply' };
const AFTER_FRACTION: Infix = { ...IMPLICIT, level: PRODUCT };

const PREFIXES = new Map(Object.entries({ '+': 'Plus', '-': 'Minus', '!': 'Not', not: 'Not' }));

export function parse(source: Source, _currentBase: () => number, maxNesting: number): Iterable<Statement> {
  const scanner = new Scanner(source, LEXICON, maxNesting);
  const parser = new Parser(scanner);
  return statementsOf(
    scanner,
    () => 10,
    () => parser.expression(ASSIGNMENT),
  );
}

function isNumeral(node: Node): boolean {
  const isSigned = node.kind === 'operator' && (node.name === 'Minus' || node.name === 'Plus');
  return !node.grouped && (isSigned ? isNumeral(node.operands[0]) : node.kind === 'numeral');
}

class Parser {
  private readonly scanner: Scanner;

  constructor(scanner: Scanner) {
    this.scanner = scanner;
  }

  /** Parses as far as the operators are of this level or tighter. A `denominator` stops after a leading numeral. */
  expression(level: number, denominator = false): Node {
    const { scanner } = this;
    let node = this.operand();
    if (denominator && isNumeral(node)) return node;

    for (let infix = this.infix(); infix && infix.level >= level; infix = this.infix()) {
      const steps: Step[] = [];

      for (let next: Infix | undefined = infix; next?.level === infix.level; ) {
        const { at } = next === IMPLICIT || next === AFTER_FRACTION ? scanner.token : scanner.advance();
        const isFraction: boolean = next.operation === 'divide' && isNumeral(steps.at(-1)?.operand ?? node);
        steps.push({ operation: next.operation, operand: this.expression(infix.level + 1, isFraction), at });

        next = this.infix();
        if (isFraction && next === IMPLICIT) next = AFTER_FRACTION;
      }
      node = chain(infix.kind, node, steps);
    }

    if (level > ASSIGNMENT) return node;
    if (scanner.sees('&') || scanner.sees('|')) {
      const { text, at } = scanner.token;
      throw syntaxError(`There is no "${text}" in a formula. For logic, write "${text}${text}".`, at);
    }
    return scanner.sees('?') ? this.conditional(node) : scanner.sees('=') ? this.assignment(node) : node;
  }

  private infix(): Infix | undefined {
    const { kind, text } = this.scanner.token;
    if (kind === 'name' || text === '(') return IMPLICIT;
    return kind === 'symbol' ? INFIX.get(text) : undefined;
  }

  /** Passes an operator, and parses what it applies to. */
  private after(level: number): Node {
    this.scanner.nest(1);
    this.scanner.advance();
    const node = this.expression(level);
    this.scanner.nest(-1);
    return node;
  }

  private conditional(condition: Node): Node {
    const { scanner } = this;
    const { at } = scanner.token;
    const whenTrue = this.after(ASSIGNMENT);

    scanner.skipNewlines();
    if (!scanner.sees(':')) throw scanner.unexpected('":" and the value for when the condition is false');
    return operator('If', [condition, whenTrue, this.after(ASSIGNMENT)], at);
  }

  private assignment(target: Node): Node {
    const { at } = target;
    if (target.kind !== 'name' && target.kind !== 'call') {
      throw syntaxError('Only a name can be assigned. To compare, write "==".', at);
    }

    const parameters = target.kind === 'call' ? distinctNames(target.operands.map(parameter)) : [];
    const value = this.after(ASSIGNMENT);
    // The umath dialect's rule for an assignment in a condition does not hold here.
    value.grouped = true;

    if (target.kind === 'name') return { kind: 'assign', targets: [target], value, at };
    const end = this.scanner.previousEnd;
    return { kind: 'define', name: target.name, parameters, locals: [], body: value, base: 10, at, end };
  }

  /** Everything tighter than a product: prefix operators, powers, postfix operators. */
  private operand(): Node {
    const { scanner } = this;
    scanner.skipNewlines();

    const { kind, text, at } = scanner.token;
    const prefix = kind === 'symbol' ? PREFIXES.get(text) : undefined;
    if (prefix) return operator(prefix, [this.after(PREFIX)], at);

    const node = withPostfixes(scanner, this.primary());
    const raise = scanner.token.at;
    return scanner.sees('^') || scanner.sees('**') ? operator('Power', [node, this.after(PREFIX)], raise) : node;
  }

  private primary(): Node {
    const { scanner } = this;
    const { token } = scanner;

    if (token.kind === 'numeral') {
      scanner.advance();
      return token.numeral;
    }

    if (token.kind === 'name') {
      scanner.advance();
      if (scanner.sees('[')) {
        throw syntaxError(
          `In a formula, a call takes parentheses: ${shortened(token.text.toLowerCase())}(x).`,
          scanner.token.at,
        );
      }
      return scanner.sees('(') ? this.call(token.text, token.at) : { kind: 'name', name: token.text, at: token.at };
    }

    if (!scanner.accept('(')) throw scanner.unexpected('a value');
    const inner = this.expression(ASSIGNMENT);
    const items = [inner];
    while (scanner.accept(';')) items.push(this.expression(ASSIGNMENT));
    scanner.expect(')');

    inner.grouped = true;
    return items.length === 1 ? inner : { kind: 'sequence', items, at: token.at };
  }

  private call(name: string, at: number): Node {
    const { scanner } = this;
    const operands: Node[] = [];

    scanner.advance();
    for (let more = !scanner.sees(')'); more; more = scanner.accept(',')) operands.push(this.expression(ASSIGNMENT));
    if (!scanner.accept(')')) throw scanner.unexpected('"," or ")"');
    return { kind: 'call', name, operands, at };
  }
}

function parameter(node: Node): Name {
  if (node.kind === 'name') return node;
  throw syntaxError('A parameter must be a name. For special cases, use c ? a : b in the body.', node.at);
}
