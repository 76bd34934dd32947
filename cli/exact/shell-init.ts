/** `umath shell-init SHELL`: prints the function through which `umath exact` sets a shell's variables. */
import { realpathSync } from 'node:fs';
import { readArguments } from '../options.ts';
import { UsageError } from '../report.ts';
import { writeOut } from '../streams.ts';
import { SHELL_NAMES, shellNamed } from './shells.ts';

const OPTIONS = { name: { type: 'string' }, help: { type: 'boolean', short: 'h' } } as const;

const HELP = `Usage: umath shell-init SHELL [--name NAME]

Prints a shell function, "math" unless it is given another name. The function runs "umath exact", exports
what that assigned, and unsets what was marked with $. Put the line for your shell in its start-up file:

  bash         eval "$(umath shell-init bash)"
  zsh          eval "$(umath shell-init zsh)"
  fish         umath shell-init fish | source
  powershell   umath shell-init powershell | Out-String | Invoke-Expression
`;

export async function run(argv: string[]): Promise<number> {
  const given = readArguments(argv, OPTIONS);
  const options = new Map(given);
  if (options.has('help')) {
    writeOut(HELP);
    return 0;
  }

  const shells = given.filter(([option]) => option === '').map(([, value]) => value.toLowerCase());
  if (shells.length !== 1 || ![...SHELL_NAMES, 'pwsh'].includes(shells[0])) {
    throw new UsageError(`shell-init takes one of ${SHELL_NAMES.join(', ')}.`);
  }

  const name = options.get('name') ?? 'math';
  if (!/^[A-Za-z]\w*$/.test(name)) throw new UsageError('--name takes a word of ASCII letters and digits.');

  // The function runs this very program, whether or not it is on the PATH.
  const shell = shellNamed(shells[0]);
  const program = [process.execPath, realpathSync(process.argv[1])].map(shell.quote).join(' ');
  writeOut(shell.wrapper(name, `${program} exact --shell ${shells[0]}`));
  return 0;
}
