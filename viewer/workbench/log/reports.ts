/** What the Debug and Help menus print. */

import type { Listing, SymbolInfo } from '../../../frontends/index.ts';
import { element } from '../../element.ts';
import { IS_APPLE, withAlt, withControl } from '../shortcuts.ts';
import { longText } from './text.ts';

type Definition = readonly [term: string, meaning: string];

function section(title: string, definitions: readonly Definition[]): HTMLElement[] {
  if (definitions.length === 0) return [];

  const rows = definitions.map(([term, meaning]) =>
    element('div', {}, element('dt', {}, term), element('dd', {}, meaning)),
  );
  return [element('h3', {}, title), element('dl', {}, ...rows)];
}

function report(...content: HTMLElement[]): HTMLElement {
  return element('div', { class: 'report' }, ...content);
}

export function symbolReport(symbols: readonly SymbolInfo[]): HTMLElement {
  const sorted = symbols.toSorted((a, b) => a.name.localeCompare(b.name, 'en'));
  const where = (test: (symbol: SymbolInfo) => boolean): Definition[] =>
    sorted.filter(test).map(({ name, usage, help }) => [usage[0] ?? name, help]);
  const builtIn = (wanted: SymbolInfo['kind']): Definition[] =>
    where(({ kind, builtIn }) => builtIn && kind === wanted);
  const own = where((symbol) => !symbol.builtIn);

  return report(
    ...section('Your definitions', own),
    ...section('Constants', builtIn('constant')),
    ...section('Variables', builtIn('variable')),
    ...section('Functions', builtIn('function')),
  );
}

export function codeReport(listings: readonly Listing[]): HTMLElement {
  const joined = (form: keyof Listing): HTMLElement =>
    longText(listings.map((listing) => listing[form].trim()).join('\n\n'), 'code');

  return report(
    element('details', { open: '' }, element('summary', {}, 'JavaScript'), joined('js')),
    element('details', {}, element('summary', {}, 'Intermediate representation'), joined('ir')),
  );
}

export function keyReport(): HTMLElement {
  return report(
    ...section('Anywhere', [
      [`${withAlt('E')} or Shift+Enter`, 'Evaluate the whole input'],
      [withAlt('C'), 'Clear the input'],
      ['Escape', 'Stop the calculation. Earlier definitions are kept'],
      [`${withControl('O')}, ${withControl('S')}`, 'Open a file, save the input'],
    ]),
    ...section('In the input', [
      [`${IS_APPLE ? '⌃' : 'Ctrl+'}Space`, 'List the names that fit. Tab or Enter takes one'],
      [withControl('Z'), 'Undo, also after Clear, an example, a file or a link'],
      [withControl('/'), 'Make a comment of the line or the selection'],
    ]),
    ...section('In a plot, after a click or Tab', [
      ['w a s d', 'Move'],
      ['i j k l', 'Look'],
      ['c x', 'Change the colour of the front, of the back'],
      ['n b m', 'Show the normals, the box, the mesh'],
      ['?', 'List all the controls'],
    ]),
  );
}
