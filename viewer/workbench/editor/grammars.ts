/** Highlighting. These patterns only colour the text; errors come from each dialect's own parser. */
import { HighlightStyle, StreamLanguage, type StringStream } from '@codemirror/language';
import { tags } from '@lezer/highlight';
import type { DialectName } from '../../../frontends/index.ts';

type Token = 'comment' | 'number' | 'string' | 'keyword' | 'meta' | 'operator';

interface Grammar {
  name: RegExp;
  /** Tried in order, before names. */
  rules: readonly (readonly [RegExp, Token])[];
  /** Tried first, at the start of a line. */
  lineRules?: readonly (readonly [RegExp, Token])[];
  comments: { line: string } | { block: { open: string; close: string } };
  ignoresCase?: boolean;
}

const OPERATOR = [/^[-+*/^!&|~<>=%?:×·⋅÷−≤≥≠↑°]/, 'operator'] as const;
const HASH_COMMENT = [/^#.*/, 'comment'] as const;
const DECIMAL = [/^(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/i, 'number'] as const;

const JOSS_WORDS =
  /^(?:[A-Z][a-z]+|if|for|in|as|be|times|steps?|parts?|forms?|formulas?|values|all|sparse|and|or|not|from|replacing|library|file|summary)\b/;

const GRAMMARS: Readonly<Record<DialectName, Grammar>> = {
  umath: {
    name: /^\p{L}[\p{L}\p{M}\d₀-₉]*/u,
    rules: [[/^0\d*[a-f][\da-f]*\b/, 'number'], DECIMAL, OPERATOR],
    comments: { block: { open: '(*', close: '*)' } },
  },
  formula: {
    name: /^[\p{L}_$][\p{L}\p{M}\d_$₀-₉]*/u,
    rules: [HASH_COMMENT, DECIMAL, [/^(?:and|or|not)\b/, 'keyword'], OPERATOR],
    comments: { line: '#' },
  },
  exact: {
    name: /^[a-z][a-z\d_]*/i,
    lineRules: [[/^(?:\s*\/[a-z?,^*_[]\S*)+/i, 'meta']],
    rules: [HASH_COMMENT, [/^0[box][\da-f]+|^(?:\d+\.?|\.(?=[\d_]))[\d_]*(?:[e\\][-+]?\d+)?/i, 'number'], OPERATOR],
    comments: { line: '#' },
    ignoresCase: true,
  },
  joss: {
    name: /^[A-Za-z]+/,
    lineRules: [
      [/^\s*\*.*|^.*\*\s*$/, 'comment'],
      [/^\s*\d+(?:\.\d+)?(?=\s+[A-Z(])/, 'meta'],
    ],
    rules: [[/^"[^"]*"?/, 'string'], [/^\d*\.\d+|^\d+/, 'number'], [JOSS_WORDS, 'keyword'], OPERATOR],
    comments: { line: '*' },
  },
};

/** The form under which a dialect looks a name up. */
export function keyOf(dialect: DialectName, name: string): string {
  return GRAMMARS[dialect].ignoresCase ? name.toLowerCase() : name;
}

/** Reads on in a `(* comment *)`, which nests. Returns the depth that it ends at. */
function skipComment(stream: StringStream, from: number): number {
  let depth = from;
  do {
    if (stream.match('(*')) depth++;
    else if (stream.match('*)')) depth--;
    else stream.next();
  } while (depth > 0 && !stream.eol());
  return depth;
}

export function languageOf(dialect: DialectName, builtIns: ReadonlySet<string>): StreamLanguage<{ depth: number }> {
  const { name, rules, lineRules = [], comments } = GRAMMARS[dialect];

  return StreamLanguage.define({
    name: dialect,
    startState: () => ({ depth: 0 }),
    languageData: { commentTokens: comments, closeBrackets: { brackets: ['(', '[', '{'] } },
    tokenTable: { known: tags.standard(tags.variableName) },
    token(stream, state) {
      if (state.depth > 0 || ('block' in comments && stream.match('(*', false))) {
        state.depth = skipComment(stream, state.depth);
        return 'comment';
      }

      const rule = (stream.sol() ? [...lineRules, ...rules] : rules).find(([pattern]) => stream.match(pattern));
      if (rule) return rule[1];
      if (stream.match(name)) return builtIns.has(keyOf(dialect, stream.current())) ? 'known' : 'variableName';

      stream.next();
      return null;
    },
  });
}

export const HIGHLIGHT_STYLE = HighlightStyle.define([
  { tag: tags.standard(tags.variableName), class: 'token-built-in' },
  ...(['comment', 'number', 'string', 'keyword', 'meta', 'operator'] as const).map((token) => ({
    tag: tags[token],
    class: `token-${token}`,
  })),
]);
