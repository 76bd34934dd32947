/** `?`, `?Sin` and completion, all from the calculator's list of symbols. */
import type { SymbolInfo } from '../../frontends/index.ts';
import { nearestName } from '../../frontends/suggest.ts';
import { styled } from '../streams.ts';

const KEYS = `?name explains a name, and ?S* lists those that match. Tab completes a name.
An unfinished line goes on to the next. Ctrl-C stops a calculation, and Ctrl-D or "exit" leaves.`;

export function complete(line: string, symbols: readonly SymbolInfo[]): [string[], string] {
  const start = /[\p{L}_][\p{L}\p{M}\d_]*$/u.exec(line)?.[0] ?? '';
  const matches = start === '' ? [] : symbols.filter(({ name }) => name.startsWith(start));

  // The only match is finished with its opening bracket.
  const opening = ({ kind, name, usage }: SymbolInfo): string =>
    matches.length === 1 && kind === 'function' ? (usage[0]?.[name.length] ?? '') : '';
  return [matches.map((symbol) => symbol.name + opening(symbol)).sort(), start];
}

export function explain(query: string, symbols: readonly SymbolInfo[], columns: number): string {
  if (query === '') return `${list(symbols, columns)}\n\n${KEYS}`;

  const operatorOf = (usage: string): string => usage.replace(/[\p{L}\s]/gu, '');
  const named = symbols.filter(({ name }) => name === query);
  const found =
    named.length > 0 ? named : symbols.filter(({ usage }) => usage.some((form) => operatorOf(form) === query));
  if (found.length > 0) {
    return found.map(({ usage, help }) => `${styled('bold', usage.join('    '))}\n  ${help}`).join('\n');
  }

  const escaped = query.split(/\*+/).map((part) => part.replace(/[^\p{L}\d]/gu, '.'));
  const matching = symbols.filter(({ name }) => new RegExp(`^${escaped.join('.*')}$`, 'i').test(name));
  if (query.includes('*') && matching.length > 0) return list(matching, columns);

  const near = nearestName(
    query,
    symbols.map(({ name }) => name),
  );
  return `There is no ${query}.${near ? ` Did you mean ${near}?` : ''}`;
}

function list(symbols: readonly SymbolInfo[], columns: number): string {
  const builtIn = (kind: SymbolInfo['kind']): string[] =>
    inColumns(
      symbols.filter((symbol) => symbol.builtIn && symbol.kind === kind).map(({ name }) => name),
      columns,
    );

  const sections: [string, string[]][] = [
    ['Functions', builtIn('function')],
    ['Constants', builtIn('constant')],
    ['Settings', builtIn('variable')],
    ['Yours', symbols.filter((symbol) => !symbol.builtIn).map(({ help }) => help)],
  ];
  return sections
    .filter(([, lines]) => lines.length > 0)
    .map(([title, lines]) => [styled('bold', title), ...lines].join('\n  '))
    .join('\n');
}

function inColumns(names: string[], columns: number): string[] {
  const width = Math.max(0, ...names.map((name) => name.length)) + 2;
  const perLine = Math.max(1, Math.floor((columns - 2) / width));
  const cells = names.sort().map((name) => name.padEnd(width));
  return Array.from({ length: Math.ceil(cells.length / perLine) }, (_, row) =>
    cells
      .slice(row * perLine, (row + 1) * perLine)
      .join('')
      .trimEnd(),
  );
}
