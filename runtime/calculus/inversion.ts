/** Waves that crowd towards 0, as those of sin(1/x) do, are endless waves in t = 1/x, of the function f(1/t)/t². */
import type { Routine, Sketch } from '../interval/sketch.ts';
import type { Field, Solver } from './field.ts';

export function invertedSketch({ routines: [f, ...others], constants }: Sketch): Sketch {
  const parameters = f.parameters.map((_, index) => index);
  const [x, value, half, result] = [0, 1, 2, 3].map((index) => parameters.length + index);
  const inverted: Routine = {
    parameters,
    body: [
      { kind: 'apply', name: 'divide', target: x, operands: [~constants.length, 0] },
      { kind: 'call', routine: others.length + 1, target: value, operands: parameters.with(0, x) },
      { kind: 'apply', name: 'divide', target: half, operands: [value, 0] },
      { kind: 'apply', name: 'divide', target: result, operands: [half, 0] },
    ],
    result,
  };
  return { routines: [inverted, ...others, f], constants: [...constants, 1] };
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
