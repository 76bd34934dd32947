/** Sorts the arguments of `umath exact` into switches and the text to evaluate. */
import { switchOf } from '../../frontends/exact/switches.ts';

interface CommandLine {
  readonly switches: string[];
  /** Undefined when there is no expression. */
  readonly text: string | undefined;
}

/** Whether a word with spaces in it is one switch, and not a quoted line that starts with some. */
function takesAnyText(word: string): boolean {
  return /TEXT|FOLDER|GLYPHS|CHARACTERS/.test(switchOf(word)?.value ?? '');
}

/** `/V` without `/?`, and `/I` or `/P` without a value, are of no use as switches. */
function dividesInstead(word: string, asksHelp: boolean): boolean {
  const row = switchOf(word);
  return !row || (row.names[0] === 'V' && !asksHelp) || (/^[=:]/.test(row.value) && !/[=:]/.test(word));
}

/** Before the expression, every word that starts with a slash is a switch. After that, `/3` or `/x` is a division. */
export function readCommandLine(words: readonly string[]): CommandLine {
  const switches: string[] = [];
  const rest: string[] = [];

  for (const word of words) {
    const asksHelp = switches.some((given) => given.startsWith('/?'));
    const isTopic = asksHelp && !/^\/v$/i.test(word);
    const isSwitch = rest.length === 0 ? word.startsWith('/') : !dividesInstead(word, asksHelp);
    if (isSwitch && !isTopic && (!/\s/.test(word) || takesAnyText(word))) switches.push(word);
    else rest.push(word);
  }
  return { switches, text: rest.length > 0 ? rest.join(' ') : undefined };
}
