import { createCalculator } from '../../frontends/index.ts';

/**
 * Starts a transcript's case, and returns a function from one command line to the text that it prints. Variables last
 * from one line to the next, as they do with the shell function. Files are kept in memory.
 */
export function startExact(options) {
  const calculator = createCalculator({ timeoutMs: 20_000, ...options, dialect: 'exact' });
  return (input) => calculator.evaluate(input).text;
}
