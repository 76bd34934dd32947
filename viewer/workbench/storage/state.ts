/** The input and the settings, as they survive a reload. */
import type { DialectName, Keyboard } from '../../../frontends/index.ts';
import { DIALECT_NAMES } from '../dialects.ts';
import { readRecord, type Shelf, writeRecord } from './record.ts';

const KEY = 'umath.workbench';

export interface Settings {
  theme: 'auto' | 'light' | 'dark';
  /** In CSS pixels. */
  fontSize: number;
  polygons: number;
  keyboard: Keyboard;
}

export interface State extends Settings {
  input: string;
  dialect: DialectName;
}

function oneOf<T>(value: unknown, choices: readonly T[]): T {
  return choices.includes(value as T) ? (value as T) : choices[0];
}

function within(value: unknown, least: number, most: number): number | undefined {
  return typeof value === 'number' && value >= least && value <= most ? value : undefined;
}

/** A field that is missing or makes no sense takes its default, and the others are kept. */
export function readState(shelf: Shelf): State {
  const { input, dialect, theme, fontSize, polygons, keyboard } = readRecord(shelf, KEY);

  return {
    input: typeof input === 'string' ? input : '',
    dialect: oneOf(dialect, DIALECT_NAMES),
    theme: oneOf(theme, ['auto', 'light', 'dark']),
    fontSize: within(fontSize, 8, 48) ?? 16,
    polygons: within(polygons, 1, 30_000_000) ?? 80_000,
    keyboard: oneOf(keyboard, ['joss', 'cts']),
  };
}

/** Writes only what changed, so that a setting made in one tab does not replace the input of another. */
export function changeState(shelf: Shelf, changes: Partial<State>): boolean {
  return writeRecord(shelf, KEY, { ...readState(shelf), ...changes });
}
