/** The formula dialect's parser, by precedence climbing. It makes the umath dialect's trees. */
import type { Source } from '../source.ts';
import { isNode, type Parsed, type Parsing } from '../umath/descent.ts';
import {
  afterOperator,
  applied,
  COMPARISONS,
  chain,
  commaList,
  distinctNames,
  type Infix,
  infixTable,
  listOf,
  operator,
  quotedText,
  readPrimes,
  seesSuffix,
  splitTarget,
  statementsOf,
  UPDATES,
  withPostfixes,
} from '../umath/grammar.ts';
import type { Language } from '../umath/language.ts';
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
const SUFFIXES = new Set(['[', '!', '^', '**']);

export function parse(source: Source, builtIns: Language['builtIns'], maxNesting: number): Iterable<Statement> {
  const scanner = new Scanner(source, LEXICON, maxNesting);
  const parser = new Parser(scanner, builtIns);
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
  private readonly builtIns: Language['builtIns'];
  private readonly item = (): Parsing => this.expression(ASSIGNMENT);

  constructor(scanner: Scanner, builtIns: Language['builtIns']) {
    this.builtIns = builtIns;
    this.scanner = scanner;
  }

  /** Parses as far as the operators are of this level or tighter. A `denominator` stops after a leading numeral. */
  *expression(level: number, denominator = false): Parsing {
    const { scanner } = this;
    let node = yield this.operand();
    if (denominator && node.kind === 'numeral' && !node.grouped) return node;

    for (let infix = this.infix(); infix && infix.level >= level; infix = this.infix()) {
      const steps: Step[] = [];

      for (let next: Infix | undefined = infix; next?.level === infix.level; ) {
        const { at } = next === IMPLICIT || next === AFTER_FRACTION ? scanner.token : scanner.advance();
        const isFraction: boolean = next.operation === 'divide' && isNumeral(steps.at(-1)?.operand ?? node);
        steps.push({ operation: next.operation, operand: yield this.expression(infix.level + 1, isFraction), at });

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
    if (scanner.sees('?')) return yield this.conditional(node);
    return scanner.sees('=') || UPDATES.has(scanner.token.text) ? yield this.assignment(node) : node;
  }

  private infix(): Infix | undefined {
    const { kind, text } = this.scanner.token;
    if (kind === 'name' || text === '(') return IMPLICIT;
    return kind === 'symbol' ? INFIX.get(text) : undefined;
  }

  private after(level: number): Parsing {
    return afterOperator(this.scanner, this.expression(level));
  }

  private *conditional(condition: Node): Parsing {
    const { scanner } = this;
    const { at } = scanner.token;
    const whenTrue = yield this.after(ASSIGNMENT);

    scanner.skipNewlines();
    if (!scanner.sees(':')) throw scanner.unexpected('":" and the value for when the condition is false');
    return operator('If', [condition, whenTrue, yield this.after(ASSIGNMENT)], at);
  }

  private *assignment(left: Node): Parsing {
    const { at } = left;
    const [target, index] = splitTarget(left);
    const operation = UPDATES.get(this.scanner.token.text);
    if (target.kind !== 'name' && (target.kind !== 'call' || index || operation)) {
      throw syntaxError('Only a name can be assigned. To compare, write "==".', at);
    }

    const parameters = target.kind === 'call' ? distinctNames(target.operands.map(parameter)) : [];
    const value = yield this.after(ASSIGNMENT);
    // The umath dialect's rule for an assignment in a condition does not hold here.
    value.grouped = true;

    if (target.kind === 'name') return { kind: 'assign', targets: [target], index, operation, value, at };
    const end = this.scanner.previousEnd;
    return { kind: 'define', name: target.name, parameters, locals: [], body: value, base: 10, at, end };
  }

  /** Everything tighter than a product: prefix operators, powers, postfix operators. */
  private operand(): Parsed {
    const { scanner } = this;
    scanner.skipNewlines();

    const { kind, text, at } = scanner.token;
    const prefix = kind === 'symbol' ? PREFIXES.get(text) : undefined;
    if (prefix) return applied(prefix, this.after(PREFIX), at);

    const primary = this.primary();
    return isNode(primary) && !seesSuffix(scanner, SUFFIXES) ? primary : this.suffixed(primary);
  }

  private *suffixed(primary: Parsed): Parsing {
    const { scanner } = this;
    const whole = yield primary;
    const node = withPostfixes(scanner, scanner.sees('[') ? yield this.part(whole) : whole);
    const raise = scanner.token.at;
    return scanner.sees('^') || scanner.sees('**') ? operator('Power', [node, yield this.after(PREFIX)], raise) : node;
  }

  private primary(): Parsed {
    const { scanner } = this;
    const { token } = scanner;

    if (token.kind === 'numeral') {
      scanner.advance();
      return token.numeral;
    }

    if (token.kind === 'name') {
      scanner.advance();
      const meant = token.text.toLowerCase();
      if (scanner.sees('[') && meant !== token.text && meant.length > 1 && this.builtIns.has(meant)) {
        throw syntaxError(`In a formula, a call takes parentheses: ${meant}(x).`, scanner.token.at);
      }

      if (scanner.sees('(') || scanner.sees("'")) return this.call(token.text, token.at);
      return { kind: 'name', name: token.text, at: token.at };
    }

    if (token.kind === 'text') return quotedText(scanner.advance());
    return scanner.sees('[') ? listOf(scanner, ']', this.item) : this.group();
  }

  private *group(): Parsing {
    const { scanner } = this;
    const { at } = scanner.token;
    if (!scanner.accept('(')) throw scanner.unexpected('a value');

    const inner = yield this.expression(ASSIGNMENT);
    const items = [inner];
    while (scanner.accept(';')) items.push(yield this.expression(ASSIGNMENT));
    scanner.expect(')');

    inner.grouped = true;
    return items.length === 1 ? inner : { kind: 'sequence', items, at };
  }

  private *call(name: string, at: number): Parsing {
    const differentiated = readPrimes(this.scanner, '(');
    const operands = yield* commaList(this.scanner, ')', this.item);
    return differentiated({ kind: 'call', name, operands, binds: this.builtIns.get(name)?.binds?.(operands), at });
  }

  private *part(list: Node): Parsing {
    const { scanner } = this;
    const { at } = scanner.advance();
    const index = yield this.expression(ASSIGNMENT);
    scanner.expect(']');
    return operator('Part', [list, index], at);
  }
}

function parameter(node: Node): Name {
  if (node.kind === 'name') return node;
  throw syntaxError('A parameter must be a name. For special cases, use c ? a : b in the body.', node.at);
}
