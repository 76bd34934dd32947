/**
 * The standard library as built-ins. In: the .umath files here, packed by scripts/library.ts. Out: rows that call them.
 *
 * A definition is public if a comment before it starts `(** usage, usage: help`, with square brackets for the umath
 * dialect and round ones for the formula dialect. `dName` is the derivative of `Name`; with several parameters, it takes
 * the index of one as its last. The code declares all its locals, and any non-zero value is true in it.
 */
import type { Definition } from '../../../compiler/index.ts';
import type { BuiltIn, NamedConstant } from '../language.ts';
import type { Scope } from '../lower.ts';
import { libraryDefinition } from './definitions.ts';
import { ENTRIES, type Entry, wordsOf } from './entries.ts';

export interface LibraryRow extends BuiltIn {
  readonly entry: Entry;
}

function rowOf(entry: Entry, usage: string): LibraryRow {
  const [name, ...given] = wordsOf(usage);
  const folds = usage.includes('…');

  const lower: BuiltIn['lower'] = (lowering, operands, at) => {
    const { builder, scope } = lowering;
    const definition = libraryDefinition(entry.name, scope);
    const values = operands.map((operand) => lowering.value(operand));

    if (!folds) {
      const ordered = entry.parameters.map((parameter) => values[given.indexOf(parameter)]);
      return builder.call(definition, ordered, at);
    }
    return values.reduce((result, value) => builder.call(definition, [result, value], at));
  };

  return {
    name,
    arity: [given.length, folds ? Number.POSITIVE_INFINITY : given.length],
    usage: [usage],
    help: entry.help,
    replaceable: true,
    entry,
    lower,
  };
}

function rowsEndingIn(bracket: string): LibraryRow[] {
  return ENTRIES.flatMap((entry) =>
    entry.usage.filter((usage) => usage.endsWith(bracket)).map((usage) => rowOf(entry, usage)),
  );
}

/** Joins the rows of one name. The later one takes one more argument. */
export function overloaded<Row extends BuiltIn>(rows: readonly Row[]): Row[] {
  const joined = new Map<string, Row>();

  for (const row of rows) {
    const shorter = joined.get(row.name);
    const both = shorter && {
      ...row,
      ...shorter,
      arity: [shorter.arity[0], row.arity[1]],
      usage: [...shorter.usage, ...row.usage],
      help: `${shorter.help} ${row.help}`,
      lower: ((lowering, operands, at) =>
        (operands.length < row.arity[0] ? shorter : row).lower(lowering, operands, at)) satisfies BuiltIn['lower'],
    };
    joined.set(row.name, both ?? row);
  }
  return [...joined.values()];
}

const ROWS = rowsEndingIn(']');

export const LIBRARY: readonly LibraryRow[] = overloaded(ROWS.filter(({ name }) => name !== 'Log'));
/** These may share names with each other and with the formula dialect's own rows. */
export const FORMULA_LIBRARY: readonly LibraryRow[] = rowsEndingIn(')');

/** `Log[b, z]` */
export const logarithm = (ROWS.find(({ name }) => name === 'Log') as LibraryRow).lower;

function computed(name: string, help: string): NamedConstant {
  return { meaning: (builder, scope) => builder.call(libraryDefinition(name, scope), [], -1), help };
}

export const LIBRARY_CONSTANTS: ReadonlyMap<string, NamedConstant> = new Map([
  ['Degree', computed('degree', 'One degree in radians: π/180.')],
  ['EulerGamma', computed('eulerGamma', 'Euler’s constant γ.')],
]);

/** ψ = Γ′/Γ, for the derivatives of the gamma function and the factorial. */
export function digammaFor(scope: Scope): Definition {
  return libraryDefinition('PolyGamma', scope);
}
