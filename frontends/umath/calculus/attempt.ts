/** A call of a solver, compiled again for finer numbers, with its numerals and constants. It works on copies of the variables. */
import { isOutOfSamples, withOwnSolvers } from '../../../compiler/calculus/drive.ts';
import { arithmeticOf, type Bits, fieldOf } from '../../../compiler/calculus/field.ts';
import type { Domain } from '../../../compiler/domain.ts';
import { bigDomain } from '../../../compiler/domains/big/index.ts';
import { extended } from '../../../compiler/domains/extended/index.ts';
import { type Builder, type Definition, Jit, type Value } from '../../../compiler/index.ts';
import { meter } from '../../../runtime/budget.ts';
import type { Field } from '../../../runtime/calculus/field.ts';
import { type Attempt, REFUSED } from '../../../runtime/calculus/second-opinion.ts';
import { UMathError } from '../../../runtime/error.ts';
import { VISIBLE_BITS } from '../../../runtime/extended/index.ts';
import { GUARD_BITS, type NumberFormat, numberFormat } from '../../../runtime/precise/format.ts';
import { LIMITS } from '../../limits.ts';
import { Globals } from '../globals.ts';
import type { Scope } from '../lower.ts';
import type { MachineScope } from '../machine-scope.ts';

const MORE_BITS = 150;

/** Comparisons overlook so many of the last bits of a rounded variable. */
const UNSURE_BITS = 16;

/** The domains that were used last, without and with rounded variables. Their fields keep the quadrature's points. */
const recent: { key: string; domain: Domain }[] = [];

/** The function takes the captured locals. The values of the named globals come after those among the inputs. */
export interface Call {
  readonly names: string[];
  definitionIn(scope: Scope): Definition;
}

export function bitsOf(scope: Scope): Bits {
  const compared = (scope instanceof Globals && scope.format?.visible) || VISIBLE_BITS;
  const visible = scope instanceof FinerGlobals ? bitsOf(scope.original).visible : compared;
  return { precision: scope.precision(), visible, compared };
}

export class FinerGlobals extends Globals {
  declare format: NumberFormat;
  readonly original: Globals;

  constructor(original: Globals, hasRounded: boolean) {
    super(original.language, original.limits, () => {});
    const { precision, visible } = bitsOf(original);
    this.original = original;
    this.format = {
      ...numberFormat(visible, original.limits.digits),
      precision: precision + MORE_BITS,
      visible: hasRounded ? precision - UNSURE_BITS : precision + MORE_BITS - GUARD_BITS,
    };
    this.hasLists = original.hasLists;
    for (const { node, source } of original.functions.values()) this.define(node, source);
  }

  override output(builder: Builder, index: Value, at: number): Value {
    return this.original.output(builder, index, at);
  }
}

function attemptIn(globals: Globals, domain: Domain, { names, definitionIn }: Call): [Attempt, Field<unknown>] {
  const definition = definitionIn(globals);
  const run = new Jit(domain).entry(definition);

  function solve(inputs: unknown[]): unknown {
    const { site } = meter;
    for (const [index, name] of names.entries()) globals.place(name).value = inputs[definition.arity + index];
    try {
      return run(...inputs.slice(0, definition.arity));
    } catch (error) {
      if (!(error instanceof UMathError) || !['DOMAIN', 'OVERFLOW', 'UNDEFINED'].includes(error.code)) throw error;
      return error.code === 'DOMAIN' && !isOutOfSamples() ? REFUSED : undefined;
    } finally {
      meter.site = site;
    }
  }

  const attempt: Attempt = (inputs, mostSamples) => withOwnSolvers(() => solve(inputs), mostSamples);
  return [attempt, fieldOf(arithmeticOf(domain, bitsOf(globals)))];
}

export function withMoreBits(original: Globals, call: Call, hasRounded: boolean): [Attempt, Field<unknown>] {
  const globals = new FinerGlobals(original, hasRounded);
  const key = JSON.stringify(globals.format);
  if (recent[+hasRounded]?.key !== key) recent[+hasRounded] = { key, domain: bigDomain(globals.format) };
  return attemptIn(globals, recent[+hasRounded].domain, call);
}

export function inCalculator(scope: MachineScope, call: Call): [Attempt, Field<unknown>] {
  const globals = new Globals(scope.language, (scope as Scope).limits ?? LIMITS, () => {});
  Object.assign(globals, { hasLists: scope.hasLists, print: undefined });
  for (const name of scope.variables.keys()) globals.place(name);
  for (const name of scope.functions.keys()) {
    const node = scope.functions.get(name);
    if (node) globals.define(node, { text: '', start: 0 });
  }
  return attemptIn(globals, extended, call);
}
