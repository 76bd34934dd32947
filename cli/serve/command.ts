/** `umath serve`: the workbench, on this machine only. */
import { join } from 'node:path';
import { readArguments } from '../options.ts';
import { openInBrowser } from '../plots/browser.ts';
import { UsageError } from '../report.ts';
import { isTerminal, STDOUT, writeError, writeOut } from '../streams.ts';
import { serveFolder } from './server.ts';

/** A browser keeps the input and the settings for each port apart, so the default is always the same one. */
const DEFAULT_PORT = 6283;

const HELP = `umath serve [--port N] [--no-open]

Serves the workbench on this machine, and prints its address. From a terminal, it opens the browser too.

Options
  -p, --port N    the port; ${DEFAULT_PORT} by default, and 0 for any free one
      --no-open   leave the browser alone
  -h, --help      print this help
`;

function portOf(value: string): number {
  if (/^\d+$/.test(value) && Number(value) < 65_536) return Number(value);
  throw new UsageError(`--port takes a number from 0 to 65535, not "${value}".`);
}

export async function run(argv: string[]): Promise<number> {
  const given = new Map(
    readArguments(argv, {
      port: { type: 'string', short: 'p' },
      'no-open': { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    }),
  );

  if (given.has('help')) {
    writeOut(HELP);
    return 0;
  }
  if (given.has('')) throw new UsageError(`serve takes only options, not "${given.get('')}".`);

  const address = await serveFolder(join(__dirname, 'workbench'), portOf(given.get('port') ?? `${DEFAULT_PORT}`));
  writeOut(`The µMath workbench is at ${address}\n`);

  if (isTerminal(STDOUT)) {
    const isOpen = !given.has('no-open') && (await openInBrowser(address));
    writeError(`${isOpen ? '' : 'Open that address in a browser. '}Ctrl-C stops the server.\n`);
  }
  return 0;
}
