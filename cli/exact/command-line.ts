/** Sorts the arguments of `umath exact` into switches and the text to evaluate. */
import { switchOf } from '../../frontends/exact/switches.ts';

export interface CommandLine {
  readonly switches: string[];
  /** Undefined when there is no expression. */
  readonly text: string | undefined;
}

/** Whether a word with spaces in it is one switch, and not a quoted line that starts with some. */
function takesAnyText(word: string): boolean {
  return /TEXT|FOLDER|GLYPHS|CHARACTERS/.test(switchOf(word)?.value ?? '');
}

/** Before the expression, every word that starts with a slash is a switch. After that, `/3` or `/x` is a division. */
export function readCommandLine(words: readonly string[]): CommandLine {
  const switches: string[] = [];
  const rest: string[] = [];

  for (const word of words) {
    const isTopic = switches.some((given) => given.startsWith('/?')) && !/^\/v$/i.test(word);
    const isSwitch = rest.length === 0 ? word.startsWith('/') : switchOf(word) !== undefined;
    if (isSwitch && !isTopic && (!/\s/.test(word) || takesAnyText(word))) switches.push(word);
    else rest.push(word);
  }
  return { switches, text: rest.length > 0 ? rest.join(' ') : undefined };
}
