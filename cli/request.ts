/** What the command is asked to evaluate, and the text of each input. */
import { existsSync } from 'node:fs';
import type { DialectName } from '../frontends/index.ts';
import { UMathError } from '../runtime/error.ts';
import { readText } from './text-files.ts';

export type Input = { readonly text: string; readonly path?: undefined } | { readonly path: string };

export interface Request {
  readonly inputs: Input[];
  readonly dialect: DialectName;
  readonly timeoutMs: number | undefined;
  readonly emit: 'ir' | 'js' | undefined;
  readonly json: boolean;
  /** The file to write the plot to. */
  readonly output: string | undefined;
}

export function textOf(input: Input): string {
  if (input.path === undefined) return input.text;

  const looksLikeFormula = /^[\d(]*\d[-+*^/!]|[[=]/.test(input.path) && !existsSync(input.path);
  if (looksLikeFormula) throw new UMathError('IO', `There is no file ${input.path}. To evaluate it, put -e before it.`);
  // A word processor's line break would otherwise pass for a space, and join two lines in a product.
  return readText(input.path).replace(/[\x85\u2028\u2029]/g, '\n');
}

/** The name that an input's errors are reported under. */
export function fileOf({ path }: Input): string | undefined {
  return path === '-' ? undefined : path;
}
