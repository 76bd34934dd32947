/** Integrals and roots as functions that know their derivatives, by Leibniz's rule and by implicit differentiation. */
import type { Builder } from '../builder.ts';
import { derivativesAt, type Strictness } from '../domains/dual/index.ts';
import { cellsOf, reachableGraphs, sourceGraphs } from '../domains/dual/source.ts';
import type { Definition, Value } from '../ir.ts';
import { drive, type Method, type Review } from './drive.ts';
import type { Bits } from './field.ts';
import { hasMovingJump } from './jumps.ts';
import { type Closure, sketchOf } from './sketch.ts';

export interface Setting {
  readonly method: Method;
  readonly bits: Bits;
  readonly strictness: Strictness;
  readonly hasLists: boolean;
  /** It takes no inputs. */
  readonly review: Review | undefined;
  readonly at: number;
}

const MOVING_JUMP = 'There is no derivative through this integral: its integrand may have a jump that moves.';
const MOVING_LIST = 'There is no derivative through an integral or a root search that uses a varying list.';

/** The same formula with the globals that it reads among its arguments. It leaves every global as it was. */
export function sealed(builder: Builder, { definition, captured }: Closure): Closure {
  const graphOf = sourceGraphs(builder.domain, 'sketch');
  const graphs = reachableGraphs(graphOf(definition), graphOf);
  const read = cellsOf(graphs, 'read');
  const touched = [...new Set([...read, ...cellsOf(graphs, 'write')])];

  const lower: Definition['lower'] = (inner, operands) => {
    const before = touched.map((cell) => inner.read(cell));
    for (const [index, cell] of read.entries()) inner.write(cell, operands[definition.arity + index]);
    const result = definition.lower(inner, operands.slice(0, definition.arity));
    for (const [index, cell] of touched.entries()) inner.write(cell, before[index]);
    return result;
  };
  return {
    definition: { ...definition, arity: definition.arity + read.length, lower },
    captured: [...captured, ...read.map((cell) => builder.read(cell))],
  };
}

function refuse(builder: Builder, { strictness }: Setting, message: string, operand: Value): Value {
  return strictness.fail?.(builder, message) ?? builder.apply('multiply', [operand, builder.constant(Number.NaN)], -1);
}

/** The derivative of f by one of its arguments. */
function partial(f: Definition, index: number, setting: Setting): Definition {
  const byFirst: Definition = {
    name: f.name,
    arity: f.arity + 1,
    lower: (builder, [moving, ...operands]) => f.lower(builder, operands.with(index, moving)),
  };

  const lower: Definition['lower'] = (builder, operands) => {
    const moving = operands[index];
    const slope = (): Value => derivativesAt(builder, byFirst, [moving], setting.strictness, operands)[1];
    if (!setting.hasLists) return slope();

    const refusal = (): Value => refuse(builder, setting, MOVING_LIST, operands[0]);
    return builder.choose(builder.apply('hasList', [moving], -1), refusal, slope);
  };
  return { name: `${f.name}'`, arity: f.arity, lower };
}

/** Takes the `count` numbers that the solver starts from, and then all but the first of the arguments of f. */
function solving(f: Definition, count: number, { method, bits, review, at }: Setting): Definition {
  const lower: Definition['lower'] = (builder, all) => {
    const [operands, captured] = [all.slice(0, count), all.slice(count)];
    const sketched = sketchOf(builder, { definition: f, captured });
    const valueAt = (x: Value): Value => builder.call(f, [x, ...captured], at);
    return drive(builder, bits, { ...method, operands, sketched, review, valueAt }, at);
  };
  return { name: 'solution', arity: count + f.arity - 1, lower };
}

export function differentiableIntegral(f: Definition, setting: Setting): Definition {
  const { at } = setting;
  const byArgument: Definition[] = [];

  const slope: Definition['slope'] = (builder, operands, index) => {
    if (index < 2) {
      const height = builder.call(f, [operands[index], ...operands.slice(2)], at);
      return index === 0 ? builder.apply('negate', [height], at) : height;
    }

    if (hasMovingJump(builder.domain, f, index - 1)) return refuse(builder, setting, MOVING_JUMP, operands[index]);
    byArgument[index] ??= differentiableIntegral(partial(f, index - 1, setting), setting);
    return builder.call(byArgument[index], operands, at);
  };
  return { ...solving(f, 2, setting), slope };
}

/** The root does not move with the start. */
export function differentiableRoot(f: Definition, setting: Setting): Definition {
  const { at } = setting;
  const partials = Array.from({ length: f.arity }, (_, index) => partial(f, index, setting));

  const slope: Definition['slope'] = (builder, operands, index) => {
    if (index === 0) return builder.constant(0);

    const point = [builder.call(root, operands, at), ...operands.slice(1)];
    const [push, steepness] = [index, 0].map((by) => builder.call(partials[by], point, at));
    return builder.apply('negate', [builder.apply('divide', [push, steepness], at)], at);
  };
  const root: Definition = { ...solving(f, 1, setting), slope };
  return root;
}
