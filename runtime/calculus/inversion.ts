/** Waves that crowd towards 0, as those of sin(1/x) do, are endless waves in t = 1/x, of the function f(1/t)/t². */
import { type Routine, type Sketch, type Slot, type Step, stepsFrom } from '../interval/sketch.ts';
import type { Field, Solver } from './field.ts';

const slotsSetBy = (step: Step): Slot[] => ('phis' in step ? step.phis.map(([target]) => target) : [step.target]);

/** f with t as a last parameter. It multiplies by t where it divided by x, since 1/(1/t) has loose bounds on its slope. */
function withReciprocal(routines: Routine[]): Routine {
  const [f] = routines;
  let last = [...f.parameters, ...stepsFrom(routines, f).flatMap(slotsSetBy)].reduce((a, b) => Math.max(a, b));
  const t = ++last;
  const reciprocals = new Map([[f.parameters[0], t]]);

  const body = f.body.flatMap((step): Step[] => {
    if (step.kind !== 'apply') return [step];

    const [left, right] = step.operands.map((operand) => reciprocals.get(operand));
    if (step.name === 'divide' && right) return [{ ...step, name: 'multiply', operands: [step.operands[0], right] }];

    if (step.name !== 'multiply' || !left || !right) return [step];

    reciprocals.set(step.target, ++last);
    return [step, { ...step, target: last, operands: [left, right] }];
  });
  return { ...f, parameters: [...f.parameters, t], body };
}

export function invertedSketch({ routines, constants }: Sketch): Sketch {
  const [f, ...others] = routines;
  const parameters = f.parameters.map((_, index) => index);
  const [x, value, half, result] = [0, 1, 2, 3].map((index) => parameters.length + index);
  const inverted: Routine = {
    parameters,
    body: [
      { kind: 'apply', name: 'divide', target: x, operands: [~constants.length, 0] },
      { kind: 'call', routine: others.length + 1, target: value, operands: [...parameters.with(0, x), 0] },
      { kind: 'apply', name: 'divide', target: half, operands: [value, 0] },
      { kind: 'apply', name: 'divide', target: result, operands: [half, 0] },
    ],
    result,
  };
  return { routines: [inverted, ...others, withReciprocal(routines)], constants: [...constants, 1] };
}

/** Runs a solver on the function of t. */
export function* inverted<T, R>({ multiply, divide, of }: Field<T>, solver: Solver<T, R>): Solver<T, R> {
  let step = solver.next();
  while (!step.done) {
    const x = divide(of(1), step.value);
    const value = yield x;
    step = solver.next(value === undefined ? value : multiply(multiply(value, x), x));
  }
  return step.value;
}
