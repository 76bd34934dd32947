import type { Plot } from '../../frontends/index.ts';
import { UMathError } from '../../runtime/error.ts';
import type { Request } from '../evaluate.ts';

/** Refuses a bad name for -o before any work is done. */
export function checkPlotFile(_path: string): void {
  throw new UMathError('LIMIT', 'This is not built yet.');
}

/** Writes a script's plots, and returns the paths. */
export async function writePlots(_plots: readonly Plot[], _request: Request): Promise<string[]> {
  throw new UMathError('LIMIT', 'This is not built yet.');
}

/** Shows the plots of one input to the REPL. It reports its own errors. */
export async function showPlots(_plots: readonly Plot[], _request: Request): Promise<void> {
  throw new UMathError('LIMIT', 'This is not built yet.');
}
