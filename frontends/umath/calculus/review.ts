/** Decides what follows an integral or a root that rounding errors may have hidden. */
import type { Review } from '../../../compiler/calculus/drive.ts';
import { cellsOf, currentPurpose, reachableGraphs, sourceGraphs } from '../../../compiler/domains/dual/source.ts';
import type { Value } from '../../../compiler/index.ts';
import { solvedAgain, trimmed } from '../../../runtime/calculus/doubles.ts';
import { type Case, secondOpinion } from '../../../runtime/calculus/second-opinion.ts';
import { Globals } from '../globals.ts';
import { Lowering, type Scope } from '../lower.ts';
import { MachineScope } from '../machine-scope.ts';
import type { Node } from '../tree.ts';
import { type Call, FinerGlobals, inCalculator, withMoreBits } from './attempt.ts';
import { captureFor } from './closure.ts';

const TRIMMING: Review = { inputs: [], decide: trimmed };

const innerScopes = new WeakMap<Scope, Scope>();

/** For a solver's own formula. The solvers in that, and in the functions that it calls, are not reviewed. */
export function insideSolver(outer: Lowering): Lowering {
  const { builder, scope, base, locals } = outer;
  if (!(scope instanceof MachineScope) || scope.inDoubt === 'keep') return outer;

  const own = { inDoubt: 'keep', definitions: new Map() };
  const inner = innerScopes.get(scope) ?? Object.assign(Object.create(scope), own);
  innerScopes.set(scope, inner);
  return Object.assign(new Lowering(builder, inner, base), { locals });
}

/** `lower` writes the call, whose arguments are `nodes`. While it runs, `earlier` tells of the attempt before it. */
export function reviewOf(
  outer: Lowering,
  nodes: Node[],
  lower: (inner: Lowering, earlier: () => Case) => Value,
): Review | undefined {
  const { builder, scope } = outer;
  if (scope instanceof MachineScope) {
    if (scope.inDoubt === 'keep' || currentPurpose() === 'sketch') return undefined;
    if (scope.inDoubt === 'trim' || currentPurpose()) return TRIMMING;
  } else if (!(scope instanceof Globals) || scope instanceof FinerGlobals || currentPurpose()) return undefined;

  const { captured, enter } = captureFor(outer, nodes);
  let earlier: Case;
  const definitionIn: Call['definitionIn'] = (inner) => ({
    name: 'solution',
    arity: captured.length,
    lower: (writer, values) => lower(enter(writer, inner, values), () => earlier),
  });

  const graphOf = sourceGraphs(builder.domain, 'sketch');
  const variables = scope instanceof Globals ? scope.cells : scope.variables;
  const read = cellsOf(reachableGraphs(graphOf(definitionIn(scope)), graphOf), 'read');
  const cells = read.filter((cell) => variables.get(cell.name) === cell);
  const call = { definitionIn, names: cells.map(({ name }) => name) };
  const attempts: ReturnType<typeof withMoreBits>[] = [];

  return {
    inputs: [...captured, ...cells.map((cell) => builder.read(cell))],
    decide(given) {
      earlier = given;
      if (scope instanceof MachineScope) {
        attempts[0] ??= inCalculator(scope, call);
        return solvedAgain(given, attempts[0]);
      }
      return secondOpinion(given, (hasRounded) => {
        attempts[+hasRounded] ??= withMoreBits(scope, call, hasRounded);
        return attempts[+hasRounded];
      });
    },
  };
}
