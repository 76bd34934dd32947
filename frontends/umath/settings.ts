/** The global variables that steer reading, computing and printing. */
import { grouped, UMathError } from '../../runtime/error.ts';
import { type Extended, equal, toDoubles } from '../../runtime/extended/index.ts';
import { List } from '../../runtime/list.ts';
import type { Limits } from '../limits.ts';
import { extendedValue } from './numerals.ts';
import type { Statement } from './tree.ts';

export interface Setting {
  readonly initial: number;
  readonly help: string;
  /** The value as an integer. It throws if the setting cannot take it. */
  check(value: Extended, limits: Limits): number;
}

/** The small integer that a value equals, if there is one. */
export function smallInteger(value: Extended): number | undefined {
  if (value instanceof List) return undefined;

  const nearest = Math.round(toDoubles(value).re);
  return Number.isSafeInteger(nearest) && equal(value, nearest) ? nearest : undefined;
}

function base(name: string, help: string): [string, Setting] {
  function check(value: Extended): number {
    const radix = smallInteger(value) ?? 0;
    if (radix < 2 || radix > 16) throw new UMathError('DOMAIN', `${name} must be an integer from 2 to 16.`);
    return radix;
  }
  return [name, { initial: 10, help, check }];
}

function bits(name: string, help: string): [string, Setting] {
  function check(value: Extended, { digits }: Limits): number {
    if (!(value instanceof List) && toDoubles(value).re * Math.log10(2) > digits) {
      throw new UMathError('LIMIT', `${name} asks for more than the limit of ${grouped(digits)} digits.`);
    }

    const count = smallInteger(value) ?? 0;
    if (count < 1) throw new UMathError('DOMAIN', `${name} must be a positive integer.`);
    return count;
  }
  return [name, { initial: 64, help, check }];
}

export const SETTINGS: ReadonlyMap<string, Setting> = new Map([
  base('InputBase', 'The base of numerals, from 2 to 16. It applies from the next statement.'),
  base('OutputBase', 'The base in which numbers are printed, from 2 to 16.'),
  bits('OutputBits', 'How many bits of a real are printed: 64 give 19 decimal digits.'),
  bits('WorkingBits', 'The precision of reals, in bits. It applies from the next statement, and sets OutputBits.'),
]);

/** The `InputBase` after a statement, where that is plain from its text. */
export function baseAfter({ node, base, assigned, at }: Statement, limits: Limits): number | undefined {
  if (!assigned.has('InputBase')) return base;
  if (node.kind !== 'assign' || node.value.kind !== 'numeral') return undefined;

  try {
    return (SETTINGS.get('InputBase') as Setting).check(extendedValue(node.value), limits);
  } catch (error) {
    throw Object.assign(error as UMathError, { position: at });
  }
}
