/** A bar on the terminal, for the plots that take long enough to wonder about. */
import { isTerminal, STDERR, writeError } from '../streams.ts';

const DELAY_MS = 300;
const WIDTH = 24;

let startedAt: number | undefined;
let shown = '';

/** Shows the share of a plot that is done. A share of 1 clears the display. */
export function showProgress(share: number): void {
  if (share >= 1) {
    if (shown) writeError(`\r${' '.repeat(shown.length + 2)}\r`);
    startedAt = undefined;
    shown = '';
    return;
  }

  startedAt ??= Date.now();
  if (Date.now() - startedAt < DELAY_MS || !isTerminal(STDERR)) return;

  const bar = '#'.repeat(Math.floor(share * WIDTH)).padEnd(WIDTH, '.');
  shown = `Plotting [${bar}] ${String(Math.floor(100 * share)).padStart(2)}%  Ctrl-C stops`;
  writeError(`\r${shown}`);
}
