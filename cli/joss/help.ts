/** The command's help, and the terminal's `?`. */
import type { Keyboard, SymbolInfo } from '../../frontends/index.ts';
import { explain } from '../repl/lookup.ts';
import { styled } from '../streams.ts';

export const HELP = `JOSS: commands in English, and arithmetic in nine decimal digits.

Usage
  umath joss                      start the terminal; type ? there for help
  umath joss FILE...              obey the lines of files; "-" or a pipe is standard input

Options
  -k, --keyboard joss|cts         joss (the default): * raises and · multiplies; cts: * multiplies and ' raises
      --items FOLDER              where Store keeps items; else UMATH_JOSS_ITEMS, or ~/.umath/joss
  -e, --eval LINE                 obey a line; several, and files, are obeyed in order
  -i, --interactive               start the terminal after the files and lines
      --json                      print one JSON object: the output and the error replies
      --timeout SECONDS           stop a file or a typed line that runs longer
      --emit ir|js                print what the compiler made; the output is comments
  -h, --help                      print this help

Examples
  umath joss -e 'Type sum(i=1(1)100: 1/i).'
  umath joss -k cts -e 'Type 6*7, 2^10.'
  umath joss -i -e 'Get loan from library.' -e 'Do part 1.'

The exit status is 0, 1 if a reply to a file or a pipe was an error, or 2 for wrong usage.
`;

export const KEYBOARDS: Record<Keyboard, string> = {
  joss: 'The joss keyboard: * raises to a power and · multiplies. With --keyboard cts, * multiplies.',
  cts: "The cts keyboard: * multiplies, and ' or ^ raises to a power.",
};

const KEYS = `A command starts with a capital and ends with a period. A step number in front stores it.
?name explains a name, and Tab completes one. Ctrl-C interrupts, Go. resumes, and End. or Ctrl-D leaves.`;

export function answerQuery(query: string, symbols: readonly SymbolInfo[], columns: number): string {
  if (query !== '') return explain(query, symbols, columns);

  const isVerb = ({ name }: SymbolInfo): boolean => /^[A-Z]./.test(name);
  const names = (kind: SymbolInfo['kind']): string =>
    symbols.flatMap((each) => (each.builtIn && each.kind === kind && !isVerb(each) ? each.name : [])).join(' ');

  return [
    styled('bold', 'Commands'),
    ...symbols.filter(isVerb).map(({ usage, help }) => `  ${usage[0].padEnd(20)}${help}`),
    `${styled('bold', 'Functions')}\n  ${names('function')}`,
    `${styled('bold', 'Values')}\n  ${names('constant')}`,
    `\n${KEYS}`,
  ].join('\n');
}
