/** The `umath` command. In: arguments, files, standard input. Out: results, diagnostics and an exit status. */
import { UMathError } from '../runtime/error.ts';
import { COMMANDS } from './commands.ts';
import { evaluateCommand } from './evaluate.ts';
import { reportError, reportUsage, UsageError } from './report.ts';
import { ClosedPipe } from './streams.ts';

export async function main(argv: string[]): Promise<number> {
  const command = COMMANDS.find(({ name }) => name === argv[0]);
  try {
    return await (command ? (await command.load()).run(argv.slice(1)) : evaluateCommand(argv));
  } catch (error) {
    if (error instanceof ClosedPipe || (error as Error).cause instanceof ClosedPipe) return 0;
    if (error instanceof UsageError) return reportUsage(error, command?.name);
    return reportError(error instanceof UMathError ? error : new UMathError('IO', (error as Error).message));
  }
}

export async function start(): Promise<void> {
  process.exitCode = await main(process.argv.slice(2));
}
