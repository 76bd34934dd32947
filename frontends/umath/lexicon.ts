/** The words, symbols, comments and numerals of the umath dialect. */
import { spend } from '../../runtime/budget.ts';
import type { Source } from '../source.ts';
import { shortened } from '../suggest.ts';
import { type Lexicon, matchAt, scanNumeral, syntaxError } from './scanner.ts';
import type { Numeral } from './tree.ts';

function skipComment({ text, start }: Source, offset: number): number {
  if (!text.startsWith('(*', offset)) return offset;

  const marks = /\(\*|\*\)/g;
  marks.lastIndex = offset;
  let depth = 0;

  do {
    spend(1);
    const mark = marks.exec(text);
    if (!mark) {
      const message = 'This comment is never closed. For the prefix operator, write "( *".';
      throw syntaxError(message, start + offset, true);
    }
    depth += mark[0] === '(*' ? 1 : -1;
  } while (depth > 0);
  return marks.lastIndex;
}

function numeral(source: Source, offset: number, base: number): [Numeral, number] {
  const [node, end] = scanNumeral(source, offset, base, /e[-+−]?\d+/y);
  const capital = base === 10 ? matchAt(/E[-+−]?\d+/y, source.text, end) : '';
  if (!capital) return [node, end];

  const mantissa = shortened(source.text.slice(offset, end));
  const rest = shortened(capital.slice(1));
  const product = /^\d/.test(rest) ? `${mantissa} E ${rest}` : `${mantissa} E ${rest[0]} ${rest.slice(1)}`;
  throw syntaxError(
    `${mantissa}E${rest} is ambiguous. Write ${mantissa}e${rest} for the number, or ${product} for the constant E.`,
    node.at,
  );
}

export const LEXICON: Lexicon = {
  name: /(?!π)\p{L}(?:[A-Za-z\d]+|(?!π)[\p{L}\p{M}\d₀-₉]|_(?=[\p{L}\d]))*/uy,
  // `3!==6` is `3! == 6`, and `++` before an operand is two signs.
  symbol:
    /\[\[|[-+*/]=|(?:\+\+|--)(?=[^\S\n]*(?:[,;)\]}<>\n]|[=!]=|&&|\|\||$))|'|\*\*(?![\^)])|\*\^|:=|&&|\|\||[<>=]=|!=(?!=)|%(?:\d+|%*)|[-+*/^!&|~<>=;:,_()[\]{}]/y,
  pi: 'Pi',
  root: 'Sqrt[x]',
  skipComment,
  numeral,
};
