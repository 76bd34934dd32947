/**
 * Lets WebAssembly take over a hot loop of double-double products, because it has a fused multiply-add and JavaScript
 * has none. The loop hands over its variables whenever it polls, and goes on from those that it gets back. Both sides
 * give the same bits, and whatever is unusual or has an effect is left to the JavaScript.
 */
import type { Expression, Identifier, Node } from 'estree';
import { poll, TANK } from '../../runtime/budget.ts';
import type { LoopCode } from '../emit/polling.ts';
import * as js from '../emit/syntax.ts';
import { residues } from '../emit/template.ts';
import type { Writer } from '../emit/writer.ts';
import { NUMBER_TAG, TAGGED } from './assembler.ts';
import { compileNative, type Native } from './engine.ts';
import { mathFunctionOf } from './patterns.ts';
import { ALLOWANCE, loops, SLICE, type Surveyed, translate } from './rounds.ts';

/** A loop that ends before it has polled this often would not repay the translation. */
const WARM_UP = 4;
/** Inner loops burn nearly all the fuel. A loop around them is charged this much, so that it gets to poll too. */
const OUTER_COST = TANK / 16;

interface Survey {
  /** The variables that a round uses and never assigns. */
  readonly invariants: Identifier[];
  readonly hasProducts: boolean;
  readonly hasLoops: boolean;
}

function survey({ round }: LoopCode): Survey {
  const read = new Set<Identifier>();
  const assigned = new Set<Node>([js.NAN]);
  let hasProducts = false;
  let hasLoops = false;

  function visit(node: Node | null | undefined): void {
    hasProducts ||= residues.has(node as Expression);
    if (node?.type === 'Identifier') read.add(node);
    else if (node?.type === 'AssignmentExpression') assigned.add(node.left);
    else if (node?.type === 'LabeledStatement') hasLoops ||= loops.has(node.label);
    if (node) childrenOf(node).forEach(visit);
  }

  round.forEach(visit);
  return { invariants: [...read].filter((variable) => !assigned.has(variable)), hasProducts, hasLoops };
}

/** What is translated with a node. */
function childrenOf(node: Node): readonly (Node | null | undefined)[] {
  switch (node.type) {
    case 'BlockStatement':
      return node.body;
    case 'LabeledStatement':
      return loops.get(node.label)?.round ?? [node.body];
    case 'IfStatement':
    case 'ConditionalExpression':
      return [node.test, node.consequent, node.alternate];
    case 'ExpressionStatement':
      return [node.expression];
    case 'SequenceExpression':
      return node.expressions;
    case 'UnaryExpression':
      return [node.argument];
    case 'AssignmentExpression':
    case 'BinaryExpression':
    case 'LogicalExpression':
      return [node.left, node.right];
    case 'CallExpression':
      return mathFunctionOf(node) ? node.arguments : [];
    default:
      return [];
  }
}

/** Runs all the rounds that it can from `values`, and leaves their outcome in `state`. It tells if there were any. */
function runRounds(native: Native, values: readonly unknown[], state: unknown[]): boolean {
  const tagged = [...TAGGED, undefined];
  const inputs = values.flatMap((value) => {
    if (typeof value === 'number') return [value, NUMBER_TAG];
    return [Number(value === true), tagged.includes(value) ? tagged.indexOf(value) : tagged.push(value) - 1];
  });

  let total = 0;
  for (let spent = SLICE; spent >= SLICE; total += spent) {
    const results = native(...inputs);
    spent = ALLOWANCE - (results.pop() as number);
    inputs.splice(0, results.length, ...results);
    poll();
  }

  for (const index of state.keys()) {
    const tag = inputs[2 * index + 1];
    state[index] = tag === NUMBER_TAG ? inputs[2 * index] : tagged[tag];
  }
  return total > 0;
}

/** What the loop calls. Each time that the WebAssembly gets nowhere, it is left alone for twice as long. */
function takingOver(loop: Surveyed, inputs: readonly Identifier[], state: unknown[]): (...values: unknown[]) => void {
  let native: Native | undefined;
  let pause = 1;
  let wait = WARM_UP;

  return (...values) => {
    for (const index of state.keys()) state[index] = values[index];
    if (--wait > 0) return;

    native ??= compileNative(() => translate(loop, inputs));
    if (!native) pause = Number.POSITIVE_INFINITY;
    else pause = runRounds(native, values, state) ? 1 : 2 * pause;
    wait = pause;
  };
}

export function withHandover(writer: Writer, loop: LoopCode): LoopCode {
  const { invariants, hasProducts, hasLoops } = survey(loop);
  const surveyed = { ...loop, hasLoops };
  loops.set(loop.label, surveyed);
  if (!hasProducts) return loop;

  const state = loop.state.flat();
  const inputs = [...state, ...invariants.filter((variable) => !state.includes(variable))];
  const numbers = loop.carried.flat();

  function afterPoll(): void {
    const handed = state.map(() => null);
    writer.emit(js.run(js.call(writer.link(takingOver(surveyed, inputs, handed), 'handOver'), ...inputs)));
    for (const [index, variable] of state.entries()) {
      const value = js.element(writer.link(handed, 'handed'), js.number(index));
      writer.set(variable, numbers.includes(variable) ? js.unary('+', value) : value);
    }
  }

  return { ...loop, cost: hasLoops ? Math.max(loop.cost, OUTER_COST) : loop.cost, afterPoll };
}
