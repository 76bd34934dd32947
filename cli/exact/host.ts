/** The options through which the exact dialect reaches this machine. */
import type { CalculatorOptions } from '../../frontends/index.ts';
import { isTerminal, STDOUT } from '../streams.ts';
import { environment } from './environment.ts';
import { VariableFiles } from './variable-files.ts';

export function hostOptions(): CalculatorOptions {
  const columns = isTerminal(STDOUT) ? process.stdout.columns : Number(process.env.COLUMNS);
  return { environment, files: new VariableFiles(), columns: columns || undefined };
}
