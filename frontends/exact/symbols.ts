/** The list of all names that an exact calculator knows. */
import { type Real, withPrecision } from '../../runtime/rational/index.ts';
import type { SymbolInfo } from '../dialect.ts';
import { BUILT_INS, CONSTANTS } from './built-ins.ts';
import { print } from './notation/printer.ts';
import { DEFAULTS, type Settings } from './settings.ts';
import { SWITCHES } from './switch-rows.ts';
import type { Variable } from './variables.ts';

function brief(value: Real): string {
  const isLong = typeof value !== 'number';
  const settings: Settings = { ...DEFAULTS, format: { ...DEFAULTS.format, style: 'scientific' } };
  const text = withPrecision(DEFAULTS.precision, 10, () => print(value, settings));
  const exponent = Number(text.slice(text.indexOf('\\') + 1));
  return isLong && Math.abs(exponent) > 30 ? text : withPrecision(DEFAULTS.precision, 10, () => print(value, DEFAULTS));
}

function ownSymbol({ name: stored, folder, cell, content }: Variable): SymbolInfo[] {
  const name = stored.replace('()', '');
  const written = folder === undefined ? name : `@${name}`;
  if (cell.value !== null) {
    return [
      { name, kind: 'variable', builtIn: false, usage: [written], help: `${written} = ${brief(cell.value as Real)}` },
    ];
  }
  if (content?.kind !== 'formula') return [];

  const { parameters, text } = content.formula;
  const usage = parameters ? `${written}(${parameters.map((parameter) => parameter.name).join(', ')})` : written;
  const help = written + text.replace(/#.*/g, '').replace(/\s+/g, ' ');
  return [{ name, kind: parameters ? 'function' : 'variable', builtIn: false, usage: [usage], help }];
}

export function listSymbols(variables: Iterable<Variable>): SymbolInfo[] {
  const own = [...variables].flatMap(ownSymbol);
  const taken = new Set(own.map(({ name, kind }) => name.toLowerCase() + (kind === 'function' ? '()' : '')));
  const symbols: SymbolInfo[] = [];

  for (const [lower, { name, usages }] of BUILT_INS) {
    const [usage, help] = [usages.map(([form]) => form), usages.map(([, line]) => line).join(' ')];
    if (!taken.has(`${lower}()`)) symbols.push({ name, kind: 'function', builtIn: true, usage, help });
  }
  for (const [name, { help }] of CONSTANTS) {
    if (!taken.has(name)) symbols.push({ name, kind: 'constant', builtIn: true, usage: [name], help });
  }
  for (const { names, value, help } of SWITCHES) {
    symbols.push({
      name: `/${names[0]}`,
      kind: 'variable',
      builtIn: true,
      usage: names.map((name) => `/${name}${value}`),
      help,
    });
  }
  return [...symbols, ...own];
}
