/** Splits an input into lines, each like one command line: its switches, and then its expressions. */
import { spend } from '../../runtime/budget.ts';
import type { Source } from '../source.ts';
import { Cursor } from './cursor.ts';
import type { Surroundings } from './names.ts';
import { Parser } from './parser.ts';
import type { Settings } from './settings.ts';
import { switchOf, type Word, withSwitches } from './switches.ts';
import type { Define, Node } from './tree.ts';

export interface Line {
  readonly at: number;
  readonly settings: Settings;
  readonly items: readonly (Node | Define)[];
  /** Whether a separator ends it. */
  readonly silent: boolean;
  /** What `/?` is asked about. */
  readonly topics: readonly string[];
}

/** What finding one switch costs, in fuel. */
const SWITCH_COST = 10;
const SWITCH = /"\/[^"\n]*"(?!\S)|\/[^\s=:]*[=:]"[^"\n]*"(?!\S)|\/\S*/y;
const TOPIC = /[^\S\n]*(\S+)/y;

/**
 * Switches that follow the expression, where they cannot be a division: those with a value or without a letter.
 * The cursor will pass over them.
 */
function takeTrailingSwitches(cursor: Cursor, word: (from: number, to: number) => Word): Word[] {
  const line = (cursor.look(/[^\n#]*/y) as RegExpExecArray)[0];
  const found: Word[] = [];
  if (!/\s\//.test(line)) return found;

  const mayChoose = line.includes('?');
  const spaced = line.replaceAll('\t', ' ');
  let end = line.trimEnd().length;
  for (;;) {
    const start = spaced.lastIndexOf(' ', end - 1) + 1;
    const text = line.slice(start, end);
    const isPlain = /^\/[a-z]+=(?!=)|^\/[^a-z]+$/i.test(text) || (/^\/[a-z]+:/i.test(text) && !mayChoose);
    if (start === 0 || !isPlain || !switchOf(text)) break;

    found.push(word(cursor.offset + start, cursor.offset + end));
    end = line.slice(0, start).trimEnd().length;
  }
  if (found.length > 0) cursor.ignore(cursor.offset + end, cursor.offset + line.length);
  return found.reverse();
}

/** A line of switches alone holds for the lines after it. `settings` is how the last such line leaves them. */
export function readScript(
  source: Source,
  initial: Settings,
  surroundings: Surroundings,
  nesting: number,
): { lines: Line[]; settings: Settings } {
  const cursor = new Cursor(source, initial);
  const parser = new Parser(cursor, surroundings, nesting);
  const word = (from: number, to: number): Word => {
    spend(SWITCH_COST);
    return { text: source.text.slice(from, to), at: source.start + from };
  };
  const lines: Line[] = [];
  /** The next slash past the leading switches, as far as it has been looked for. Most lines have none. */
  let slash = 0;
  let standing = initial;

  for (cursor.skip(true); !cursor.atLineEnd; cursor.skip(true)) {
    const { at } = cursor;
    const words: Word[] = [];

    // Whatever follows `/?` is what it is asked about, and that may be a switch.
    let asksHelp = standing.help !== undefined;
    for (let from = cursor.offset; !asksHelp && cursor.pass(SWITCH); from = cursor.offset) {
      words.push(word(from, cursor.offset));
      asksHelp = cursor.text[from] === '/' && cursor.text[from + 1] === '?';
      cursor.skip();
    }

    if (slash >= 0 && slash <= cursor.offset) slash = cursor.text.indexOf('/', cursor.offset);
    if (!asksHelp && slash >= 0) for (const each of takeTrailingSwitches(cursor, word)) words.push(each);
    const settings = withSwitches(standing, words);
    cursor.settings = settings;
    if (settings.help) {
      const topics: string[] = [];
      for (let match = cursor.read(TOPIC); match; match = cursor.read(TOPIC)) {
        spend(SWITCH_COST);
        topics.push(match[1]);
      }
      cursor.skip();
      lines.push({ at, settings, items: [], silent: false, topics });
      continue;
    }

    const { items, silent } = parser.line();
    const isWork = items.length > 0 || settings.constants || settings.survey === 'formats';
    if (isWork) lines.push({ at, settings, items, silent, topics: [] });
    else standing = settings;
  }

  // With nothing to read, the standing switches may still ask for something; and in Roman numerals a space is zero.
  if (lines.length === 0 && standing === initial) {
    const isZero = initial.input.roman && /^ +\n?$/.test(source.text);
    const items: Node[] = isZero ? [{ kind: 'constant', at: source.start, value: 0 }] : [];
    lines.push({ at: source.start, settings: initial, items, silent: false, topics: [] });
  }
  return { lines, settings: standing };
}
