/** `umath build`: a file's functions as an ES module that imports nothing and needs no `eval`. */
import { writeFileSync } from 'node:fs';
import { extname } from 'node:path';
import { compileDefinitions } from '../../frontends/compile/standalone.ts';
import { formulaLanguage } from '../../frontends/formula/index.ts';
import { umathLanguage } from '../../frontends/umath/index.ts';
import { UMathError } from '../../runtime/error.ts';
import { withMemoryLimit } from '../memory.ts';
import { oneOf, readArguments, timeoutOf } from '../options.ts';
import { reportError, reportUsage, UsageError } from '../report.ts';
import { cannotWrite, writeError, writeOut } from '../streams.ts';
import { readText } from '../text-files.ts';
import { declarationText, moduleText } from './module-text.ts';

const OPTIONS = {
  output: { type: 'string', short: 'o' },
  dialect: { type: 'string', short: 'd' },
  timeout: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
} as const;

const HELP = `Usage: umath build FILE -o OUT.mjs

Runs FILE, and writes the functions that it defines as a standalone ES module in doubles.
Their types go beside it, as OUT.d.ts, and for an .mjs also as OUT.d.mts, where TypeScript looks.
A function that gives a list or no value is not exported, and a note says so.

  -o, --output FILE       the module: .mjs or .js
  -d, --dialect NAME      umath or formula; else by the file's extension
      --timeout SECONDS   stop a file that runs longer
`;

/** By extension. Importing cli/dialects.ts would put every dialect in this bundle. */
const DIALECTS = new Map(Object.entries({ formula: 'formula', joss: 'joss', math: 'exact' }));

function write(path: string, text: string): void {
  try {
    writeFileSync(path, text);
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

function buildFile(file: string, output: string, options: Map<string, string>): void {
  const extension = extname(file).slice(1).toLowerCase();
  const wanted = options.get('dialect') ?? DIALECTS.get(extension) ?? 'umath';
  const language = oneOf('dialect', wanted, ['umath', 'formula']) === 'umath' ? umathLanguage : formulaLanguage;
  const timeout = options.get('timeout');

  const { functions, leftOut } = compileDefinitions(
    readText(file),
    language,
    withMemoryLimit({ timeoutMs: timeout === undefined ? undefined : timeoutOf(timeout) }),
  );
  if (functions.length === 0)
    throw new UMathError('UNDEFINED', `${file} defines no function, so there is nothing to build.`);

  const stem = output.slice(0, -extname(output).length);
  write(output, moduleText(functions));
  const declarations = (/\.mjs$/i.test(output) ? ['.d.ts', '.d.mts'] : ['.d.ts']).map((ending) => stem + ending);
  for (const path of declarations) write(path, declarationText(functions));

  // Only now, so that a closed pipe cannot leave a module without its types.
  writeOut(`${[output, ...declarations].join('\n')}\n`);
  for (const { name, error } of leftOut) {
    writeError(`${file}:${error.line}:${error.column}: ${name} is not exported. ${error.message}\n`);
  }
}

/** This file is a bundle of its own, so it reports its own errors. */
export async function run(argv: string[]): Promise<number> {
  let file: string | undefined;

  try {
    const given = readArguments(argv, OPTIONS);
    const options = new Map(given);
    if (options.has('help')) {
      writeOut(HELP);
      return 0;
    }

    const output = options.get('output') ?? '';
    file = options.get('');
    if (file === undefined || given.filter(([name]) => name === '').length > 1)
      throw new UsageError('build takes one file.');
    if (!/.\.m?js$/i.test(output)) throw new UsageError('build needs -o and a file name that ends in .mjs or .js.');

    buildFile(file, output, options);
    return 0;
  } catch (error) {
    if (error instanceof UsageError) return reportUsage(error, 'build');
    if (error instanceof UMathError) return reportError(error, error.line > 0 ? file : undefined);
    throw error;
  }
}
