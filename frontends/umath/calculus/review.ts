/**
 * A calculator's second attempt at an integral or a root that rounding errors may have hidden. The call is compiled
 * again with more guard bits, numerals and constants included.
 * It works on copies of the variables, and prints nothing.
 */
import { isOutOfSamples, type Review, withOwnSolvers } from '../../../compiler/calculus/drive.ts';
import { arithmeticOf, type Bits, fieldOf } from '../../../compiler/calculus/field.ts';
import type { Domain } from '../../../compiler/domain.ts';
import { bigDomain } from '../../../compiler/domains/big/index.ts';
import { cellsOf, currentPurpose, reachableGraphs, sourceGraphs } from '../../../compiler/domains/dual/source.ts';
import { type Builder, type Definition, Jit, type Value } from '../../../compiler/index.ts';
import { meter } from '../../../runtime/budget.ts';
import { type Field, NIL } from '../../../runtime/calculus/field.ts';
import { type Attempt, REFUSED, secondOpinion } from '../../../runtime/calculus/second-opinion.ts';
import { UMathError } from '../../../runtime/error.ts';
import { VISIBLE_BITS } from '../../../runtime/extended/index.ts';
import { GUARD_BITS, type NumberFormat, numberFormat } from '../../../runtime/precise/format.ts';
import { Globals } from '../globals.ts';
import type { Lowering, Scope } from '../lower.ts';
import type { Node } from '../tree.ts';
import { captureFor } from './closure.ts';

const MORE_BITS = 150;

/** Comparisons overlook so many of the last bits of a rounded variable. */
const UNSURE_BITS = 16;

/** The domains that were used last, without and with rounded variables. Their fields keep the quadrature's points. */
const recent: { key: string; domain: Domain }[] = [];

export function bitsOf(scope: Scope): Bits {
  const compared = (scope instanceof Globals && scope.format?.visible) || VISIBLE_BITS;
  const visible = scope instanceof FinerGlobals ? bitsOf(scope.original).visible : compared;
  return { precision: scope.precision(), visible, compared };
}

class FinerGlobals extends Globals {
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

/** The function takes the captured locals. The values of the named globals come after those among the inputs. */
function finerAttempt(
  original: Globals,
  definitionIn: (scope: Scope) => Definition,
  names: string[],
  hasRounded: boolean,
): [Attempt, Field<unknown>] {
  const globals = new FinerGlobals(original, hasRounded);
  const key = JSON.stringify(globals.format);
  if (recent[+hasRounded]?.key !== key) recent[+hasRounded] = { key, domain: bigDomain(globals.format) };

  const { domain } = recent[+hasRounded];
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

/** `lower` writes the call, whose arguments are `nodes`. While it runs, `wasZero` tells of the first attempt. */
export function reviewOf(
  outer: Lowering,
  nodes: Node[],
  lower: (inner: Lowering, wasZero: () => boolean) => Value,
): Review | undefined {
  const { builder, scope } = outer;
  if (!(scope instanceof Globals) || scope instanceof FinerGlobals || currentPurpose()) return undefined;

  const { captured, enter } = captureFor(outer, nodes);
  let wasZero = false;
  const definitionIn = (inner: Scope): Definition => ({
    name: 'solution',
    arity: captured.length,
    lower: (writer, values) => lower(enter(writer, inner, values), () => wasZero),
  });

  const graphOf = sourceGraphs(builder.domain, 'sketch');
  const read = cellsOf(reachableGraphs(graphOf(definitionIn(scope)), graphOf), 'read');
  const cells = read.filter((cell) => scope.cells.get(cell.name) === cell);
  const names = cells.map(({ name }) => name);
  const attempts: ReturnType<typeof finerAttempt>[] = [];

  return {
    inputs: [...captured, ...cells.map((cell) => builder.read(cell))],
    decide(first, samples, field, inputs) {
      wasZero = first !== undefined && field.size(first) === NIL;
      return secondOpinion({ first, samples, field, inputs }, (hasRounded) => {
        attempts[+hasRounded] ??= finerAttempt(scope, definitionIn, names, hasRounded);
        return attempts[+hasRounded];
      });
    },
  };
}
