/** What the command knows of each dialect. */
import { extname } from 'node:path';
import { type Calculator, type CalculatorOptions, createCalculator, type DialectName } from '../frontends/index.ts';

interface HostedDialect {
  readonly name: DialectName;
  readonly extension?: string;
  /** The options through which it reaches files and the environment. */
  host?(): Promise<CalculatorOptions>;
}

const DIALECTS: readonly HostedDialect[] = [
  { name: 'umath', extension: '.umath' },
  { name: 'formula', extension: '.formula' },
  { name: 'exact', extension: '.math', host: async () => (await import('./exact/host.ts')).hostOptions() },
  { name: 'joss', extension: '.joss' },
];

export const DIALECT_NAMES = DIALECTS.map(({ name }) => name);
export const EXTENSIONS = DIALECTS.flatMap(({ extension }) => extension ?? []);

export function dialectOfFile(path: string): DialectName | undefined {
  return DIALECTS.find(({ extension }) => extension === extname(path).toLowerCase())?.name;
}

export async function createHostedCalculator(options: CalculatorOptions): Promise<Calculator> {
  const host = await DIALECTS.find(({ name }) => name === options.dialect)?.host?.();
  return createCalculator({ ...host, ...options });
}
