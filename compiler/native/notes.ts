/** What the extended domain tells the translator about the expressions that it writes. */
import type { Expression, Identifier } from 'estree';
import * as js from '../emit/syntax.ts';
import type { Template } from '../emit/template-form.ts';

type Operands = readonly (readonly Expression[])[];

/** The a, b and c of each expression for the exact a·b − c, which a fused multiply-add gives in one step. */
export const residues = new WeakMap<Expression, readonly Expression[]>();

/** The double-doubles of each condition that holds whenever those are zero or of a moderate size. */
export const rangeGuards = new WeakMap<Expression, Operands>();

/** The variables of the double-double that each such condition makes tight. It fails only if they are not finite. */
export const tightenings = new WeakMap<Expression, readonly Identifier[]>();

/** The kernel that each low part comes from, its operands, and the high part that goes with it. */
export const lowParts = new WeakMap<Expression, { kernel: () => Template; operands: Operands; high: Expression }>();

export function noteResidue(value: Expression, factors: readonly Expression[]): void {
  if (!js.isAtom(value)) residues.set(value, factors);
}

export function noteRangeGuard(condition: Expression, operands: Operands): void {
  if (!js.isAtom(condition)) rangeGuards.set(condition, operands);
}

export function noteTightening(condition: Expression, high: Identifier, low: Identifier): void {
  tightenings.set(condition, [high, low]);
}

export function noteKernel(kernel: () => Template, operands: Operands, outputs: readonly Expression[]): void {
  for (const [index, low] of outputs.entries()) {
    if (index % 2 === 1 && !js.isAtom(low)) lowParts.set(low, { kernel, operands, high: outputs[index - 1] });
  }
}
