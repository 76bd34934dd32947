/** The words, symbols, comments and numerals of the formula dialect. */
import { type Lexicon, matchAt, scanNumeral } from '../umath/scanner.ts';

export const LEXICON: Lexicon = {
  name: /(?!π)[\p{L}_$](?:\w+|(?!π)[\p{L}\p{M}\d_$₀-₉])*/uy,
  // `3!==6` is `3! == 6`.
  symbol: /[-+*/]=|'|\*\*|&&|\|\||[<>=]=|!=(?!=)|[-+*/%^!<>=;:?,()[\]&|]/y,
  words: new Map(Object.entries({ and: '&&', or: '||', not: 'not' })),
  pi: 'pi',
  root: 'sqrt(x)',
  skipComment: ({ text }, offset) => (text[offset] === '#' ? offset + matchAt(/.*/y, text, offset).length : offset),
  numeral: (source, offset) => scanNumeral(source, offset, 10, /[eE][-+−]?\d+/y),
};
