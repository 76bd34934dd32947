import { COMMANDS } from './commands.ts';
import { DIALECT_NAMES, EXTENSIONS } from './dialects.ts';

const line = (left: string, right: string): string => `  ${left.padEnd(32)}${right}`;

export function helpText(): string {
  return [
    'µMath compiles mathematics to JavaScript, and runs it.',
    '',
    'Usage',
    line('umath', 'start the REPL; type ? there for help'),
    line('umath -e EXPR', 'evaluate an expression'),
    line('umath FILE...', 'evaluate files; "-" or a pipe is standard input'),
    ...COMMANDS.map(({ usage, summary }) => line(`umath ${usage}`, summary)),
    '',
    'Options',
    line('-e, --eval EXPR', 'several, and files, run in order in one calculator'),
    line('-d, --dialect NAME', `${DIALECT_NAMES.join(', ')}; else by ${EXTENSIONS.join(' ')}`),
    line('-o, --output FILE', 'write the plot: .html .png .svg .stl .obj .ply .glb'),
    line('-i, --interactive', 'start the REPL after the files and expressions'),
    line('    --json', 'print one JSON object: the outputs, or the error'),
    line('    --timeout SECONDS', 'stop an input that runs longer'),
    line('    --emit ir|js', 'print what the compiler made; results are comments'),
    line('-h, --help', 'print this help'),
    line('-v, --version', 'print the version'),
    '',
    'Examples',
    "  umath -e '2+3!/(1+Pi)'",
    "  umath -e 'f[x]=If[x<=1,1,x*f[x-1]]; f[1000]'",
    "  umath -e 'OutputBase=3; Pi'",
    "  umath -d formula -e 'sqrt(-4) + sin(pi/6)'",
    '',
    'The exit status is 0, 1 for an error in the input, or 2 for wrong usage.',
    '',
  ].join('\n');
}
