import { createCalculator } from '../../frontends/index.ts';

export const joss = (options) => createCalculator({ ...options, dialect: 'joss' });
export const squeezed = (text) => text.replace(/ +/g, ' ').replace(/^ /gm, '');
/** What a new calculator types for the text, without the spaces that align it. */
export const typed = (text, options) => squeezed(joss(options).evaluate(text).text);
export const repeated = (count, make, separator) =>
  Array.from({ length: count }, (_, index) => make(index)).join(separator);
