/** `umath exact SWITCHES EXPR...` */
import { writeFileSync } from 'node:fs';
import type { Calculator, CalculatorOptions, StoreChange } from '../../frontends/index.ts';
import { UMathError } from '../../runtime/error.ts';
import { createHostedCalculator } from '../dialects.ts';
import { timeoutOf } from '../options.ts';
import { reportError, UsageError } from '../report.ts';
import { causeOf, isClosedPipe, isTerminal, STDIN, writeOut } from '../streams.ts';
import { readText } from '../text-files.ts';
import { readCommandLine } from './command-line.ts';
import { environment, shellCommands } from './environment.ts';
import { shellNamed } from './shells.ts';

/** Where the function of `shell-init` takes its commands from, unless it names a file. */
const SHELL_DESCRIPTOR = 3;
/** Switches that print something without an expression. */
const SELF_SUFFICIENT = /^\/(?:\?[wb]?|c|o[=:]?)$/i;

const HELP = `Usage: umath exact [--json] [--timeout SECONDS] SWITCHES EXPR...

Evaluates with exact fractions of any size, and prints the value of the last expression. Without one, it reads
standard input. Quote what your shell would expand.

  umath exact 1/3+1/6
  umath exact /O:F 'sum(1/k,k,1,10)'
  umath exact /p=50 'sqrt(2)'
  umath exact /bi=16 /bo=2 'FF*3'

  umath exact '/?'         list the switches, operators and functions
  umath exact '/?' 'c*d'   explain the names that match
  umath shell-init --help  keep variables from one command to the next
`;

/** `--shell-words=…` stands for words that each end in a null character, in base 64. */
function decoded(word: string): string[] {
  const [, encoded] = /^--shell-words=(.*)$/s.exec(word) ?? [];
  return encoded === undefined ? [word] : Buffer.from(encoded, 'base64').toString().split('\0').slice(0, -1);
}

/** Only these very words are options, since `--x` is an expression. */
function takeOptions(argv: readonly string[]): { options: Map<string, string>; words: string[] } {
  const options = new Map<string, string>();
  const words: string[] = [];

  for (let index = 0; index < argv.length; index++) {
    const [, flag, name, inline] = /^--(?:(help|json)|(timeout|shell|shell-file)(?:=(.*))?)$/s.exec(argv[index]) ?? [];
    const value = name ? (inline ?? argv[++index]) : '';
    if (value === undefined) throw new UsageError(`--${name} needs a value.`);
    if (flag || name) options.set(flag ?? name, value);
    else if (argv[index] !== '--' || index > 0) words.push(argv[index]);
  }
  return { options, words };
}

function handBack(commands: string, file: string | undefined): void {
  try {
    if (commands !== '') writeFileSync(file ?? SHELL_DESCRIPTOR, commands);
  } catch (error) {
    throw new UMathError('IO', `Cannot hand the variables to the shell: ${causeOf(error)}.`);
  }
}

/** In the REPL, a line of switches alone holds from then on. */
async function startRepl(switches: readonly string[], timeoutMs: number | undefined): Promise<number> {
  const text = switches.map((word) => (/\s/.test(word) ? `"${word}"` : word)).join(' ');
  const request = {
    inputs: [{ text }],
    dialect: 'exact' as const,
    timeoutMs,
    emit: undefined,
    json: false,
    output: undefined,
  };
  return (await import('../repl/index.ts')).runRepl(request);
}

export async function run(argv: string[]): Promise<number> {
  const { options, words } = takeOptions(argv.flatMap(decoded));
  if (options.has('help')) {
    writeOut(HELP);
    return 0;
  }

  const { switches, text } = readCommandLine(words);
  const json = options.has('json');
  const timeoutMs = options.has('timeout') ? timeoutOf(options.get('timeout') as string) : undefined;
  const shell = options.has('shell') ? shellNamed(options.get('shell') as string) : undefined;
  let commands = '';

  const settings: CalculatorOptions = { dialect: 'exact', switches, timeoutMs };
  if (!json) settings.onOutput = (output) => writeOut(`${output.text}\n`);
  if (shell) {
    const write = (changes: readonly StoreChange[]): void => {
      commands = shellCommands(changes, shell);
    };
    settings.environment = { ...environment, write };
  }

  let calculator: Calculator | undefined;
  try {
    calculator = await createHostedCalculator(settings);
    const needsInput = text === undefined && !switches.some((word) => SELF_SUFFICIENT.test(word));
    if (needsInput && !json && isTerminal(STDIN)) return await startRepl(switches, timeoutMs);

    const result = calculator.evaluate(needsInput ? readText('-') : (text ?? ''));
    handBack(commands, options.get('shell-file'));
    if (json)
      writeOut(`${JSON.stringify({ text: result.text, outputs: result.outputs, value: result.value ?? null })}\n`);
    return 0;
  } catch (error) {
    if (!(error instanceof UMathError) || isClosedPipe(error)) throw error;

    const { code, message, line, column } = error;
    if (json) writeOut(`${JSON.stringify({ text: '', outputs: [], error: { code, message, line, column } })}\n`);
    const status = reportError(error);
    return calculator === undefined && code === 'SYNTAX' ? 2 : status;
  }
}
