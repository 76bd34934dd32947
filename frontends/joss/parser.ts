/** What a typed line is, and the tree of a command. */
import { ExpressionParser, readNumeral } from './expressions.ts';
import type { Keyboard } from './public.ts';
import { eh, isReply, Reply } from './replies.ts';
import { scan, type Token, tidy } from './scanner.ts';
import type { Action, Command, Node } from './tree.ts';
import { readSet, VERBS } from './verbs.ts';

export interface Grammar {
  readonly keyboard: Keyboard;
  readonly nesting: number;
}

export type Line =
  | { readonly kind: 'ignored' }
  | { readonly kind: 'step'; readonly number: number; readonly text: string }
  | { readonly kind: 'command'; readonly text: string };

/** The lines of an input. A final line end starts no further line, and a `#!` line counts as a remark. */
export function* splitLines(input: string): Generator<string> {
  const text = input.replace(/^\ufeff?(#!)?/, (_, script) => (script ? '*' : ''));
  const lineEnd = /\r\n?|\n/g;
  let start = 0;

  do {
    const found = lineEnd.exec(text);
    yield text.slice(start, found?.index);
    start = found ? lineEnd.lastIndex : text.length;
  } while (start < text.length);
}

export function isRemark(line: string): boolean {
  const trimmed = line.trim();
  return trimmed.startsWith('*') || trimmed.endsWith('*');
}

export function readLine(line: string): Line {
  const text = tidy(line).trimEnd();
  if (text === '' || isRemark(text)) return { kind: 'ignored' };

  const numbered = /^ *(\d+(?:\.\d*)?|\.\d+)(?=[ A-Za-z])/.exec(text);
  if (!numbered) return { kind: 'command', text };
  return { kind: 'step', number: readNumeral(numbered[1]), text: text.slice(numbered[0].length).trimStart() };
}

function parserFor(text: string, tokens: Token[], { nesting }: Grammar): ExpressionParser {
  return new ExpressionParser(text, tokens, nesting);
}

function wholeExpression(parser: ExpressionParser): Node {
  const node = parser.expression();
  parser.finish();
  return node;
}

/** The answer to a `Demand`, which may end with a period. */
export function parseAnswer(line: string, grammar: Grammar): Node {
  const text = tidy(line).trimEnd();
  return wholeExpression(parserFor(text, scan(text.replace(/\.$/, ''), grammar.keyboard), grammar));
}

export function parseCommand(text: string, stored: boolean, grammar: Grammar): Command {
  const indent = text.length - text.trimStart().length;
  const aside = text[indent] === '(' && text.endsWith(')');
  const inner = aside ? text.slice(0, -1).trimEnd() : text;
  const stop = /[.:]$/.test(inner) ? inner.at(-1) : undefined;
  const tokens = scan(stop ? inner.slice(0, -1) : inner, grammar.keyboard, aside ? indent + 1 : indent);

  const [first] = tokens;
  const verb = first.kind === 'word' ? VERBS.get(first.value) : undefined;
  const isShortSet = first.kind === 'letter' && !stored;
  const wanted = first.value === 'Form' ? ':' : '.';
  if (verb ? stop !== wanted : isShortSet && stop === ':') {
    throw eh(`This command must end with ${wanted === '.' ? 'a period' : 'a colon'}.`, text, inner.length);
  }

  function readAction(parser: ExpressionParser): Action {
    if (!verb && !isShortSet) throw parser.expected('a command such as Type', VERBS.keys());
    if (verb?.only === (stored ? 'direct' : 'stored')) {
      throw new Reply('ARGUMENTS', `Don't give this command ${stored ? 'indirectly' : 'directly'}.`);
    }

    if (verb) parser.next();
    const action = (verb?.read ?? readSet)(parser);
    parser.finish();
    return action;
  }

  const split = tokens.findLastIndex(({ kind, value }) => kind === 'word' && value === 'if');
  if (split < 1) return { text, aside, condition: undefined, action: readAction(parserFor(text, tokens, grammar)) };

  const tail = parserFor(text, tokens, grammar);
  tail.index = split + 1;
  const condition = wholeExpression(tail);

  // The `if` gives way to an end. The tokens after it stay, since brackets know their partners by index.
  const head = tokens.with(split, { ...tokens[split], kind: 'end', value: '' });
  try {
    return { text, aside, condition, action: readAction(parserFor(text, head, grammar)) };
  } catch (error) {
    if (!isReply(error)) throw error;
    return { text, aside, condition, action: { kind: 'invalid', error } };
  }
}
