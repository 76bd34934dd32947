/** Reads a name, with its marks (`$`, `@`, a backquote) and its path. */
import { ASSIGNMENT, type Cursor, WORD } from './cursor.ts';
import type { Settings } from './settings.ts';
import type { Name } from './tree.ts';

/** What the parser has to ask about the world, since a word can be a numeral or a name. */
export interface Surroundings {
  /** Whether the calculator itself holds this variable. The host's stores do not count. */
  isVariable(name: string, settings: Settings): boolean;
  isFunction(name: string, settings: Settings): boolean;
  isFolder(path: string, settings: Settings): boolean;
}

const MARKS = /\$@?|@\$?|`|/y;
const FOLDER = /([A-Za-z]:|[\p{L}\p{M}\d_.~-]*)([\\/])/uy;
const QUOTED = /"((?:[^"\n]*[\\/])?)(\p{L}[\p{L}\p{M}\d_]*)"/uy;
const REST_OF_PATH = /(?:[\\/][\p{L}\p{M}\d_.~-]+)+/uy;

/** The longest run of folders at the cursor that a name follows. `/` separates only after `@`. */
function readPath(cursor: Cursor, surroundings: Surroundings, marked: boolean): string | undefined {
  let path = '';
  let found: string | undefined;
  let offset = cursor.offset;

  for (let part = cursor.look(FOLDER); part; part = cursor.look(FOLDER, offset)) {
    const isNumeral = path === '' && /^[\d-]/.test(part[1]);
    if (!marked && (part[2] === '/' || isNumeral)) break;
    if (!surroundings.isFolder(`${path}${part[1]}/`, cursor.settings)) break;

    path += `${part[1]}/`;
    offset += part[0].length;
    if (cursor.look(WORD, offset)) [found, cursor.offset] = [path, offset];
  }
  return found;
}

/** Leaves the cursor where it was, if no name is there. */
export function readName(cursor: Cursor, surroundings: Surroundings): Name | undefined {
  const { at, offset } = cursor;
  const first = cursor.character();
  if (first >= '0' && first <= '9') return undefined;

  const marks = (cursor.read(MARKS) as RegExpExecArray)[0];
  const marked = marks.includes('@');
  const [temporary, builtIn] = [marks.includes('$'), marks === '`'];
  const named = (word: string, path: string | undefined): Name => {
    return { kind: 'name', at, name: cursor.isAscii ? word : word.normalize(), temporary, builtIn, path };
  };

  const quoted = marked && cursor.read(QUOTED);
  if (quoted) return named(quoted[2], quoted[1].replace(/\\/g, '/'));

  const path = (builtIn ? undefined : readPath(cursor, surroundings, marked)) ?? (marked ? '' : undefined);
  const start = cursor.offset;
  const word = cursor.read(WORD);
  if (!word) {
    if (marked && cursor.look(FOLDER)) cursor.fail('There is no such folder.');
    if (marks !== '') cursor.expected('a name');
    cursor.offset = offset;
    return undefined;
  }

  // Read as a magnitude, the rest of a path to a missing folder would give a puzzling error.
  const isDrive = word[0].length === 1 && cursor.look(/:\\/y) !== null;
  const rest = path !== undefined || cursor.text[cursor.offset] === '\\' ? cursor.look(REST_OF_PATH) : null;
  if (isDrive || (rest && cursor.look(ASSIGNMENT, cursor.offset + rest[0].length))) {
    cursor.fail(`There is no folder ${word[0]}${isDrive ? ':' : ''}.`, start);
  }
  return named(word[0], path);
}

export function isPlain({ temporary, builtIn, path }: Name): boolean {
  return !temporary && !builtIn && path === undefined;
}
