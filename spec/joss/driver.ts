import { createCalculator } from '../../frontends/index.ts';

/** Starts a transcript's case, and returns a function from one input to the text that it prints. */
export function startJoss(options) {
  const calculator = createCalculator({ ...options, dialect: 'joss' });
  return (input) => calculator.evaluate(input).text;
}
