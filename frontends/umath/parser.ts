/** The umath dialect's parser, by precedence climbing. `yield` marks a recursive call: see descent.ts. */
import type { Source } from '../source.ts';
import { arityError } from './arity.ts';
import { BUILT_INS, isProtected } from './built-ins.ts';
import { isNode, type Parsed, type Parsing } from './descent.ts';
import {
  afterOperator,
  applied,
  chain,
  type Infix,
  listOf,
  operator,
  quotedText,
  readPrimes,
  seesSuffix,
  statementsOf,
  UPDATES,
  withPostfixes,
} from './grammar.ts';
import { LEXICON } from './lexicon.ts';
import {
  ASSIGNMENT,
  checkUnambiguous,
  INFIX,
  JUXTAPOSITION,
  PREFIX,
  PREFIXES,
  SEQUENCE,
  SUFFIXES,
} from './operators.ts';
import { Scanner, syntaxError } from './scanner.ts';
import { assignmentOf, signatureOf, updateOf } from './targets.ts';
import type { Call, Node, Numeral, Statement, Step } from './tree.ts';

export function parse(source: Source, currentBase: () => number, maxNesting: number): Iterable<Statement> {
  const scanner = new Scanner(source, LEXICON, maxNesting);
  const parser = new Parser(scanner);
  return statementsOf(scanner, currentBase, () => parser.statement());
}

class Parser {
  private readonly scanner: Scanner;
  /** Calls written with `x_` or `: locals`, which only the left side of a definition may be. */
  private readonly heads = new Map<Call, { locals: Node[]; at: number }>();

  constructor(scanner: Scanner) {
    this.scanner = scanner;
  }

  *statement(): Parsing {
    const node = yield this.expression(ASSIGNMENT);
    for (const { at } of this.heads.values()) {
      throw syntaxError('"_" and ":" belong only on the left side of a definition, as in f[x:t]=….', at);
    }
    return node;
  }

  /** Parses as far as the operators are of this level or tighter. */
  private *expression(level: number): Parsing {
    const { scanner } = this;
    let node = yield this.operand();

    for (let infix = this.infix(); infix && infix.level >= level; infix = this.infix()) {
      const steps: Step[] = [];
      for (let next: Infix | undefined = infix; next?.level === infix.level; next = this.infix()) {
        const { at } = this.startsOperand() ? scanner.token : scanner.advance();
        steps.push({ operation: next.operation, operand: yield this.expression(infix.level + 1), at });
      }
      node = checkUnambiguous(chain(infix.kind, node, steps));
    }

    if (level <= ASSIGNMENT && (scanner.sees('=') || scanner.sees(':='))) node = yield this.assignment(node);
    else if (level <= ASSIGNMENT && UPDATES.has(scanner.token.text)) {
      node = { ...updateOf(node, scanner.token.text, scanner.token.at), value: yield this.rightOperand(ASSIGNMENT) };
    }
    return level === SEQUENCE && scanner.sees(';') ? yield this.sequence(node) : node;
  }

  private infix(): Infix | undefined {
    const { kind, text } = this.scanner.token;
    return this.startsOperand() ? JUXTAPOSITION : kind === 'symbol' ? INFIX.get(text) : undefined;
  }

  private startsOperand(): boolean {
    const { kind, text } = this.scanner.token;
    return kind === 'numeral' || kind === 'name' || text === '(' || text === '{' || text[0] === '%';
  }

  private *sequence(first: Node): Parsing {
    const { scanner } = this;
    const items = [first];

    while (scanner.accept(';')) {
      const isEmpty = [')', ']', '}', ',', ';'].some((symbol) => scanner.sees(symbol));
      items.push(isEmpty ? { kind: 'sequence', items: [], at: scanner.token.at } : yield this.expression(ASSIGNMENT));
    }
    return { kind: 'sequence', items, at: first.at };
  }

  private *assignment(first: Node): Parsing {
    const { scanner } = this;
    const sides = [first];

    while (scanner.sees('=') || scanner.sees(':=')) {
      const { text, at } = scanner.advance();
      if (text === ':=' && sides[sides.length - 1].kind !== 'call') {
        throw syntaxError('":=" defines a function, as in f[x_]:=x^2. To assign a variable, write "=".', at);
      }
      if (sides.length === 1 && first.kind === 'call') {
        scanner.nest(1);
        sides.push(yield this.expression(ASSIGNMENT));
        scanner.nest(-1);
      } else {
        sides.push(yield this.expression(ASSIGNMENT + 1));
      }
    }
    return this.set(sides);
  }

  /** `list[[i]]` */
  private *part(list: Node): Parsing {
    const { scanner } = this;
    const { at } = scanner.advance();
    const index = yield this.expression(SEQUENCE);
    scanner.expect(']');
    scanner.expect(']');
    return operator('Part', [list, index], at);
  }

  /** Applies any `++` or `--`. */
  private stepped(node: Node): Node {
    const { scanner } = this;
    if (!scanner.sees('++') && !scanner.sees('--')) return node;

    const { text, at } = scanner.advance();
    const value: Numeral = { kind: 'numeral', digits: '1', base: 10, exponent: 0, isInteger: true, at };
    return { ...updateOf(node, `${text[0]}=`, at), value, givesOld: true };
  }

