/** Reading options, for the main command and the subcommands. */
import { type ParseArgsConfig, parseArgs } from 'node:util';
import { nearestName } from '../frontends/suggest.ts';
import { UsageError } from './report.ts';

export type OptionTable = NonNullable<ParseArgsConfig['options']>;

/** An option by its long name, or a positional argument under the name ''. A flag's value is ''. */
export type Argument = readonly [name: string, value: string];

/** The arguments in their order. An option's value may start with a dash, as in `-e -2^2`. */
export function readArguments(argv: string[], options: OptionTable): Argument[] {
  const { tokens } = parseArgs({ args: argv, options, strict: false, allowPositionals: true, tokens: true });

  return tokens.flatMap((token): Argument[] => {
    if (token.kind !== 'option') return token.kind === 'positional' ? [['', token.value]] : [];

    if (!Object.hasOwn(options, token.name)) {
      const near = nearestName(token.name, Object.keys(options));
      throw new UsageError(`there is no option ${token.rawName}.${near ? ` Did you mean --${near}?` : ''}`);
    }

    const wantsValue = options[token.name].type === 'string';
    if (wantsValue !== (token.value !== undefined)) {
      throw new UsageError(`${token.rawName} ${wantsValue ? 'needs a' : 'takes no'} value.`);
    }
    return [[token.name, token.value ?? '']];
  });
}

export function oneOf<T extends string>(option: string, value: string, choices: readonly T[]): T {
  const choice = choices.find((known) => known === value.toLowerCase());
  if (choice) return choice;
  throw new UsageError(`--${option} takes one of ${choices.join(', ')}, not "${value}".`);
}

/** The value of `--timeout`, in milliseconds. */
export function timeoutOf(value: string): number {
  if (Number(value) > 0) return Math.ceil(Number(value) * 1000);
  throw new UsageError(`--timeout takes a positive number of seconds, not "${value}".`);
}
