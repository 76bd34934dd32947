/** The library's public definitions, as the comments in its .umath files describe them. */
import { INDEX } from './text.generated.ts';

export interface Entry {
  /** The definition's name and parameters in the library. */
  readonly name: string;
  readonly parameters: readonly string[];
  /** How it is called, in either dialect. Arguments go to the parameters of the same name; `…` folds from the left. */
  readonly usage: readonly string[];
  readonly help: string;
  /** The arguments of an example, in the order of the first usage, and what it prints. */
  readonly sample: string;
  readonly output: string;
}

export const ENTRIES: readonly Entry[] = INDEX.map(([name, parameters, usage, help, sample, output]) => ({
  name,
  parameters,
  usage,
  help,
  sample,
  output,
}));

/** The function's name in a usage, and then its arguments' names. */
export function wordsOf(usage: string): string[] {
  return usage.match(/\w+/g) as string[];
}

/** What users call a definition in the dialect with these brackets, if they can call it. */
export function publicName(name: string, brackets: string): string | undefined {
  const usage = ENTRIES.find((entry) => entry.name === name)?.usage.find((form) => form.endsWith(brackets[1]));
  return usage && wordsOf(usage)[0];
}