  /** An assignment or a definition, from its targets and then its value. */
  private set(sides: Node[]): Node {
    const value = sides[sides.length - 1];
    const targets = sides.slice(0, -1);
    const [head] = targets;
    if (head.kind !== 'call' || targets.length > 1) return assignmentOf(targets, value);

    const signature = signatureOf(head, this.heads.get(head)?.locals ?? []);
    this.heads.delete(head);

    const { base, previousEnd: end } = this.scanner;
    return { kind: 'define', ...signature, body: value, base, at: head.at, end };
  }

  /** Everything tighter than a product: prefix operators, `^`, `*^`, postfix operators. */
  private operand(): Parsed {
    const { scanner } = this;
    scanner.skipNewlines();

    const { kind, text, at } = scanner.token;
    const prefix = kind === 'symbol' ? PREFIXES.get(text) : undefined;
    if (prefix) return applied(prefix, this.rightOperand(), at);

    const primary = this.primary();
    return isNode(primary) && !seesSuffix(scanner, SUFFIXES) ? primary : this.suffixed(primary);
  }

  private *suffixed(primary: Parsed): Parsing {
    const { scanner } = this;
    let node = yield primary;
    if (scanner.sees('[[')) node = yield this.part(node);
    node = withPostfixes(scanner, this.stepped(node));
    let scales = 0;
    for (; scanner.sees('*^'); scales++) {
      scanner.nest(1);
      node = yield this.scaled(node);
    }
    scanner.nest(-scales);

    const raise = scanner.token.at;
    if (scanner.sees('**')) throw syntaxError('A power is written a^b. For a times the prefix *b, write "* *".', raise);
    return scanner.sees('^') ? operator('Power', [node, yield this.rightOperand()], raise) : node;
  }

  private rightOperand(level = PREFIX): Parsing {
    return afterOperator(this.scanner, this.expression(level));
  }

  private *scaled(mantissa: Node): Parsing {
    const { scanner } = this;
    const { at } = scanner.advance();
    scanner.skipNewlines();

    const negative = scanner.accept('-');
    if (!negative) scanner.accept('+');
    const power = withPostfixes(scanner, yield this.primary());

    // A printed real, such as 1.5*^-30, is one numeral: it is rounded once, and in any domain.
    if (mantissa.kind === 'numeral' && !mantissa.isInteger && power.kind === 'numeral' && power.isInteger) {
      const shift = Number.parseInt(power.digits, power.base) * power.base ** power.exponent;
      return { ...mantissa, exponent: mantissa.exponent + (negative ? -shift : shift || 0) };
    }
    return operator('Scale', [mantissa, negative ? operator('Minus', [power], at) : power], at);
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
      if (scanner.sees("'")) return this.derivative(token.text, token.at);
      if (scanner.sees('[')) return this.call(token.text, token.at);

      const afterZero = scanner.source.text[token.at - scanner.source.start - 1] === '0';
      return { kind: 'name', name: token.text, beforeParenthesis: scanner.sees('('), afterZero, at: token.at };
    }

    if (token.kind === 'text') return quotedText(scanner.advance());

    if (token.text[0] === '%') {
      scanner.advance();
      const digits = /\d/.test(token.text) ? token.text.slice(1) : `-${token.text.length}`;
      const index: Numeral = { kind: 'numeral', digits, base: 10, exponent: 0, isInteger: true, at: token.at };
      return operator('Out', [index], token.at);
    }

    return scanner.sees('{') ? listOf(scanner, '}', () => this.expression(SEQUENCE)) : this.group();
  }

  private *derivative(name: string, at: number): Parsing {
    const differentiated = readPrimes(this.scanner, '[');
    return differentiated(yield this.call(name, at));
  }

  private *group(): Parsing {
    const { scanner } = this;
    if (!scanner.accept('(')) throw scanner.unexpected('a value');

    const inner = yield this.expression(SEQUENCE);
    if (scanner.sees(','))
      throw syntaxError('A comma belongs in a call, which takes square brackets: f[x, y].', scanner.token.at);
    scanner.expect(')');
    inner.grouped = true;
    return inner;
  }

  private *call(name: string, at: number): Parsing {
    const { scanner } = this;
    const node: Call = { kind: 'call', name, operands: [], at };
    let list = node.operands;

    scanner.advance();
    for (
      let more = !scanner.sees(']');
      more;
      more = scanner.accept(',') || (scanner.sees(':') && list === node.operands)
    ) {
      if (scanner.sees(':')) list = this.markHead(node);
      list.push(yield this.expression(SEQUENCE));
      if (scanner.sees('_')) this.markHead(node);
    }
    if (!scanner.accept(']')) throw scanner.unexpected('"," or "]"');

    const builtIn = isProtected(name) ? BUILT_INS.get(name) : undefined;
    const error = builtIn && !scanner.sees('=') ? arityError(builtIn.arity, node) : undefined;
    if (error) throw error;

    node.binds = BUILT_INS.get(name)?.binds?.(node.operands);
    if (name === 'CmpdExpr') return { kind: 'sequence', items: node.operands, at };
    if (name !== 'Set') return node;

    // The named form means what it says, in a condition too.
    node.operands[node.operands.length - 1].grouped = true;
    return this.set(node.operands);
  }

  /** Passes a `_` or a `:`, and returns the list for the call's locals. */
  private markHead(node: Call): Node[] {
    const head = this.heads.get(node) ?? { locals: [], at: this.scanner.token.at };
    this.heads.set(node, head);
    this.scanner.advance();
    return head.locals;
  }
}
