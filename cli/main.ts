/** The `umath` command. In: arguments, files, standard input. Out: results, diagnostics and an exit status. */
import { UMathError } from '../runtime/error.ts';
import { COMMANDS, type Command } from './commands.ts';
import { evaluateCommand } from './evaluate.ts';
import { reportError, reportUsage, UsageError } from './report.ts';
import { isClosedPipe } from './streams.ts';

const commandNamed = (word: string): Command | undefined => COMMANDS.find(({ name }) => name === word);

export async function main(argv: string[]): Promise<number> {
  const command = commandNamed(argv[0]);
  return command ? (await command.load()).run(argv.slice(1)) : evaluateCommand(argv);
}

function report(error: unknown, command: Command | undefined): number {
  if (isClosedPipe(error)) return 0;
  if (error instanceof UsageError) return reportUsage(error, command?.name);
  return reportError(error instanceof UMathError ? error : new UMathError('IO', (error as Error).message));
}

export async function start(): Promise<void> {
  const argv = process.argv.slice(2);
  try {
    process.exitCode = await main(argv);
    // With nothing left to wait for, Node would still run a collection that V8 has asked for.
    if (process.getActiveResourcesInfo().length === 0) process.exit();
  } catch (error) {
    // A server that the command has started would otherwise keep the process alive.
    process.exit(report(error, commandNamed(argv[0])));
  }
}
