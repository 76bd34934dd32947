/** The main command: evaluates expressions, files and standard input, or starts the REPL. */

import type { DialectName, Output, Plot, TypedValue } from '../frontends/index.ts';
import type { HostOptions } from '../frontends/umath/plot/studio.ts';
import { version } from '../package.json';
import { UMathError } from '../runtime/error.ts';
import { createHostedCalculator, DIALECT_NAMES, dialectOfFile } from './dialects.ts';
import { helpText } from './help.ts';
import { printListings } from './listings.ts';
import { oneOf, readArguments, timeoutOf } from './options.ts';
import { crew } from './plots/crew.ts';
import { showProgress } from './plots/progress.ts';
import { reportError, UsageError } from './report.ts';
import { fileOf, type Input, type Request, textOf } from './request.ts';
import { isClosedPipe, isTerminal, STDIN, writeOut } from './streams.ts';

const OPTIONS = {
  eval: { type: 'string', short: 'e' },
  dialect: { type: 'string', short: 'd' },
  interactive: { type: 'boolean', short: 'i' },
  output: { type: 'string', short: 'o' },
  json: { type: 'boolean' },
  timeout: { type: 'string' },
  emit: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

export async function evaluateCommand(argv: string[]): Promise<number> {
  const given = readArguments(argv, OPTIONS);
  const options = new Map(given);
  if (options.has('help') || options.has('version')) {
    writeOut(options.has('help') ? helpText() : `${version}\n`);
    return 0;
  }

  const inputs = given.flatMap(([name, value]): Input[] =>
    name === '' ? [{ path: value }] : name === 'eval' ? [{ text: value }] : [],
  );
  const optional = <T>(name: string, read: (value: string) => T): T | undefined =>
    options.has(name) ? read(options.get(name) as string) : undefined;
  const request: Request = {
    inputs,
    dialect: optional('dialect', (value) => oneOf('dialect', value, DIALECT_NAMES)) ?? dialectOfInputs(inputs),
    timeoutMs: optional('timeout', timeoutOf),
    emit: optional('emit', (value) => oneOf('emit', value, ['ir', 'js'] as const)),
    json: options.has('json'),
    output: options.get('output'),
  };
  if (request.json && request.emit) throw new UsageError('--json and --emit cannot be used together.');
  if (request.output !== undefined) (await import('./plots/index.ts')).checkPlotFile(request.output);

  const interactive = options.has('interactive') || (inputs.length === 0 && isTerminal(STDIN));
  // JOSS has its own terminal, and reports errors as replies.
  if (request.dialect === 'joss') return (await import('./joss/command.ts')).runRequest(request, interactive);

  if (interactive) {
    if (request.json) throw new UsageError('--json needs an input: -e, a file or a pipe.');
    return (await import('./repl/index.ts')).runRepl(request);
  }
  return evaluateInputs(inputs.length > 0 ? request : { ...request, inputs: [{ path: '-' }] });
}

function dialectOfInputs(inputs: readonly Input[]): DialectName {
  const dialects = [...new Set(inputs.flatMap(({ path }) => (path === undefined ? [] : (dialectOfFile(path) ?? []))))];
  if (dialects.length > 1) throw new UsageError(`the files are in different dialects: ${dialects.join(' and ')}.`);
  return dialects[0] ?? 'umath';
}

async function evaluateInputs(request: Request): Promise<number> {
  const { inputs, dialect, timeoutMs, emit, json } = request;
  const outputs: Output[] = [];
  const plots: Plot[] = [];
  const options: HostOptions = {
    crew,
    dialect,
    timeoutMs,
    onPlot: (plot) => plots.push(plot),
    onProgress: showProgress,
    onCompile: emit && printListings(emit),
    onOutput: (output) =>
      json ? outputs.push(output) : writeOut(`${emit ? output.text.replace(/^/gm, '// ') : output.text}\n`),
  };
  const calculator = await createHostedCalculator(options);
  const printJson = (rest: object): void => {
    if (json) writeOut(`${JSON.stringify({ text: outputs.map(({ text }) => text).join('\n'), outputs, ...rest })}\n`);
  };

  let value: TypedValue | undefined;
  for (const input of inputs) {
    try {
      value = calculator.evaluate(textOf(input)).value ?? value;
    } catch (error) {
      showProgress(1);
      if (!(error instanceof UMathError) || isClosedPipe(error)) throw error;

      const { code, message, line, column } = error;
      printJson({ error: { code, message, line, column, file: fileOf(input) } });
      return reportError(error, line > 0 ? fileOf(input) : undefined);
    }
  }

  const hasPlots = plots.length > 0 || request.output !== undefined;
  const files = hasPlots ? await (await import('./plots/index.ts')).writePlots(plots, request) : undefined;
  printJson({ value: value ?? null, files });
  return 0;
}
