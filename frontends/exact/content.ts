/** What a name stands for while nothing is assigned to it, and how that is read from a host's store. */
import { UMathError } from '../../runtime/error.ts';
import { locate, type Source } from '../source.ts';
import type { FileStore } from './public.ts';
import { readStored, type Stored } from './stored-text.ts';

export type Content = Stored | { readonly kind: 'none' } | { readonly kind: 'unreadable'; readonly reason: string };

export const NONE: Content = { kind: 'none' };

/** What parsing a stored text needs from the calculator. */
export interface Reading {
  source(text: string): Source;
  isFolder(path: string): boolean;
  readonly nesting: number;
}

const unreadable = (reason: string): Content => ({ kind: 'unreadable', reason });

/** A function's name ends in `()`, and a variable of the environment has no folder. */
export function loadContent(
  { name, folder }: { readonly name: string; readonly folder: string | undefined },
  store: FileStore,
  reading: Reading,
): Content {
  let source: Source | undefined;
  try {
    const text = store.read(name, folder ?? '');
    if (typeof text !== 'string') return NONE;
    if (text.trim() === '') return folder === undefined ? NONE : unreadable('It is empty.');

    // Stored text is in the default notation, where no word is a numeral.
    const surroundings = { isVariable: () => false, isFunction: () => true, isFolder: reading.isFolder };
    source = reading.source(text);
    const stored = readStored(source, surroundings, reading.nesting);

    const hasParameters = stored.kind === 'formula' && stored.formula.parameters !== undefined;
    if (hasParameters === name.endsWith('()')) return stored;
    return unreadable(hasParameters ? 'It holds a function.' : 'A function starts with (parameters):=.');
  } catch (error) {
    if (!(error instanceof UMathError) || error.code === 'TIMEOUT' || error.code === 'ABORTED') throw error;

    const place = source && error.position !== undefined ? locate(source, error.position) : undefined;
    return unreadable(`${place ? `Line ${place.line}, column ${place.column}: ` : ''}${error.message}`);
  }
}

/** Why a file with this content may be somebody's document, if it may. */
export function whyNoVariable(content: Content): string | undefined {
  if (content.kind === 'unreadable') return content.reason;
  return content.kind === 'formula' && !content.marked ? 'It is not a number, and does not start with :=.' : undefined;
}
