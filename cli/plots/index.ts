/** What the command does with plots. In: plots. Out: files, their paths, and in the REPL a browser window. */

import { accessSync, constants, mkdtempSync, readFileSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, parse } from 'node:path';
import type { Plot } from '../../frontends/index.ts';
import { UMathError } from '../../runtime/error.ts';
import { type Chunks, type Format, formatOf } from '../../viewer/export/index.ts';
import { reportError, UsageError } from '../report.ts';
import { fileOf, type Request } from '../request.ts';
import { cannotWrite, writeError, writeOut } from '../streams.ts';
import { writeNamed, writeNew } from './files.ts';

/** Where the REPL keeps its pages. They outlive it, since a browser may load them again. */
let replFolder: string | undefined;

/** Refuses a bad name for -o before any work is done. */
export function checkPlotFile(path: string): void {
  try {
    formatOf(path);
  } catch (error) {
    throw new UsageError((error as Error).message.replace(/^A/, 'a'));
  }

  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw { code: 'EISDIR' };
    accessSync(existing ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

function encode(format: Format, plots: readonly Plot[]): Chunks {
  if (format.extension !== '.html') return format.write(plots, { reuseChunks: true });

  const [pageScript, sliderScript] = ['plot-page.js', 'plot-sliders.js'].map((name) =>
    readFileSync(join(__dirname, name), 'utf8'),
  );
  return format.write(plots, { pageScript, sliderScript });
}

function reportEmpty(plots: readonly Plot[]): void {
  for (const [index, { note }] of plots.entries()) {
    if (note) writeError(`${plots.length === 1 ? 'The plot' : `Plot ${index + 1}`} is empty. ${note}\n`);
  }
}

/** Where a file holds one plot, the first goes to the file that was named and the others beside it. */
function writeOutput(plots: readonly Plot[], path: string): string[] {
  const format = formatOf(path);
  if (plots.length === 0) throw new UMathError('ARGUMENTS', `The input draws no plot, so ${path} was not written.`);

  const groups = format.holdsSeveral ? [plots] : plots.map((plot) => [plot]);
  const contents = groups.map((group) => encode(format, group));
  const paths = contents.map((chunks, index) => (index === 0 ? writeNamed(path, chunks) : writeNew(path, chunks, 2)));

  reportEmpty(plots);
  if (paths.length > 1) {
    writeError(`A ${format.extension} file holds one plot, so the ${paths.length} plots are in ${paths.join(', ')}.\n`);
  }
  return paths;
}

function writePage(plots: readonly Plot[], wanted: string): string {
  const path = writeNew(wanted, encode(formatOf(wanted), plots));
  reportEmpty(plots);
  return path;
}

/** Writes a script's plots, and returns the paths. */
export async function writePlots(plots: readonly Plot[], { output, inputs, json }: Request): Promise<string[]> {
  if (output !== undefined) return writeOutput(plots, output);

  const script = inputs.map(fileOf).findLast(Boolean);
  const path = writePage(plots, `${script ? parse(script).name : 'plot'}.html`);
  if (!json) writeOut(`${path}\n`);
  return [path];
}

/** Shows the plots of one input to the REPL. It reports its own errors. */
export async function showPlots(plots: readonly Plot[], { output }: Request): Promise<void> {
  try {
    if (output !== undefined) {
      writeOut(`${writeOutput(plots, output).join('\n')}\n`);
      return;
    }

    replFolder ??= mkdtempSync(join(tmpdir(), 'umath-'));
    const path = writePage(plots, join(replFolder, 'plot.html'));
    writeOut(`${path}\n`);
    const { openInBrowser } = await import('./browser.ts');
    if (!(await openInBrowser(path))) writeError('No browser could be started. Open that file, or set BROWSER.\n');
  } catch (error) {
    reportError(cannotWrite(`the plot in ${tmpdir()}`, error));
  }
}
