/** Diagnostics on standard error. Each function returns the exit status that goes with its kind. */
import type { Problem } from '../frontends/boundary.ts';
import { STDERR, styled, writeError } from './streams.ts';

/** The command line itself is wrong. */
export class UsageError extends Error {}

export function reportError({ code, message, line, column, excerpt }: Problem, file?: string): number {
  const place = file === undefined ? '' : line > 0 ? `${file}:${line}:${column}: ` : `${file}: `;
  const marked = excerpt.replace(/(?<=^ +\| +)\^+$/gm, (carets) => styled('red', carets, STDERR));
  writeError(`${place}${styled('red', `${code} error:`, STDERR)} ${message}\n${marked && `${marked}\n`}`);
  return 1;
}

export function reportUsage({ message }: UsageError, command?: string): number {
  writeError(`umath: ${message}\nSee "umath ${command ? `${command} ` : ''}--help".\n`);
  return 2;
}
