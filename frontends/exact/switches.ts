/** Reads words such as `/p=50`, and applies their switches to the settings. */
import { spend } from '../../runtime/budget.ts';
import { UMathError } from '../../runtime/error.ts';
import { working } from '../../runtime/rational/index.ts';
import { nearestName, shortened } from '../suggest.ts';
import { alphabetOf } from './notation/alphabet.ts';
import { copyOf, type Settings } from './settings.ts';
import { refuse, SWITCHES, type Switch } from './switch-rows.ts';

const BY_NAME = new Map(SWITCHES.flatMap((found) => found.names.map((name) => [name.toLowerCase(), found])));

/** Takes off the quotes that a shell would have. */
function unquoted(text: string): string {
  return /^(?:["“”].*["“”]|['‘’].+['‘’])$/s.test(text) ? text.slice(1, -1) : text;
}

function parts(word: string): { name: string; value: string | undefined; found: Switch | undefined } {
  const [, name = '', value] = /^\/([^=:]*)(?:[=:](.*))?$/s.exec(unquoted(word)) ?? [];
  return { name, value: value && unquoted(value), found: BY_NAME.get(name.toLowerCase()) };
}

/** The row of a word such as `/p=50`, if it names a switch. */
export function switchOf(word: string): Switch | undefined {
  return parts(word).found;
}

function applySwitch(settings: Settings, word: string): void {
  spend(20 + word.length);
  const { name, value, found } = parts(word);
  if (!found) {
    const near = nearestName(
      name,
      SWITCHES.flatMap(({ names }) => names),
    );
    const hint = near ? `Did you mean /${near}?` : '/? lists the switches.';
    refuse(`There is no switch ${JSON.stringify(shortened(word))}. ${hint}`);
  }

  const usage = `/${found.names[0]}${found.value}`;
  if (found.value === '' && value !== undefined) refuse(`${usage} takes no value.`);
  if (/^[=:]/.test(found.value) && !value) refuse(`This switch needs a value: ${usage}.`);

  try {
    found.apply(settings, value);
  } catch (error) {
    if (error instanceof UMathError)
      error.message = `${shortened(word).replace(/\p{C}/gu, '\ufffd')}: ${error.message}`;
    throw error;
  }
}

export interface Word {
  readonly text: string;
  /** Where an error in it is reported. */
  readonly at?: number;
}

/** Line after line tends to repeat its switches, so the last outcome is kept. The limit bounds what /P may be. */
let last: { before: Settings; texts: string[]; digitLimit: number; after: Settings } | undefined;

/** The settings after some more switches. */
export function withSwitches(before: Settings, words: readonly Word[]): Settings {
  if (words.length === 0) return before;

  const { digitLimit } = working;
  const isSame = last?.texts.length === words.length && last.texts.every((text, index) => text === words[index].text);
  if (isSame && last?.before === before && last.digitLimit === digitLimit) return last.after;

  const settings = copyOf(before);
  let current = words[0];
  try {
    for (current of words) applySwitch(settings, current.text);
    for (const notation of [settings.input, settings.output]) {
      if (alphabetOf(notation.radix, notation).value(settings.point) !== undefined) {
        refuse(`"${settings.point}" cannot be both the point and a digit.`);
      }
    }
  } catch (error) {
    if (error instanceof UMathError) error.position = current.at;
    throw error;
  }

  last = { before, texts: words.map(({ text }) => text), digitLimit, after: settings };
  return settings;
}
