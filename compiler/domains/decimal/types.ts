/** The types of the decimal domain. Unlike an expectation, a type here is a proof: code relies on it unchecked. */
import type { Type } from '../../ir.ts';
import { TRUTH } from '../kinds.ts';

export { TRUTH };
/** A nine-digit decimal, as a JS number. */
export const NUMBER = 2;
/** Anything that a front end passes around: its arrays, its texts, or null. */
export const OTHER = 16;
export const ANY = NUMBER | TRUTH | OTHER;

export function typeOfValue(value: unknown): Type {
  if (typeof value === 'number') return NUMBER;
  return typeof value === 'boolean' ? TRUTH : OTHER;
}

export function describeType(type: Type): string {
  if (type === ANY) return 'any';
  const names = [type & NUMBER && 'decimal', type & TRUTH && 'truth', type & OTHER && 'other'];
  return names.filter(Boolean).join('|') || 'never';
}
