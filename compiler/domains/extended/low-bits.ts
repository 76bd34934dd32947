/**
 * Hashes and random generators multiply past 2^53, and then keep 32 bits or fewer: `Mod[a x + c, 2^32]`. The low bits
 * of a sum, a product or a bit operation depend only on the low bits of its operands. So such an expression becomes
 * one operation, which works in 32-bit words when all its operands are small integers.
 */
import type { BinaryOperator, Expression, Identifier } from 'estree';
import { meter } from '../../../runtime/budget.ts';
import type { Operand, Operation } from '../../domain.ts';
import * as js from '../../emit/syntax.ts';
import type { Writer } from '../../emit/writer.ts';
import { type Apply, type Block, forEachBlock, type Graph, type Value } from '../../ir.ts';
import { always, type IntegerPath, isPresent, masked } from '../integer-paths.ts';
import { INTEGER, REAL } from '../kinds.ts';
import { inlined } from './fast-paths.ts';
import { seemsFractional } from './remainders.ts';
import { width } from './representation.ts';

const OPERATORS = new Map<string, BinaryOperator>(
  Object.entries({ add: '+', subtract: '-', multiply: '*', productTerm: '*', bitAnd: '&', bitOr: '|', bitXor: '^' }),
);

/** With so few operations, no value on the way can pass 255 bits and turn into a real. */
const MOST_OPERATIONS = 3;

/** The mask that an operation applies to its first operand, if it keeps no more than 32 bits. */
function maskOf({ name, operands: [first, second] }: Apply): number | undefined {
  if (second?.kind !== 'constant' || typeof second.value !== 'number') return undefined;
  if (name === 'modulo' && seemsFractional(first)) return undefined;

  const mask = name === 'modulo' ? second.value - 1 : second.value;
  const isMask = name === 'bitAnd' || (name === 'modulo' && (mask & (mask + 1)) === 0);
  return isMask && mask >= 0 && mask < 2 ** 32 ? mask : undefined;
}

function inWords({ name }: Apply, [a, b]: Expression[]): Expression {
  const operator = OPERATORS.get(name) as BinaryOperator;
  const word = (value: Expression): Expression => js.binary(value, '|', js.number(0));
  return operator === '*' ? js.math('imul', a, b) : js.binary(word(a), operator, word(b));
}

function hasReal(operands: readonly Operand[]): boolean {
  return operands.some(({ type }) => type === REAL) && operands.every(({ type }) => !(type & ~(INTEGER | REAL)));
}

/** `steps` are in order, and the last is the masking. */
function fuse(steps: readonly Apply[], mask: number): Pick<Apply, 'operation' | 'operands'> {
  const tree = steps.map((step) => ({ ...step }));
  const inputs = steps.flatMap(({ operands }) => operands);
  const leaves = inputs.filter((value) => !steps.includes(value as Apply));

  const places = [...leaves, ...steps];
  const sources = tree.map(({ operands }) => operands.map((operand) => places.indexOf(operand)));

  function evaluate<T>(values: readonly T[], apply: (step: Apply, operands: T[]) => T): T {
    const known = values.slice();
    for (let index = 0; index < tree.length; index++) {
      known.push(apply(tree[index], [known[sources[index][0]], known[sources[index][1]]]));
    }
    return known[known.length - 1];
  }

  const kernel = (...values: unknown[]): unknown =>
    evaluate(values, ({ operation, at }, operands) => {
      if (at >= 0) meter.site = at;
      return operation.kernel?.(...(operands as never[]));
    });

  // Half of all words are past 2^31, so the usual first test, for an int32, would not pay.
  const inBits: IntegerPath = (result, ...values) => {
    const word = evaluate(values, (step, operands) =>
      step === tree.at(-1) ? masked(operands[0], mask) : inWords(step, operands),
    );
    return js.all(...values.map(isPresent), always(result, word));
  };

  /** With a real among the operands, as in `Mod[k x, 1]`, there are no words, and each step takes its own paths. */
  function stepwise(writer: Writer, operands: readonly Operand[]): boolean {
    const results: Identifier[][] = [];
    evaluate(operands, ({ operation, at }, given) => {
      const type = operation.type(given.map((operand) => operand.type));
      writer.begin(at, width(type));
      operation.emit?.(writer, given, type);
      results.push(writer.result());
      return { type, parts: writer.result(), single: false };
    });
    writer.release(results.slice(0, -1).flat());
    return true;
  }

  const whole = inlined('lowBits', kernel, { integer: [inBits] });
  const operation: Operation = {
    effect: 'fails',
    kernel,
    type: (types) => evaluate(types, (step, operands) => step.operation.type(operands)),
    emit: (writer, operands, type) => (hasReal(operands) ? stepwise : whole)(writer, operands, type),
  };
  return { operation, operands: leaves };
}

export function fuseLowBits(graph: Graph): void {
  const uses = graph.countUses();

  /** Takes from the end of a block the operations that only this node needs. */
  function stepsOf(node: Apply, before: Block): Apply[] {
    const steps = [node];

    for (let last = before.at(-1); last?.kind === 'apply' && steps.length <= MOST_OPERATIONS; ) {
      const isOperand = steps.some(({ operands }) => operands.includes(last as Value));
      if (!isOperand || uses[last.id] > 1 || !OPERATORS.has(last.name)) break;

      steps.unshift(last);
      last = before.at(-steps.length);
    }
    return steps;
  }

  forEachBlock(graph.body, (block) => {
    for (const node of block.splice(0)) {
      const mask = node.kind === 'apply' ? maskOf(node) : undefined;
      const steps = mask === undefined ? [] : stepsOf(node as Apply, block);

      if (steps.some(({ name }) => OPERATORS.get(name) === '*')) {
        block.length -= steps.length - 1;
        Object.assign(node, { name: 'lowBits' }, fuse(steps, mask as number));
      }
      block.push(node);
    }
  });
}
