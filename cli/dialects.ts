/** What the command knows of each dialect. Only the one in use is loaded. */
import { extname } from 'node:path';
import { type Calculator, calculatorFor } from '../frontends/calculator.ts';
import type { CalculatorOptions, Dialect, DialectName } from '../frontends/dialect.ts';
import { measureRoom, withMemoryLimit } from './memory.ts';

interface HostedDialect {
  readonly name: DialectName;
  readonly extension?: string;
  load(): Promise<Dialect>;
  /** The options through which it reaches files and the environment. */
  host?(): Promise<CalculatorOptions>;
}

const DIALECTS: readonly HostedDialect[] = [
  { name: 'umath', extension: '.umath', load: async () => (await import('../frontends/umath/index.ts')).umath },
  { name: 'formula', extension: '.formula', load: async () => (await import('../frontends/formula/index.ts')).formula },
  {
    name: 'exact',
    extension: '.math',
    load: async () => (await import('../frontends/exact/index.ts')).exact,
    host: async () => (await import('./exact/host.ts')).hostOptions(),
  },
  { name: 'joss', extension: '.joss', load: async () => (await import('../frontends/joss/index.ts')).joss },
];

export const DIALECT_NAMES = DIALECTS.map(({ name }) => name);
export const EXTENSIONS = DIALECTS.flatMap(({ extension }) => extension ?? []);

export function dialectOfFile(path: string): DialectName | undefined {
  return DIALECTS.find(({ extension }) => extension === extname(path).toLowerCase())?.name;
}

export async function createHostedCalculator(options: CalculatorOptions): Promise<Calculator> {
  const { load, host } = DIALECTS.find(({ name }) => name === options.dialect) as HostedDialect;
  const calculator = calculatorFor([await load()], withMemoryLimit({ ...(await host?.()), ...options }));

  return {
    ...calculator,
    evaluate(text) {
      measureRoom();
      return calculator.evaluate(text);
    },
  };
}
