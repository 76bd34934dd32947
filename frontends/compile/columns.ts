/** Checks the arguments of `.map`, and brings them into the form that the generated loop takes. */
import { UMathError } from '../../runtime/error.ts';
import { describe } from '../boundary.ts';
import { shortened } from '../suggest.ts';

export type Part = Float64Array | number;

export interface Table {
  readonly count: number;
  /** For each parameter its one part, or its real and imaginary parts. Both are arrays, or both are numbers. */
  readonly columns: Part[][];
  readonly outputs: Float64Array[];
}

const refuse = (message: string): UMathError => new UMathError('ARGUMENTS', message);

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

function toPart(value: unknown, name: string): Part {
  if (typeof value === 'number' || value instanceof Float64Array) return value;
  if (!isList(value))
    throw refuse(`The column for ${name} must be a Float64Array or a number, not ${describe(value)}.`);

  return Float64Array.from(value, (element, row) => {
    if (typeof element === 'number') return element;
    throw refuse(`Row ${row} of the column for ${name} must be a number, not ${describe(element)}.`);
  });
}

function bothParts(value: unknown): unknown[] {
  const isPair = typeof value === 'object' && value !== null && 're' in value && 'im' in value;
  return isPair ? [value.re, value.im] : [value, 0];
}

export function readTable(given: unknown, out: unknown, params: readonly string[], complex: boolean): Table {
  if (!Array.isArray(given) || given.length !== params.length) {
    throw refuse(`map takes an array with one column for each parameter: [${params.map(shortened).join(', ')}].`);
  }

  const parts = params.map((name, index) =>
    (complex ? bothParts(given[index]) : [given[index]]).map((part) => toPart(part, shortened(name))),
  );
  const wanted = out === undefined ? [] : complex ? bothParts(out) : [out];
  if (!wanted.every((part) => part instanceof Float64Array)) {
    throw refuse(complex ? 'out must be { re, im }, with a Float64Array in each.' : 'out must be a Float64Array.');
  }

  const lengths = [
    ...new Set([...parts.flat(), ...wanted].flatMap((part) => (typeof part === 'number' ? [] : part.length))),
  ];
  if (lengths.length > 1) throw refuse(`The columns and out must have one length, not ${lengths.join(' and ')}.`);

  const count = lengths[0] ?? 1;
  const outputs = wanted.length > 0 ? wanted : Array.from({ length: complex ? 2 : 1 }, () => new Float64Array(count));
  const columns = parts.map((column) =>
    column.every((part) => typeof part === 'number') ? column : column.map((part) => stableArray(part, count, outputs)),
  );
  return { count, columns, outputs };
}

/** A row is read before it is written, so a column may be the output itself, but not a shifted view of it. */
function stableArray(part: Part, count: number, outputs: readonly Float64Array[]): Float64Array {
  if (typeof part === 'number') return new Float64Array(count).fill(part);

  const isShifted = outputs.some(
    ({ buffer, byteOffset }) =>
      buffer === part.buffer && byteOffset < part.byteOffset + part.byteLength && byteOffset > part.byteOffset,
  );
  return isShifted ? part.slice() : part;
}
