/** The parser of what holds expressions: lines, definitions, and the text of stored variables. */
import { grouped, UMathError } from '../../runtime/error.ts';
import { shortened } from '../suggest.ts';
import { BUILT_INS } from './built-ins.ts';
import type { Cursor } from './cursor.ts';
import { ExpressionParser } from './expressions.ts';
import { readName, type Surroundings } from './names.ts';
import { finish } from './recursion.ts';
import { readsAsDefault } from './settings.ts';
import type { Define, Formula, Name, Node } from './tree.ts';
import { formulaText } from './unparse.ts';

const HEAD = /[ \t]*(?:\([^()]*\)\s*)?:=/y;

export class Parser {
  private readonly cursor: Cursor;
  private readonly surroundings: Surroundings;
  private readonly expressions: ExpressionParser;
  private readonly mostParameters: number;
  private readonly mayDefine: boolean;

  constructor(cursor: Cursor, surroundings: Surroundings, nesting: number) {
    this.cursor = cursor;
    this.surroundings = surroundings;
    this.expressions = new ExpressionParser(cursor, surroundings, nesting);
    this.mostParameters = nesting;
    this.mayDefine = cursor.text.includes(':=');
  }

  /** Reads expressions and definitions to the end of a line. `silent` says that a separator ends it. */
  line(): { items: (Node | Define)[]; silent: boolean } {
    const { cursor } = this;
    const items: (Node | Define)[] = [];
    let silent = false;
    this.expressions.meansFile = new Map();

    for (cursor.skip(); !cursor.atLineEnd; cursor.skip()) {
      if (silent && cursor.take(';')) continue;
      if (items.length > 0 && !silent) this.expressions.refuseNext('an operator');

      items.push(this.definition() ?? this.expression());
      cursor.skip();
      silent = cursor.take(',') || cursor.take(';');
    }
    return { items, silent };
  }

  /** Reads the text of a stored variable. `marked` says that it has `:=`, and is not a bare expression. */
  stored(): Formula & { marked: boolean } {
    const { cursor } = this;
    this.expressions.joinLines();
    cursor.skip(true);

    const marked = cursor.look(HEAD) !== null;
    const formula = marked
      ? this.formula()
      : {
          parameters: undefined,
          body: this.expression(),
          text: cursor.text.trim(),
          source: cursor.source,
          end: cursor.at,
        };
    if (marked && cursor.text[formula.body.at - cursor.source.start] === '{') return { ...formula, marked };

    cursor.skip(true);
    if (cursor.take(';')) cursor.skip(true);
    if (cursor.offset < cursor.text.length) this.expressions.refuseNext('the end of the variable');
    return { ...formula, marked };
  }

  private expression(): Node {
    const first = this.expressions.plainOperand();
    return first && this.cursor.atClosing ? first : finish(this.expressions.expression(undefined, first));
  }

  private definition(): Define | undefined {
    const { cursor } = this;
    const { offset } = cursor;
    const target = this.mayDefine && readName(cursor, this.surroundings);
    if (!target || !cursor.look(HEAD)) {
      cursor.offset = offset;
      return undefined;
    }

    const lower = target.name.toLowerCase();
    const isFunction = cursor.look(/[ \t]*\(/y) !== null;
    if (target.builtIn || (isFunction && target.path === undefined && BUILT_INS.get(lower)?.form)) {
      cursor.fail(`The built-in ${shortened(target.name)} cannot be defined anew.`, offset);
    }

    const { meansFile } = this.expressions;
    this.expressions.meansFile = undefined;
    this.expressions.atoms.known.add(isFunction ? `${lower}()` : lower);
    const formula = this.formula();
    this.expressions.meansFile = meansFile;
    if (!isFunction) this.expressions.noteAssigned(target);

    // After a closing brace, all but a separator starts a comment.
    if (formula.body.kind === 'group' && formula.body.braces) cursor.read(/[ \t]*(?![ \t,;])[^\n]*/y);
    return { kind: 'define', at: target.at, target, formula };
  }

  private formula(): Formula {
    const { cursor } = this;
    const { known } = this.expressions.atoms;
    cursor.skip();
    const from = cursor.offset;
    const parameters = cursor.take('(') ? this.parameters() : undefined;
    cursor.skip(true);
    cursor.take(':=');
    cursor.skip(true);

    const hidden = (parameters ?? []).map(({ name }) => name.toLowerCase()).filter((name) => !known.has(name));
    for (const name of hidden) known.add(name);
    const body = cursor.character() === '{' ? this.braces() : this.expression();
    for (const name of hidden) known.delete(name);

    const text = readsAsDefault(cursor.settings)
      ? cursor.text.slice(from, cursor.offset)
      : formulaText(parameters, body);
    return { parameters, body, text, source: cursor.source, end: cursor.at };
  }

  private braces(): Node {
    const { cursor } = this;
    const { at, offset } = cursor;
    cursor.offset++;
    const items = finish(this.expressions.list('}'));
    return items.length > 0 ? { kind: 'group', at, items, braces: true } : cursor.fail('This body is empty.', offset);
  }

  private parameters(): Name[] {
    const { cursor } = this;
    const names = new Map<string, Name>();

    for (cursor.skip(true); !cursor.take(')'); cursor.skip(true)) {
      if (names.size > 0 && !cursor.take(',') && !cursor.take(';')) cursor.expected('"," or ")"');
      cursor.skip(true);
      const { offset } = cursor;
      const name = readName(cursor, this.surroundings) ?? cursor.expected('the name of a parameter');
      if (name.builtIn) cursor.fail('A backquote names a constant, not a parameter.', offset);
      if (names.has(name.name.toLowerCase())) cursor.fail(`${shortened(name.name)} is a parameter twice.`, offset);
      if (names.size >= this.mostParameters)
        throw new UMathError('LIMIT', `A function has at most ${grouped(this.mostParameters)} parameters.`, name.at);
      names.set(name.name.toLowerCase(), name);
    }
    return [...names.values()];
  }
}
