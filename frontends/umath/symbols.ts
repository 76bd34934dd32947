/** The list of all names that a umath or formula calculator knows. */
import type { Extended } from '../../runtime/extended/index.ts';
import { List } from '../../runtime/list.ts';
import type { SymbolInfo } from '../dialect.ts';
import type { Globals } from './globals.ts';
import { type Format, print } from './printer.ts';

/** A line of help shows no more of a list. */
const MOST_ELEMENTS = 100;

function abridged(value: Extended | List<Extended>, format: Format): string {
  if (!(value instanceof List) || value.items.length <= MOST_ELEMENTS) return print(value, format);
  return print(new List(value.items.slice(0, MOST_ELEMENTS)), format).replace(/.$/, ', …$&');
}

export function listSymbols(globals: Globals, format: Format): SymbolInfo[] {
  const { language, functions, cells } = globals;
  const symbols: SymbolInfo[] = [];

  for (const { name, usage, help } of language.builtIns.values()) {
    if (!functions.has(name)) symbols.push({ name, kind: 'function', builtIn: true, usage: [...usage], help });
  }

  for (const [name, { help }] of language.constants) {
    if (globals.isConstant(name)) symbols.push({ name, kind: 'constant', builtIn: true, usage: [name], help });
  }

  for (const [name, { value }] of cells) {
    if (value === null) continue;

    const current = `${name} = ${abridged(value as Extended, format)}`;
    const setting = globals.settingNamed(name);
    const [usage, help] = setting ? [current, setting.help] : [name, current];
    symbols.push({ name, kind: 'variable', builtIn: setting !== undefined, usage: [usage], help });
  }

  for (const [name, { node, source }] of functions) {
    const head = `${name}${language.brackets[0]}${node.parameters.join(', ')}${language.brackets[1]}`;
    const written = source.text.slice(node.at - source.start, node.end - source.start);
    symbols.push({ name, kind: 'function', builtIn: false, usage: [head], help: written.replace(/\s+/g, ' ') });
  }
  return symbols;
}
