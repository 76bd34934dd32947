/**
 * The terms of a series often pass 2^53 on their way to a real, as k^4 does in 1/k^4. Below 2^100, a double-double holds
 * such an integer exactly, and it is what the kernels make of the BigInt. So where only arithmetic uses a product of
 * degree three or more, the product is held in that form, which is called long. So is a constant such as 10^20.
 */
import type { Expression } from 'estree';
import { asSum, fromInteger, LONG_LIMIT, Real } from '../../../runtime/extended/value.ts';
import type { Kernel, Operand, Operation } from '../../domain.ts';
import * as js from '../../emit/syntax.ts';
import type { Outcome } from '../../emit/template.ts';
import type { Writer } from '../../emit/writer.ts';
import { type Apply, forEachInstruction, type Graph, type Type, type Value } from '../../ir.ts';
import { INTEGER, LONG } from '../kinds.ts';
import { type FastPaths, inlined } from './fast-paths.ts';
import { isBelow, normal, provided, step } from './floating.ts';
import { pathsOf } from './operations.ts';
import { isInteger, type Pair } from './representation.ts';

type Paths = Required<FastPaths>;

const SUMS = ['add', 'subtract'];
const PRODUCTS = ['multiply', 'productTerm'];
const QUOTIENTS = ['divide', 'quotientTerm'];
/** Their paths decide only what is far from a tie, so they serve integers too. */
const ORDERS = ['less', 'lessEqual', 'greater', 'greaterEqual'];

/** Squares stay below 2^53 for as long as most loops run. */
const LEAST_DEGREE = 3;

/** Any other value in a long one's place, such as a true real. */
class Other {
  readonly value: unknown;

  constructor(value: unknown) {
    this.value = value;
  }
}

function toLong(value: unknown): unknown {
  if (typeof value === 'bigint' && Math.abs(Number(value)) < LONG_LIMIT) return asSum(value);
  return typeof value === 'number' ? value : new Other(value);
}

function fromLong(value: unknown): unknown {
  if (value instanceof Real) return fromInteger(BigInt(value.high) + BigInt(value.low));
  return value instanceof Other ? value.value : value;
}

const plainly = (types: readonly Type[]): Type[] => types.map((type) => (type === LONG ? INTEGER : type));

/** The sum or the product of two integers. Below the limit, every step of it is exact. */
function exactly(paths: Paths): FastPaths {
  const real: FastPaths['real'] = (writer, ...operands) => {
    const conditions: Expression[] = [];
    const outputs = normal(writer, step(writer, paths.real(writer, ...operands), conditions)[0]);
    return provided(conditions, { outputs, holds: isBelow(outputs[0], LONG_LIMIT / 2) });
  };
  return { integer: paths.integer, real, integersOverflowToReal: true };
}

/** The usual paths, which must not make a real of what may be an integer. */
function inexactly(name: string, operands: readonly Operand[]): FastPaths {
  const paths = pathsOf(name) as Paths;
  const isReal = js.not(js.all(...operands.map((operand) => (operand.type === LONG ? js.TRUE : isInteger(operand)))));
  if (isReal === js.TRUE || ORDERS.includes(name)) return paths;

  function real(writer: Writer, ...pairs: Pair[]): Outcome {
    const conditions: Expression[] = [];
    const [outputs] = step(writer, paths.real(writer, ...pairs), conditions);
    const nearest = writer.hold(js.binary(outputs[0], '+', outputs[1]));
    const hasFraction = QUOTIENTS.includes(name) ? js.binary(js.math('floor', nearest), '<', nearest) : js.FALSE;
    return provided(conditions, { outputs, holds: js.any(isReal, hasFraction) });
  }

  const complex: FastPaths['complex'] = (writer, ...both) => provided([isReal], paths.complex(writer, ...both));
  return { ...paths, real, complex };
}

/** A constant past 2^53 as a double-double. Only a sum needs that to be exact. */
function longConstant(name: string, value: Value): Real | undefined {
  if (value.kind !== 'constant' || typeof value.value !== 'bigint') return undefined;

  const sum = asSum(value.value);
  return Math.abs(sum.high) < LONG_LIMIT || !SUMS.includes(name) ? sum : undefined;
}

function withConstant(operand: Operand, sum: Real | undefined): Operand {
  return sum ? { ...operand, type: LONG, parts: [js.number(sum.high), js.number(sum.low), operand.parts[1]] } : operand;
}

/** An operation that takes long operands. If it `lengthens`, it gives a long result for integers. */
function takingLong({ name, operation, operands: values }: Apply, lengthens: boolean): Operation {
  const constants = values.map((value) => longConstant(name, value));
  const isLong = (types: readonly Type[], type: Type): boolean =>
    [type, ...types].includes(LONG) || constants.some(Boolean);
  const kernel = operation.kernel as (a: unknown, b: unknown) => unknown;

  return {
    ...operation,
    type: (types) =>
      lengthens && plainly(types).every((type) => type === INTEGER) ? LONG : operation.type(plainly(types)),
    straight: (types, type) => (isLong(types, type) ? undefined : operation.straight?.(types, type)),
    emit(writer, given, type) {
      const types = given.map((operand) => operand.type);
      if (!isLong(types, type)) return operation.emit?.(writer, given, type) ?? false;

      const general: Kernel = (a: unknown, b: unknown) => {
        const result = kernel(types[0] === LONG ? fromLong(a) : a, types[1] === LONG ? fromLong(b) : b);
        return type === LONG ? toLong(result) : result;
      };
      const operands = given.map((operand, index) => withConstant(operand, constants[index]));
      const paths = type === LONG ? exactly(pathsOf(name) as Paths) : inexactly(name, operands);
      return inlined('longOperation', general, paths)(writer, operands, type);
    },
  };
}

export function keepLongIntegers(graph: Graph): void {
  if (!graph.footprint.loops) return;

  const otherUses = graph.countUses();
  const nodes: Apply[] = [];
  forEachInstruction(graph.body, (node) => {
    if (node.kind !== 'apply' || ![SUMS, PRODUCTS, QUOTIENTS, ORDERS].some((names) => names.includes(node.name)))
      return;
    nodes.push(node);
    if (!ORDERS.includes(node.name)) for (const { id } of node.operands) otherUses[id]--;
  });

  const degrees = new Map<Value, number>();
  const long = new Set<Value>();
  for (const node of nodes) {
    const [a, b] = node.operands.map((value) => degrees.get(value) ?? (value.kind === 'constant' ? 0 : 1));
    const degree = PRODUCTS.includes(node.name) ? a + b : SUMS.includes(node.name) ? Math.max(a, b) : 1;
    degrees.set(node, degree);

    if (degree >= LEAST_DEGREE && otherUses[node.id] === 0) long.add(node);
    if (long.has(node) || node.operands.some((value) => long.has(value) || longConstant(node.name, value))) {
      node.operation = takingLong(node, long.has(node));
    }
  }
}
