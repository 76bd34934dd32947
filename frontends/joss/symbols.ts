/** The names that JOSS knows, for help and completion. */
import type { SymbolInfo } from '../dialect.ts';
import { BUILT_INS } from './built-ins.ts';
import { printValue } from './numbers.ts';
import { AS_TYPED, headOf } from './selection.ts';
import { VERBS } from './verbs.ts';
import { LETTERS, type Meaning, type Workspace } from './workspace.ts';

function describeLetter(name: string, meaning: Meaning): SymbolInfo[] {
  if (meaning === null) return [];

  const variable = { name, kind: 'variable' as const, builtIn: false, usage: [name] };
  if (typeof meaning !== 'object') return [{ ...variable, help: `${name} = ${printValue(meaning)}` }];
  if (meaning.kind === 'formula') {
    return [{ ...variable, kind: 'function', usage: [headOf(meaning)], help: AS_TYPED.formula(meaning) }];
  }

  const { size } = meaning.elements;
  const help = `${name} is ${meaning.sparse ? 'a sparse' : 'an'} array with ${size} element${size === 1 ? '' : 's'}`;
  return [{ ...variable, help }];
}

export function listSymbols(workspace: Workspace): SymbolInfo[] {
  const builtIn = (name: string, kind: SymbolInfo['kind'], row: { usage: readonly string[]; help: string }) => ({
    name,
    kind,
    builtIn: true,
    usage: [...row.usage],
    help: row.help,
  });

  return [
    ...[...VERBS].map(([name, verb]) => builtIn(name, 'function', verb)),
    ...[...BUILT_INS].map(([name, row]) => builtIn(name, row.least === 0 ? 'constant' : 'function', row)),
    ...[...LETTERS].flatMap((letter) => describeLetter(letter, workspace.meaning(letter))),
  ];
}
