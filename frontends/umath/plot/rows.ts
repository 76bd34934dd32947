import type { BuiltIn } from '../language.ts';

export const PLOTS: readonly BuiltIn[] = [];
