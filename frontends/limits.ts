/** The sizes past which an input is refused with `LIMIT`. A host may lower any of them. */
import { grouped, UMathError } from '../runtime/error.ts';

export interface Limits {
  /** Characters in one input. */
  sourceLength: number;
  /** Characters that one input prints. */
  outputLength: number;
  /** Levels of brackets, and of operators inside one another. */
  nesting: number;
  /** Decimal digits in one exact number, or in a precision. */
  digits: number;
  /** Elements in one list. */
  listLength: number;
  /** Divisions of one axis of a contour plot. */
  contourDivisions: number;
  /** Divisions of one parameter of a parametric surface. */
  parametricDivisions: number;
  /** Triangles in one plot. */
  triangles: number;
}

export const LIMITS: Readonly<Limits> = Object.freeze({
  sourceLength: 10_000_000,
  outputLength: 500_000_000,
  nesting: 1000,
  digits: 10_000_000,
  listLength: 10_000_000,
  contourDivisions: 1024,
  parametricDivisions: 4096,
  triangles: 30_000_000,
});

export function lowerLimits(wanted: Partial<Limits> | undefined): Readonly<Limits> {
  if (wanted === undefined) return LIMITS;

  const limits = { ...LIMITS };
  for (const [key, value] of Object.entries(wanted ?? {})) {
    if (value === undefined) continue;
    if (!Object.hasOwn(LIMITS, key)) {
      throw new UMathError('ARGUMENTS', `There is no limit "${key}". There are: ${Object.keys(LIMITS).join(', ')}.`);
    }

    const most = LIMITS[key as keyof Limits];
    if (!Number.isInteger(value) || value < 1 || value > most) {
      throw new UMathError('ARGUMENTS', `limits.${key} must be an integer from 1 to ${grouped(most)}.`);
    }
    limits[key as keyof Limits] = value;
  }
  return limits;
}
