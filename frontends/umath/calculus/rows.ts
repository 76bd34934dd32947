import type { BuiltIn } from '../language.ts';

export const CALCULUS: readonly BuiltIn[] = [];
export const FORMULA_CALCULUS: readonly BuiltIn[] = [];
