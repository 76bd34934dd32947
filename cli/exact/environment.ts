/** Variables in the process's environment. */
import type { StoreChange, VariableStore } from '../../frontends/index.ts';
import { shortened } from '../../frontends/suggest.ts';
import { grouped, UMathError } from '../../runtime/error.ts';
import { dependsOn, type Shell } from './shells.ts';

/** A shell cannot export a name with brackets, so a function's name ends in this. */
const FUNCTION_ENDING = '__fn';
const FUNCTION_TEXT = /^\s*\([^()]*\)\s*:=/;
/** With a longer variable, the system would refuse to start any program from that shell. */
const MOST_CHARACTERS = process.platform === 'win32' ? 32_000 : 100_000;

/** Those of the environment's names that hold a variable or a function, the one to be read first. */
function holdersOf(name: string): string[] {
  const keys = Object.keys(process.env);
  const spellings = (wanted: string): string[] =>
    keys
      .filter((key) => key.toLowerCase() === wanted.toLowerCase())
      .sort((a, b) => Number(b === wanted) - Number(a === wanted));
  if (!name.endsWith('()')) return spellings(name);

  const bare = name.slice(0, -2);
  const plain = spellings(bare).filter((key) => FUNCTION_TEXT.test(process.env[key] ?? ''));
  return [...spellings(bare + FUNCTION_ENDING), ...spellings(name), ...plain];
}

export const environment: VariableStore = {
  read(name) {
    const [holder] = holdersOf(name);
    return holder === undefined ? undefined : process.env[holder];
  },
};

function refusal(name: string, reason: string): UMathError {
  return new UMathError('IO', `${shortened(name)} cannot be changed in the shell: ${reason}`);
}

/** The commands that make some changes in a shell. A variable that is there keeps its spelling. */
export function shellCommands(changes: readonly StoreChange[], shell: Shell): string {
  const commands = changes.flatMap(({ name, text }) => {
    const holders = holdersOf(name).filter((key) => !key.endsWith('()'));
    const wanted = name.replace('()', FUNCTION_ENDING);
    const target = holders.find((key) => key.length === wanted.length) ?? wanted;
    const touched = text === undefined ? holders : [target, ...holders];

    for (const key of touched) {
      if (dependsOn(shell, key))
        throw refusal(key, `the shell or its programs depend on it. Choose another name, or use @${name}.`);
      if (!/^[A-Za-z]\w*$/.test(key))
        throw refusal(key, `its names have only ASCII letters and digits. Use the file @${name}.`);
    }
    if (text === undefined) return holders.map(shell.unset);

    if (text.includes('\0')) throw refusal(target, 'its text has a null character.');
    if (Buffer.byteLength(text) > MOST_CHARACTERS) {
      throw refusal(target, `it is longer than ${grouped(MOST_CHARACTERS)} characters. Use the file @${name}.`);
    }
    return [...holders.filter((key) => key !== target).map(shell.unset), shell.set(target, text)];
  });
  return commands.map((command) => `${command}\n`).join('');
}
